package clp_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

const ventilation = `
(deftemplate heat 0 50 ((mild (10 0) (20 1) (30 0)) (hot (20 0) (40 1))))
(deftemplate fan 0 100 ((slow (0 1) (60 0)) (fast (40 0) (100 1))))
(defrule gently (heat mild) => (assert (fan slow)))
(defrule hard (declare (CF 0.9)) (heat hot) => (assert (fan fast)))`

func TestInferForgetsEarlierInputs(t *testing.T) {
	env := build(t, ventilation)
	fanAt := func(heat clp.Statement) (clp.Answer, error) {
		answers, err := env.Infer(t.Context(), heat)
		require.NoError(t, err)
		return answers.Of("fan")
	}
	fan, err := fanAt(clp.Input("heat", 38))
	require.NoError(t, err)
	assert.InDelta(t, 79.8, fan.Crisp, 0.05)
	assert.InDelta(t, 0.9, fan.Certainty, 1e-12)

	fan, err = fanAt(clp.Input("heat", 15.0).WithCertainty(0.5))
	require.NoError(t, err)
	assert.InDelta(t, 23.3, fan.Crisp, 0.05)
	assert.InDelta(t, 0.5, fan.Certainty, 1e-12)
	whole, err := env.Output("fan")
	require.NoError(t, err)
	assert.InDelta(t, fan.Crisp, whole.Crisp, 0)

	_, err = fanAt(clp.Input("heat", 5))
	assert.ErrorIs(t, err, clp.ErrNoConclusion)
}

func TestInferTellsTyposFromSilentRules(t *testing.T) {
	env := build(t, ventilation)
	answers, err := env.Infer(t.Context(), clp.Input("heat", 38))
	require.NoError(t, err)
	_, err = answers.Of("MAIN::fan")
	require.NoError(t, err)
	_, err = answers.Of("fna")
	require.NotErrorIs(t, err, clp.ErrNoConclusion)
	assert.Contains(t, faultIn(t, err).Hint, "did you mean fan?")

	_, err = env.Infer(t.Context(), clp.Input("haet", 38))
	assert.Contains(t, faultIn(t, err).Hint, "did you mean heat?")
	assert.Len(t, listFacts(env, "fan"), 1, "a wrong name resets nothing")
}

func TestInferAnswersDespiteMissingInputsAndExits(t *testing.T) {
	env := build(t, ventilation+"(defrule damp (humidity high) => (exit 0))")
	answers, err := env.Infer(t.Context(), clp.Input("heat", 38))
	assert.Equal(t, &clp.MissingInputsError{Names: []string{"humidity"}}, err)
	assert.True(t, answers[0].Concluded)

	answers, err = env.Infer(t.Context(), clp.Ordered("humidity", clp.Symbol("high")), clp.Input("heat", 38))
	require.ErrorAs(t, err, new(*clp.ExitError))
	assert.True(t, answers[0].Concluded)
}

func TestTemplatesKnowTheirRoles(t *testing.T) {
	env := build(t, ventilation)
	roles := func(name string) [2]bool {
		template, err := env.Template(name)
		require.NoError(t, err)
		return [2]bool{template.Input, template.Output}
	}
	assert.Equal(t, [2]bool{true, false}, roles("heat"))
	assert.Equal(t, [2]bool{false, true}, roles("fan"))
	evaluate(t, env, "(undefrule *)")
	assert.Equal(t, [2]bool{}, roles("heat"))
}

func TestOutputOfAFuzzySlot(t *testing.T) {
	env := build(t, ventilation+`(deftemplate room (slot name) (slot air (type FUZZY-VALUE heat)))
		(deffacts rooms (room (name a) (air mild)) (room (name b) (air hot)) CF 0.5)`)
	require.NoError(t, env.Reset(t.Context()))
	air, err := env.Output("room.air")
	require.NoError(t, err)
	assert.InDelta(t, 20, air.Crisp, 1e-9)
	_, err = env.Output("room.name")
	assert.ErrorContains(t, err, "slot name of room is not fuzzy")
}

func TestSlotsDescribeTheirConstraints(t *testing.T) {
	env := build(t, `(deftemplate order (slot size (type NUMBER) (range 1 ?VARIABLE))
		(multislot tags (type SYMBOL) (allowed-symbols new used) (cardinality 1 2)))`)
	order, err := env.Template("order")
	require.NoError(t, err)
	size, tags := order.Slots[0].Constraint(), order.Slots[1].Constraint()
	assert.Equal(t, clp.Constraint{Kinds: []clp.Kind{clp.KindInteger, clp.KindFloat}, Min: clp.Int(1), MaxCount: clp.NoLimit}, size)
	assert.Equal(t, "(new used)", clp.Multifield(tags.Allowed...).String())
	assert.Equal(t, [2]int{1, 2}, [2]int{tags.MinCount, tags.MaxCount})
}
