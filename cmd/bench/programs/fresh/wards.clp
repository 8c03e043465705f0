; Watches patients, who are objects, and keeps alarms for as long as their causes last.
(defclass PATIENT (is-a USER)
   (slot ward) (slot pulse (default 70)) (slot heat (default 370)) (slot oxygen (default 98)))
(defglobal ?*calls* = 0)

(defrule racing (logical (object (is-a PATIENT) (name ?p) (pulse ?n&:(> ?n 115)))) => (assert (sign ?p racing)))
(defrule fever (logical (object (is-a PATIENT) (name ?p) (heat ?n&:(> ?n 385)))) => (assert (sign ?p fever)))
(defrule breathless (logical (object (is-a PATIENT) (name ?p) (oxygen ?n&:(< ?n 91)))) => (assert (sign ?p breathless)))

(defrule alarm
   (logical (sign ?p racing) (exists (sign ?p fever|breathless)) (object (is-a PATIENT) (name ?p) (ward ?ward)))
   =>
   (assert (alarm ?ward ?p)))

(defrule call-doctor
   (declare (salience -10))
   (ward ?ward)
   (exists (alarm ?ward ?p) (alarm ?ward ~?p))
   =>
   (bind ?*calls* (+ ?*calls* 1)))

(deffunction main (?size)
   (reset)
   (loop-for-count (?w 0 7) (assert (ward ?w)))
   (loop-for-count (?p 0 96) (make-instance (sym-cat p ?p) of PATIENT (ward (mod ?p 8))))
   (loop-for-count (?i ?size)
      (bind ?patient (symbol-to-instance-name (sym-cat p (mod (* ?i 31) 97))))
      (send ?patient put-pulse (+ 60 (mod (* ?i 17) 79)))
      (if (evenp ?i) then
         (modify-instance ?patient (heat (+ 360 (mod (* ?i 13) 41))) (oxygen (- 100 (mod ?i 13)))))
      (run))
   (printout t "result " ?*calls* crlf))
