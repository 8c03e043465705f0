package rete_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// A job is work whose cost for each item must not depend on how many there are.
// Each of its stages is run n times, with # standing for the numbers up to n and
// % for the same numbers in a scattered order. Only the last stage is timed.
type job []string

var jobs = map[string]job{
	"rules after facts":     {"(assert (item x #))", "(defrule r# (item x #) =>)"},
	"rules with one prefix": {"(assert (go))", "(defrule r# (go) (item ?a&:(> ?a #)) =>)"},
	"rules with one input":  {"(defrule r# (go ?g) (item ?a&:(> ?a (+ ?g #))) =>)"},
	"deleting rules":        {"(assert (go) (item 0)) (defrule r# (go) (item ?a&:(< ?a #)) =>)", "(undefrule r%)"},
	"redefining rules":      {"(defrule r# (not (stop #)) (item #) =>)", "(defrule r% (not (stop %)) (item % ?) =>)"},
	"a pattern of all":      {"(defrule r# (go #) (item ?) =>)", "(assert (item #))"},
	"one fact's supports":   {"(defrule r (logical (item ?)) => (assert (some)))", "(assert (item #))", "(run)", "(retract %)"},
	"object rules":          {"(defclass C# (is-a USER) (slot s#))", "(defrule r# (object (is-a C#) (s# #)) =>)"},
	"changing slots": {
		"(defclass C# (is-a USER) (slot s#))", "(defrule r# (object (is-a C#) (s# #)) =>)", "(make-instance i# of C#)",
		"(send [i%] put-s% %)",
	},
}

func BenchmarkGrowth(b *testing.B) {
	for name, stages := range jobs {
		for _, size := range []int{500, 5000} {
			b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
				for range b.N {
					env := clp.New()
					for i, stage := range stages {
						b.StopTimer()
						commands := repeat(stage, size)
						if i == len(stages)-1 {
							b.StartTimer()
						}
						_, err := env.Eval(b.Context(), commands)
						require.NoError(b, err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size), "ns/item")
			})
		}
	}
}

func repeat(stage string, size int) string {
	const prime = 7919
	var commands strings.Builder
	for i := range size {
		commands.WriteString(strings.NewReplacer("#", fmt.Sprint(i+1), "%", fmt.Sprint(1+i*prime%size)).Replace(stage))
	}
	return commands.String()
}

// BenchmarkCycle times what every request to a small rule base pays.
func BenchmarkCycle(b *testing.B) {
	env := clp.New()
	_, err := env.Eval(b.Context(), `
		(deffacts limits (limit low 3) (limit high 7))
		(defrule seen (reading ?) =>)
		(defrule over (reading ?r) (limit ? ?l&:(> ?r ?l)) =>)
		(defrule done (declare (salience -1)) ?f <- (reading ?) => (retract ?f))
		(reset)`)
	require.NoError(b, err)
	for name, action := range map[string]string{"assert": "", "reset": "(reset)"} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			_, err := env.Eval(b.Context(), fmt.Sprintf("(loop-for-count (?i %d) %s (assert (reading (mod ?i 10))) (run))", b.N, action))
			require.NoError(b, err)
		})
	}
}
