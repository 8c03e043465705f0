;;; Fuzzy simulation: a condition that is partly true is partly executed.
;;;
;;; A token has a weight, a list of steps still to do, and attributes, each a
;;; list of grades from 0 to 1. The steps are facts too: branch, change and infer.

(deftemplate token
   (slot name (type SYMBOL) (default ?NONE))
   (slot weight (type NUMBER) (default 1.0))
   (multislot to-do (type SYMBOL)))

(deftemplate attribute
   (slot token (type SYMBOL) (default ?NONE))
   (slot name (type SYMBOL) (default ?NONE))
   (multislot grades (type NUMBER) (range 0 1)))

;;; If the attribute has the grade t, the "then" copy gets t of the weight and the
;;; "else" copy the rest. If it is a list of grades, add (is GRADE...): t is then how
;;; far the two lists overlap.
;;;
;;; (both-and-neither TRUE) makes two more copies, one that takes both ways and one
;;; that takes neither. Each gets the smaller of t and 1 - t, so the total weight
;;; grows. In the demonstration, two half tokens become eight that weigh 1.76 together.
;;;
;;; A branch may name itself, to make a loop. Negligible copies are dropped, so the
;;; loop ends unless a copy keeps the whole weight.
(deftemplate branch "Splits a token by how far an attribute overlaps the given grades."
   (slot step (type SYMBOL) (default ?NONE))
   (slot if (type SYMBOL) (default ?NONE))
   (multislot is (type NUMBER) (range 0 1) (default 1))
   (multislot then (type SYMBOL))
   (multislot else (type SYMBOL))
   (slot both-and-neither (allowed-values FALSE TRUE)))

;;; An increase adds (2 - d)^p - 1 to a grade d, and a decrease takes away
;;; (1 + d)^p - 1. The power p comes from the slot "how": 0.05 for very-slightly, 0.1
;;; for slightly, 0.2 if none is given, 0.4 for considerably and 0.8 for
;;; very-considerably. In a list, p moves halfway to 1 for each next grade, so later
;;; grades change more.
(deftemplate change "Raises or lowers the grades of an attribute."
   (slot step (type SYMBOL) (default ?NONE))
   (slot attribute (type SYMBOL) (default ?NONE))
   (slot way (allowed-values increase decrease))
   (slot how (allowed-values plainly very-slightly slightly considerably very-considerably)))

;;; The relation is a table, written row by row. It has a row for each grade of "from",
;;; and a column for each grade of the attribute. Each entry is limited to the grade of
;;; its row, and the highest in a column is the new grade. This is max-min composition.
(deftemplate infer "Sets an attribute from another, through a relation with a row for each of its grades."
   (slot step (type SYMBOL) (default ?NONE))
   (slot attribute (type SYMBOL) (default ?NONE))
   (slot from (type SYMBOL) (default ?NONE))
   (multislot relation (type NUMBER) (range 0 1)))

;;; A copy that weighs no more than this is not made, which lets loops die out.
(defglobal ?*negligible* = 0.0001)

;;; -------------------------------------------------------------- The arithmetic

(deffunction changed-grades (?way ?how ?grades)
   (bind ?p (switch ?how
      (case very-slightly then 0.05)
      (case slightly then 0.1)
      (case considerably then 0.4)
      (case very-considerably then 0.8)
      (default 0.2)))
   (bind ?changed (create$))
   (foreach ?d ?grades
      (bind ?changed (create$ ?changed
         (if (eq ?way increase)
            then (+ ?d -1 (** (- 2 ?d) ?p))
            else (- (+ ?d 1) (** (+ ?d 1) ?p)))))
      (bind ?p (/ (+ ?p 1) 2)))
   ?changed)

(deffunction compose "The max-min composition of relations, given row by row. ?a has ?n columns and ?b has ?n rows."
   (?a ?b ?n)
   (bind ?columns (div (length$ ?b) ?n))
   (bind ?result (create$))
   (loop-for-count (?row 0 (- (div (length$ ?a) ?n) 1))
      (loop-for-count (?column ?columns)
         (bind ?best 0)
         (loop-for-count (?k ?n)
            (bind ?best (max ?best (min (nth$ (+ (* ?row ?n) ?k) ?a)
                                        (nth$ (+ (* (- ?k 1) ?columns) ?column) ?b)))))
         (bind ?result (create$ ?result ?best))))
   ?result)

;;; ------------------------------------------------------------------- The steps

(deffunction copy-token (?parent ?label ?weight $?to-do)
   (if (> ?weight ?*negligible*) then
      (bind ?name (sym-cat ?parent / ?label))
      (delayed-do-for-all-facts ((?a attribute)) (eq ?a:token ?parent)
         (duplicate ?a (token ?name)))
      (assert (token (name ?name) (weight ?weight) (to-do ?to-do)))))

(defrule do-branch
   ?token <- (token (name ?name) (weight ?weight) (to-do ?step $?rest))
   (branch (step ?step) (if ?attribute) (is $?is) (then $?then) (else $?else) (both-and-neither ?optional))
   (attribute (token ?name) (name ?attribute) (grades $?grades))
   (test (= (length$ ?grades) (length$ ?is)))
   =>
   (bind ?t (nth$ 1 (compose ?grades ?is (length$ ?is))))
   (copy-token ?name then (* ?weight ?t) ?then ?rest)
   (copy-token ?name else (* ?weight (- 1 ?t)) ?else ?rest)
   (if ?optional then
      (bind ?doubt (min ?t (- 1 ?t)))
      (copy-token ?name both (* ?weight ?doubt) ?then ?else ?rest)
      (copy-token ?name neither (* ?weight ?doubt) ?rest))
   (do-for-all-facts ((?a attribute)) (eq ?a:token ?name) (retract ?a))
   (retract ?token))

(defrule do-change
   ?token <- (token (name ?name) (to-do ?step $?rest))
   (change (step ?step) (attribute ?attribute) (way ?way) (how ?how))
   ?old <- (attribute (token ?name) (name ?attribute) (grades $?grades))
   =>
   (modify ?old (grades (changed-grades ?way ?how ?grades)))
   (modify ?token (to-do ?rest)))

(defrule do-infer
   ?token <- (token (name ?name) (to-do ?step $?rest))
   (infer (step ?step) (attribute ?attribute) (from ?source) (relation $?relation))
   (attribute (token ?name) (name ?source) (grades $?grades&:(> (length$ ?grades) 0)))
   (test (= (mod (length$ ?relation) (length$ ?grades)) 0))
   =>
   (do-for-fact ((?a attribute)) (and (eq ?a:token ?name) (eq ?a:name ?attribute)) (retract ?a))
   (assert (attribute (token ?name) (name ?attribute) (grades (compose ?grades ?relation (length$ ?grades)))))
   (modify ?token (to-do ?rest)))

(defrule stuck
   (declare (salience -10))
   (token (name ?name) (to-do ?step $?))
   =>
   (printout t ?name " is stuck at " ?step ": there is no such step, or its attribute is missing or has the wrong length." crlf))

;;; ------------------------------------------------------------------ The result

(deffunction total-weight ()
   (bind ?total 0.0)
   (do-for-all-facts ((?t token)) TRUE (bind ?total (+ ?total ?t:weight)))
   ?total)

(deffunction print-tokens ()
   (do-for-all-facts ((?t token)) TRUE
      (format t "%-16s %.3f" ?t:name ?t:weight)
      (do-for-all-facts ((?a attribute)) (eq ?a:token ?t:name)
         (printout t "  " ?a:name)
         (foreach ?grade ?a:grades (format t " %.3f" ?grade)))
      (printout t crlf))
   (printout t "Total weight: " (format nil "%.2f" (total-weight)) crlf))
