package clp_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
)

const weather = `
(deftemplate temp 0 40 ((cold (0 1) (20 0)) (hot (20 0) (40 1))))
(deftemplate damp 0 100 ((high (50 0) (100 1))))
(deftemplate fan 0 10 ((slow (0 1) (5 0)) (fast (5 0) (10 1))))
(deftemplate room (slot name) (slot air (type FUZZY-VALUE temp)))`

// sketch writes conditions from their fields, and the others from their text.
func sketch(conditions []clp.Condition) string {
	var parts []string
	for _, c := range conditions {
		part := c.Template
		for _, test := range c.FuzzyTests {
			part += "." + test.Slot + "=" + test.Pattern.Name
		}
		switch {
		case c.AnyOf != nil:
			part = "any[" + sketch(c.AnyOf) + "]"
		case c.AllOf != nil:
			part = "all[" + sketch(c.AllOf) + "]"
		case part == "":
			part = c.Pos.Text()
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}

func TestLogicHasTheConditions(t *testing.T) {
	for conditions, want := range map[string][]string{
		"":                                  {""},
		"(temp very hot) (mode ?m)":         {"temp.=very hot, mode"},
		"(room (air cold)) (not (open))":    {"room.air=cold, (not (open))"},
		"(age ?a) (test (> ?a 1)) (temp ?)": {"age, (> ?a 1), temp"},
		"(or (temp hot) (damp high)) (on)":  {"temp.=hot, on", "damp.=high, on"},
		"(on) (fuzzy-or (temp hot) (and (temp cold) (damp high))) (up)": {"on, any[temp.=hot, all[temp.=cold, damp.=high]], up"},
	} {
		logic := build(t, weather+"(defrule r "+conditions+" =>)").Logic()
		require.Len(t, logic, 1)
		var got []string
		for _, alternative := range logic[0].Alternatives {
			got = append(got, sketch(alternative))
		}
		assert.Equal(t, want, got, conditions)
	}
}

func TestLogicHasTheOperatorsAndConsequents(t *testing.T) {
	env := build(t, weather+`
		(defrule usual (temp hot) => (printout t 1) (assert (fan very fast) (noise (read))))
		(defrule own (declare (weight 0.5) (fuzzy-and product) (fuzzy-or probor)) (temp cold) =>)`)
	evaluate(t, env, "(set-fuzzy-t-norm lukasiewicz)")
	usual, own := env.Logic()[0], env.Logic()[1]

	assert.Equal(t, fuzzy.Lukasiewicz, usual.And)
	require.Len(t, usual.Consequents, 2)
	assert.Equal(t, "fan", usual.Consequents[0].Template)
	assert.Equal(t, "very fast", usual.Consequents[0].Value.Name)
	assert.True(t, usual.Asks)
	assert.Equal(t, "noise", usual.Consequents[1].Template)

	assert.Equal(t, fuzzy.Product, own.And)
	assert.Equal(t, fuzzy.ProbabilisticSum, own.Or)
	assert.InDelta(t, 0.5, own.Weight, 0)
	assert.Empty(t, own.Consequents)
	assert.False(t, own.Asks)
}

func TestReasonsHaveTheValuesAsWritten(t *testing.T) {
	env := build(t, weather+"(defrule r (declare (CF 0.9)) (temp hot) => (assert (fan fast)))", clp.WithExplanations())
	evaluate(t, env, "(set-fuzzy-inference-type max-prod) (infer temp 30)")
	fan, err := env.Output("fan")
	require.NoError(t, err)

	reason := env.Why(fan.Fact).Reasons[0]
	require.Len(t, reason.Contributions(), 1)
	assert.Equal(t, "CF 0.9 = rule 0.9 * facts 1", reason.CertaintyWorking())
	written := reason.Contributions()[0]
	assert.Equal(t, "fast", written.Value.Name)
	weakened := fuzzy.Contribution{Set: written.Value.Set, Strength: reason.Strength, Implication: written.Implication}
	assert.Equal(t, fan.Value.Set, written.Value.Variable.Weaken(weakened))
}
