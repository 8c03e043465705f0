; The new value goes through a local variable.
(defglobal ?*t* = 20)
(deffunction sim () (loop-for-count 3 (reset) (run) (bind ?n (+ ?*t* 1)) (bind ?*t* ?n))) ;! FUZZYCHECK19 ?*t* never gets further
(clear)

; A deffunction computes it.
(defglobal ?*t* = 20)
(deffunction next () (+ ?*t* 1))
(deffunction sim () (loop-for-count 3 (reset) (run) (bind ?*t* (next)))) ;! FUZZYCHECK19 ?*t* never gets further
(clear)

; It is bound two calls down.
(defglobal ?*t* = 20)
(deffunction control () (reset) (run) 1)
(deffunction inc (?u) (bind ?*t* (+ ?*t* ?u))) ;! FUZZYCHECK19 ?*t* never gets further
(deffunction plant (?u) (inc ?u))
(deffunction sim () (loop-for-count 3 (plant (control))))
(clear)

; Each branch binds it.
(defglobal ?*t* = 20)
(deffunction sim () (loop-for-count (?i 3) (reset) (run) (if (> ?i 1) then (bind ?*t* (+ ?*t* 1)) else (bind ?*t* (- ?*t* 1))))) ;! FUZZYCHECK19 ?*t* never gets further
(clear)

; It is bound and then limited.
(defglobal ?*t* = 20)
(deffunction sim () (loop-for-count (?i 3) (reset) (run) (bind ?*t* (+ ?*t* 1)) (if (> ?*t* 50) then (bind ?*t* 50)))) ;! FUZZYCHECK19 ?*t* never gets further
(clear)

; It holds the last round's reading.
(defglobal ?*prev* = 0)
(deffunction sim () (loop-for-count (?e 3) (reset) (assert (d (- ?e ?*prev*))) (run) (bind ?*prev* ?e))) ;! FUZZYCHECK19 ?*prev* never gets further
(clear)

; A rule binds it.
(defglobal ?*t* = 20)
(defrule heat (temp ?t) => (bind ?*t* (+ ?t 1))) ;! FUZZYCHECK19 ?*t* never gets further
(deffunction sim () (loop-for-count 3 (reset) (assert (temp ?*t*)) (run)))
(clear)

; The setting is named, but stays as it was.
(set-reset-globals TRUE)
(defglobal ?*t* = 20)
(loop-for-count 3 (reset) (run) (bind ?*t* (+ ?*t* 1))) ;! FUZZYCHECK19 ?*t* never gets further
(clear)

; It is set just before the reset.
(defglobal ?*goal* = 0)
(defrule a => (printout t ?*goal*))
(bind ?*goal* 50) ;! FUZZYCHECK19 this value of ?*goal* is never used
(reset)
(run)
(clear)

; The same, in a function.
(defglobal ?*goal* = 0)
(defrule a => (printout t ?*goal*))
(deffunction go (?g) (bind ?*goal* ?g) (reset) (run)) ;! FUZZYCHECK19 this value of ?*goal* is never used
(clear)

; A function resets too late.
(deffacts s (x))
(defrule a (x) =>)
(deffunction main () (run) (reset))
(main) ;! FUZZYCHECK18 this runs the rules without what deffacts s holds, since no (reset) has come after that
(clear)

; A rule that offers to start again is no first reset.
(deffacts s (x))
(defrule a (x) => (if (eq (read) yes) then (reset)))
(run) ;! FUZZYCHECK18 this runs the rules without what deffacts s holds, since no (reset) has come after that
(clear)

; The rest are correct. The value is carried over the reset.
(defglobal ?*t* = 20)
(deffunction restart () (bind ?k ?*t*) (reset) (bind ?*t* ?k))
(deffunction go () (restart))
(deffunction sim () (loop-for-count 3 (go) (run) (bind ?*t* (+ ?*t* 1))))
(clear)

; Each run is meant to start from the first value.
(defglobal ?*limit* = 20)
(defrule a => (printout t ?*limit*))
(deffunction try-with (?d) (reset) (bind ?*limit* (+ ?*limit* ?d)) (run))
(clear)

; Each round sets it for its own run.
(defglobal ?*goal* = 0)
(defrule a => (printout t ?*goal*))
(deffunction go () (loop-for-count (?i 3) (reset) (printout t "was " ?*goal*) (bind ?*goal* ?i) (run)))
(clear)

; The reset is one choice of a menu.
(defglobal ?*n* = 0)
(deffunction menu () (while TRUE (switch (read) (case add then (bind ?*n* (+ ?*n* 1))) (case new then (reset)) (default (return)))))
(clear)

; A rule starts a new game.
(defglobal ?*n* = 0)
(defrule r (guess ?g) => (bind ?*n* (+ ?*n* 1)) (if (= ?g 3) then (printout t ?*n*) (reset)))
(clear)

; It counts within each run.
(defglobal ?*n* = 0)
(defrule r (a ?) => (bind ?*n* (+ ?*n* 1)))
(deffacts s (a 1) (a 2))
(loop-for-count 3 (reset) (run) (printout t ?*n*))
(clear)

; The bind does what the reset does.
(defglobal ?*score* = 0)
(deffunction again () (printout t ?*score*) (bind ?*score* 0) (reset) (run))
(clear)

; infer-value keeps the globals.
(deftemplate heat 0 50 ((hot (0 0) (50 1))))
(deftemplate fan 0 9 ((on (0 0) (9 1))))
(defrule a (heat hot) => (assert (fan on)))
(defglobal ?*t* = 20)
(deffunction sim () (bind ?*t* 25) (loop-for-count 3 (bind ?*t* (- ?*t* (infer-value fan heat ?*t*)))))
(clear)

; A function calls itself.
(defglobal ?*n* = 0)
(deffunction go (?k) (reset) (run) (if (> ?k 0) then (go (- ?k 1))))
