(deftemplate depth 0 12 ((shallow (0 1) (6 0)) (deep (3 0) (12 1))))
(deftemplate wind 0 12 (declare (bounds clamp)) ((calm (0 1) (12 0))))
(defrule early => (focus LATER) (refresh dive) (funcall later) (funcall + 1 2))
(defrule dive => (focus LATRE)) ;! FUZZYCHECK21 did you mean LATER?
(defrule b => (fuzzify dpeth 3)) ;! FUZZYCHECK21 did you mean depth?
(defrule c => (fuzzify depth 13) (fuzzify wind 13)) ;! FUZZYCHECK21 13 is outside the range of depth
(defrule d => (unwatch fact)) ;! FUZZYCHECK21 did you mean facts?
(defrule e => (set-break dvie)) ;! FUZZYCHECK21 there is no defrule dvie
(defrule f => (set-threshold 30)) ;! FUZZYCHECK21 from 0 to 1
(defrule g => (bind ?x (sqrt -4))) ;! FUZZYCHECK21 this will fail
(defrule h => (try (/ 1 0)) (class-existp NONE) (set-strategy breadth) (set-incremental-reset FALSE))
(deffunction later ())
(deffunction try-it () (infer depth -1)) ;! FUZZYCHECK21 infer will fail
(defrule gone =>)
(ppdefrule gone)
(undefrule gone)
(defmodule LATER)
