package examples_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

const partialExecution = "partial-execution/partial-execution.clp"

func TestPartialExecutionArithmetic(t *testing.T) {
	for call, want := range map[string][]float64{
		"(changed-grades increase plainly (create$ .5 .5 .5))":     {.58447, .77542, .88316},
		"(changed-grades decrease plainly (create$ .5 .5 .5))":     {.41553, .22458, .11684},
		"(changed-grades increase very-slightly (create$ 0 1))":    {.03526, 1},
		"(changed-grades increase slightly (create$ 0))":           {.07177},
		"(changed-grades decrease considerably (create$ 1 0))":     {.68049, 0},
		"(changed-grades decrease very-considerably (create$ 1))":  {.25890},
		"(compose (create$ .8 .6 .2 .9) (create$ .5 .3 .4 .7) 2)":  {.5, .6, .4, .7},
		"(compose (create$ .1 .9 .5) (create$ 1 0 .2 .7 .4 .3) 3)": {.4, .7},
	} {
		var got []float64
		for _, grade := range load(t, "", partialExecution).eval(call).Items() {
			got = append(got, grade.Float())
		}
		assert.Len(t, got, len(want), call)
		assert.InDeltaSlice(t, want, got, 5e-6, call)
	}
}

func TestPartialExecutionSplitsTokens(t *testing.T) {
	const halves = `(token (name a) (weight 0.5) (to-do s)) (attribute (token a) (name x) (grades 0.5))
		(token (name b) (weight 0.5) (to-do s)) (attribute (token b) (name x) (grades 0.74))`
	for name, c := range map[string]struct {
		facts  string
		tokens int
		weight float64
	}{
		"four ways":    {halves + "(branch (step s) (if x) (both-and-neither TRUE))", 8, 1.76},
		"two ways":     {halves + "(branch (step s) (if x))", 4, 1},
		"a plain no":   {halves + "(branch (step s) (if x) (is 0) (both-and-neither TRUE))", 2, 1},
		"a loop fades": {"(token (name a) (to-do s)) (attribute (token a) (name x) (grades 0.5)) (branch (step s) (if x) (then s))", 13, 1 - 1./(1<<13)},
	} {
		t.Run(name, func(t *testing.T) {
			simulation := load(t, "", partialExecution)
			assert.Empty(t, simulation.run("(assert "+c.facts+")"))
			assert.Len(t, slices.Collect(simulation.FactsOf("token")), c.tokens)
			assert.Len(t, slices.Collect(simulation.FactsOf("attribute")), c.tokens)
			assert.InDelta(t, c.weight, simulation.eval("(total-weight)").Float(), 1e-12)
		})
	}
}

func TestPartialExecutionReportsAStuckToken(t *testing.T) {
	assert.Contains(t, load(t, "", partialExecution).run("(assert (token (name a) (to-do fly)))"), "a is stuck at fly")
}
