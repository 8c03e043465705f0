; Grades a class with functions, queries, sorting and formatted text.
(deftemplate student (slot name) (slot group) (multislot marks) (slot mean) (slot grade))

(deffunction mean (?marks)
   (bind ?sum 0)
   (progn$ (?mark ?marks) (bind ?sum (+ ?sum ?mark)))
   (/ ?sum (length$ ?marks)))

(deffunction grade (?mean)
   (if (>= ?mean 70) then A else (if (>= ?mean 55) then B else (if (>= ?mean 40) then C else F))))

(deffunction worse (?a ?b) (< (fact-slot-value ?a mean) (fact-slot-value ?b mean)))

(defrule grade
   ?s <- (student (marks $?marks) (grade nil))
   =>
   (bind ?mean (mean (rest$ (sort > ?marks))))
   (modify ?s (mean ?mean) (grade (grade ?mean))))

(deffunction main (?size)
   (reset)
   (loop-for-count (?n ?size)
      (bind ?marks (create$))
      (loop-for-count (?test 8) (bind ?marks (create$ ?marks (mod (* (+ ?n ?test) (+ ?n 17) ?test) 101))))
      (assert (student (name (str-cat "student " ?n)) (group (mod ?n 20)) (marks ?marks))))
   (run)
   (bind ?letters 0)
   (loop-for-count (?group 0 19)
      (progn$ (?s (sort worse (find-all-facts ((?f student)) (and (neq ?f:grade F) (= ?f:group ?group)))))
         (bind ?line (format nil "%3d. %-16s %6.2f %s" ?s-index (upcase (fact-slot-value ?s name))
                             (fact-slot-value ?s mean) (fact-slot-value ?s grade)))
         (bind ?letters (+ ?letters (str-length ?line) (str-index "." ?line)))))
   (printout t "result " ?letters crlf))
