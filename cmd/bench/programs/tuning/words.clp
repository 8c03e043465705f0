; Strings and lists: lines are made, cut into words, turned round, sorted and joined again.
(deffunction backwards (?text)
   (bind ?result "")
   (loop-for-count (?i (str-length ?text)) (bind ?result (str-cat (sub-string ?i ?i ?text) ?result)))
   ?result)

(deffunction split (?line ?mark)
   (bind ?parts (create$))
   (while (bind ?at (str-index ?mark ?line))
      (bind ?parts (create$ ?parts (sub-string 1 (- ?at 1) ?line)))
      (bind ?line (sub-string (+ ?at 1) (str-length ?line) ?line)))
   (create$ ?parts ?line))

(deffunction later (?a ?b) (> (str-compare ?a ?b) 0))

(deffunction main (?size)
   (bind ?sum 0)
   (loop-for-count (?n (* 120 ?size))
      (bind ?line (format nil "Item-%d,%s,shelf %d,%.2f,In Stock" ?n (sym-cat lot (mod (* ?n 31) 977)) (mod ?n 40) (/ ?n 8)))
      (bind ?words (create$))
      (foreach ?part (split ?line ",") (bind ?words (insert$ ?words 1 (lowcase (backwards ?part)))))
      (bind ?joined (upcase (implode$ (sort later ?words))))
      (bind ?sum (+ ?sum (str-index "METI" ?joined) (length$ (explode$ ?joined)) (length$ (funcall split ?joined " ")))))
   (printout t "result " ?sum crlf))
