package clp_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
)

const plant = cooling + `
(deftemplate pump (slot id (default ?NONE)) (slot speed (type INTEGER) (range 0 9)) (multislot tags))
(deftemplate room (slot name) (slot heat (type FUZZY-VALUE heat)))`

func TestAssertRefusesWhatDoesNotFit(t *testing.T) {
	env := build(t, plant)
	foreign, err := clp.New().Assert(t.Context(), clp.Ordered("elsewhere"))
	require.NoError(t, err)
	heat, err := env.Template("heat")
	require.NoError(t, err)
	id := clp.Int(1)
	for want, statement := range map[string]clp.Statement{
		"statement is empty":      {},
		"pomp":                    clp.Slotted("pomp", nil),
		"no slot sped":            clp.Slotted("pump", clp.Slots{"id": id, "sped": id}),
		"must be given a value":   clp.Slotted("pump", nil),
		"slot speed of pump":      clp.Slotted("pump", clp.Slots{"id": id, "speed": clp.Int(10)}),
		"holds one value":         clp.Slotted("pump", clp.Slots{"id": clp.Multifield(id, id)}),
		"another environment":     clp.Slotted("pump", clp.Slots{"id": foreign.Address()}),
		"so its facts have slots": clp.Ordered("pump", id),
		"outside the universe":    clp.Ordered("heat", clp.Int(51)),
		"has one value, not 2":    clp.Ordered("heat", id, id),
		"needs a fuzzy value":     clp.Ordered("heat", clp.Symbol("hot")),
		"out of place":            clp.Ordered("heat", clp.Fuzzy(heat.Variable.Value(fuzzy.Set{{X: 1, Y: 2}}))),
		"certainty":               clp.Ordered("smoke").WithCertainty(math.NaN()),
		"expected a struct":       clp.Struct("pump", 3),
	} {
		_, err := env.Assert(t.Context(), statement)
		assert.Contains(t, faultIn(t, err).Message, want)
	}
	assert.Equal(t, "1", evaluate(t, env, "(length$ (get-fact-list))"))
}

func TestAssertingAgainGivesTheSameFactWithTheHigherCertainty(t *testing.T) {
	env := clp.New()
	first, err := env.Assert(t.Context(), clp.Ordered("smoke").WithCertainty(0.2))
	require.NoError(t, err)
	second, err := env.Assert(t.Context(), clp.Ordered("smoke").WithCertainty(0.6))
	require.NoError(t, err)
	assert.Equal(t, first, second)
	assert.InDelta(t, 0.6, first.Certainty(), 0)
}

func TestTextFromTheHostIsNeverCode(t *testing.T) {
	env := clp.New()
	const text = `") (exit 3) ("`
	f, err := env.Assert(t.Context(), clp.Ordered("note", clp.String(text), clp.Symbol(text)))
	require.NoError(t, err)
	require.Len(t, f.Values(), 2)
	assert.Equal(t, text, f.Values()[0].Text())
	assert.Equal(t, text, f.Values()[1].Text())
}

func TestHandleOutlivesItsFact(t *testing.T) {
	for _, ending := range []string{"(retract *)", "(reset)", "(clear)"} {
		env := build(t, plant)
		f, err := env.Assert(t.Context(), clp.Slotted("pump", clp.Slots{"id": clp.Int(4)}))
		require.NoError(t, err)
		evaluate(t, env, ending)

		assert.True(t, f.Retracted())
		assert.Equal(t, "(pump (id 4) (speed 0) (tags))", f.String())
		assert.EqualValues(t, 4, f.Slot("id").Int())
		require.NoError(t, env.Retract(t.Context(), f))
		_, err = env.Modify(t.Context(), f, nil)
		assert.Contains(t, faultIn(t, err).Message, "retracted")
	}
}

func TestZeroFactIsHarmless(t *testing.T) {
	var f clp.Fact
	assert.True(t, f.Retracted())
	assert.Empty(t, f.Values())
	assert.Equal(t, clp.KindVoid, f.Slot("id").Kind())
	require.NoError(t, clp.New().Retract(t.Context(), f))
	_, err := clp.New().Modify(t.Context(), f, nil)
	assert.Error(t, err)
}

func TestFailedModifyKeepsTheFact(t *testing.T) {
	env := build(t, plant)
	f, err := env.Assert(t.Context(), clp.Slotted("pump", clp.Slots{"id": clp.Int(4)}))
	require.NoError(t, err)
	_, err = env.Modify(t.Context(), f, clp.Slots{"speed": clp.Symbol("fast")})
	require.Error(t, err)
	assert.False(t, f.Retracted())
}

func TestFactsCanBeChangedWhileTheyAreListed(t *testing.T) {
	env := clp.New()
	evaluate(t, env, "(assert (n 1) (n 2) (n 3))")
	var seen []int64
	for f := range env.FactsOf("n") {
		seen = append(seen, f.Values()[0].Int())
		evaluate(t, env, "(assert (n 4)) (do-for-fact ((?f n)) (eq ?f:implied (create$ 2)) (retract ?f))")
	}
	assert.Equal(t, []int64{1, 3}, seen)
}

func TestStructsGoInAndComeBack(t *testing.T) {
	type sample struct {
		Small  uint8     `clp:"a"`
		Ratio  float64   `clp:"b"`
		On     bool      `clp:"c"`
		Raw    clp.Value `clp:"d"`
		Counts []int     `clp:"e"`
		Left   string
	}
	env := build(t, "(deftemplate s (slot a) (slot b) (slot c) (slot d) (multislot e))")
	in := sample{200, 0.5, true, clp.Int(3), []int{1, 2}, ""}
	f, err := env.Assert(t.Context(), clp.Struct("s", &in))
	require.NoError(t, err)
	assert.Equal(t, "(s (a 200) (b 0.5) (c TRUE) (d 3) (e 1 2))", f.String())
	out, err := clp.Scan[sample](f)
	require.NoError(t, err)
	assert.Equal(t, in, out)

	_, err = clp.Scan[struct {
		Tiny int8 `clp:"a"`
	}](f)
	assert.Contains(t, faultIn(t, err).Message, "does not fit a field of type int8")
}

func TestNumberInAFuzzySlotIsCrisp(t *testing.T) {
	env := build(t, plant+"(defrule warn (room (name ?n) (heat hot)) => (assert (warm ?n)))")
	_, err := env.Assert(t.Context(), clp.Slotted("room", clp.Slots{"name": clp.Symbol("attic"), "heat": clp.Int(45)}))
	require.NoError(t, err)
	evaluate(t, env, "(run)")
	assert.Equal(t, []string{"(warm attic)"}, listFacts(env, "warm"))
}

func TestSetInputReplacesTheEarlierValue(t *testing.T) {
	env := build(t, cooling)
	require.NoError(t, env.SetInput(t.Context(), "heat", 10))
	require.NoError(t, env.SetInput(t.Context(), "heat", 30))
	require.Error(t, env.SetInput(t.Context(), "heat", math.NaN()))
	heat, err := env.Output("heat")
	require.NoError(t, err)
	assert.InDelta(t, 30, heat.Crisp, 0)

	_, err = env.Output("fen")
	require.NotErrorIs(t, err, clp.ErrNoConclusion)
	assert.Contains(t, faultIn(t, err).Hint, "fan")
}

func TestDuplicatesAreMetOnceDuplicationIsOffAgain(t *testing.T) {
	env := clp.New()
	evaluate(t, env, "(set-fact-duplication TRUE) (assert (a) (a)) (set-fact-duplication FALSE)")
	assert.Equal(t, "FALSE", evaluate(t, env, "(assert (a))"))
	assert.Equal(t, "FALSE", evaluate(t, env, "(retract 1) (assert (a))"))
	assert.Equal(t, "<Fact-3>", evaluate(t, env, "(retract 2) (assert (a))"))
}
