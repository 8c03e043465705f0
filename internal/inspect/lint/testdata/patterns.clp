; Rules alone may be meant for facts from elsewhere, unless a name is nearly right.
(deftemplate person (slot name) (slot mood (default calm)))
(defrule input (reading ?x) (person) => (assert (alarm ?x)))
(defrule ring (alram ?x) =>) ;! FUZZYCHECK4 did you mean alarm?
(defrule numbered (alarm2 ?x) =>)

; A program that has facts of its own.
(clear)
(deftemplate person (slot name) (slot mood (default calm)))
(deftemplate visitor (slot name))
(deffacts start (door open) (pair 1 2) (label "front") (person (name alice) (mood happy)))
(defrule missing (window ?) (not (stop)) (visitor) =>) ;! FUZZYCHECK4 a fact of window
(defrule missing-too (window shut) =>)
(defrule word (door opne) =>) ;! FUZZYCHECK4 did you mean open?
(defrule other-word (door shut) =>)
(defrule quoted (label front) =>) ;! FUZZYCHECK4 did you mean "front"?
(defrule short (pair ?) =>) ;! FUZZYCHECK4 with 1 field
(defrule any (pair $?) (pair ?a&1|2 ?) =>)
(defrule slot (person (mood hapy)) =>) ;! FUZZYCHECK4 did you mean happy?
(defrule usual ?p <- (person (mood calm)) => (modify ?p (name alicia)) (assert-string (str-cat "(told " 1 ")")))
(defrule changed (person (name alicia)) (told ?) =>)

; A program that runs has no other source of facts.
(clear)
(deftemplate heat 0 9 ((low (z 1 6)) (high (s 3 8))))
(deftemplate damp 0 9 ((low (z 1 6)) (high (s 3 8))))
(defrule cold (heat low) (damp low) =>) ;! FUZZYCHECK4 a fact of damp
(fuzzify heat 3)
(run)

; Unless it reads them.
(clear)
(defrule any (order ?) =>)
(load-facts "orders.fct")
(run)
