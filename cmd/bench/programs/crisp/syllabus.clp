; Joins with forall, exists and logical support, under the lex strategy: who may take which course.
(deftemplate needs (slot course) (slot earlier))
(deftemplate passed (slot student) (slot course))
(defglobal ?*offers* = 0)

(defrule offer
   (logical
      (student ?student)
      (course ?course)
      (not (passed (student ?student) (course ?course)))
      (forall (needs (course ?course) (earlier ?earlier)) (passed (student ?student) (course ?earlier))))
   =>
   (bind ?*offers* (+ ?*offers* ?course))
   (assert (may-take ?student ?course)))

(defrule sit (declare (salience -1))
   (may-take ?student ?course)
   (exists (teaches ? ?course))
   =>
   (assert (passed (student ?student) (course ?course))))

(deffunction main (?size)
   (set-strategy lex)
   (reset)
   (loop-for-count (?course 40)
      (assert (course ?course) (teaches (mod ?course 7) ?course) (teaches (mod ?course 5) ?course))
      (if (> ?course 3) then
         (assert (needs (course ?course) (earlier (div ?course 2))) (needs (course ?course) (earlier (- ?course 3))))))
   (loop-for-count (?student (* 8 ?size)) (assert (student ?student)) (run))
   ?*offers*)
