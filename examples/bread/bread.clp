;;; What went wrong with this loaf?
;;;
;;; These rules lead from what a baker can see to the likely faults. Each has a
;;; certainty factor, and the evidence for a fault adds up as in MYCIN.
;;; interview.clp asks for the observations and reports the result. Without it,
;;; the rules can be given to infer or to a table.
;;;
;;;    observation            its values
;;;    (rise ...)             flat, collapsed or well
;;;    (crumb ...)            dense, gummy, holes or even
;;;    (crust ...)            pale, golden or dark
;;;    (smell ...)            sharp or mild
;;;    (kitchen ...)          cold, warm or hot
;;;    (yeast ...)            old or fresh
;;;    (dough ...)            tore or stretched
;;;    (cut ...)              hot or cool

(defmodule MAIN (export ?ALL))

(defrule choose-the-model
   (declare (salience 100))
   =>
   (set-cf-model mycin)
   (set-threshold 0.2))   ; Weaker evidence is passed over.

;;; ------------------------------------------------- What happened in the dough
;;; Several rules speak for each of these, and they may fire in any order.

(defrule cold-slows-yeast
   (declare (CF 0.6))
   (kitchen cold)
   =>
   (assert (fermentation slow)))

(defrule flat-means-little-gas
   (declare (CF 0.5))
   (rise flat)
   =>
   (assert (fermentation slow)))

(defrule heat-speeds-yeast
   (declare (CF 0.5))
   (kitchen hot)
   =>
   (assert (fermentation fast)))

(defrule sharp-means-alcohol
   (declare (CF 0.7))
   (smell sharp)
   =>
   (assert (fermentation fast)))

(defrule tearing-dough
   (declare (CF 0.8))
   (dough tore)
   =>
   (assert (gluten weak)))

;;; ------------------------------------------------------------------ The faults

(defrule slow-and-dense
   (declare (CF 0.8))
   (fermentation slow)
   (crumb dense)
   =>
   (assert (fault under-proofed)))

(defrule tunnels
   (declare (CF 0.4))
   (crumb holes)
   (not (rise collapsed))
   =>
   (assert (fault under-proofed)))

(defrule spent-yeast
   (declare (CF 0.7))
   (fermentation slow)
   (yeast old)
   =>
   (assert (fault dead-yeast)))

(defrule ran-away
   (declare (CF 0.6))
   (fermentation fast)
   =>
   (assert (fault over-proofed)))

(defrule fell-in
   (declare (CF 0.7))
   (rise collapsed)
   =>
   (assert (fault over-proofed)))

(defrule no-sugar-left
   "Yeast that has worked too long leaves nothing to brown the crust."
   (declare (CF 0.4))
   (fermentation fast)
   (crust pale)
   =>
   (assert (fault over-proofed)))

(defrule cannot-hold-gas
   (declare (CF 0.7))
   (gluten weak)
   (rise flat|collapsed)
   =>
   (assert (fault under-kneaded)))

(defrule tight-crumb
   (declare (CF 0.4))
   (gluten weak)
   (crumb dense)
   =>
   (assert (fault under-kneaded)))

(defrule wet-inside
   (declare (CF 0.6))
   (crumb gummy)
   (not (crust dark))
   =>
   (assert (fault under-baked)))

(defrule no-colour
   (declare (CF 0.5))
   (crust pale)
   =>
   (assert (fault under-baked)))

(defrule burnt-but-raw
   (declare (CF 0.8))
   (crust dark)
   (crumb gummy)
   =>
   (assert (fault oven-too-hot)))

(defrule still-setting
   (declare (CF 0.7))
   (crumb gummy)
   (cut hot)
   =>
   (assert (fault cut-too-soon)))
