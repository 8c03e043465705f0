; Simulates the queue at a bank, one tick at a time.
(deftemplate clock (slot now) (slot end))
(deftemplate customer (slot id) (slot arrived) (slot needs) (slot state (default waiting)))
(deftemplate teller (slot id) (slot serving (default nobody)) (slot free-at (default 0)))
(defglobal ?*waited* = 0)

(defrule finish
   (declare (salience 20))
   (clock (now ?now))
   ?teller <- (teller (serving ?id&~nobody) (free-at ?at&:(<= ?at ?now)))
   ?customer <- (customer (id ?id))
   =>
   (retract ?customer)
   (modify ?teller (serving nobody)))

(defrule serve
   (declare (salience 10))
   (clock (now ?now))
   ?teller <- (teller (id ?desk) (serving nobody))
   (not (teller (id ?other&:(< ?other ?desk)) (serving nobody)))
   ?customer <- (customer (id ?id) (arrived ?at) (needs ?needs) (state waiting))
   (not (customer (state waiting) (arrived ?before&:(< ?before ?at))))
   =>
   (bind ?*waited* (+ ?*waited* (- ?now ?at)))
   (modify ?customer (state served))
   (modify ?teller (serving ?id) (free-at (+ ?now ?needs))))

(defrule tick
   ?clock <- (clock (now ?now) (end ?end&:(< ?now ?end)))
   =>
   (if (<> (mod (* ?now ?now) 11) 3) then
      (assert (customer (id ?now) (arrived ?now) (needs (+ 1 (mod (* ?now 7) 8))))))
   (modify ?clock (now (+ ?now 1))))

(deffunction main (?size)
   (reset)
   (loop-for-count (?desk 4) (assert (teller (id ?desk))))
   (assert (clock (now 0) (end ?size)))
   (run)
   (printout t "result " ?*waited* crlf))
