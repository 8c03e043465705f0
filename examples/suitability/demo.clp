;;; Which sport suits someone of about 58 years and about 71 kg? Guards for suitability.clp.

(deftemplate age 0 120 years
   ((young       (25 1) (45 0))
    (middle-aged (trapezoid 30 40 55 65))
    (old         (60 0) (80 1))))

(deftemplate weight 0 200 kg
   ((light  (55 1) (70 0))
    (medium (trapezoid 55 65 80 90))
    (heavy  (72 0) (88 1))))

(defrule running  (judging) (age not old)     (weight light)     => (conclude "running"))
(defrule cycling  (judging) (age middle-aged) (weight not heavy) => (conclude "cycling"))
(defrule rugby    (judging) (age young)       (weight heavy)     => (conclude "rugby"))
(defrule swimming (judging) (age old)         (weight heavy)     => (conclude "swimming"))
(defrule walking  (judging) (age old)         (weight medium)    => (conclude "walking"))
(defrule strolls  (judging) (age very old)    (weight light)     => (conclude "walking"))

(deffacts person
   (age (trapezoid 43 53 63 73))
   (weight (trapezoid 62 66 76 80))
   (judge))
