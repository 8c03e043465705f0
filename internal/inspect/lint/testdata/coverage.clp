(deftemplate gap 0 100 ((low (10 1) (30 0)) (high (45 0) (70 1)))) ;! FUZZYCHECK5 covers 30 to 45
(deftemplate ends 0 100 ((a (pi 20 30)) (b (pi 20 60)))) ;! FUZZYCHECK5 covers 0 to 10 and 80 to 100
(deftemplate touching 0 1 ((low (z 0.1 0.3)) (high (s 0.3 0.9))))
(deftemplate lone 0 100 ((young (20 1) (40 0))))
(deftemplate output 0 100 ((off (pi 5 10)) (on (pi 5 90))))
(deftemplate in-slot 0 100 ((off (pi 5 10)) (on (pi 5 90))))
(deftemplate order (slot level (type FUZZY-VALUE in-slot)))
(deftemplate negated 0 100 ((low (10 1) (30 0)) (high (45 0) (70 1))))
(defrule a (gap low) (negated not low) => (assert (output on) (order (level on))))
(deftemplate draught 0 10 (declare (bounds open))
  ((calm (0 1) (20 0))
   (gale (triangle 20 30 40)) ;! FUZZYCHECK5 gale lies wholly outside
   (storm (gauss-curve 60 2)) ;! FUZZYCHECK5 storm lies wholly outside
   (none (0 0) (10 0))
   (breeze (gauss-curve 12 2))))
