; Gives three readings to the controller in fan.clp, and prints what it decides.

(defrule set-speed "Waits until the other rules have all added to the result."
   (declare (salience -10))
   (fan ?speed)
   =>
   (printout t "fan at " (round (defuzzify ?speed)) "%" crlf))

(deffunction control (?degrees)
   (reset)
   (fuzzify heat ?degrees)
   (run))

(control 20)
(control 28)
(control 36)
