package examples_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestConsult(t *testing.T) {
	const questions = `(question (name a) (text "A?")) (question (name b) (text "B?")) (question (name c) (text "C?"))`
	for name, c := range map[string]struct{ knowledge, input, want string }{
		"and stops at a no":    {"(goal (name g) (of a b c))", "yes\nno\n", "A? B? => g: no\n"},
		"or stops at a yes":    {"(goal (name g) (is or) (of a b c))", "Y\n", "A? => g: yes\n"},
		"and is min":           {"(goal (name g) (of a b c))", "0.8\n0.6\nyes\n", "A? B? C? => g: 0.6\n"},
		"or is max":            {"(goal (name g) (is or) (of a b c))", "0.2\nunknown\nno\n", "A? B? C? => g: unknown\n"},
		"not is 1 - x":         {"(goal (name g) (is not) (of a))", "0.3\n", "A? => g: 0.7\n"},
		"degrees can decide":   {"(goal (name g) (of a h)) (goal (name h) (is or) (of b c))", "0.4\n0.6\n", "A? B? => g: 0.4\n"},
		"an absorbed question": {"(goal (name g) (is or) (of h a)) (goal (name h) (of b a))", "0.9\n", "A? => g: 0.9\n"},
		"a and not a":          {"(goal (name g) (of a h b)) (goal (name h) (is not) (of a))", "yes\n", "A? => g: no\n"},
		"decided unasked": {"(goal (name g) (of b h)) (goal (name h) (is or) (of a i)) (goal (name i) (is not) (of a))",
			"0.4\n", "B? => g: 0.4\n"},
		"none twice":         {"(goal (name g) (of a h)) (goal (name h) (is or) (of a b))", "unknown\n", "A? => g: unknown\n"},
		"given beforehand":   {"(goal (name g) (of a b)) (answer (to a) (degree 1))", "yes\n", "B? => g: yes\n"},
		"exclusive":          {"(goal (name g) (of a b)) (exclusive a b c)", "yes\n", "A? => g: no\n"},
		"excluded, unknown":  {"(goal (name g) (of a b)) (exclusive a b)", "unknown\nyes\n", "A? B? => g: no\n"},
		"exclusive, clashes": {"(goal (name g) (of a b)) (exclusive a b)", "0.8\nyes\n", "A? B? Contradiction: a (0.8) and b (yes) exclude each other.\n=> g: 0.8\n"},
		"answered both ways": {"(goal (name g) (of a)) (answer (to a) (degree 1)) (answer (to a) (degree 0))", "", "Contradiction: a is both yes and no.\n=> g: yes\n"},
		"why": {"(goal (name g) (is or) (of h b)) (goal (name h) (is not) (of a))", "why\nno\n",
			"A?   g needs one of: h b\n  h needs the opposite of: a\nA? => g: yes\n"},
		"a degree too high": {"(goal (name g) (of a))", "2\nno\n", "A?   Answer yes, no, unknown, a degree from 0 to 1, or why.\nA? => g: no\n"},
		"end of input":      {"(goal (name g) (of a b))", "yes\n", "A? B? \nNo more answers, so the consultation ends here. Goodbye.\n"},
		"undefined":         {"(goal (name g) (of a d))", "", "Fault in the knowledge: d is not defined.\n"},
		"defined twice":     {"(goal (name g) (of a)) (goal (name b) (of a))", "", "Fault in the knowledge: b is defined twice.\n"},
		"not of two":        {"(goal (name g) (is not) (of a b))", "", "Fault in the knowledge: g has the wrong number of parts.\n"},
		"cycle": {"(goal (name g) (of a h)) (goal (name h) (of g))", "",
			"Fault in the knowledge: g depends on itself.\nFault in the knowledge: h depends on itself.\n"},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, c.want, load(t, c.input, "consult/consult.clp").run("(assert (consult g) "+questions+c.knowledge+")"))
		})
	}
}

// Goals over few questions repeat them, which is where skipping could go wrong.
func TestConsultReachesTheVerdictOfAskingEverything(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		var knowledge strings.Builder
		var degrees []float64
		for i := range 4 {
			fmt.Fprintf(&knowledge, `(question (name n%d) (text ""))`, i)
			degrees = append(degrees, float64(random.IntN(5))/4)
		}
		for i := 4; i < 11; i++ {
			a, b := random.IntN(i), i-1
			kind := random.IntN(3)
			parts := []string{fmt.Sprintf("and) (of n%d", a), fmt.Sprintf("or) (of n%d", a), "not) (of"}
			fmt.Fprintf(&knowledge, "(goal (name n%d) (is %s n%d))", i, parts[kind], b)
			degrees = append(degrees, []float64{min(degrees[a], degrees[b]), max(degrees[a], degrees[b]), 1 - degrees[b]}[kind])
		}
		consult := load(t, "", "consult/consult.clp")
		consult.run("(assert " + knowledge.String() + ")")
		for next := consult.eval("(next-question n10)"); next.Bool(); next = consult.eval("(next-question n10)") {
			consult.run(fmt.Sprintf("(assert (answer (to %s) (degree %g)))", next, degrees[next.Text()[1]-'0']))
		}
		require.InDelta(t, degrees[10], consult.eval("(final-degree n10)").Float(), 0, knowledge.String())
	}
}
