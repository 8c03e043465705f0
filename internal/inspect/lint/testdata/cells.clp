; The same conditions, with an and.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate damp 0 100 ((dry (20 1) (80 0)) (wet (20 0) (80 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1))))
(defrule a (and (heat hot) (damp wet)) => (assert (fan fast)))
(defrule b (damp wet) (heat hot) => (assert (fan slow))) ;! FUZZYCHECK22 b has the same conditions as a
(clear)

; The same, with an address.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate damp 0 100 ((dry (20 1) (80 0)) (wet (20 0) (80 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1))))
(defrule a ?h <- (heat hot) (damp wet) => (assert (fan fast)))
(defrule b (damp wet) (heat hot) => (assert (fan slow))) ;! FUZZYCHECK22 b has the same conditions as a
(clear)

; One choice of an or is the same.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate damp 0 100 ((dry (20 1) (80 0)) (wet (20 0) (80 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1))))
(defrule a (or (heat hot) (heat warm)) (damp wet) => (assert (fan fast)))
(defrule b (damp wet) (heat hot) => (assert (fan slow))) ;! FUZZYCHECK22 b has the same conditions as one case of a
(clear)

; Both have the same certainty.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate damp 0 100 ((dry (20 1) (80 0)) (wet (20 0) (80 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1))))
(defrule a (declare (CF 0.9)) (heat hot) (damp wet) => (assert (fan fast)))
(defrule b (declare (CF 0.9)) (damp wet) (heat hot) => (assert (fan slow))) ;! FUZZYCHECK22 b has the same conditions as a
(clear)

; The slots are in another order.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate damp 0 100 ((dry (20 1) (80 0)) (wet (20 0) (80 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1))))
(deftemplate room (slot h (type FUZZY-VALUE heat)) (slot d (type FUZZY-VALUE damp)))
(defrule a (room (h hot) (d wet)) => (assert (fan fast)))
(defrule b (room (d wet) (h hot)) => (assert (fan slow))) ;! FUZZYCHECK22 b has the same conditions as a
(clear)

; The conclusion is in a slot.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1))))
(deftemplate out (slot f (type FUZZY-VALUE fan)))
(defrule a (heat hot) => (assert (out (f fast))))
(defrule b (heat hot) => (assert (out (f slow)))) ;! FUZZYCHECK22 b has the same conditions as a
(clear)

; These two agree.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1))))
(defrule a (heat hot) => (assert (fan fast)))
(defrule b (heat hot) => (assert (fan not slow)))
(clear)

; Every rule also needs a control fact.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate damp 0 100 ((dry (20 1) (80 0)) (wet (20 0) (80 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1)))) ;! FUZZYCHECK23 no rule concludes fan for (heat hot) (damp dry)
(deffacts st (mode auto))
(defrule a (mode auto) (heat cold) => (assert (fan slow)))
(defrule b (mode auto) (heat warm) => (assert (fan slow)))
(defrule c (mode auto) (heat hot) (damp wet) => (assert (fan fast)))
(clear)

; The input is a spike, written with pi.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate damp 0 100 ((dry (20 1) (80 0)) (wet (20 0) (80 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1)))) ;! FUZZYCHECK23 no rule concludes fan for (heat hot) (damp dry)
(deffunction in2 (?h) (assert (heat (pi 0 ?h))))
(defrule a (heat cold or warm) => (assert (fan slow)))
(defrule c (heat hot) (damp wet) => (assert (fan fast)))
(clear)

; The inputs are slots.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate damp 0 100 ((dry (20 1) (80 0)) (wet (20 0) (80 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1)))) ;! FUZZYCHECK23 no rule concludes fan for (room (h hot)) (room (d dry))
(deftemplate room (slot h (type FUZZY-VALUE heat)) (slot d (type FUZZY-VALUE damp)))
(defrule a (room (h cold or warm)) => (assert (fan slow)))
(defrule c (room (h hot) (d wet)) => (assert (fan fast)))
(clear)

; An alarm does not fill the gap.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate damp 0 100 ((dry (20 1) (80 0)) (wet (20 0) (80 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1)))) ;! FUZZYCHECK23 no rule concludes fan for (heat hot) (damp dry)
(defrule a (heat cold or warm) => (assert (fan slow)))
(defrule c (heat hot) (damp wet) => (assert (fan fast)))
(defrule d (heat hot) => (printout t "hot"))
(clear)

; A not around several fuzzy patterns.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deftemplate damp 0 100 ((dry (20 1) (80 0)) (wet (20 0) (80 1))))
(deftemplate fan 0 100 ((slow (20 1) (80 0)) (fast (20 0) (80 1))))
(defrule a (damp wet) (not (and (heat hot) (damp dry))) => (assert (fan slow))) ;! FUZZYCHECK24 this holds either fully or not at all
(clear)

; A term that does not exist.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(defrule a => (infer heat hott)) ;! FUZZYCHECK21 infer will fail, since hott is no term of heat
(clear)

; A certainty in per cent.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deffunction a () (infer heat 20 CF 30)) ;! FUZZYCHECK21 infer will fail
(clear)

; A template that is not fuzzy.
(deftemplate heat 0 50 ((cold (10 1) (20 0)) (warm (10 0) (20 1) (30 0)) (hot (20 0) (30 1))))
(deffacts st (mode auto))
(deffunction a () (fuzzify heat 3) (fuzzify mode 3)) ;! FUZZYCHECK21 fuzzify will fail, since mode is not a fuzzy template
(clear)

; A slot of a matched fact.
(deftemplate p (slot v))
(defrule a ?f <- (p) => (fact-slot-value ?f w)) ;! FUZZYCHECK21 this will fail, since p has no slot w
(clear)

; A slot in a query.
(deftemplate p (slot v))
(defrule a => (do-for-all-facts ((?f p)) TRUE (printout t ?f:w))) ;! FUZZYCHECK21 this will fail, since p has no slot w
(clear)

; A slot in a message.
(defclass P (is-a USER) (slot v))
(deffunction a (?p) (send ?p get-w)) ;! FUZZYCHECK21 send will fail, since no class has a slot w
(clear)

; A slot of a new instance.
(defclass P (is-a USER) (slot v))
(deffunction a () (make-instance a of P (w 1))) ;! FUZZYCHECK21 make-instance will fail, since no class has a slot w
