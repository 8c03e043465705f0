package clp_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// Each moment is a program in which (intrude) is called at an awkward time.
var moments = map[string]string{
	"action":          "(defrule r ?f <- (a ?x) (b ?x) => (intrude) (assert (c ?x)) (retract ?f)) (assert (a 1) (b 1)) (run 5)",
	"logical action":  "(defrule r (logical (a ?x)) => (assert (b ?x)) (intrude) (assert (c ?x))) (assert (a 1)) (run 5)",
	"put-off action":  "(defrule r (go) (a ?) (b ?) => (assert (b 9)) (intrude)) (assert (a 1) (a 2) (a 3) (a 4) (b 1) (go)) (run 5)",
	"field test":      "(defrule r (a ?x&:(intrude)) =>) (assert (a 1) (b 1)) (run 5)",
	"join test":       "(defrule r (a ?x) (b ?y) (test (intrude)) =>) (assert (a 1) (b 1)) (run 5)",
	"test on retract": "(defrule r (b ?) (not (a ?)) (test (intrude)) =>) (assert (a 1) (b 1)) (retract 1) (run 5)",
	"late rule":       "(assert (a 1) (b 1)) (defrule r (a ?x) (test (intrude)) =>) (run 5)",
	"salience":        "(set-salience-evaluation every-cycle) (defrule r (declare (salience (progn (intrude) 1))) (a ?) =>) (assert (a 1)) (run 5)",
	"argument":        "(deftemplate t (slot s)) (modify (assert (t)) (s (intrude)))",
	"default":         "(deftemplate t (slot s (default-dynamic (intrude)))) (assert (t))",
	"deffacts":        "(deffacts d (a 1) (b (intrude)) (b 1)) (reset)",
	"global":          "(defglobal ?*g* = (intrude)) (reset)",
	"query":           "(assert (a 1) (a 2)) (do-for-all-facts ((?f a) (?g a)) (intrude) (intrude))",
	"deffunction":     "(deffunction r () (intrude) (assert (a 1))) (r)",
	"method":          "(defmethod g ((?x INTEGER (intrude))) (intrude) (call-next-method)) (defmethod g (?x)) (g 1)",
	"hedge":           "(deffunction h (?y) (intrude) ?y) (add-fuzzy-modifier oddly h) (deftemplate t 0 9 ((v (0 0) (9 1)))) (assert (t oddly v))",
	"handler": "(defclass k (is-a USER) (slot s)) (defmessage-handler k init after () (intrude) (bind ?self:s 1))" +
		"(defrule r (object (is-a k) (s ?s)) (a ?s) =>) (assert (a 1)) (make-instance i of k) (run 5)",
	"delete handler": "(defclass k (is-a USER)) (defmessage-handler k delete before () (intrude)) (make-instance i of k) (reset)",
	"object test":    "(defclass k (is-a USER) (slot s)) (defrule r (object (is-a k) (s ?s&:(intrude))) =>) (make-instance i of k)",
}

var intrusions = []string{
	"(reset)", "(clear)", "(run 2)", "(halt)", "(retract *)", "(assert (a 2) (b 2))", "(undefrule *)", "(undefrule r)",
	"(defrule r (a ?) =>)", "(defrule other (a ?x) (b ?x) =>)", "(deftemplate t (slot other))", "(undeftemplate *)",
	"(undeffacts *)", "(undefglobal *)", "(undeffunction *)", "(undefgeneric *)", "(defmethod g ((?x NUMBER)))", "(undefclass *)",
	"(unmake-instance *)", "(make-instance i of k)", "(refresh r)", "(refresh-agenda)", "(set-strategy lex)", "(agenda)",
	"(matches r)", "(watch all)", "(defmodule M)", "(focus MAIN)", "(clear-focus-stack)", "(remove-fuzzy-modifier oddly)",
}

const witness = "(defrule witness (declare (salience -9)) (a ?x) (b ?x) (not (c ?x)) =>)"

// Whatever is allowed or refused, nothing may panic, and the network must
// afterwards agree with the facts.
func TestIntrusionsLeaveTheEnvironmentSound(t *testing.T) {
	for name, moment := range moments {
		t.Run(name, func(t *testing.T) {
			for _, intrusion := range intrusions {
				env, calls := build(t, witness), 0
				// The host's way in is wider than a program's, since nothing is checked beforehand.
				define(t, env, "intrude", func(ctx context.Context) error {
					calls++
					if calls < 6 {
						_, err := env.Eval(ctx, intrusion)
						require.NotContains(t, errorText(err), "panicked")
					}
					return nil
				})
				_, err := env.Eval(t.Context(), moment)
				require.NotContains(t, errorText(err), "panicked", intrusion)
				require.Positive(t, calls)
				calls = 99
				requireSound(t, env, intrusion)
			}
		})
	}
}

func errorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

// requireSound compares the matches of the witness, if it is left, with those of a new twin.
func requireSound(t *testing.T, env *clp.Environment, intrusion string) {
	t.Helper()
	evaluate(t, env, "(set-current-module MAIN) (assert (a 7) (b 7))")
	if evaluate(t, env, "(member$ witness (get-defrule-list))") != "FALSE" {
		evaluate(t, env, "(defrule twin (b ?x) (a ?x) (not (c ?x)) =>)")
		assert.Equal(t, evaluate(t, env, "(nth$ 1 (matches twin terse))"), evaluate(t, env, "(nth$ 1 (matches witness terse))"), intrusion)
		evaluate(t, env, "(refresh witness)")
		activations, err := env.Agenda(t.Context())
		require.NoError(t, err)
		counts := make(map[string]int)
		for _, a := range activations {
			counts[a.Rule]++
		}
		assert.Equal(t, counts["twin"], counts["witness"], intrusion)
	}
	assert.Equal(t, "(<Fact-0>)", evaluate(t, env, "(clear) (get-fact-list)"), intrusion)
}

func TestDocumentedResultsOfIntrusions(t *testing.T) {
	for program, want := range map[string]string{
		"(defrule r => (clear)) (run)":                             "cannot be cleared while its constructs are in use",
		"(defrule r => (undefrule r)) (run)":                       "cannot delete defrule r",
		`(defrule r => (build "(defrule r =>)")) (run)`:            "cannot redefine defrule r",
		"(defrule r (a) (test (assert (b))) =>) (assert (a))":      "a fact cannot be asserted while patterns are being matched",
		"(defrule r (a) (test (progn (reset) 1)) =>) (assert (a))": "cannot be reset while patterns are being matched",
	} {
		_, err := clp.New().Eval(t.Context(), program)
		require.ErrorContains(t, err, want)
	}
	var out strings.Builder
	env := build(t, "(defrule a => (run) (printout t a)) (defrule b (declare (salience -1)) => (printout t b))", clp.WithOutput(&out))
	evaluate(t, env, "(run)")
	assert.Equal(t, "ab", out.String(), "a run within a run does nothing")
}
