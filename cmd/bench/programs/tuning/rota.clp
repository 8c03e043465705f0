; A control fact before a wide join: each shift weighs every pair of workers, and takes one.
(deftemplate worker (slot name) (slot skill))

(defrule staff
   ?shift <- (open ?n)
   (worker (name ?lead) (skill ?skill))
   (worker (name ?mate&~?lead) (skill ?skill))
   (not (paired ?lead ?mate))
   =>
   (assert (paired ?lead ?mate))
   (retract ?shift)
   (assert (staffed ?n)))

(defrule next-shift
   (shifts ?last)
   ?done <- (staffed ?n&:(< ?n ?last))
   =>
   (retract ?done)
   (assert (open (+ ?n 1))))

(deffunction main (?size)
   (reset)
   (loop-for-count (?i 100) (assert (worker (name ?i) (skill (mod ?i 4)))))
   (assert (shifts (* 4 ?size)) (open 1))
   (run)
   (bind ?sum 0)
   (do-for-all-facts ((?p paired)) TRUE
      (bind ?sum (mod (+ (* 7 ?sum) (nth$ 1 ?p:implied) (nth$ 2 ?p:implied)) 1000003)))
   (printout t "result " ?sum crlf))
