; Every error is found, and each only once.
(deffunction area (?r) (* (pi) ?r ?radius)) ;! PRCCODE3 ?radius
(deffunction volume (?r ?h) (* (area ?r) ?h))
(defrule show (size ?r) => (printout t (area ?r) (volme ?r 2))) ;! EXPRNPSR3 did you mean volume?
(area 2)
(volume 1) ;! ARGACCES4 takes 2 arguments
(+ 1 a) ;! ARGACCES5 a number
(printout t ?nothing) ;! EVALUATN1 ?nothing
(bind ?something 1)
(printout t ?something)
(printout t ?*none*) ;! GLOBLDEF1 ?*none*
(defglobal ?*limit* = (sqr 2) ?*other* = 1) ;! EXPRNPSR3 sqr
(defrule within (size ?r&:(< ?r ?*limit* ?*other*)) =>)
(defmethod twice ((?x NUMBR)) (* 2 ?x)) ;! GENRCPSR14 NUMBR
(twice 4)

(clear)
(deftemplate box (slot size) (slto colour)) ;! PRNTUTIL2 expected (slot
(deffacts boxes (box (size 1)))
(defrule big (box (size 9)) =>)
(deftemplate heat 0 9 ((low (5 1) (1 0)))) ;! PRNTUTIL2 in the term low
(deftemplate room (slot heat (type FUZZY-VALUE heat)))
(defrule warm (room (heat low)) => (create-fuzzy-value heat low))
(defclass pet (is-a USR)) ;! INHERPSR3 USR
(defclass cat (is-a pet))
(defmessage-handler cat purr ())
(defrule stroke (object (is-a cat)) =>)
(deffuzzyset speed 0 9) ;! EXPRNPSR3 a fuzzy variable is a deftemplate
(defrule fast => (assert (speed (1 0) (2 1))))
(defrule one (person (name ?n)) =>) ;! PRNTUTIL2 its deftemplate must come before
(defrule two (person (age ?n)) =>)
(defmodule A (import B ?ALL)) ;! PRNTUTIL1 B
(defrule A::r =>)

(clear)
Some words of prose ;! CSTRCPSR1 outside any construct
that go on (and on).
(defrule early (x) => (halt)) (printout t ?x) ;! EVALUATN1 ?x
   (printout t ?y))
(defrule spare (x) =>)) ;! CSTRCPSR1 closes nothing
(deffunction open-ended (?x) ;! PRNTUTIL2 never closed
  (+ ?x 1)
(defrule caller => (open-ended 1) (prinout t)) ;! EXPRNPSR3 prinout
