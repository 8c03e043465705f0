;;; Parses a diagram of boxes and arrows into acyclic networks, after Gillett
;;; and Kimura (1986).
;;;
;;; The diagram is facts (arrow NUMBER FROM TO), which may come and go at any
;;; time. A box is a number or a symbol. These facts are commands:
;;;
;;;    (delete-box BOX)   removes the box with its arrows
;;;    (show networks)    prints [head,{inner boxes},{tails},{arrows}] for each box that heads one
;;;    (show joined)      prints the networks after joining those that share a box

;;; ------------------------------------------------------------ Keeping it acyclic
;;;
;;; An arrow becomes a link unless it closes a cycle. All of this is logical, so
;;; it follows each edit: a refused arrow gets in once the cycle is broken.

(defrule delete-arrows-of-box
   (declare (salience 40))
   (delete-box ?box)
   (or ?arrow <- (arrow ? ?box ?) ?arrow <- (arrow ? ? ?box))
   =>
   (retract ?arrow))

(defrule box-is-deleted
   (declare (salience 35))
   ?command <- (delete-box ?)
   =>
   (retract ?command))

(defrule start-path
   (declare (salience 30))
   (logical (link ? ?from ?to))
   =>
   (assert (path ?from ?to)))

(defrule extend-path
   (declare (salience 30))
   (logical (path ?from ?via) (link ? ?via ?to))
   =>
   (assert (path ?from ?to)))

(defrule refuse-arrow
   (declare (salience 20))
   (logical (arrow ?n ?from ?to) (or (path ?to ?from) (test (eq ?from ?to))))
   =>
   (printout t "Arrow " ?n " from " ?from " to " ?to " closes a cycle, and is left out." crlf)
   (assert (refused ?n)))

(defrule accept-arrow "Of those that wait, the lowest number goes first."
   (declare (salience 10))
   (logical (arrow ?n ?from ?to))
   (not (link ?n ? ?))
   (not (refused ?n))
   (not (and (arrow ?earlier&:(< ?earlier ?n) ? ?) (not (link ?earlier ? ?)) (not (refused ?earlier))))
   =>
   (assert (link ?n ?from ?to)))

;;; --------------------------------------------------------------------- Parsing

(deftemplate network
   (slot seed)          ; the box from which it grew
   (multislot boxes)
   (multislot arrows))

(deffunction comes-after (?a ?b)
   (if (and (numberp ?a) (numberp ?b)) then (return (> ?a ?b)))
   (if (or (numberp ?a) (numberp ?b)) then (numberp ?b) else (> (str-compare ?a ?b) 0)))

(deffunction set-of "The items in order, each once."
   ($?items)
   (bind ?set (create$))
   (foreach ?item ?items
      (if (not (member$ ?item ?set)) then (bind ?set (create$ ?set ?item))))
   (sort comes-after ?set))

(defrule seed-network
   (declare (salience 3))
   (show networks|joined)
   (link ? ?box ?)
   (not (network (seed ?box)))
   (not (parsed))
   =>
   (assert (network (seed ?box) (boxes ?box))))

(defrule grow-network
   (declare (salience 2))
   ?network <- (network (boxes $?boxes) (arrows $?arrows))
   (link ?n&:(not (member$ ?n ?arrows)) ?from&:(member$ ?from ?boxes) ?to)
   =>
   (modify ?network (boxes (set-of ?boxes ?to)) (arrows (set-of ?arrows ?n))))

(defrule finish-parsing
   (declare (salience 1))
   (logical (show networks|joined))
   =>
   (assert (parsed)))

(defrule join-networks
   (show joined)
   ?one <- (network (seed ?seed) (boxes $?boxes) (arrows $?arrows))
   ?other <- (network (seed ?later&:(comes-after ?later ?seed)) (boxes $?more-boxes) (arrows $?more-arrows))
   (test (neq (delete-member$ ?boxes (expand$ ?more-boxes)) ?boxes))
   =>
   (retract ?other)
   (modify ?one (boxes (set-of ?boxes ?more-boxes)) (arrows (set-of ?arrows ?more-arrows))))

;;; -------------------------------------------------------------------- Printing

(deffunction braces (?items)
   (str-cat "{" (implode$ ?items) "}"))

(defrule print-network
   (declare (salience -1))
   ?network <- (network (seed ?seed) (boxes $?boxes) (arrows $?arrows))
   (not (network (seed ?earlier&:(comes-after ?seed ?earlier))))
   =>
   (retract ?network)
   (bind ?heads ?boxes)
   (bind ?tails ?boxes)
   (do-for-all-facts ((?link link)) (member$ (nth$ 1 ?link:implied) ?arrows)
      (bind ?tails (delete-member$ ?tails (nth$ 2 ?link:implied)))
      (bind ?heads (delete-member$ ?heads (nth$ 3 ?link:implied))))
   (bind ?inner (delete-member$ ?boxes (expand$ (create$ ?heads ?tails))))
   (printout t "[" (if (= (length$ ?heads) 1) then (nth$ 1 ?heads) else (braces ?heads))
               "," (braces ?inner) "," (braces ?tails) "," (braces ?arrows) "]" crlf))

(defrule all-is-shown
   (declare (salience -2))
   ?command <- (show networks|joined)
   =>
   (retract ?command))
