package condition_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// BenchmarkLoad loads rules of the kinds that an adviser has.
func BenchmarkLoad(b *testing.B) {
	const rules = `
		(defrule ask-# (need #) (not (answer (to q#))) => (assert (answer (to q#) (is yes))))
		(defrule yes-# ?a <- (answer (to q#) (is yes|maybe)) => (retract ?a) (assert (need #)))
		(defrule sum-# (answer (to ?q) (weight ?w&:(> ?w #))) (answer (to ~?q) (weight ?v)) (test (= ?v ?w))
			=> (assert (sum ?q (+ ?v ?w))))`
	var program strings.Builder
	program.WriteString("(deftemplate answer (slot to) (slot is) (slot weight))")
	for i := range 300 {
		program.WriteString(strings.ReplaceAll(rules, "#", fmt.Sprint(i)))
	}
	b.ReportAllocs()
	for b.Loop() {
		require.NoError(b, clp.New().Build(b.Context(), program.String()))
	}
}
