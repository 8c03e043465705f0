; Finds the cheapest route to every town, and keeps the towns on the way.
(deftemplate road (slot from) (slot to) (slot km))
(deftemplate route (slot to) (slot km) (multislot via))

(defrule extend
   (route (to ?here) (km ?so-far) (via $?via))
   (road (from ?here) (to ?there) (km ?km))
   (test (not (member$ ?there ?via)))
   (not (route (to ?there) (km ?best&:(<= ?best (+ ?so-far ?km)))))
   =>
   (assert (route (to ?there) (km (+ ?so-far ?km)) (via ?via ?here))))

(defrule drop-longer
   (declare (salience 10))
   ?longer <- (route (to ?town) (km ?a))
   (route (to ?town) (km ?b&:(< ?b ?a)))
   =>
   (retract ?longer))

(deffunction main (?size)
   (set-strategy breadth)
   (reset)
   (loop-for-count (?town 0 (- ?size 1))
      (progn$ (?step (create$ 1 7 31 (+ 2 ?town)))
         (assert (road (from ?town) (to (mod (+ ?town ?step) ?size)) (km (+ 5 (mod (* ?town ?step 13) 47)))))))
   (assert (route (to 0) (km 0)))
   (run)
   (bind ?total 0)
   (do-for-all-facts ((?r route)) TRUE (bind ?total (+ ?total ?r:km)))
   (printout t "result " ?total crlf))
