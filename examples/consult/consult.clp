;;; A consultation that asks only what can still change its goals.
;;;
;;; The knowledge is facts: questions, goals made of them, groups such as
;;; (exclusive red green blue) of which at most one is true, and the list
;;; (consult GOAL...). Truth is a degree, with no at 0, unknown at 0.5 and yes
;;; at 1. As in Kleene's logic, "and" is min, "or" is max and "not" is 1 - x.

(deftemplate question
   (slot name (type SYMBOL) (default ?NONE))
   (slot text (type STRING) (default ?NONE)))

(deftemplate goal
   (slot name (type SYMBOL) (default ?NONE))
   (slot text (type STRING))
   (slot is (allowed-values and or not) (default and))
   (multislot of (type SYMBOL) (default ?NONE)))

(deftemplate answer "May also be given beforehand."
   (slot to (type SYMBOL) (default ?NONE))
   (slot degree (type NUMBER) (range 0 1) (default ?NONE)))

(deftemplate verdict
   (slot goal)
   (slot degree))

;;; --------------------------------------------------- Faults in the knowledge

(defrule undefined-name
   (declare (salience 30))
   (or (goal (of $? ?name $?)) (consult $? ?name $?) (exclusive $? ?name $?) (answer (to ?name)))
   (not (question (name ?name)))
   (not (goal (name ?name)))
   =>
   (assert (fault (str-cat ?name " is not defined"))))

(defrule defined-twice
   (declare (salience 30))
   (or ?one <- (question (name ?name)) ?one <- (goal (name ?name)))
   (or ?other <- (question (name ?name)) ?other <- (goal (name ?name)))
   (test (neq ?one ?other))
   =>
   (assert (fault (str-cat ?name " is defined twice"))))

(defrule wrong-number-of-parts
   (declare (salience 30))
   (or (goal (name ?name) (of)) (goal (name ?name) (is not) (of ? ? $?)))
   =>
   (assert (fault (str-cat ?name " has the wrong number of parts"))))

(defrule needs-its-parts
   (declare (salience 30))
   (goal (name ?name) (of $? ?part $?))
   =>
   (assert (needs ?name ?part)))

(defrule needs-their-parts
   (declare (salience 30))
   (needs ?name ?part)
   (goal (name ?part) (of $? ?deeper $?))
   =>
   (assert (needs ?name ?deeper)))

(defrule cycle
   (declare (salience 30))
   (needs ?name ?name)
   =>
   (assert (fault (str-cat ?name " depends on itself"))))

(defrule report-fault
   (declare (salience 20))
   (fault ?text)
   =>
   (printout t "Fault in the knowledge: " ?text "." crlf))

;;; ------------------------------------------------------- What can still matter
;;;
;;; ?supposed is a list NAME DEGREE NAME DEGREE... of answers that are only tried out.

(deffunction bounds "The least and the greatest degree that the name can still get."
   (?name ?supposed)
   (bind ?place (member$ ?name ?supposed))
   (if ?place then
      (bind ?degree (nth$ (+ ?place 1) ?supposed))
      (return (create$ ?degree ?degree)))
   (do-for-fact ((?a answer)) (eq ?a:to ?name)
      (return (create$ ?a:degree ?a:degree)))
   (do-for-fact ((?g goal)) (eq ?g:name ?name)
      (bind ?combine (if (eq ?g:is or) then max else min))
      (bind ?low (if (eq ?g:is or) then 0 else 1))
      (bind ?high ?low)
      (foreach ?part ?g:of
         (bind ?range (bounds ?part ?supposed))
         (bind ?low (funcall ?combine ?low (nth$ 1 ?range)))
         (bind ?high (funcall ?combine ?high (nth$ 2 ?range))))
      (return (if (eq ?g:is not) then (create$ (- 1 ?high) (- 1 ?low)) else (create$ ?low ?high))))
   (create$ 0 1))

(deffunction open-questions "Those that could move the name's degree between ?low and ?high."
   (?name ?low ?high ?supposed)
   (bind ?range (bounds ?name ?supposed))
   (bind ?low (max ?low (nth$ 1 ?range)))
   (bind ?high (min ?high (nth$ 2 ?range)))
   (bind ?open (create$))
   (if (< (- ?high ?low) 1e-9) then (return ?open))
   (do-for-fact ((?g goal)) (eq ?g:name ?name)
      (if (eq ?g:is not) then
         (return (open-questions (nth$ 1 ?g:of) (- 1 ?high) (- 1 ?low) ?supposed)))
      (foreach ?part ?g:of
         (bind ?open (create$ ?open (open-questions ?part ?low ?high ?supposed))))
      (return ?open))
   (create$ ?name))

;;; Bounds alone would ask b in "(b and a) or a". So look for answers to the other
;;; questions under which this one decides. No, unknown and yes stand for all degrees.
(deffunction matters (?question ?goal ?supposed)
   (bind ?open (open-questions ?goal 0 1 ?supposed))
   (if (not (member$ ?question ?open)) then (return FALSE))
   (bind ?others (delete-member$ ?open ?question))
   (bind ?next (nth$ 1 (create$ ?others ?question)))
   (bind ?results (create$))
   (foreach ?degree (create$ 0 0.5 1)
      (bind ?more (create$ ?supposed ?next ?degree))
      (if (eq ?next ?question)
         then (bind ?results (create$ ?results (nth$ 1 (bounds ?goal ?more))))
         else (if (matters ?question ?goal ?more) then (return TRUE))))
   (and (eq ?next ?question)
        (> (- (max (expand$ ?results)) (min (expand$ ?results))) 1e-9)))

(deffunction next-question "The first question that matters to the goal, or FALSE."
   (?goal)
   (foreach ?question (open-questions ?goal 0 1 (create$))
      (if (matters ?question ?goal (create$)) then (return ?question)))
   FALSE)

(deffunction final-degree "The degree of a goal to which no question matters any more."
   (?goal)
   (bind ?supposed (create$))
   (foreach ?question (open-questions ?goal 0 1 (create$))
      (bind ?supposed (create$ ?supposed ?question 0)))
   (nth$ 1 (bounds ?goal ?supposed)))

;;; ---------------------------------------------------------------- The dialogue

(deffunction in-words (?degree)
   (switch (float ?degree)
      (case 0.0 then no)
      (case 0.5 then unknown)
      (case 1.0 then yes)
      (default (format nil "%g" ?degree))))

(deffunction degree-of "The degree that a reply stands for, or FALSE."
   (?reply)
   (if (numberp ?reply) then (return (if (<= 0 ?reply 1) then ?reply else FALSE)))
   (if (member$ ?reply (create$ yes y)) then (return 1))
   (if (member$ ?reply (create$ no n)) then (return 0))
   (if (member$ ?reply (create$ unknown u)) then 0.5 else FALSE))

(deffunction show-reasons "Prints the goals that lead from the name down to the question."
   (?name ?question)
   (do-for-fact ((?g goal)) (eq ?g:name ?name)
      (printout t "  " ?name " needs "
         (switch ?g:is (case and then "all of") (case or then "one of") (default "the opposite of"))
         ": " (implode$ ?g:of) crlf)
      (foreach ?part ?g:of
         (if (member$ ?question (open-questions ?part 0 1 (create$))) then
            (return (show-reasons ?part ?question))))))

(defrule pursue-goal
   (declare (salience -10))
   ?list <- (consult ?goal $?rest)
   (not (asking ?))
   (not (fault ?))
   =>
   (bind ?question (next-question ?goal))
   (if ?question
      then (assert (asking ?question))
      else (retract ?list)
           (assert (consult ?rest) (verdict (goal ?goal) (degree (final-degree ?goal))))))

(defrule ask
   ?asking <- (asking ?name)
   (question (name ?name) (text ?text))
   ?list <- (consult ?goal $?)
   =>
   (retract ?asking)
   (printout t ?text " ")
   (bind ?line (readline))
   (if (eq ?line EOF) then
      (printout t crlf "No more answers, so the consultation ends here. Goodbye." crlf)
      (retract ?list)
      (return))
   (bind ?words (explode$ (lowcase ?line)))
   (bind ?reply (if (= (length$ ?words) 1) then (nth$ 1 ?words) else nothing))
   (if (degree-of ?reply)
      then (assert (answer (to ?name) (degree (degree-of ?reply))))
      else (if (eq ?reply why)
              then (show-reasons ?goal ?name)
              else (printout t "  Answer yes, no, unknown, a degree from 0 to 1, or why." crlf))))

(defrule exclude-the-others
   (declare (salience 10))
   (answer (to ?chosen) (degree ?degree&:(= ?degree 1)))
   (exclusive $?group&:(member$ ?chosen ?group))
   (question (name ?other&:(member$ ?other ?group)))
   (not (answer (to ?other)))
   =>
   (assert (answer (to ?other) (degree 0))))

(defrule exclude-an-unknown
   (declare (salience 10))
   (answer (to ?chosen) (degree ?degree&:(= ?degree 1)))
   (exclusive $?group&:(member$ ?chosen ?group))
   ?unknown <- (answer (to ?other&:(member$ ?other ?group)) (degree 0.5))
   =>
   (modify ?unknown (degree 0)))

(defrule exclusive-answers-clash
   (declare (salience 5))
   (exclusive $? ?one $? ?other $?)
   (answer (to ?one) (degree ?a&~0.5))
   (answer (to ?other) (degree ?b&~0.5&:(> (+ ?a ?b) 1)))
   =>
   (printout t "Contradiction: " ?one " (" (in-words ?a) ") and " ?other " (" (in-words ?b) ") exclude each other." crlf))

(defrule answered-both-ways
   (declare (salience 5))
   (answer (to ?name) (degree ?a))
   (answer (to ?name) (degree ?b&:(< ?b ?a)))
   =>
   (printout t "Contradiction: " ?name " is both " (in-words ?a) " and " (in-words ?b) "." crlf))

(defrule announce
   (verdict (goal ?name) (degree ?degree))
   (or (goal (name ?name) (text ?text)) (question (name ?name) (text ?text)))
   =>
   (printout t "=> " (if (eq ?text "") then ?name else ?text) ": " (in-words ?degree) crlf))
