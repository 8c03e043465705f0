;;; Why is the coffee bad? Knowledge for consult.clp.

(deffacts espresso-machine
   (question (name lamp)   (text "Is the power lamp on?"))
   (question (name hum)    (text "Does the pump hum?"))
   (question (name dry)    (text "Does the cup stay empty?"))
   (question (name drips)  (text "Does the coffee come in slow drips?"))
   (question (name gushes) (text "Does the coffee gush out?"))
   (question (name bitter) (text "Does it taste bitter?"))
   (question (name sour)   (text "Does it taste sour?"))
   (question (name hard)   (text "Is your water hard?"))
   (question (name rinsed) (text "Was the machine descaled this year?"))
   (exclusive dry drips gushes)

   (goal (name alive)     (is or)  (of lamp hum))
   (goal (name choked)    (is or)  (of dry drips))
   (goal (name neglected) (is not) (of rinsed))

   (goal (name no-power)   (is not) (of alive)                       (text "The machine has no power"))
   (goal (name too-fine)   (is and) (of alive drips bitter)          (text "The grind is too fine"))
   (goal (name too-coarse) (is and) (of alive gushes sour)           (text "The grind is too coarse"))
   (goal (name scale)      (is and) (of alive choked hard neglected) (text "Scale blocks the pipes"))

   (consult no-power too-fine too-coarse scale))

(defrule greet
   (declare (salience 100))
   =>
   (printout t "Let us see what ails your espresso machine." crlf
               "Answer yes, no, unknown, a degree from 0 to 1, or why." crlf))
