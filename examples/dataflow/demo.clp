;;; Draws and edits two diagrams, for dataflow.clp.

(deffacts first-scene (scene 1))

(deffunction erase-arrows ()
   (do-for-all-facts ((?arrow arrow)) TRUE (retract ?arrow)))

(defrule draw
   (declare (salience -10))
   (scene 1)
   =>
   (printout t "Arrows 1:1→2, 2:1→3, 3:3→2, 4:2→4, 5:3→4, 6:3→5" crlf)
   (assert (arrow 1 1 2) (arrow 2 1 3) (arrow 3 3 2) (arrow 4 2 4) (arrow 5 3 4) (arrow 6 3 5))
   (assert (show networks) (scene 2)))

(defrule add-an-arrow
   (declare (salience -10))
   (scene 2)
   =>
   (printout t crlf "Add 7:4→5" crlf)
   (assert (arrow 7 4 5) (show networks) (scene 3)))

(defrule delete-a-box
   (declare (salience -10))
   (scene 3)
   =>
   (printout t crlf "Delete box 2, and with it arrows 1, 3 and 4" crlf)
   (assert (delete-box 2) (show networks) (scene 4)))

(defrule close-a-cycle
   (declare (salience -10))
   (scene 4)
   =>
   (printout t crlf "Add 8:4→1" crlf)
   (assert (arrow 8 4 1) (scene 5)))

(defrule draw-many-heads
   (declare (salience -10))
   (scene 5)
   =>
   (printout t crlf "Start again with 1:1→2, 2:1→3, 3:2→4, 4:3→4, 5:5→3, 6:6→4, 7:7→9, 8:8→9, and join" crlf)
   (erase-arrows)
   (assert (arrow 1 1 2) (arrow 2 1 3) (arrow 3 2 4) (arrow 4 3 4) (arrow 5 5 3) (arrow 6 6 4) (arrow 7 7 9) (arrow 8 8 9))
   (assert (show joined)))
