; A diagnosis in three modules, with questions, consulted many times over.
(defmodule MAIN (export ?ALL))
(defglobal ?*car* = 0 ?*bill* = 0)
(deftemplate question (slot about) (multislot choices) (slot if (default always)) (slot is (default yes)))
(deftemplate answer (slot about) (slot is))
(deftemplate repair (slot part) (slot cost))

(deffacts questions
   (answer (about always) (is yes))
   (question (about starts) (choices yes no))
   (question (about turns) (choices yes no) (if starts) (is no))
   (question (about lights) (choices bright dim dead) (if turns) (is no))
   (question (about fuel) (choices yes no) (if turns))
   (question (about spark) (choices strong weak none) (if fuel))
   (question (about idle) (choices smooth rough) (if starts))
   (question (about smoke) (choices none blue black white) (if starts))
   (question (about noise) (choices none knock squeal) (if starts)))

(defrule start => (focus ASK DECIDE BILL))

(defmodule ASK (import MAIN ?ALL))
(deffunction reply (?about ?choices)
   (nth$ (+ 1 (mod (div ?*car* (str-length ?about)) (length$ ?choices))) ?choices))
(defrule ask
   (question (about ?about) (choices $?choices) (if ?earlier) (is ?needed))
   (answer (about ?earlier) (is ?needed))
   (not (answer (about ?about)))
   =>
   (assert (answer (about ?about) (is (reply ?about ?choices)))))

(defmodule DECIDE (import MAIN ?ALL))
(defrule battery (answer (about lights) (is dim|dead)) => (assert (repair (part battery) (cost 120))))
(defrule starter (answer (about lights) (is bright)) => (assert (repair (part starter) (cost 260))))
(defrule tank (answer (about fuel) (is no)) => (assert (repair (part fuel) (cost 40))))
(defrule coil (answer (about spark) (is ~strong)) => (assert (repair (part coil) (cost 90))))
(defrule plugs
   (answer (about idle) (is rough))
   (or (answer (about smoke) (is black)) (answer (about noise) (is knock)))
   =>
   (assert (repair (part plugs) (cost 30))))
(defrule rings (answer (about smoke) (is blue)) => (assert (repair (part rings) (cost 700))))
(defrule gasket (answer (about smoke) (is white)) (answer (about idle) (is rough)) => (assert (repair (part gasket) (cost 500))))
(defrule belt (answer (about noise) (is squeal)) => (assert (repair (part belt) (cost 45))))
(defrule service (declare (salience -10)) (not (repair)) => (assert (repair (part service) (cost 60))))

(defmodule BILL (import MAIN ?ALL))
(defrule add (repair (cost ?cost)) => (bind ?*bill* (+ ?*bill* ?cost)))

(deffunction MAIN::main (?size)
   (set-reset-globals FALSE)
   (loop-for-count (?car ?size)
      (bind ?*car* ?car)
      (reset)
      (run))
   (printout t "result " ?*bill* crlf))
