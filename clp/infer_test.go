package clp_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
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

func TestInputsAndOutputsFollowTheProgram(t *testing.T) {
	env := build(t, ventilation+`(deftemplate room (slot size) (slot name) (slot state))
		(defrule air ?r <- (room (size big) (state nil)) => (modify ?r (state aired)))
		(defmodule M) (defrule m (not (x)) =>)`)
	assert.Equal(t, []string{"heat", "room.size", "M::x"}, env.Inputs())
	assert.Equal(t, []string{"fan", "room.state"}, env.Outputs())
	evaluate(t, env, "(undefrule M::m) (undefrule MAIN::air)")
	assert.Equal(t, []string{"heat"}, env.Inputs())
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
	size, err := env.Constraint("order", "size")
	require.NoError(t, err)
	tags, err := env.Constraint("order", "tags")
	require.NoError(t, err)
	assert.Equal(t, clp.Constraint{Kinds: []clp.Kind{clp.KindInteger, clp.KindFloat}, Min: clp.Int(1), MaxCount: clp.NoLimit}, size)
	assert.Equal(t, "(new used)", clp.Multifield(tags.Allowed...).String())
	assert.Equal(t, [2]int{1, 2}, [2]int{tags.MinCount, tags.MaxCount})
}

func TestChoiceOfDefuzzifier(t *testing.T) {
	env := build(t, ventilation)
	_, err := env.Infer(t.Context(), clp.Input("heat", 25))
	require.NoError(t, err)
	fan, err := env.Output("fan")
	require.NoError(t, err)
	for by, want := range map[fuzzy.Defuzzifier]float64{fuzzy.Centroid: fan.Crisp, fuzzy.LargestMaximum: 30, fuzzy.MeanOfMaxima: 15} {
		x, ok := fan.Defuzzify(by)
		assert.True(t, ok, by)
		assert.InDelta(t, want, x, 1e-9, by)
	}
	_, ok := clp.Conclusion{}.Defuzzify(fuzzy.Centroid)
	assert.False(t, ok)
}
