(defglobal ?*level* = 5 ?*sum* = 0 ?*day* = 0)
(deffunction drain () (bind ?*level* (- ?*level* 1))) ;! FUZZYCHECK19 the infer at
(deffunction tank () (while (> ?*level* 0)
  (infer) (drain)))
(deffunction step () (reset) (run) (bind ?*day* (+ ?*day* 1))) ;! FUZZYCHECK19 ?*day* never gets further
(deffunction total () (reset) (loop-for-count (?i 9) (bind ?*sum* (+ ?*sum* ?i))))
(deffunction totals () (loop-for-count 2 (reset) (loop-for-count (?i 9) (bind ?*sum* (+ ?*sum* ?i)))))
(deffunction kept () (bind ?old ?*sum*) (reset) (bind ?*sum* (+ ?old 1)))
(deffunction twice () (reset) (drain) (drain))
(deffacts start (pump on))
(reset)
(run)
(deffacts later (valve open))
(run) ;! FUZZYCHECK18 without what deffacts later holds
(clear)

(defglobal ?*level* = 5)
(set-reset-globals FALSE)
(deffunction step () (reset) (run) (bind ?*level* (+ ?*level* 1)))
(deffacts start (pump on))
(assert (pump off))
(run)
(reset)
