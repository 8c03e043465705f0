; Generic functions: methods by class, by type and by test, next methods, and an overloaded operator.
(defclass shape (is-a USER) (role abstract) (slot side))
(defclass square (is-a shape) (role concrete))
(defclass tile (is-a square))
(defclass wedge (is-a shape) (role concrete))
(defclass ring (is-a shape) (role concrete))

(defmethod + ((?a STRING) (?b STRING)) (str-cat ?a ?b))

(defmethod area ((?s square)) (* (send ?s get-side) (send ?s get-side)))
(defmethod area ((?s tile)) (- (call-next-method) 1))
(defmethod area ((?s wedge)) (div (* (send ?s get-side) (send ?s get-side)) 2))
(defmethod area ((?s shape)) (* 3 (send ?s get-side)))

(defmethod overlap ((?a shape) (?b shape)) (min (area ?a) (area ?b)))
(defmethod overlap ((?a ring) (?b ring)) 0)
(defmethod overlap ((?a square) (?b wedge)) (+ 1 (call-next-method)))

(defmethod weight ((?n INTEGER (evenp ?n))) (div ?n 2))
(defmethod weight ((?n NUMBER)) (integer ?n))
(defmethod weight ((?text LEXEME)) (str-length ?text))
(defmethod weight (?first ?second $?rest) (+ (weight ?first) (weight ?second) (length$ ?rest)))

(deffunction main (?size)
   (reset)
   (bind ?shapes (create$))
   (loop-for-count (?i 40)
      (bind ?class (nth$ (+ 1 (mod ?i 4)) (create$ square tile wedge ring)))
      (bind ?shapes ?shapes (instance-address (make-instance of ?class (side ?i)))))
   (bind ?sum 0)
   (loop-for-count (?round ?size)
      (foreach ?a ?shapes
         (foreach ?b ?shapes
            (bind ?sum (+ ?sum (weight (overlap ?a ?b) (+ "a" "b") ?round))))))
   (printout t "result " ?sum crlf))
