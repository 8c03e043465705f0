(defrule greet => (printout t "hello" t t)) ;! FUZZYCHECK6 write crlf
(defrule greet => (printout t "hello" crlf)) ;! FUZZYCHECK1 habits.clp:1:10
(deffacts start (a))
(deffacts start (b)) ;! FUZZYCHECK1 deffacts start
(deffunction f () (+ 1 2))
(deffunction f () (+ 1 3)) ;! FUZZYCHECK1 deffunction f
