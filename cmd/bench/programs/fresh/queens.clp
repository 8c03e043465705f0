; Counts the ways to place queens on a board, row by row.
(defglobal ?*found* = 0)

(deffunction safe (?column ?placed)
   (bind ?rows (length$ ?placed))
   (loop-for-count (?row ?rows)
      (if (= (abs (- ?column (nth$ ?row ?placed))) (- (+ ?rows 1) ?row)) then (return FALSE)))
   TRUE)

(defrule place
   (board $?placed)
   (column ?column&:(not (member$ ?column ?placed)))
   (test (safe ?column ?placed))
   =>
   (assert (board ?placed ?column)))

(defrule count
   (size ?size)
   (board $?placed&:(= (length$ ?placed) ?size))
   =>
   (bind ?*found* (+ ?*found* 1)))

(deffunction main (?size)
   (reset)
   (assert (size ?size) (board))
   (loop-for-count (?column ?size) (assert (column ?column)))
   (run)
   (printout t "result " ?*found* crlf))
