;;; A fuzzy controller for a shower.
;;;
;;; It turns a hot and a cold tap until the water is at 34-38 °C and flows at
;;; 11-13 L/min. Then a neighbour waters the lawn, the cold pressure drops, and
;;; the controller has to recover. It knows nothing of the plumbing: like a
;;; person, it only feels the water.
;;;
;;; Each step goes round the loop   measure -> advise -> turn the taps.

;;; ---------------------------------------------------------------- The plumbing

(defglobal ?*air-pressure* = 30)   ; kPa

(deftemplate pipe
   (slot name (allowed-symbols hot cold))
   (slot temperature (type NUMBER))   ; °C
   (slot pressure (type NUMBER))      ; kPa
   (slot tap (type NUMBER)))          ; from 0, shut, to 1, wide open

(deffacts bathroom
   (pipe (name hot)  (temperature 60) (pressure 55) (tap 0.05))
   (pipe (name cold) (temperature 10) (pressure 70) (tap 0.50))
   (mishap "A neighbour waters the lawn" cold 45)
   (step 0))

(deffunction litres-per-minute (?tap ?pressure)
   (* ?tap (max 0 (- ?pressure ?*air-pressure*))))

(deffunction clamp (?x ?low ?high)
   (min (max ?x ?low) ?high))

;;; -------------------------------------------------------------- The vocabulary

;;; What the controller feels.

(deftemplate temperature 0 100 C
   ((cold  (18 1) (36 0))
    (right (triangle 18 36 50))
    (hot   (36 0) (50 1))))

(deftemplate flow 0 100 L/min
   ((weak   (4 1) (12 0))
    (right  (triangle 4 12 20))
    (strong (12 0) (20 1))))

;;; What it can do: change the opening of each tap by some percentage.

(deftemplate hot-tap -75 75 percent
   ((close-a-lot (triangle -75 -50 -25))
    (close       (triangle -50 -25   0))
    (hold        (triangle -25   0  25))
    (open        (triangle   0  25  50))
    (open-a-lot  (triangle  25  50  75))))

(deftemplate cold-tap -75 75 percent
   ((close-a-lot (triangle -75 -50 -25))
    (close       (triangle -50 -25   0))
    (hold        (triangle -25   0  25))
    (open        (triangle   0  25  50))
    (open-a-lot  (triangle  25  50  75))))

;;; ------------------------------------------------------------------ The advice
;;;
;;; Water is seldom just cold or just right, so several of these rules fire at
;;; each step. Each one's advice is cut down to the degree to which it applies,
;;; and all the advice about a tap merges into one fuzzy fact.

(defrule cold-and-weak    (temperature cold)  (flow weak)   => (assert (hot-tap open-a-lot)  (cold-tap hold)))
(defrule cold-only        (temperature cold)  (flow right)  => (assert (hot-tap open)        (cold-tap close)))
(defrule cold-and-strong  (temperature cold)  (flow strong) => (assert (hot-tap hold)        (cold-tap close-a-lot)))
(defrule weak-only        (temperature right) (flow weak)   => (assert (hot-tap open)        (cold-tap open)))
(defrule just-right       (temperature right) (flow right)  => (assert (hot-tap hold)        (cold-tap hold)))
(defrule strong-only      (temperature right) (flow strong) => (assert (hot-tap close)       (cold-tap close)))
(defrule hot-and-weak     (temperature hot)   (flow weak)   => (assert (hot-tap hold)        (cold-tap open-a-lot)))
(defrule hot-only         (temperature hot)   (flow right)  => (assert (hot-tap close)       (cold-tap open)))
(defrule hot-and-strong   (temperature hot)   (flow strong) => (assert (hot-tap close-a-lot) (cold-tap hold)))

;;; -------------------------------------------------------------------- The loop

(defglobal ?*patience* = 40)   ; steps

(defrule print-heading
   (declare (salience 10))
   =>
   (printout t "step  hot tap  cold tap      °C   L/min" crlf))

(defrule measure "The two streams mix perfectly and at once."
   (step ?n)
   (not (water $?))
   (pipe (name hot)  (temperature ?hot-degrees)  (pressure ?hot-pressure)  (tap ?hot-tap))
   (pipe (name cold) (temperature ?cold-degrees) (pressure ?cold-pressure) (tap ?cold-tap))
   =>
   (bind ?hot (litres-per-minute ?hot-tap ?hot-pressure))
   (bind ?cold (litres-per-minute ?cold-tap ?cold-pressure))
   (bind ?litres (+ ?hot ?cold))
   (bind ?hot-share (if (> ?litres 0) then (/ ?hot ?litres) else 0))
   (bind ?degrees (+ (* ?hot-share ?hot-degrees) (* (- 1 ?hot-share) ?cold-degrees)))
   (format t "%4d %8.3f %9.3f %7.1f %7.1f%n" ?n ?hot-tap ?cold-tap ?degrees ?litres)
   (assert (water ?degrees ?litres)))

(deffunction comfortable (?degrees ?litres)
   (and (<= 34 ?degrees 38) (<= 11 ?litres 13)))

(defrule feel "Crisp readings become fuzzy facts, which the advice matches."
   (step ?n&:(< ?n ?*patience*))
   (water ?degrees ?litres)
   (test (not (comfortable ?degrees ?litres)))
   =>
   (fuzzify temperature ?degrees)
   (fuzzify flow (min ?litres (get-u-to flow))))

(deffunction turned (?tap ?advice)
   ; A percentage of nothing is nothing, so a tap that is all but shut counts as ajar.
   (bind ?change (* (max ?tap 0.1) (/ (moment-defuzzify ?advice) 100)))
   (clamp (+ ?tap ?change) 0 1))

(defrule turn-the-taps "The low salience lets all the advice come in first."
   (declare (salience -10))
   ?step        <- (step ?n)
   ?water       <- (water $?)
   ?temperature <- (temperature ?)
   ?flow        <- (flow ?)
   ?hot-advice  <- (hot-tap ?)
   ?cold-advice <- (cold-tap ?)
   ?hot         <- (pipe (name hot) (tap ?hot-tap))
   ?cold        <- (pipe (name cold) (tap ?cold-tap))
   =>
   (modify ?hot (tap (turned ?hot-tap ?hot-advice)))
   (modify ?cold (tap (turned ?cold-tap ?cold-advice)))
   (retract ?step ?water ?temperature ?flow ?hot-advice ?cold-advice)
   (assert (step (+ ?n 1))))

(defrule settle
   (water ?degrees ?litres)
   (test (comfortable ?degrees ?litres))
   =>
   (format t "Settled at %.1f °C and %.1f L/min.%n" ?degrees ?litres))

(defrule give-up
   (step ?n&:(>= ?n ?*patience*))
   (water ?degrees ?litres)
   (test (not (comfortable ?degrees ?litres)))
   =>
   (printout t "Gave up after " ?n " steps: these pipes may not allow a good shower." crlf))

;;; ------------------------------------------------------------------- The story

(defrule strike "A mishap waits until the water is comfortable."
   (declare (salience -10))
   ?mishap <- (mishap ?what ?name ?pressure)
   ?pipe   <- (pipe (name ?name))
   ?step   <- (step ?n)
   ?water  <- (water ?degrees ?litres)
   (test (comfortable ?degrees ?litres))
   =>
   (printout t crlf ?what ": the " ?name " pressure goes to " ?pressure " kPa." crlf)
   (modify ?pipe (pressure ?pressure))
   (retract ?mishap ?step ?water)
   (assert (step (+ ?n 1)) (plot-wanted)))

(defrule plot-advice "Shows one conclusion, just before it is acted on."
   (declare (salience -5))
   ?wanted <- (plot-wanted)
   ?advice <- (cold-tap ?)
   =>
   (retract ?wanted)
   (format t "%nThe rules advise this for the cold tap. Its centre of gravity is at %.0f%%.%n" (moment-defuzzify ?advice))
   (plot-fuzzy-value t * nil nil ?advice))
