; Instances that come and go: inherited handlers, multislots, instance queries and a join of objects.
(defclass plant (is-a USER) (role abstract) (slot row (visibility public)) (multislot crops))
(defclass pear (is-a plant) (role concrete) (pattern-match reactive))
(defclass plum (is-a plant) (role concrete) (pattern-match reactive))
(defclass barn (is-a USER) (slot row) (slot store (default 0)))
(defclass crate (is-a USER) (slot row) (slot weight))

(defmessage-handler plant yield (?sun) (+ 1 (mod (* ?sun ?self:row) 7)))
(defmessage-handler plum yield (?sun) (* 2 (call-next-handler)))
(defmessage-handler pear pick around (?sun) (override-next-handler (+ ?sun 1)))
(defmessage-handler plant pick (?sun)
   (slot-direct-insert$ crops 1 (send ?self yield ?sun))
   (if (= (length$ ?self:crops) 4) then
      (make-instance of crate (row ?self:row) (weight (+ (expand$ ?self:crops))))
      (slot-direct-delete$ crops 1 4)))

(defrule store
   ?crate <- (object (is-a crate) (row ?row) (weight ?weight))
   ?barn <- (object (is-a barn) (row ?row))
   =>
   (unmake-instance ?crate)
   (modify-instance ?barn (store (+ ?weight (send ?barn get-store)))))

(deffunction main (?size)
   (reset)
   (loop-for-count (?row 20)
      (make-instance of barn (row ?row))
      (loop-for-count 5 (make-instance of pear (row ?row)) (make-instance of plum (row ?row))))
   (loop-for-count (?day (* 6 ?size))
      (do-for-all-instances ((?p plant)) TRUE (send ?p pick ?day))
      (run))
   (bind ?sum 0)
   (do-for-all-instances ((?b barn)) TRUE (bind ?sum (+ ?sum (* ?b:row ?b:store))))
   ?sum)
