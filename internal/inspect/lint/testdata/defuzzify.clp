(defglobal ?*last* = -10)
(deftemplate heat 0 9 ((low (z 1 6)) (high (s 3 8))))
(deftemplate fan 0 9 ((slow (z 1 6)) (fast (s 3 8))))
(deffunction show (?label ?value) (printout t ?label (maximum-defuzzify ?value)))
(defrule cold (heat low) => (assert (fan slow)))
(defrule hot (declare (salience 5)) (heat high) => (assert (fan fast)))
(defrule by-address ?f <- (fan ?) => (moment-defuzzify ?f)) ;! FUZZYCHECK2 before cold has contributed
(defrule by-function (declare (salience 5)) (fan ?v) => (show fan ?v)) ;! FUZZYCHECK2 (salience -1)
(defrule in-time (declare (salience -1)) (fan ?v) => (show fan ?v))
(defrule by-global (declare (salience ?*last*)) (fan ?v) => (show fan ?v))
(defrule computed (declare (salience (- 0 1))) (fan ?v) => (show fan ?v))
(defrule input (heat ?v) => (show heat ?v))
(defrule finish (declare (salience -1)) => (assert (done)))
(defrule when-done (done) (fan ?v) => (show fan ?v))

; Phases and modules keep the order too.
(clear)
(defmodule MAIN (export ?ALL))
(deftemplate heat 0 9 ((low (z 1 6)) (high (s 3 8))))
(deftemplate fan 0 9 ((slow (z 1 6)) (fast (s 3 8))))
(defrule cold (phase infer) (heat low) => (assert (fan slow)))
(defrule hot (phase infer) (heat high) => (assert (fan fast)))
(defrule report (phase report) (fan ?v) => (moment-defuzzify ?v))
(defmodule REPORT (import MAIN ?ALL))
(defrule report (fan ?v) => (moment-defuzzify ?v))

; A contributor is late if a rule that feeds it is.
(clear)
(deftemplate heat 0 9 ((low (z 1 6)) (high (s 3 8))))
(deftemplate need 0 9 ((low (z 1 6)) (high (s 3 8))))
(deftemplate order (slot speed (type FUZZY-VALUE need)))
(defrule feed (heat high) => (assert (need high)))
(defrule low (declare (salience 9)) (need low) => (assert (order (speed low))))
(defrule high (declare (salience 9)) (need high) => (assert (order (speed high))))
(defrule report ?o <- (order) => (moment-defuzzify (get-fuzzy-slot ?o speed))) ;! FUZZYCHECK2 before feed has

; Crisp rules contribute too, unless they exclude each other or only measure.
(clear)
(deftemplate fan 0 9 ((slow (z 1 6)) (fast (s 3 8))))
(deftemplate heat 0 9 ((low (z 1 6)) (high (s 3 8))))
(defrule night (dark) => (assert (fan slow)))
(defrule smoke (smoke) => (assert (fan fast)))
(defrule show-fan (fan ?v) => (moment-defuzzify ?v)) ;! FUZZYCHECK2 before night and smoke have
(defrule winter (season winter) => (assert (heat low)))
(defrule summer (season summer) => (assert (heat high)))
(defrule sense (sensor ?x) => (assert (heat (pi 1 ?x))))
(defrule show-heat (heat ?v) => (moment-defuzzify ?v))

; A variable that was never declared.
(clear)
(deftemplate heat 0 9 ((low (z 1 6)) (high (s 3 8))))
(defrule cold (heat low) => (assert (fan slow)))
(defrule by-address ?f <- (fan ?) => (moment-defuzzify ?f)) ;! FUZZYCHECK3 fan is not a fuzzy template
(defrule by-value (fan ?v) => (moment-defuzzify ?v)) ;! FUZZYCHECK3 (deftemplate fan
(defrule note ?h <- (heat ?) => (assert (pointer ?h)))
(defrule by-pointer (pointer ?h) => (moment-defuzzify ?h))
(moment-defuzzify 2) ;! FUZZYCHECK3 no rule concludes a fuzzy fact
