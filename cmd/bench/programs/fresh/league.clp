; Keeps the table of a football league, and ranks it after each season.
(deftemplate team (slot name) (slot points (default 0)) (slot goals (default 0)) (slot rank (default none)))
(deftemplate game (slot home) (slot away) (slot scored) (slot conceded))

(deffunction points (?for ?against) (if (> ?for ?against) then 3 else (if (= ?for ?against) then 1 else 0)))

(defrule enter
   (declare (salience 10))
   ?game <- (game (home ?h) (away ?a) (scored ?for) (conceded ?against))
   ?home <- (team (name ?h) (points ?hp) (goals ?hg))
   ?away <- (team (name ?a) (points ?ap) (goals ?ag))
   =>
   (retract ?game)
   (modify ?home (points (+ ?hp (points ?for ?against))) (goals (+ ?hg ?for)))
   (modify ?away (points (+ ?ap (points ?against ?for))) (goals (+ ?ag ?against))))

(defrule rank
   ?next <- (next-rank ?rank)
   ?team <- (team (rank none) (points ?p) (goals ?g))
   (not (team (rank none) (points ?more&:(> ?more ?p))))
   (not (team (rank none) (points ?p) (goals ?more&:(> ?more ?g))))
   =>
   (retract ?next)
   (modify ?team (rank ?rank))
   (assert (next-rank (+ ?rank 1))))

(deffunction main (?size)
   (bind ?total 0)
   (loop-for-count (?season ?size)
      (reset)
      (loop-for-count (?t 18) (assert (team (name (sym-cat club ?t)))))
      (loop-for-count (?h 18)
         (loop-for-count (?a 18)
            (if (<> ?h ?a) then
               (assert (game (home (sym-cat club ?h)) (away (sym-cat club ?a))
                             (scored (mod (+ (* ?h ?a) ?season) 5)) (conceded (mod (+ ?h (* ?a ?a)) 4))))))
         (run))
      (assert (next-rank 1))
      (run)
      (do-for-all-facts ((?t team)) (<= ?t:rank 3) (bind ?total (+ ?total (* ?t:rank ?t:points)))))
   (printout t "result " ?total crlf))
