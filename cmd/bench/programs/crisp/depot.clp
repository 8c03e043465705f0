; Negation and modify in a steady state: requests draw on stock, which is refilled.
(deftemplate stock (slot item) (slot count))
(deftemplate request (slot item) (slot count))
(defglobal ?*refills* = 0)

(defrule serve
   ?request <- (request (item ?item) (count ?wanted))
   (not (recalled ?item))
   ?stock <- (stock (item ?item) (count ?count&:(>= ?count ?wanted)))
   =>
   (retract ?request)
   (modify ?stock (count (- ?count ?wanted))))

(defrule turn-away
   ?request <- (request (item ?item))
   (recalled ?item)
   =>
   (retract ?request))

(defrule refill
   (declare (salience -1))
   (request (item ?item))
   ?stock <- (stock (item ?item) (count ?count))
   =>
   (bind ?*refills* (+ ?*refills* 1))
   (modify ?stock (count (+ ?count 20))))

(deffunction main (?size)
   (reset)
   (loop-for-count (?i 500) (assert (stock (item ?i) (count 0)) (recalled (* 23 ?i))))
   (loop-for-count (?i (* 2000 ?size))
      (assert (request (item (+ 1 (mod (* ?i 211) 500))) (count (+ 1 (mod ?i 9)))))
      (run))
   ?*refills*)
