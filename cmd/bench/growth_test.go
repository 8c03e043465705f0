package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// each returns the loop that does an action for each ?i up to ?n.
func each(action string) string { return "(loop-for-count (?i ?n) " + action + ")" }

// defining returns the loop that builds a construct for each ?i, which stands where the text has #.
func defining(construct string) string {
	return each(`(build (str-cat "` + strings.ReplaceAll(construct, "#", `" ?i "`) + `"))`)
}

var (
	classes = defining("(defclass C# (is-a USER) (slot a))")
	methods = classes + defining("(defmethod g ((?x C#)) #)")

	// Each job touches ?n things, one at a time.
	jobs = []struct{ name, actions string }{
		{"templates", defining("(deftemplate t# (slot a))") + each("(undeftemplate (sym-cat t (- (+ ?n 1) ?i)))")},
		{"functions", defining("(deffunction f# () 1)") + defining("(deffunction g# () (f#))") + each("(undeffunction (sym-cat g ?i)) (undeffunction (sym-cat f ?i))")},
		{"globals", defining("(defglobal ?*g#* = 1)") + "(reset)" + each("(undefglobal (sym-cat g ?i))")},
		{"deffacts", defining("(deffacts d# (r# a))") + "(reset)" + each("(undeffacts (sym-cat d ?i))")},
		{"relations", "(bind ?facts (create$))" + each(`(bind ?facts ?facts (sym-cat "(r" ?i ")"))`) + `(build (str-cat "(deffacts d " (implode$ ?facts) ")"))`},
		{"classes", classes + each("(send (make-instance of (sym-cat C ?i)) delete)") + each("(undefclass (sym-cat C ?i))")},
		{"methods", methods + each("(funcall g (make-instance of (sym-cat C ?i)))")},
		{"handlers", classes + "(make-instance x of (sym-cat C 1))" + defining("(defmessage-handler USER m# () (make-instance of C#))") +
			each("(send [x] (sym-cat m ?i))") + each("(undefmessage-handler USER (sym-cat m ?i))")},
		{"modules", defining("(defmodule M# (import MAIN ?ALL) (export ?ALL))") + defining("(deftemplate M#::same (slot a))") +
			defining("(defrule M#::r (same (a #)) =>)") + each("(focus (sym-cat M ?i))") + "(run)"},
		{"syntax-checks", defining("(deftemplate t# (slot a))") + each(`(check-syntax "(assert (new fact))")`)},
		{"generated-names", defining("(defmodule M#)") + each("(gensym*)")},
		{"list", "(bind ?list (create$))" + each("(bind ?list (create$ ?list ?i))") + each("(bind ?list (rest$ ?list) ?i)")},
		{"chain-of-generics", `(build "(defgeneric g0)")` + each(`(build (str-cat "(defmethod g" ?i " () (g" (- ?i 1) "))"))`) + "(undefgeneric *)"},
		{"allowed-values", "(bind ?codes (create$))" + each("(bind ?codes ?codes (sym-cat c ?i))") +
			`(build (str-cat "(deftemplate part (slot code (allowed-symbols " (implode$ ?codes) ")))"))` + defining("(defrule r# (part (code c#)) =>)")},
		{"activations-of-one-rule", defining("(defrule r# (job ?) =>)") + "(assert (job 1) (job 2)) (watch activations)" +
			each("(matches (sym-cat r ?i)) (undefrule (sym-cat r ?i))")},
		{"dependents", `(build "(defrule r (logical (job ?n)) => (assert (done ?n)))")` + each("(assert (job ?i))") + "(run)" + each("(dependents ?i)")},
		{"one-fact-listed", each("(assert (job ?i))") + each("(facts ?i ?i)")},
		{"query-as-queue", "(assert (job 0))" + each("(assert (job ?i))") + each("(do-for-fact ((?f job)) (> (nth$ 1 ?f:implied) 0) (retract ?f))")},
	}
)

// The time for each thing must not depend on how many there are.
func BenchmarkGrowth(b *testing.B) {
	for _, job := range jobs {
		for _, size := range []int64{1000, 10_000} {
			b.Run(fmt.Sprint(job.name, "/", size), func(b *testing.B) {
				for b.Loop() {
					env := load(b, "(defmodule MAIN (export ?ALL)) (deffunction main (?n) "+job.actions+")")
					_, err := env.Call(b.Context(), "main", clp.Int(size))
					require.NoError(b, err)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(size), "ns/thing")
			})
		}
	}
}
