; A library whose books and members are objects, with rules for fines.
(defclass ITEM (is-a USER) (slot due (default 0)) (slot holder (default nobody)) (slot loans (default 0)))
(defclass BOOK (is-a ITEM))
(defclass FILM (is-a ITEM))
(defclass MEMBER (is-a USER) (slot owes (default 0)) (multislot has))
(defglobal ?*fines* = 0)

(defmessage-handler ITEM period () 21)
(defmessage-handler FILM period () 7)
(defmessage-handler ITEM lend (?member ?today)
   (bind ?self:holder ?member)
   (bind ?self:due (+ ?today (send ?self period)))
   (slot-insert$ ?member has 1 (instance-name ?self)))
(defmessage-handler ITEM lend after (?member ?today) (bind ?self:loans (+ ?self:loans 1)))
(defmessage-handler MEMBER give-back (?item) (bind ?self:has (delete-member$ ?self:has ?item)))

(defrule lend
   ?wish <- (wants ?member ?item ?today)
   (object (is-a ITEM) (name ?item) (holder nobody))
   =>
   (retract ?wish)
   (send ?item lend ?member ?today))

(defrule take-back
   (declare (salience -5))
   (wants ? ?item ?today)
   (object (is-a ITEM) (name ?item) (holder ?member&~nobody) (due ?due))
   =>
   (if (> ?today ?due) then (send ?member put-owes (+ (send ?member get-owes) (- ?today ?due))))
   (send ?member give-back ?item)
   (send ?item put-holder nobody))

(defrule collect
   ?member <- (object (is-a MEMBER) (owes ?sum&:(> ?sum 30)))
   =>
   (bind ?*fines* (+ ?*fines* ?sum))
   (send ?member put-owes 0))

(deffunction named (?prefix ?number) (symbol-to-instance-name (sym-cat ?prefix ?number)))

(deffunction main (?size)
   (reset)
   (loop-for-count (?i 0 499) (make-instance (named item ?i) of (if (= (mod ?i 4) 0) then FILM else BOOK)))
   (loop-for-count (?i 0 96) (make-instance (named member ?i) of MEMBER))
   (loop-for-count (?visit ?size)
      (assert (wants (named member (mod ?visit 97)) (named item (mod (* ?visit 13) 500)) (div ?visit 20)))
      (run))
   (printout t "result " ?*fines* crlf))
