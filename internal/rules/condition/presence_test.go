package condition_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/generate"
)

// results returns what a program prints, with the firings of each run in the order of their names.
func results(t *testing.T, program string) []string {
	t.Helper()
	var out strings.Builder
	_, err := clp.New(clp.WithOutput(&out), clp.WithErrorOutput(&out)).Eval(t.Context(), program)
	require.NoError(t, err)
	lines := strings.Split(out.String(), "\n")
	start := 0
	for i, line := range lines {
		if !strings.HasPrefix(line, "fired") {
			slices.Sort(lines[start:i])
			start = i + 1
		}
	}
	return lines
}

// Templates that never have a fact change nothing but the form that a fuzzy-or takes.
func TestBothFormsOfFuzzyOrGiveTheSameResults(t *testing.T) {
	const programs = 100
	lines := 0
	for seed := range uint64(programs) {
		want := results(t, generate.FuzzyOr{Inputs: 4}.Write(seed))
		require.Equal(t, want, results(t, generate.FuzzyOr{Inputs: 4, Padding: 4}.Write(seed)), "seed %d", seed)
		lines += len(want)
	}
	assert.Greater(t, lines, 30*programs, "the rules should fire")
}

// wideRule returns a rule over so many templates, in fuzzy-ors of the given width.
func wideRule(templates, width int) string {
	var program, conditions strings.Builder
	for i := range templates {
		fmt.Fprintf(&program, "(deftemplate t%d 0 1 ((high (0 0) (1 1))))", i)
		if i > 0 && i%width == 0 {
			conditions.WriteString(") (fuzzy-or")
		}
		fmt.Fprintf(&conditions, " (t%d high)", i)
	}
	return program.String() + "(defrule r (fuzzy-or" + conditions.String() + ") =>)"
}

func TestFuzzyOrCostsNoMoreThanItsTemplates(t *testing.T) {
	allocations := func(templates, width int) float64 {
		program := wideRule(templates, width) + "(fuzzify t0 1) (run)"
		return testing.AllocsPerRun(1, func() { results(t, program) })
	}
	assert.Less(t, allocations(400, 400), 12*allocations(40, 40), "one wide fuzzy-or")
	assert.Less(t, allocations(400, 2), 12*allocations(40, 2), "many narrow ones")
}
