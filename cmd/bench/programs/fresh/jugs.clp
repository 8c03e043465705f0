; Searches for the fewest pourings that measure an amount with two jugs.
(deftemplate state (slot small) (slot large) (slot steps))
(defglobal ?*steps* = 0)

(defrule try-all
   (jugs ?most-small ?most-large)
   (state (small ?s) (large ?l) (steps ?n))
   =>
   (bind ?up (min ?s (- ?most-large ?l)))
   (bind ?down (min ?l (- ?most-small ?s)))
   (bind ?n (+ ?n 1))
   (assert (try ?most-small ?l ?n) (try ?s ?most-large ?n) (try 0 ?l ?n) (try ?s 0 ?n)
           (try (- ?s ?up) (+ ?l ?up) ?n) (try (+ ?s ?down) (- ?l ?down) ?n)))

(defrule new-state
   (declare (salience 10))
   (try ?s ?l ?n)
   (not (state (small ?s) (large ?l)))
   =>
   (assert (state (small ?s) (large ?l) (steps ?n))))

(defrule known-state
   (declare (salience 10))
   ?try <- (try ?s ?l ?)
   (state (small ?s) (large ?l))
   =>
   (retract ?try))

(defrule measured
   (declare (salience 20))
   (wanted ?amount)
   (state (large ?amount) (steps ?n))
   =>
   (bind ?*steps* (+ ?*steps* ?n))
   (halt))

(deffunction main (?size)
   (set-reset-globals FALSE)
   (set-strategy breadth)
   (loop-for-count (?i ?size)
      (reset)
      (assert (jugs 67 101) (wanted (+ 1 (mod (* ?i 7) 100))) (try 0 0 0))
      (run))
   (printout t "result " ?*steps* crlf))
