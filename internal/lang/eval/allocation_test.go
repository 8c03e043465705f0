package eval_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

func TestCommonCallsDoNotAllocate(t *testing.T) {
	const rounds = 5000
	for _, call := range []string{
		"(+ (mod ?i 7) (abs ?i) (min ?i 3) (max ?i 3.5) (sqrt ?i) (** ?i 1.5))",
		"(nth$ (length$ ?l) (rest$ ?l))",
		"(member$ c (subseq$ ?l 2 3))",
		"(subsetp (create$ b a) ?l)",
		"(sym-cat w (mod ?i 9))",
		`(str-cat "at " 0.5)`,
		"(funcall max ?i 3)",
	} {
		env := clp.New(clp.WithDiagnostics(func(d *clp.Error) { t.Error(d) }))
		loop := fmt.Sprintf("(progn (bind ?l a b c) (loop-for-count (?i %d) %s))", rounds, call)
		allocations := testing.AllocsPerRun(1, func() {
			require.NoError(t, env.Execute(t.Context(), reader.NewSource("test", loop, 1)))
		})
		assert.Less(t, allocations, rounds/10.0, call)
	}
}

func BenchmarkComputedCalls(b *testing.B) {
	env := clp.New()
	require.NoError(b, env.Build(b.Context(), `
		(deffunction square (?x) (* ?x ?x))
		(deffunction apply-to-each (?f $?list) (foreach ?x ?list (funcall ?f ?x)))
		(deffunction work () (loop-for-count 1000 (apply-to-each square 1 2 3 4 5 6 7 8 9 10)))`))
	for b.Loop() {
		_, err := env.Call(b.Context(), "work")
		require.NoError(b, err)
	}
}
