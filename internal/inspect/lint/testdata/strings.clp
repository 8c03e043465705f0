(deffunction ask (?question) (printout t ?question) (lowcase (readline)))
(deffunction ask-word (?question) (printout t ?question) (read))
(deftemplate reply (slot text) (slot word))
(defrule talk => (assert (colour (ask "Colour? ")) (reply (text (readline)) (word (ask-word "Size? ")))))
(defrule red (colour red) =>) ;! FUZZYCHECK20 write "red"
(defrule blue (colour "blue") =>)
(defrule any (colour green|"green") =>)
(defrule one (reply (text 1)) =>) ;! FUZZYCHECK20 the number 1
(defrule big (reply (word "big")) =>) ;! FUZZYCHECK20 write big without quotes
(defrule small (reply (word small) (text EOF)) =>)
(defrule test (reply (text ?t)) (test (neq ?t quit)) =>) ;! FUZZYCHECK20 ?t is a string
(deffunction menu ()
  (bind ?choice (readline))
  (if (member$ ?choice (create$ a b)) then 1) ;! FUZZYCHECK20 make both strings
  (if (or (eq ?choice y) (eq ?choice "y") (eq ?choice "") (eq ?choice EOF)) then 2)
  (if (eq (string-to-field ?choice) n) then 3)
  (switch (read) (case "go" then 4) (case stop then 5))) ;! FUZZYCHECK20 the string "go"
(deffunction from-file () (eq (read data) "quoted"))
(deffunction from-outside (?x) (eq ?x "yes"))
