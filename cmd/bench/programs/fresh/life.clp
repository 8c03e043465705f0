; Conway's game of life, in phases.
(deftemplate cell (slot x) (slot y))
(deftemplate tally (slot x) (slot y) (slot count))

(defrule greet
   (phase count ?)
   (cell (x ?x) (y ?y))
   (offset ?dx ?dy)
   =>
   (assert (neighbour (mod (+ ?x ?dx 24) 24) (mod (+ ?y ?dy 24) 24) ?dx ?dy)))

(defrule first-neighbour
   (neighbour ?x ?y ? ?)
   (not (tally (x ?x) (y ?y)))
   =>
   (assert (tally (x ?x) (y ?y) (count 0))))

(defrule count-neighbour
   ?n <- (neighbour ?x ?y ? ?)
   ?t <- (tally (x ?x) (y ?y) (count ?count))
   =>
   (retract ?n)
   (modify ?t (count (+ ?count 1))))

(defrule decide (declare (salience -10)) ?p <- (phase count ?left) => (retract ?p) (assert (phase decide ?left)))

(defrule die
   (phase decide ?)
   ?c <- (cell (x ?x) (y ?y))
   (not (tally (x ?x) (y ?y) (count 2|3)))
   =>
   (retract ?c))

(defrule be-born
   (phase decide ?)
   (tally (x ?x) (y ?y) (count 3))
   (not (cell (x ?x) (y ?y)))
   =>
   (assert (cell (x ?x) (y ?y))))

(defrule sweep (declare (salience -10)) ?p <- (phase decide ?left) => (retract ?p) (assert (phase sweep ?left)))
(defrule forget (phase sweep ?) ?t <- (tally) => (retract ?t))

(defrule next
   (declare (salience -10))
   ?p <- (phase sweep ?left&:(> ?left 1))
   =>
   (retract ?p)
   (assert (phase count (- ?left 1))))

(deffunction main (?size)
   (reset)
   (loop-for-count (?dx -1 1)
      (loop-for-count (?dy -1 1)
         (if (or (<> ?dx 0) (<> ?dy 0)) then (assert (offset ?dx ?dy)))))
   (loop-for-count (?i 200) (assert (cell (x (mod (* ?i ?i) 23)) (y (mod (* ?i 5) 24)))))
   (assert (phase count ?size))
   (run)
   (bind ?sum 0)
   (do-for-all-facts ((?c cell)) TRUE (bind ?sum (+ ?sum 1 ?c:x (* 24 ?c:y))))
   (printout t "result " ?sum crlf))
