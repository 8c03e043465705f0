; True curves have tails, and Sugeno terms are numbers with weights.
(deftemplate queue 0 200 (declare (bounds open)) ((short (gauss-curve 0 5)) (long (gauss-curve 200 5))))
(deftemplate hour 0 24 ((early (triangle 0 1 2)) (late (triangle 22 23 24))))
(deftemplate rain 0 9 ((dry (0 1) (6 0)) (wet (3 0) (9 1))))
(deftemplate spare 0 9 (declare (default 1)) ((few (triangle 0 1 2)) (many (triangle 7 8 9))))
(deftemplate tills 0 10 ((one (constant 1)) (many (linear 0.25 hour 2))))
(defrule quiet (queue short) => (assert (tills one)))
(defrule busy (declare (weight 0.8)) (fuzzy-or (queue long) (and (rain wet) (queue short))) => (assert (tills many)))
(defrule show (declare (salience -1)) ?f <- (tills ?) => (moment-defuzzify ?f) (defuzzify ?f))
(infer queue 8 hour 12 rain 3)
(run)

; A condition inside fuzzy-or counts like any other.
(clear)
(deftemplate rain 0 9 ((dry (0 1) (2 0)) (wet (7 0) (9 1)))) ;! FUZZYCHECK5 covers 2 to 7
(deftemplate wind 0 9 ((calm (0 1) (6 0)) (gale (3 0) (9 1))))
(deftemplate risk 0 9 ((low (0 1) (6 0)) (high (3 0) (9 1))))
(deftemplate fee 0 9 ((small (constant 1)) (large (constant 8))))
(defrule bad (fuzzy-or (rain wet) (wind gale)) => (assert (risk high))) ;! FUZZYCHECK4 (fuzzify wind NUMBER)
(defrule good (fuzzy-or (rain dry)) => (assert (risk low)))
(defrule show (risk ?v) => (defuzzify ?v)) ;! FUZZYCHECK2 before bad and good have
(defrule dear (risk high) => (assert (fee large))) ;! FUZZYCHECK2 more than once in the sum of fee
(defrule cheap (declare (salience -1)) (risk low) => (assert (fee small)))
(defrule light (weight 0.5) (rain dry) =>) ;! FUZZYCHECK8 (declare (weight 0.5))
(fuzzify rain 1)
(run)
