; Code from strings: a sheet whose cells are evaluated, asserted and watched by rules that it rewrites.
(deftemplate cell (slot row) (slot column) (slot content))
(defglobal ?*sum* = 0)

(deffunction main (?size)
   (reset)
   (loop-for-count (?row (* 40 ?size))
      (build (format nil "(defrule check%d (cell (column %d) (content ?n&:(> ?n %d))) => (bind ?*sum* (+ ?*sum* ?n)))"
                     (mod ?row 16) (mod ?row 8) (mod ?row 50)))
      (loop-for-count (?column 0 7)
         (bind ?content (eval (str-cat "(mod (+ (* " ?row " " ?column ") (abs (- 40 " ?row "))) 101)")))
         (assert-string (str-cat "(cell (row " ?row ") (column " ?column ") (content " ?content "))")))
      (run)
      (retract *))
   ?*sum*)
