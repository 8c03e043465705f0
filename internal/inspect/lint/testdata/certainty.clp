(deffacts seen (squeak) (wobble) (rattle) (hum) CF 0.4 (bike old) (answer noise yes))
(defrule faint (declare (CF 0.3)) (squeak) => (assert (worn)))
(defrule clear (declare (CF 0.8)) (wobble) => (assert (worn)))
(defrule replace (worn) => (assert (order bearing))) ;! FUZZYCHECK16 before clear has raised it; let it wait, with (declare (salience -1))
(defrule report ?f <- (worn) => (printout t (get-cf ?f) crlf)) ;! FUZZYCHECK16 report can use
(defrule patient (declare (salience -1)) (worn) => (assert (order grease)))
(defrule only-says (worn) => (printout t worn crlf))
(defrule takes-it ?f <- (worn) => (retract ?f) (assert (order spare)))

; The doubt comes from a fact, and the conclusion is about something.
(defrule by-hum (hum) (bike ?b) => (assert (fault ?b motor)))
(defrule by-rattle (rattle) (bike ?b) => (assert (fault ?b motor)))
(defrule other-fault (squeak) (bike ?b) => (assert (fault ?b chain)))
(defrule motor (fault ?b motor) => (assert (order motor))) ;! FUZZYCHECK16 before by-rattle has raised it
(defrule chain (fault ?b chain) => (assert (order chain)))

; These cannot rise: all is certain, or equally sure, or the stronger comes first, or only one can fire.
(defrule sure-1 (squeak) => (assert (noisy)))
(defrule sure-2 (rattle) => (assert (noisy)))
(defrule noisy (noisy) => (assert (order oil)))
(defrule same-1 (declare (CF 0.5)) (squeak) => (assert (dry)))
(defrule same-2 (declare (CF 0.5)) (rattle) => (assert (dry)))
(defrule dry (dry) => (assert (order oil)))
(defrule first (declare (salience 5) (CF 0.9)) (squeak) => (assert (loose)))
(defrule second (declare (CF 0.2)) (rattle) => (assert (loose)))
(defrule loose (loose) => (assert (order nut)))
(deffacts more (answer noise no))
(defrule if-yes (declare (CF 0.9)) (answer noise yes) => (assert (bent)))
(defrule if-no (declare (CF 0.2)) (answer noise no) => (assert (bent)))
(defrule bent (bent) => (assert (order rim)))
