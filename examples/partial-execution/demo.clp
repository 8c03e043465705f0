;;; Two half tokens go through this program, for partial-execution.clp:
;;;
;;;    if the soil is dry then water, and growth increases
;;;                       else wait, and growth decreases slightly
;;;    infer the harvest from the growth

(deffacts garden
   (branch (step tend) (if dry) (then water) (else wait) (both-and-neither TRUE))
   (change (step water) (attribute growth) (way increase))
   (change (step wait) (attribute growth) (way decrease) (how slightly))
   (infer (step reap) (attribute harvest) (from growth)
          (relation 0.9 0.1
                    0.5 0.6
                    0.2 1.0))

   (token (name shade) (weight 0.5) (to-do tend reap))
   (attribute (token shade) (name dry) (grades 0.5))
   (attribute (token shade) (name growth) (grades 0.5 0.5 0.5))

   (token (name sun) (weight 0.5) (to-do tend reap))
   (attribute (token sun) (name dry) (grades 0.74))
   (attribute (token sun) (name growth) (grades 0.5 0.5 0.5)))

(defrule show-the-start
   (declare (salience 100))
   =>
   (printout t "Before:" crlf)
   (print-tokens))

(defrule show-the-end
   (declare (salience -100))
   =>
   (printout t crlf "After:" crlf)
   (print-tokens))
