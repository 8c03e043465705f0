; Dynamic salience: wards take turns by the length of their queues, weighed anew at every firing.
(deftemplate patient (slot id) (slot ward))
(defglobal ?*acute* = 0 ?*surgical* = 0 ?*routine* = 0 ?*sum* = 0)

(deffunction treat (?patient ?ward)
   (bind ?*sum* (mod (+ (* 7 ?*sum*) ?ward) 1000003))
   (retract ?patient))

; The three saliences leave different remainders by 3, so that they never tie.
(defrule acute (declare (salience (+ 2 (* 9 ?*acute*))))
   ?p <- (patient (ward 0))
   => (bind ?*acute* (- ?*acute* 1)) (treat ?p 1))

(defrule surgical (declare (salience (+ 1 (* 6 ?*surgical*))))
   ?p <- (patient (ward 1))
   => (bind ?*surgical* (- ?*surgical* 1)) (treat ?p 2))

(defrule routine (declare (salience (* 3 ?*routine*)))
   ?p <- (patient (ward 2))
   => (bind ?*routine* (- ?*routine* 1)) (treat ?p 3))

(deffunction main (?size)
   (set-salience-evaluation every-cycle)
   (reset)
   (loop-for-count (?day (* 40 ?size))
      (loop-for-count (?i 30)
         (bind ?ward (mod (div (* ?i (+ ?i ?day)) 2) 3))
         (switch ?ward
            (case 0 then (bind ?*acute* (+ ?*acute* 1)))
            (case 1 then (bind ?*surgical* (+ ?*surgical* 1)))
            (default (bind ?*routine* (+ ?*routine* 1))))
         (assert (patient (id ?i) (ward ?ward))))
      (run))
   (printout t "result " ?*sum* crlf))
