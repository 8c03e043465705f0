package main

import (
	"fmt"
	"strings"
)

// The rules of a help desk are those of a topic, written out for each of many
// topics, as large bases are. Most of the time goes on loading them.
const (
	topics = 1000

	helpdeskStart = `
(deftemplate answer (slot topic) (slot question) (slot reply))
(deftemplate device (slot topic) (slot model) (slot age (type INTEGER)) (multislot options))
(deftemplate cause (slot topic) (slot name) (slot weight (default 1)))
(deftemplate advice (slot topic) (slot text (type STRING)) (slot cost (default 0)))
(defglobal ?*cost* = 0)
`
	topicRules = `
;;; Topic %[1]d

(defrule ask-power-%[1]d "Finds out whether the device is on."
   (ticket topic-%[1]d ?caller)
   (not (answer (topic topic-%[1]d) (question power)))
   =>
   (assert (answer (topic topic-%[1]d) (question power) (reply (if (evenp ?caller) then yes else no)))))

(defrule ask-noise-%[1]d "Asks about noise once the device is known to be on."
   (ticket topic-%[1]d ?caller)
   (answer (topic topic-%[1]d) (question power) (reply yes))
   =>
   (assert (answer (topic topic-%[1]d) (question noise) (reply (nth$ (+ 1 (mod ?caller 3)) (create$ none hum rattle))))))

(defrule worn-%[1]d
   (answer (topic topic-%[1]d) (question noise) (reply hum|rattle))
   (device (topic topic-%[1]d) (age ?age&:(> ?age %[2]d)) (options $? fan $?))
   =>
   (assert (cause (topic topic-%[1]d) (name worn-fan) (weight (* 2 ?age)))))

(defrule unplugged-%[1]d
   (declare (salience 10))
   (or (answer (topic topic-%[1]d) (question power) (reply no))
       (device (topic topic-%[1]d) (model ~standard) (age 0)))
   =>
   (assert (cause (topic topic-%[1]d) (name no-power))))

(defrule advise-%[1]d
   (declare (salience -10))
   (cause (topic topic-%[1]d) (name ?name) (weight ?weight))
   (device (topic topic-%[1]d) (model ?model) (age ?age))
   (test (< (+ ?weight ?age) 40))
   =>
   (bind ?cost (+ %[2]d (* 3 ?weight)))
   (bind ?*cost* (+ ?*cost* ?cost))
   (assert (advice (topic topic-%[1]d) (text (str-cat "See page %[1]d of the " ?model " manual about " ?name ".")) (cost ?cost))))
`
	helpdeskEnd = `
(deffunction main (?size)
   (reset)
   (loop-for-count (?caller (* 30 ?size))
      (bind ?topic (sym-cat topic- (mod (* ?caller 37) %d)))
      (assert (ticket ?topic ?caller) (device (topic ?topic) (model standard) (age (mod ?caller 13)) (options lid fan cord)))
      (run)
      (retract *))
   (printout t "result " ?*cost* crlf))
`
)

func helpdesk() string {
	var b strings.Builder
	b.WriteString(helpdeskStart)
	for topic := range topics {
		fmt.Fprintf(&b, topicRules, topic, topic%7)
	}
	fmt.Fprintf(&b, helpdeskEnd, topics)
	return b.String()
}
