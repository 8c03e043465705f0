;;; The consultation for bread.clp, which must be loaded first.
;;;
;;; The module ASK puts the questions, the rules of MAIN draw the conclusions,
;;; and the module REPORT ranks and explains them.

(defrule MAIN::begin
   (declare (salience 10))
   =>
   (set-explain TRUE)
   (printout t "Answer with a word. If you are not sure, add how sure you are, as in: dense 0.7" crlf)
   (focus ASK))

(defrule MAIN::finish
   (declare (salience -10))
   =>
   (focus REPORT))

(deffunction MAIN::is-answer (?words ?choices)
   "An answer is one of the choices and a certainty."
   (and (= (length$ ?words) 2)
        (member$ (nth$ 1 ?words) ?choices)
        (numberp (nth$ 2 ?words))
        (<= 0 (nth$ 2 ?words) 1)))

(deffunction MAIN::ask (?question $?choices)
   "Asks until it gets an answer, and gives the choice and its certainty."
   (while TRUE
      (printout t ?question " " ?choices " ")
      (bind ?line (readline))
      (if (eq ?line EOF) then
         (printout t crlf)
         (return (create$ unknown 0)))
      (bind ?words (explode$ (lowcase ?line)))
      (if (= (length$ ?words) 1) then
         (bind ?words (create$ ?words 1)))
      (if (is-answer ?words ?choices) then
         (return ?words))
      (printout t "Please type one of those words, and perhaps a number from 0 to 1." crlf)))

;;; --------------------------------------------------------------- The questions
;;; None is asked if its answer is known. The saliences only set their order.
;;; An earlier answer is tested with exists, so that its certainty does not
;;; weaken the new one.

(defmodule ASK (import MAIN ?ALL))

(defrule ask-rise
   (declare (salience 8))
   (not (rise ?))
   =>
   (bind ?answer (ask "How did the loaf rise?" flat collapsed well))
   (assert (rise (nth$ 1 ?answer)) CF (nth$ 2 ?answer)))

(defrule ask-yeast
   (declare (salience 7))
   (exists (rise flat))
   (not (yeast ?))
   =>
   (bind ?answer (ask "How was the yeast?" old fresh))
   (assert (yeast (nth$ 1 ?answer)) CF (nth$ 2 ?answer)))

(defrule ask-crumb
   (declare (salience 6))
   (not (crumb ?))
   =>
   (bind ?answer (ask "What is it like inside?" dense gummy holes even))
   (assert (crumb (nth$ 1 ?answer)) CF (nth$ 2 ?answer)))

(defrule ask-cut
   (declare (salience 5))
   (exists (crumb gummy))
   (not (cut ?))
   =>
   (bind ?answer (ask "How was it when you cut it?" hot cool))
   (assert (cut (nth$ 1 ?answer)) CF (nth$ 2 ?answer)))

(defrule ask-dough
   (declare (salience 4))
   (exists (or (rise flat|collapsed) (crumb dense)))
   (not (dough ?))
   =>
   (bind ?answer (ask "What did the dough do when you pulled it?" tore stretched))
   (assert (dough (nth$ 1 ?answer)) CF (nth$ 2 ?answer)))

(defrule ask-crust
   (declare (salience 3))
   (not (crust ?))
   =>
   (bind ?answer (ask "What colour is the crust?" pale golden dark))
   (assert (crust (nth$ 1 ?answer)) CF (nth$ 2 ?answer)))

(defrule ask-smell
   (declare (salience 2))
   (not (smell ?))
   =>
   (bind ?answer (ask "How does it smell?" sharp mild))
   (assert (smell (nth$ 1 ?answer)) CF (nth$ 2 ?answer)))

(defrule ask-kitchen
   (declare (salience 1))
   (not (kitchen ?))
   =>
   (bind ?answer (ask "How was the kitchen?" cold warm hot))
   (assert (kitchen (nth$ 1 ?answer)) CF (nth$ 2 ?answer)))

;;; ------------------------------------------------------------------ The report

(defmodule REPORT (import MAIN ?ALL))

(deffunction advice (?fault)
   (switch ?fault
      (case under-proofed then "Let it rise longer, in a warmer place.")
      (case dead-yeast    then "Try the yeast in sweet water: it should foam.")
      (case over-proofed  then "Bake it sooner, or let it rise somewhere cooler.")
      (case under-kneaded then "Knead until the dough stretches thin.")
      (case under-baked   then "Bake it longer.")
      (case oven-too-hot  then "Bake it longer, at a lower heat.")
      (case cut-too-soon  then "Let it cool for an hour.")))

(deffunction name-of (?fault)
   (nth$ 1 (fact-slot-value ?fault implied)))

(deffunction ranks-lower (?a ?b)
   "Faults that are equally certain go by their names."
   (if (= (get-cf ?a) (get-cf ?b))
      then (> (str-compare (name-of ?a) (name-of ?b)) 0)
      else (< (get-cf ?a) (get-cf ?b))))

(defrule rank-the-faults
   (exists (fault ?))
   =>
   (bind ?ranked (sort ranks-lower (find-all-facts ((?f fault)) TRUE)))
   (printout t crlf "The likely faults:" crlf)
   (foreach ?fault ?ranked
      (format t "  %3d%%  %-14s %s%n" (round (* 100 (get-cf ?fault))) (name-of ?fault) (advice (name-of ?fault))))
   (printout t crlf)
   (if (eq (nth$ 1 (ask "Shall I explain the first?" yes no)) yes) then
      (why (nth$ 1 ?ranked))))

(defrule nothing-wrong
   (not (fault ?))
   =>
   (printout t crlf "I can find nothing wrong with this loaf." crlf))
