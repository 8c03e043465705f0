; Works out pay in three modules, and formats a slip for each worker.
(defmodule MAIN (export ?ALL))
(deftemplate worker (slot id) (slot grade) (slot hours) (slot children))
(deftemplate item (slot of) (slot what) (slot cents))
(defglobal ?*length* = 0 ?*paid* = 0)
(deffacts rates (rate junior 1450) (rate senior 2100) (rate chief 3300))
(defrule start => (focus PAY TAX SLIPS))

(defmodule PAY (import MAIN ?ALL))
(defrule wage
   (worker (id ?id) (grade ?grade) (hours ?h))
   (rate ?grade ?rate)
   =>
   (assert (item (of ?id) (what wage) (cents (* ?rate (min ?h 160))))))
(defrule overtime
   (worker (id ?id) (grade ?grade&~chief) (hours ?h&:(> ?h 160)))
   (rate ?grade ?rate)
   =>
   (assert (item (of ?id) (what overtime) (cents (div (* 3 ?rate (- ?h 160)) 2)))))
(defrule allowance
   (worker (id ?id) (children ?n&~0))
   =>
   (assert (item (of ?id) (what allowance) (cents (* ?n 9000)))))

(defmodule TAX (import MAIN ?ALL))
(defrule tax
   (item (of ?id) (what ?what&wage|overtime) (cents ?cents))
   =>
   (bind ?percent (if (> ?cents 300000) then 30 else 18))
   (assert (item (of ?id) (what (sym-cat ?what -tax)) (cents (- 0 (div (* ?cents ?percent) 100))))))

(defmodule SLIPS (import MAIN ?ALL))
(defrule line
   (worker (id ?id) (grade ?grade))
   (item (of ?id) (what ?what) (cents ?cents))
   =>
   (bind ?line (format nil "%4d %s %-12s %.2f" ?id (upcase ?grade) ?what (/ ?cents 100)))
   (bind ?*length* (+ ?*length* (str-length ?line)))
   (bind ?*paid* (+ ?*paid* ?cents)))

(deffunction MAIN::main (?size)
   (set-reset-globals FALSE)
   (loop-for-count (?month ?size)
      (reset)
      (loop-for-count (?id 200)
         (assert (worker (id ?id) (grade (nth$ (+ 1 (mod ?id 3)) (create$ junior senior chief)))
                         (hours (+ 130 (mod (* ?id ?month) 53))) (children (mod ?id 4)))))
      (run))
   (printout t "result " ?*paid* " " ?*length* crlf))
