; Objects: messages with handlers before and after, and a pattern on their slots.
(defclass account (is-a USER) (slot balance (default 0)) (slot entries (default 0)))
(defglobal ?*fees* = 0)

(defmessage-handler account post (?amount) (bind ?self:balance (+ ?self:balance ?amount)))

(defmessage-handler account post after (?amount) (bind ?self:entries (+ ?self:entries 1)))

(defrule overdrawn
   ?account <- (object (is-a account) (balance ?balance&:(< ?balance 0)))
   =>
   (bind ?*fees* (+ ?*fees* 1))
   (send ?account post (- 0 ?balance)))

(deffunction main (?size)
   (reset)
   (bind ?accounts (create$))
   (loop-for-count 200 (bind ?accounts ?accounts (instance-address (make-instance of account))))
   (loop-for-count (?i (* 3000 ?size))
      (send (nth$ (+ 1 (mod ?i 200)) ?accounts) post (- (mod (* ?i 13) 41) 22))
      (run))
   ?*fees*)
