; Spikes have no centre of gravity.
(deftemplate load 0 10 ((light (0 1) (6 0)) (heavy (4 0) (10 1))))
(deftemplate valve 0 100 ((shut (10 0) (10 1) (10 0)) (open (90 0) (90 1) (90 0))))
(deffunction centre (?v) (moment-defuzzify ?v))
(defrule a (load light) => (assert (valve shut)))
(defrule b (load heavy) => (assert (valve open)))
(defrule out (declare (salience -1)) ?f <- (valve ?) => (moment-defuzzify ?f)) ;! FUZZYCHECK13 use maximum-defuzzify
(defrule indirect (declare (salience -1)) (valve ?v) => (centre ?v)) ;! FUZZYCHECK13 always gives 50
(defrule peak (declare (salience -1)) (valve ?v) => (maximum-defuzzify ?v))
(fuzzify load 3)
(run)
(bisector-defuzzify valve) ;! FUZZYCHECK13 bisector-defuzzify always gives 50
(moment-defuzzify load) ;! FUZZYCHECK13 the values of load are spikes

; One value with an area is enough. A template's name counts as its fact.
(clear)
(deftemplate load 0 10 ((light (0 1) (6 0)) (heavy (4 0) (10 1))))
(deftemplate valve 0 100 ((shut (10 0) (10 1) (10 0))))
(defrule a (load light) => (assert (valve shut)))
(defrule b (load heavy) => (assert (valve not shut)))
(defrule early (load ?) => (moment-defuzzify valve)) ;! FUZZYCHECK2 before a and b have
(fuzzify load 3 1)
(moment-defuzzify load)
(moment-defuzzify vlave) ;! FUZZYCHECK3 did you mean valve?

; Rules for a model that is in another file.
(clear)
(defrule water (minutes ?) => (defuzzify minutes))

; The output of infer-value is read, and not given a number.
(clear)
(deftemplate load 0 10 ((light (0 1) (6 0)) (heavy (4 0) (10 1))))
(deftemplate valve 0 100 ((shut (0 1) (100 0))))
(defglobal ?*load* = 1)
(defrule a (load light) => (assert (valve shut)))
(deffunction step () (bind ?*load* (+ ?*load* (infer-value valve load ?*load* CF 0.5))))
(infer-value valve load 2)
(moment-defuzzify valve)
(deftemplate fan 0 100 ((slow (0 1) (100 0))))
(defuzzify fna) ;! FUZZYCHECK3 did you mean fan?
