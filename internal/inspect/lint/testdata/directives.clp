; fuzzyclips: external facts reading, door ; the sensors assert them
;;; fuzzyclips: external functions beep
(deffacts start (door shut) (alarm armed))
(defrule read (reading ?x) (door shot) => (beep ?x 2))
(defrule a (smoke) =>) ; fuzzyclips: ignore FUZZYCHECK4
; fuzzyclips: ignore FUZZYCHECK4 FUZZYCHECK6

(defrule b (gas) => (printout t clrf))
(defrule c (flood) =>) ;! FUZZYCHECK4 add the comment ; fuzzyclips: external facts flood
; fuzzyclips: ignore FUZZYCHECK6
(defrule d (storm) =>) ;! FUZZYCHECK4 storm
; fuzzyclips: ignore EXPRNPSR3
(defrule e => (buzz)) ;! EXPRNPSR3 buzz
; fuzzyclips: external smoke ;! FUZZYCHECK15 external facts NAME...
; FuzzyCLIPS: a comment like any other
