; Plans the moves that build a tower of blocks, by goals and subgoals.
(deftemplate on (slot upper) (slot lower))
(deftemplate goal (slot move) (slot onto))
(defglobal ?*moves* = 0)

(defrule already-there
   (declare (salience 10))
   ?goal <- (goal (move ?block) (onto ?place))
   (on (upper ?block) (lower ?place))
   =>
   (retract ?goal))

(defrule move
   ?goal <- (goal (move ?block) (onto ?place))
   ?old <- (on (upper ?block) (lower ~?place))
   (not (on (lower ?block)))
   (or (test (eq ?place table)) (not (on (lower ?place))))
   =>
   (retract ?goal)
   (modify ?old (lower ?place))
   (bind ?*moves* (+ ?*moves* 1)))

(defrule uncover
   (or (goal (move ?covered)) (goal (onto ?covered&~table)))
   (on (upper ?above) (lower ?covered))
   (not (goal (move ?above)))
   =>
   (assert (goal (move ?above) (onto table))))

(deffunction main (?size)
   (reset)
   (loop-for-count (?block 23) (assert (on (upper ?block) (lower table))))
   (loop-for-count (?tower ?size)
      (bind ?step (+ 1 (mod (* ?tower 5) 22)))
      (bind ?below table)
      (loop-for-count (?level 23)
         (bind ?block (+ 1 (mod (* ?level ?step) 23)))
         (assert (goal (move ?block) (onto ?below)))
         (run)
         (bind ?below ?block)))
   (printout t "result " ?*moves* crlf))
