; One point is no measurement.
(deftemplate heat 0 40 ((cold (10 1) (30 0)) (hot (10 0) (30 1)) (any (0 1))))
(deftemplate level 0 9 ((three (3 1)))) ;! FUZZYCHECK9 (3 0) (3 1) (3 0)
(deftemplate room (slot warmth (type FUZZY-VALUE heat)))
(deffacts start (heat (38 1))) ;! FUZZYCHECK9 (fuzzify heat 38)
(defrule ask => (bind ?x (read)) (assert (heat (?x 1.0)))) ;! FUZZYCHECK9 (fuzzify heat ?x)
(assert (room (warmth (20 1)))) ;! FUZZYCHECK9 (warmth (20 0) (20 1) (20 0))
(assert (heat (0 0)) (heat (s 10 20)) (heat (10 1) (20 0)))

; A certainty or a sum inside a fact, unless a pattern makes room for it.
(clear)
(deffacts start (smoke CF 0.5)) ;! FUZZYCHECK10 (smoke) CF 0.5
(defrule fire (smoke) => (assert (alarm loud cf 0.9))) ;! FUZZYCHECK10 (alarm loud) CF 0.9
(defrule ring (alarm ?) => (assert (guess flu cf 0.3) (sign rash CF 0.2) (note cf 1) (count 0)))
(defrule own-certainty (guess ?what cf ?c&:(> ?c 0.2)|0) (sign $?) =>)
(defrule next (count ?n) => (assert (count ?n + 1))) ;! FUZZYCHECK14 (+ ?n 1)
(defrule term (count ?n) => (assert (sum ?n + 1)))
(defrule parts (sum ? ? ?) =>)

; One name for a fuzzy template in one module, and an ordered fact in another.
(clear)
(deftemplate heat 0 40 ((cold (10 1) (30 0)) (hot (10 0) (30 1))))
(deffacts start (go))
(defrule sense (go) => (fuzzify heat 20))
(defmodule OTHER) ;! FUZZYCHECK17 OTHER
(defrule plain (heat ?degrees) =>) ;! FUZZYCHECK4 each module has its own template
