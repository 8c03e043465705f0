package suite

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table"
)

// BenchmarkRow compares testing a row with tabulating it, for a model, which needs
// no engine, and with a rule that makes it need one. Run it with -cpu 1, so that
// the reading and writing count too.
func BenchmarkRow(b *testing.B) {
	const model = "../../../examples/irrigation/irrigation.fis"
	extra := filepath.Join(b.TempDir(), "extra.clp")
	require.NoError(b, os.WriteFile(extra, []byte("(defrule idle (rain ?) (test (= 1 2)) =>)"), 0o600))
	for name, paths := range map[string][]string{"model": {model}, "engine": {model, extra}} {
		options := table.Options{New: clp.New, Workers: 1, Messages: io.Discard}
		tabulate := func(b *testing.B, in string, out io.Writer) {
			b.Helper()
			options := options
			require.NoError(b, options.ReadRules(paths, ""))
			t, err := table.Open(b.Context(), strings.NewReader(in), options)
			require.NoError(b, err)
			_, err = t.Run(b.Context(), out)
			require.NoError(b, err)
		}
		b.Run(name+"/table", func(b *testing.B) {
			in := beds(b.N)
			b.ReportAllocs()
			b.ResetTimer()
			tabulate(b, in, io.Discard)
		})
		b.Run(name+"/test", func(b *testing.B) {
			var cases strings.Builder
			tabulate(b, beds(b.N), &cases)
			b.ReportAllocs()
			b.ResetTimer()
			passed, err := Run(b.Context(),
				Options{Table: options, RulePaths: paths, Stdin: strings.NewReader(cases.String()), Out: io.Discard}, []File{{Path: "-"}})
			require.NoError(b, err)
			require.True(b, passed)
		})
	}
}

// beds returns rows that wander over the universes, and do not repeat.
func beds(rows int) string {
	text := []byte("soil moisture,temperature,rain\n")
	for i := range rows {
		x := float64(i)
		text = fmt.Appendf(text, "%.4f,%.4f,%.4f\n", 30+29*math.Sin(x), 20+19*math.Cos(x/7), 50+49*math.Sin(x/3))
	}
	return string(text)
}
