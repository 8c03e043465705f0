;;; Guarded rules that may all hold at once, each to a degree.
;;;
;;; A guard is a rule that matches (judging) and some fuzzy patterns, and calls
;;; (conclude "OUTCOME"). Assert (judge) to try the guards under each t-norm and
;;; print a table. An outcome of several guards gets the highest of their degrees.

;;; Inference cuts a fuzzy conclusion down to the strength of its rule, so what
;;; is left of a set that was 1 everywhere is that strength.
(deftemplate truth 0 1 ((whole (0 1))))

(deftemplate outcome
   (slot name (type STRING))
   (slot t-norm (type SYMBOL))
   (slot truth (type FUZZY-VALUE truth)))

(defglobal ?*t-norms* = (create$ min product lukasiewicz))

(deffunction conclude (?name)
   (assert (outcome (name ?name) (t-norm (get-fuzzy-t-norm)) (truth whole))))

(deffunction outcome-degree (?name ?t-norm)
   (do-for-fact ((?o outcome)) (and (eq ?o:name ?name) (eq ?o:t-norm ?t-norm))
      (return (get-fs-value ?o:truth 0)))
   0.0)

(defrule start-judging
   ?request <- (judge)
   =>
   (retract ?request)
   (do-for-all-facts ((?o outcome)) TRUE (retract ?o))
   (assert (t-norms-left ?*t-norms*) (usual-t-norm (get-fuzzy-t-norm))))

(defrule try-next-t-norm
   ?left <- (t-norms-left ?t-norm $?rest)
   (not (judging))
   =>
   (retract ?left)
   (set-fuzzy-t-norm ?t-norm)
   (assert (judging) (t-norms-left ?rest)))

(defrule every-guard-has-fired
   (declare (salience -10))
   ?judging <- (judging)
   =>
   (retract ?judging))

(deffunction weaker (?a ?b)
   (< (get-fs-value (fact-slot-value ?a truth) 0) (get-fs-value (fact-slot-value ?b truth) 0)))

(defrule print-outcomes "The strongest first. What holds at all holds under min."
   ?left <- (t-norms-left)
   ?usual <- (usual-t-norm ?t-norm)
   (not (judging))
   =>
   (retract ?left ?usual)
   (set-fuzzy-t-norm ?t-norm)
   (format t "%-28s" outcome)
   (foreach ?column ?*t-norms* (format t "%13s" ?column))
   (foreach ?outcome (sort weaker (find-all-facts ((?o outcome)) (eq ?o:t-norm min)))
      (bind ?name (fact-slot-value ?outcome name))
      (format t "%n%-28s" ?name)
      (foreach ?column ?*t-norms* (format t "%13.3f" (outcome-degree ?name ?column))))
   (printout t crlf))
