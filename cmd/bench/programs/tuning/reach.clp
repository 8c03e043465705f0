; Hashed joins and repeated conclusions: which places can be reached from which.
(defrule direct (road ?a ?b) => (assert (reach ?a ?b)))

(defrule onward (reach ?a ?b) (road ?b ?c) => (assert (reach ?a ?c)))

(deffunction main (?size)
   (reset)
   (bind ?places (* 3 ?size))
   (loop-for-count (?i ?places)
      (assert (road ?i (+ 1 (mod (* 3 ?i) ?places))) (road ?i (+ 1 (mod (* ?i ?i) ?places)))))
   (run)
   (printout t "result " (length$ (get-fact-list)) crlf))
