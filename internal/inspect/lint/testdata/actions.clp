; Line breaks.
(defrule a => (printout t "x" clrf)) ;! FUZZYCHECK6 did you mean crlf?
(defrule b => (printout t "x" CRLF)) ;! FUZZYCHECK6 did you mean crlf?
(defrule c => (printout t "x" crl)) ;! FUZZYCHECK6 did you mean crlf?
(defrule d => (println "x" endl)) ;! FUZZYCHECK6 did you mean crlf?
(defrule e => (printout t calf "clrf" tab ff crlf))

; The logical name.
(defrule f => (printout "Hello there" crlf)) ;! FUZZYCHECK11 (printout t "Hello there" ...)
(defrule g => (printout crlf)) ;! FUZZYCHECK11 put t
(deffunction show (?x) (printout ?x)) ;! FUZZYCHECK11 (printout t ?x ...)
(deffunction log-to (?name) (printout "record" 1) (printout "stdout" 2) (printout ?name 3) (printout journal 4))
(deffunction start () (open "a.txt" "record" "w"))

; Calls without parentheses.
(defrule coat => printout t "coat") ;! FUZZYCHECK12 (printout ...)
(defrule stop => (printout t "end" crlf) halt) ;! FUZZYCHECK12 (halt)
(defrule two => (show 1) => (show 2)) ;! FUZZYCHECK12 a second =>
(deffunction sign (?x) (if (> ?x 0) then 1 else if (< ?x 0) then -1)) ;! FUZZYCHECK12 (if ...)
(deffunction twice (?x) (while TRUE do return (* 2 ?x))) ;! FUZZYCHECK12 (return ...)
(deffunction pick (?x) (if ?x then max else min))
(deffunction last () (show 1) exit)

; Operators in the middle.
(deffunction one () (bind ?x = 1)) ;! FUZZYCHECK14 (bind ?x 1)
(deffunction more (?n) (bind ?n ?n + 1)) ;! FUZZYCHECK14 (bind ?n (+ ?n 1))
(deffunction lists (?n) (bind ?signs + - *) (bind ?term 1 + 2) (bind ?rest ?n 1 2))

; A symbol for a fact.
(defrule gone ?f <- (initial-fact) => (retract f)) ;! FUZZYCHECK3 write ?f
(defrule all => (retract * f-3))
