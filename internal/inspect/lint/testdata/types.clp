; One of several words.
(defrule a => (assert (fever (readline))))
(defrule b (fever yes|y) =>) ;! FUZZYCHECK20 a fact of fever is given a string here
(clear)

; Any but a word.
(defrule a => (assert (fever (readline))))
(defrule b (fever ~no) =>) ;! FUZZYCHECK20 a fact of fever is given a string here
(clear)

; The slot starts with a word, and then gets the answer.
(deftemplate p (slot n) (slot v (default unknown)))
(deffacts s (p (n fever)))
(defrule a ?f <- (p (v unknown)) => (modify ?f (v (readline))))
(defrule b (p (n fever) (v yes)) =>) ;! FUZZYCHECK20 a fact of p is given a string here
(clear)

; A number in quotes.
(deffacts s (age "5"))
(defrule b (age 5) =>) ;! FUZZYCHECK4 nothing asserts a fact of age with 5 here
(clear)

; A word in quotes, against several.
(deffacts s (fever "yes"))
(defrule b (fever yes|y) =>) ;! FUZZYCHECK4 nothing asserts a fact of fever with yes here
(clear)

; A variable joins a string with a symbol.
(deffacts s (person bob))
(defrule a => (assert (want (readline))))
(defrule b (want ?p) (person ?p) =>) ;! FUZZYCHECK20 ?p is a string in a fact of want
(clear)

; A line is used as a number.
(defrule a => (assert (age (readline))))
(defrule b (age ?a&:(> ?a 3)) =>) ;! FUZZYCHECK20 ?a is a string, but > needs a number
(clear)

; infer gives nothing.
(defrule a (x ?) => (assert (y)))
(deffunction f () (bind ?u (infer x 1)) (+ ?u 1)) ;! FUZZYCHECK25 infer gives no value
(clear)

; The rest are correct. A multifield moves the string to a later field.
(deffacts s (l a b))
(deffunction putit (?l) (assert (w ?l (str-cat x))))
(defrule a (l $?l) => (putit ?l))
(defrule b (w a b ?) =>)
(clear)

; The type is tested first.
(deffunction show (?x) (if (numberp ?x) then (printout t (round ?x)) else (printout t ?x)))
(defrule a => (show (readline)))
(clear)

; A method takes only numbers.
(defmethod show ((?x NUMBER)) (+ ?x 1))
(defmethod show ((?x STRING)) (str-length ?x))
(defrule a => (show (readline)))
(clear)

; A rule converts the line.
(deftemplate p (slot age))
(defrule a => (assert (p (age (readline)))))
(defrule fix ?f <- (p (age ?a&:(stringp ?a))) => (modify ?f (age (string-to-field ?a))))
(defrule b (p (age ?a&:(numberp ?a)&:(> ?a 3))) =>)
(clear)

; A value comes from an instance, by a pattern.
(defclass P (is-a USER) (slot v))
(definstances s (p of P (v yes)))
(defrule a (object (is-a P) (v ?v)) => (assert (w ?v)))
(defrule b (w yes) =>)
(defrule c => (assert (w (readline))))
(clear)

; It comes by ?self.
(defclass P (is-a USER) (slot v))
(definstances s (p of P (v yes)))
(defmessage-handler P tell () (assert (w ?self:v)))
(defrule c => (assert (w (readline))) (send [p] tell))
(defrule b (w yes) =>)
(clear)

; It comes by a query.
(defclass P (is-a USER) (slot v))
(definstances s (p of P (v yes)))
(defrule c => (assert (w (readline))) (do-for-all-instances ((?p P)) TRUE (assert (w ?p:v))))
(defrule b (w yes) =>)
(clear)

; It comes by dynamic-get.
(defclass P (is-a USER) (slot v))
(definstances s (p of P (v yes)))
(defmessage-handler P m () (bind ?a (readline)) (bind ?a (dynamic-get v)) (if (eq ?a yes) then (printout t a)))
(clear)

; It comes by a message.
(defclass TANK (is-a USER) (slot level (default 5)) (multislot log))
(defclass BIG (is-a TANK))
(defmessage-handler TANK get-status () (if (> ?self:level 3) then full else low))
(defmessage-handler TANK fill (?n) (bind ?self:level (+ ?self:level ?n)) (dynamic-put log ?self:log ?n) (assert (log ?self:log "end")))
(definstances t (a of BIG))
(defrule r (object (is-a TANK) (name ?n) (level ?l)) (ask) => (assert (status (send ?n get-status)) (amount (send ?n get-level))))
(defrule s (status full) (amount ?a&:(> ?a 1)) (log 1 2 ?) => (send [a] fill (string-to-field (readline))))
(deffacts f (ask))
(clear)

; A query has several templates, or a query within.
(deftemplate p (slot v))
(deftemplate q (slot w))
(defrule a => (do-for-all-facts ((?f p q)) TRUE (printout t ?f:w)) (do-for-fact ((?f p)) (any-factp ((?f q)) ?f:w) 1))
