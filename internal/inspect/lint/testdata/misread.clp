; Conditions that are read as patterns, even in a program without facts of its own.
(defrule higher (bid ?a) (bid ?b) (< ?a ?b) =>) ;! FUZZYCHECK8 (test (< ?a ?b))
(defrule other (bid ?a) (bid ?b) (not (eq ?a ?b)) =>) ;! FUZZYCHECK8 (test (eq ?a ?b))
(defrule even (bid ?a) (evenp ?a) =>) ;! FUZZYCHECK8 (test (evenp ?a))
(defrule first (salience 10) (bid ?) =>) ;! FUZZYCHECK8 (declare (salience 10))
(defrule unsure (CF 0.8) (bid ?) =>) ;! FUZZYCHECK8 (declare (CF 0.8))
(defrule early (bid ?a) (printout t ?a) =>) ;! FUZZYCHECK8 goes after =>
(defrule adult (age > 18) =>) ;! FUZZYCHECK8 (age ?x&:(> ?x 18))
(defrule minor (age ann ?a <= 18) =>) ;! FUZZYCHECK8 (age ann ?a&:(<= ?a 18))
(defrule named-like-a-function (open door) (length ?x) (time ?t) =>)

; Programs that reason about comparisons.
(clear)
(deffacts known (< a b) (limit speed > 50) (salience 3))
(defrule chain (< ?a ?b) (limit ?what > 50) (salience 3) =>)

; A function of the program's own.
(clear)
(deffunction is-adult (?age) (>= ?age 18))
(deffacts start (age 20))
(defrule adult (age ?a) (is-adult ?a) =>) ;! FUZZYCHECK4 (test (is-adult ?a))

; A mistaken test is not put down to a missing template, which would hide the next.
(clear)
(defrule loud (noise ?n&(> ?n 80)) =>) ;! PRNTUTIL2 ?n&:(> ?n 80)
(defrule quiet (noise ?n:(< ?n 20)) =>) ;! PRNTUTIL2 ?n&:(< ?n 20)
