; A slot is left to its default in one of the two rules.
(deftemplate d (slot name) (slot v (default yes)))
(defrule a (declare (CF 0.6)) (x) => (assert (d (name w))))
(defrule b (declare (CF 0.9)) (y) => (assert (d (v yes) (name w))))
(defrule c (d (name w)) => (assert (r))) ;! FUZZYCHECK16 before b has raised it
(clear)

; A deffunction concludes, with the certainty that it is given.
(deffunction conclude (?w ?cf) (assert (cause ?w) CF ?cf))
(defrule a (x) => (conclude wet 0.3))
(defrule b (y) => (conclude wet 0.9))
(defrule c (cause wet) => (assert (r))) ;! FUZZYCHECK16 before b has raised it
(clear)

; A deffunction reads the certainty.
(deffunction show (?f) (printout t (get-cf ?f) crlf))
(defrule a (declare (CF 0.6)) (x) => (assert (w)))
(defrule b (declare (CF 0.9)) (y) => (assert (w)))
(defrule c ?f <- (w) => (show ?f)) ;! FUZZYCHECK16 before b has raised it
(clear)

; A deffunction passes it on.
(deffunction rot () (assert (rot)))
(defrule a (declare (CF 0.6)) (x) => (assert (w)))
(defrule b (declare (CF 0.9)) (y) => (assert (w)))
(defrule c (w) => (rot)) ;! FUZZYCHECK16 before b has raised it
(clear)

; One rule fires for each choice of an or.
(deffacts k (x) CF 0.3 (y) CF 0.9)
(defrule a (or (x) (y)) => (assert (w)))
(defrule c (w) => (assert (r))) ;! FUZZYCHECK16 before a has raised it
(clear)

; One rule looks up its certainty.
(deffacts k (suggests cough flu 0.3) (suggests fever flu 0.8) (has cough) (has fever))
(defrule a (has ?s) (suggests ?s ?d ?cf) => (assert (disease ?d) CF ?cf))
(defrule c (disease flu) => (assert (rest))) ;! FUZZYCHECK16 before a has raised it
(clear)

; Symptoms and conclusions share a template.
(deftemplate f (slot n) (slot v))
(defrule a (declare (CF 0.6)) (f (n soil) (v wet)) => (assert (f (n over) (v yes))))
(defrule b (declare (CF 0.9)) (f (n leaf) (v yellow)) => (assert (f (n over) (v yes))))
(defrule c (f (n over) (v yes)) (f (n smell) (v bad)) => (assert (f (n rot) (v yes)))) ;! FUZZYCHECK16 before b has raised it
(deffacts s (f (n soil) (v wet)) (f (n leaf) (v yellow)) (f (n smell) (v bad)))
(clear)

; The rule needs a further symptom, which is no control fact.
(deftemplate s (slot n))
(defrule a (declare (CF 0.6)) (s (n wet)) => (assert (w)))
(defrule b (declare (CF 0.9)) (s (n yellow)) => (assert (w)))
(defrule c (w) (s (n smell)) => (assert (r))) ;! FUZZYCHECK16 before b has raised it
(clear)

; All three rules belong to one phase.
(deffacts s (phase ask) (x) (y))
(defrule n (declare (salience -9)) ?p <- (phase ask) => (retract ?p) (assert (phase think)))
(defrule a (declare (CF 0.6)) (phase think) (x) => (assert (flu)))
(defrule b (declare (CF 0.9)) (phase think) (y) => (assert (flu)))
(defrule c (phase think) (flu) => (assert (rest))) ;! FUZZYCHECK16 before b has raised it
(clear)

; The stronger rule has a high salience, but waits for another.
(defrule a (declare (CF 0.6) (salience 10)) (x) => (assert (w)))
(defrule b (declare (CF 0.9) (salience 10)) (z) => (assert (w)))
(defrule feed (y) => (assert (z)))
(defrule c (w) => (assert (r))) ;! FUZZYCHECK16 before b has raised it
(clear)

; The questions come last, so the hint must go below them.
(defrule q1 (declare (salience -5)) => (assert (cough (read))))
(defrule q2 (declare (salience -5)) => (assert (fever (read))))
(defrule a (declare (CF 0.6)) (cough yes) => (assert (flu)))
(defrule b (declare (CF 0.9)) (fever yes) => (assert (flu)))
(defrule c (declare (salience -1)) (flu) => (assert (rest))) ;! FUZZYCHECK16 (salience -6)
(clear)

; The answers come from one assert in a loop.
(defrule q => (foreach ?n (create$ cough fever) (printout t ?n) (assert (symptom ?n (read)))))
(defrule a (declare (CF 0.6)) (symptom cough yes) => (assert (flu)))
(defrule b (declare (CF 0.9)) (symptom fever yes) => (assert (flu)))
(defrule c (flu) => (assert (rest))) ;! FUZZYCHECK16 before b has raised it
(clear)

; They come from one deffunction.
(deffunction ask (?n) (printout t ?n) (assert (symptom ?n (read))))
(defrule q => (ask cough) (ask fever))
(defrule a (declare (CF 0.6)) (symptom cough yes) => (assert (flu)))
(defrule b (declare (CF 0.9)) (symptom fever yes) => (assert (flu)))
(defrule c (flu) => (assert (rest))) ;! FUZZYCHECK16 before b has raised it
(clear)

; They come from one rule, in another module.
(defmodule MAIN (export ?ALL))
(deftemplate answer (slot name) (slot value))
(deftemplate question (slot name) (slot text))
(deftemplate fault (slot name))
(deffunction ask (?text) (printout t ?text) (read))
(deffacts questions (question (name starts) (text "Starts?")) (question (name lights) (text "Lights?")))
(defrule go => (focus ASK THINK))
(defmodule ASK (import MAIN ?ALL))
(defrule ask (question (name ?n) (text ?t)) (not (answer (name ?n))) => (assert (answer (name ?n) (value (ask ?t)))))
(defmodule THINK (import MAIN ?ALL))
(defrule dim (declare (CF 0.6)) (answer (name starts) (value no)) => (assert (fault (name battery))))
(defrule off (declare (CF 0.9)) (answer (name lights) (value off)) => (assert (fault (name battery))))
(defrule alt (declare (CF 0.5)) (fault (name battery)) => (assert (fault (name alternator)))) ;! FUZZYCHECK16 before off has raised it
(clear)

; No salience and no model delays a test.
(set-cf-model mycin)
(defrule a (declare (CF 0.6)) (x) => (assert (w)))
(defrule b (declare (CF 0.6)) (y) => (assert (w)))
(defrule c (declare (salience -10)) ?f <- (w) (test (> (get-cf ?f) 0.7)) => (printout t "likely" crlf)) ;! FUZZYCHECK16 c can test this certainty before a and b have raised it, and does not test it again
(clear)

; Under mycin, equal evidence raises a certainty too.
(set-cf-model mycin)
(defrule a (declare (CF 0.6)) (x) => (assert (w)))
(defrule b (declare (CF 0.6)) (y) => (assert (w)))
(defrule c ?f <- (w) => (printout t (get-cf ?f) crlf)) ;! FUZZYCHECK16 before a and b have raised it
(clear)

; The rest are correct. The model passes the rise on.
(set-cf-model mycin)
(defrule a (declare (CF 0.6)) (x) => (assert (w)))
(defrule b (declare (CF 0.9)) (y) => (assert (w)))
(defrule c (w) => (assert (r)))
(defrule d (declare (salience -1)) ?f <- (r) => (printout t (get-cf ?f) crlf))
(clear)

; The test waits for its phase.
(deffacts s (phase think) (x) (y))
(defrule n (declare (salience -9)) ?p <- (phase think) => (retract ?p) (assert (phase advise)))
(defrule a (declare (CF 0.6)) (phase think) (x) => (assert (flu)))
(defrule b (declare (CF 0.9)) (phase think) (y) => (assert (flu)))
(defrule c (phase advise) ?f <- (flu) (test (> (get-cf ?f) 0.7)) => (assert (rest)))
(clear)

; One question gives both rules their facts at once.
(defrule q1 (declare (salience -5)) => (assert (cough (read)) (fever (read))))
(defrule a (declare (CF 0.6)) (cough yes) => (assert (flu)))
(defrule b (declare (CF 0.9)) (fever yes) => (assert (flu)))
(defrule c (declare (salience -1)) (flu) => (assert (rest)))
(clear)

; Both rules have the same certainty.
(defglobal ?*c* = 0.6)
(defrule a (declare (CF ?*c*)) (x) => (assert (w)))
(defrule b (declare (CF ?*c*)) (y) => (assert (w)))
(defrule c (w) => (assert (r)))
(clear)

; Both rest on the same uncertain fact.
(deffacts s (x) CF 0.5 (y) (z))
(defrule a (x) (y) => (assert (w)))
(defrule b (x) (z) => (assert (w)))
(defrule c (w) => (assert (r)))
(clear)

; Other facts of the template are uncertain, but not this one.
(deftemplate f (slot n))
(deffacts s (f (n a)) (f (n b)))
(defrule u (declare (CF 0.5)) (f (n w)) => (assert (f (n final))))
(defrule a (f (n a)) => (assert (f (n w))))
(defrule b (f (n b)) => (assert (f (n w))))
(clear)

; Each conclusion has one row.
(deffacts k (prior flu 0.3 common) (prior cold 0.8 rare))
(defrule a (prior ?d ?cf ?note) => (assert (disease ?d) CF ?cf))
(defrule c (disease flu) => (assert (rest)))
(clear)

; A question has one answer.
(deffunction ask (?q) (printout t ?q) (read))
(defrule q => (assert (fever (ask "fever? "))))
(defrule a (declare (CF 0.6)) (fever mild) => (assert (w)))
(defrule b (declare (CF 0.9)) (fever high) => (assert (w)))
(defrule c (w) => (assert (r)))
(clear)

; So does an if.
(deffunction yes (?q) (printout t ?q) (eq (read) yes))
(defrule q => (if (yes "high?") then (assert (fever high)) else (assert (fever mild))))
(defrule a (declare (CF 0.6)) (fever mild) => (assert (flu)))
(defrule b (declare (CF 0.9)) (fever high) => (assert (flu)))
(defrule c (flu) => (assert (rest)))
(clear)

; A word, and any other.
(defrule q => (assert (fever (read))))
(defrule a (declare (CF 0.6)) (fever ~high) => (assert (flu)))
(defrule b (declare (CF 0.9)) (fever high) => (assert (flu)))
(defrule c (flu) => (assert (rest)))
(clear)

; Two ranges.
(deffacts s (temp 39))
(defrule a (declare (CF 0.6)) (temp ?t&:(< ?t 39)) => (assert (w)))
(defrule b (declare (CF 0.9)) (temp ?t&:(>= ?t 39)) => (assert (w)))
(defrule c (w) => (assert (r)))
(clear)

; Two ranges, a rule earlier.
(deffacts s (temp 39))
(defrule hi (temp ?t&:(> ?t 39)) => (assert (fever high)))
(defrule lo (temp ?t&:(<= ?t 39)) => (assert (fever mild)))
(defrule a (declare (CF 0.6)) (fever mild) => (assert (flu)))
(defrule b (declare (CF 0.9)) (fever high) => (assert (flu)))
(defrule c (flu) => (assert (rest)))
(clear)

; An exists passes no certainty on.
(defrule a (declare (CF 0.6)) (x) => (assert (w)))
(defrule b (declare (CF 0.9)) (y) => (assert (w)))
(defrule c (exists (w)) => (assert (r)))
(clear)

; A whole consultation.
(defmodule MAIN (export ?ALL))
(deftemplate answer (slot name) (slot value))
(deftemplate question (slot name) (slot text) (multislot choices))
(deftemplate fault (slot name))
(defglobal ?*asked* = 0)
(deffunction ask (?text $?choices)
  (bind ?*asked* (+ ?*asked* 1))
  (printout t ?text " " ?choices " ")
  (bind ?a (read))
  (if (lexemep ?a) then (bind ?a (lowcase ?a)))
  (while (not (member$ ?a ?choices)) (bind ?a (read)))
  ?a)
(deffacts questions (question (name starts) (text "Starts?") (choices yes no))
  (question (name lights) (text "Lights?") (choices dim off bright)) (phases ASK THINK REPORT))
(defrule next ?f <- (phases ?p $?rest) => (retract ?f) (assert (phases ?rest)) (focus ?p))
(defmodule ASK (import MAIN ?ALL))
(defrule ask (question (name ?n) (text ?t) (choices $?c)) (not (answer (name ?n))) => (assert (answer (name ?n) (value (ask ?t ?c)))))
(defmodule THINK (import MAIN ?ALL))
(defrule dim (declare (CF 0.6)) (answer (name lights) (value dim)) => (assert (fault (name battery))))
(defrule off (declare (CF 0.9)) (answer (name lights) (value off)) => (assert (fault (name battery))))
(defrule alt (declare (CF 0.5)) (fault (name battery)) => (assert (fault (name alternator))))
(defmodule REPORT (import MAIN ?ALL))
(defrule show ?f <- (fault (name ?n)) => (format t "%s %.2f%n" ?n (get-cf ?f)))
(deffunction MAIN::main () (while TRUE (reset) (run) (printout t ?*asked* " questions. Again? ") (if (neq (read) yes) then (break))))
(clear)

; Each assertion makes a fact of its own.
(set-fact-duplication TRUE)
(defrule a (declare (CF 0.6)) (x) => (assert (w)))
(defrule b (declare (CF 0.9)) (y) => (assert (w)))
(defrule c (w) => (assert (r)))
