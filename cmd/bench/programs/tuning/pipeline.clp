; Modules and focus: each parcel passes through three stages, and a fault takes the focus by itself.
(defmodule MAIN (export ?ALL))
(deftemplate parcel (slot id) (slot weight) (slot zone) (slot price) (slot stage (default new)))
(defglobal ?*takings* = 0)

(defmodule WEIGH (import MAIN ?ALL))
(defrule weigh ?p <- (parcel (stage new) (id ?id)) => (modify ?p (weight (mod (* ?id 17) 45)) (stage weighed)))

(defmodule REFUSE (import MAIN ?ALL))
(defrule too-heavy (declare (auto-focus TRUE))
   ?p <- (parcel (stage weighed) (weight ?weight&:(> ?weight 40)))
   => (retract ?p) (return))

(defmodule PRICE (import MAIN ?ALL))
(deftemplate tariff (slot zone) (slot rate))
(deffacts tariffs (tariff (zone 0) (rate 3)) (tariff (zone 1) (rate 5)) (tariff (zone 2) (rate 8)))
(defrule price
   ?p <- (parcel (stage weighed) (zone ?zone) (weight ?weight))
   (tariff (zone ?zone) (rate ?rate))
   => (modify ?p (price (* ?rate ?weight)) (stage priced)))

(defmodule SHIP (import MAIN ?ALL))
(defrule ship ?p <- (parcel (stage priced) (price ?price)) => (bind ?*takings* (+ ?*takings* ?price)) (retract ?p))

(defrule MAIN::dispatch ?van <- (van ?n)
   =>
   (retract ?van)
   (loop-for-count (?i 3) (assert (parcel (id (+ (* 3 ?n) ?i)) (zone (mod (+ ?n ?i) 3)))))
   (focus WEIGH PRICE SHIP))

(deffunction MAIN::main (?size)
   (reset)
   (loop-for-count (?n (* 500 ?size)) (assert (van ?n)) (run))
   (printout t "result " ?*takings* crlf))
