package table

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// controllerRules returns 25 rules, one for each pair of the terms of two inputs.
func controllerRules() string {
	const terms = 5
	var b strings.Builder
	for _, name := range []string{"level", "inflow", "valve"} {
		fmt.Fprintf(&b, "(deftemplate %s 0 60 (", name)
		for t := range terms {
			fmt.Fprintf(&b, "(t%d (triangle %d %d %d))", t, 10*t, 10*t+10, 10*t+20)
		}
		b.WriteString("))\n")
	}
	for i := range terms * terms {
		fmt.Fprintf(&b, "(defrule r%d (level t%d) (inflow t%d) => (assert (valve t%d)))\n", i, i/terms, i%terms, min(max(i/terms+i%terms-2, 0), terms-1))
	}
	return b.String()
}

// reading returns inputs that wander over the universe and do not repeat.
func reading(i int) (level, inflow float64) {
	return 30 + 29*math.Sin(float64(i)), 30 + 29*math.Cos(float64(i)/7)
}

// BenchmarkRow compares a row of a table, on one worker, with the same rules in
// the tightest loop that a program can write. Run it with -cpu 1, so that the
// reading and writing count too.
func BenchmarkRow(b *testing.B) {
	b.Run("loop", func(b *testing.B) {
		env := clp.New()
		require.NoError(b, env.Build(b.Context(), controllerRules()+`
			(defrule act (declare (salience -1)) ?l <- (level ?) ?i <- (inflow ?) ?v <- (valve ?) => (moment-defuzzify ?v) (retract ?l ?i ?v))
			(deffunction control (?rows) (loop-for-count (?n ?rows)
				(fuzzify level (+ 30 (* 29 (sin ?n)))) (fuzzify inflow (+ 30 (* 29 (cos (/ ?n 7))))) (run)))`))
		b.ReportAllocs()
		b.ResetTimer()
		_, err := env.Call(b.Context(), "control", clp.Int(int64(b.N)))
		require.NoError(b, err)
	})
	for _, format := range []struct{ name, header, row string }{
		{"csv", "id,level,inflow\n", "%d,%.6f,%.6f\n"},
		{"jsonl", "", `{"id":%d,"level":%.6f,"inflow":%.6f}` + "\n"},
	} {
		b.Run(format.name, func(b *testing.B) {
			in := []io.Reader{strings.NewReader(format.header)}
			// The block is long enough for no cache to remember a row until it comes again.
			const blockRows = 50_000
			var block []byte
			for i := range min(b.N, blockRows) {
				level, inflow := reading(i)
				block = fmt.Appendf(block, format.row, i, level, inflow)
				if i+1 == b.N%blockRows {
					in = append(in, bytes.NewReader(block))
				}
			}
			for range b.N / blockRows {
				in = append(in, bytes.NewReader(block))
			}
			options := optionsFor(controllerRules(), "")
			options.Workers, options.Timeout = 1, time.Minute
			table, err := Open(b.Context(), io.MultiReader(in...), options)
			require.NoError(b, err)
			table.controller = nil // Every row goes through the engine, as the loop's steps do.
			b.ReportAllocs()
			b.ResetTimer()
			summary, err := table.Run(b.Context(), io.Discard)
			require.NoError(b, err)
			require.Equal(b, Summary{Rows: b.N}, summary)
		})
	}
}
