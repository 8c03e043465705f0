; Patterns with $? on both sides: sums in brackets are rewritten until one number is left.
(defglobal ?*sum* = 0)

(defrule multiply (declare (salience 2))
   ?f <- (sum $?left ?a&:(integerp ?a) times ?b&:(integerp ?b) $?right)
   => (retract ?f) (assert (sum ?left (mod (* ?a ?b) 1009) ?right)))

(defrule unwrap (declare (salience 1))
   ?f <- (sum $?left open ?a shut $?right)
   => (retract ?f) (assert (sum ?left ?a ?right)))

(defrule add
   ?f <- (sum $?left open ?a&:(integerp ?a) plus ?b&:(integerp ?b) shut $?right)
   => (retract ?f) (assert (sum ?left (+ ?a ?b) ?right)))

(defrule finish ?f <- (sum ?result) => (bind ?*sum* (+ ?*sum* ?result)) (retract ?f))

(deffunction formula (?depth ?n)
   (if (= ?depth 0) then (return (+ 1 (mod ?n 9))))
   (create$ open (formula (- ?depth 1) (* 3 ?n)) (if (evenp ?depth) then times else plus) (formula (- ?depth 1) (+ ?n 5)) shut))

(deffunction main (?size)
   (reset)
   (loop-for-count (?n (* 20 ?size)) (assert (sum (formula 4 ?n))) (run))
   ?*sum*)
