package lint_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// BenchmarkCheck shows that the time for each rule does not grow with their number.
func BenchmarkCheck(b *testing.B) {
	const heading = `(deftemplate item (slot state))
		(deftemplate heat 0 9 ((low (0 1) (6 0)) (high (3 0) (9 1))))
		(deftemplate fan 0 9 ((low (0 1) (6 0)) (high (3 0) (9 1))))
		(deffacts start (step s0))`
	for _, job := range []struct{ name, rule string }{
		{"fields", "(defrule r%[1]d (step s%[1]d) => (assert (step t%[1]d)))"},
		{"slots", "(defrule r%[1]d ?f <- (item (state s%[1]d)) => (modify ?f (state t%[1]d)) (assert (item (state u%[1]d))))"},
		{"relations", "(defrule r%[1]d (in%[1]d) => (assert (out%[1]d)))"},
		{"order", "(defrule r%[1]d (heat low) => (assert (fan low))) (defrule d%[1]d (fan ?v) => (moment-defuzzify ?v))"},
		{"doubts", "(defrule r%[1]d (declare (CF 0.%[1]d1)) (in%[1]d) => (assert (step t))) (defrule u%[1]d (step t) => (assert (out%[1]d)))"},
		{"resets", "(defglobal ?*g%[1]d* = 0) (defrule r%[1]d => (bind ?*g%[1]d* 1)) (reset) (run) (+ ?*g%[1]d* 1)"},
		{"runs", "(defrule r%[1]d (step %[1]d) =>) (run)"},
	} {
		for _, count := range []int{500, 5000} {
			b.Run(fmt.Sprintf("%s/%d", job.name, count), func(b *testing.B) {
				lines := []string{heading}
				for i := range count {
					lines = append(lines, fmt.Sprintf(job.rule, i))
				}
				source := reader.NewSource("rules.clp", strings.Join(lines, "\n"), 1)
				for b.Loop() {
					_, err := clp.New().Check(b.Context(), source)
					require.NoError(b, err)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/rule")
			})
		}
	}
}
