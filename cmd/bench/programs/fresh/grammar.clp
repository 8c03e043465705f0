; Parses sentences from the bottom up, with a chart of phrases.
(deftemplate phrase (slot kind) (slot from) (slot to))
(defglobal ?*phrases* = 0)

(deffacts english
   (word-is article the a) (word-is adjective old red quiet)
   (word-is noun dog hill watch saw boat) (word-is verb saw watch follows)
   (word-is preposition on near with)
   (makes noun adjective noun) (makes thing article noun) (makes thing thing place)
   (makes place preposition thing) (makes deed verb thing) (makes deed deed place)
   (makes sentence thing deed))

(defrule look-up
   (word ?at ?word)
   (word-is ?kind $? ?word $?)
   =>
   (assert (phrase (kind ?kind) (from ?at) (to (+ ?at 1)))))

(defrule combine
   (makes ?whole ?first ?second)
   (phrase (kind ?first) (from ?from) (to ?middle))
   (phrase (kind ?second) (from ?middle) (to ?to))
   =>
   (assert (phrase (kind ?whole) (from ?from) (to ?to)))
   (bind ?*phrases* (+ ?*phrases* 1)))

(deffunction main (?size)
   (set-reset-globals FALSE)
   (loop-for-count (?i ?size)
      (reset)
      (bind ?text "the old dog saw a red boat")
      (loop-for-count (?more (mod ?i 6))
         (bind ?text (str-cat ?text (if (evenp ?more) then " on the quiet hill" else " with a watch"))))
      (foreach ?word (explode$ ?text) (assert (word ?word-index ?word)))
      (run))
   (printout t "result " ?*phrases* crlf))
