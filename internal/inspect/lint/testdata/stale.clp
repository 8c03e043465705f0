; An address is of no use after a modify.
(deftemplate tank (slot level) (slot state))
(deffacts plant (tank (level 3)))

(defrule twice ?t <- (tank (level 3))
   =>
   (modify ?t (level 4))
   (modify ?t (state full))) ;! FUZZYDIALECT2 --dialect 6.4

(defrule then-retract ?t <- (tank (level 4))
   =>
   (progn (modify ?t (level 5)))
   (if (> 2 1) then (retract ?t))) ;! FUZZYDIALECT2 the modify on line 12

(deffunction report ()
   (do-for-all-facts ((?t tank)) TRUE
      (modify ?t (level (+ ?t:level 1)))
      (println ?t:level))) ;! FUZZYDIALECT2 ?t stands for

; These are sound.
(defrule rebound ?t <- (tank (level 5))
   =>
   (bind ?t (modify ?t (level (+ 1 (fact-slot-value ?t level)))))
   (modify ?t (state full)))

(defrule either ?t <- (tank (level 6) (state ?s))
   =>
   (if (eq ?s full) then (modify ?t (level 0)) else (modify ?t (level 7)))
   (switch ?s (case low then (modify ?t (level 1))) (default (println none))))

(defrule another ?t <- (tank (level 7))
   =>
   (modify ?t (level 8))
   (do-for-fact ((?t tank)) TRUE (println ?t:level)))
