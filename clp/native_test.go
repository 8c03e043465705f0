package clp_test

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func asJSON[T any](t *testing.T, x T) string {
	t.Helper()
	text, err := json.Marshal(x)
	require.NoError(t, err)
	return string(text)
}

func TestValuesGoToGoAndBack(t *testing.T) {
	for _, x := range []any{int64(math.MaxInt64), 0.1 + 0.2, 2.0, 1e300, "a \"b\"", true, false, nil, []any{}, []any{int64(1), "1", 1.0, nil}} {
		v, err := clp.ValueOf(x)
		require.NoError(t, err)
		assert.Equal(t, x, v.Any())
		var back clp.Value
		require.NoError(t, json.Unmarshal([]byte(asJSON(t, v)), &back))
		assert.True(t, v.Equal(back), "%s came back as %s", v, back)
	}
	list, err := clp.ValueOf([]uint8{1, 2})
	require.NoError(t, err)
	assert.Equal(t, "(1 2)", list.String())
	assert.Equal(t, `["a","inf.0",null]`, asJSON(t, []clp.Value{clp.Symbol("a"), clp.Float(math.Inf(1)), {}}))
}

func TestWhatIsNoValueIsRefused(t *testing.T) {
	for _, x := range []any{struct{}{}, map[string]int{}, new(1), uint64(math.MaxUint64), [][]int{{1}}, []any{[]any{}}} {
		_, err := clp.ValueOf(x)
		require.Error(t, err, x)
	}
	for _, text := range []string{`{"a":1}`, `[[1]]`, `12345678901234567890`, `1e999`} {
		require.Error(t, json.Unmarshal([]byte(text), new(clp.Value)), text)
	}
}

func TestFactsAndInstancesAsJSON(t *testing.T) {
	env := build(t, plant+"(defclass NODE (is-a USER) (slot next))")
	evaluate(t, env, `(assert (pump (id (assert (point 1 2.0 a)))) (heat hot) (alarm))
		(make-instance n of NODE) (send [n] put-next (instance-address [n]))`)
	for index, want := range map[int64]string{
		1: `{"Index":1,"Template":"point","Certainty":1,"Values":[1,2.0,"a"]}`,
		2: `{"Index":2,"Template":"pump","Certainty":1,"Slots":{"id":{"Index":1},"speed":0,"tags":[]}}`,
		3: `{"Index":3,"Template":"heat","Certainty":1,"Values":[{"Template":"heat","Name":"hot","Points":[[20,0],[40,1]]}]}`,
		4: `{"Index":4,"Template":"alarm","Certainty":1,"Values":[]}`,
		5: `null`,
	} {
		f, found := env.FindFact(index)
		assert.Equal(t, want != "null", found)
		assert.Equal(t, want, asJSON(t, f))
		assert.Equal(t, want, asJSON(t, f.Address()))
	}
	n, _ := env.FindInstance("n")
	assert.JSONEq(t, `{"Name":"n","Class":"NODE","Slots":{"next":{"Name":"n"}}}`, asJSON(t, n))
}

func TestErrorsAndExplanationsAsJSON(t *testing.T) {
	env := build(t, cooling, clp.WithExplanations())
	_, err := env.Eval(t.Context(), "(+ 1 a)")
	assert.Contains(t, asJSON(t, err), `"ID":"ARGACCES5","Pos":{"File":"\u003ceval\u003e","Line":1,"Column":6,"Text":"a"}`)

	_, err = env.Infer(t.Context(), clp.Input("heat", 38))
	require.NoError(t, err)
	fan, err := env.Output("fan")
	require.NoError(t, err)
	assert.Regexp(t, `"Name":"cool-hard".*"Condition":\{[^}]*"Text":"\(heat hot\)"\},"Matched":\{"Index":1,"Template":"heat".*"Degree":0.9`,
		asJSON(t, env.Why(fan.Fact)))
}

func TestStrategy(t *testing.T) {
	env := build(t, "(deffacts d (n 1) (n 2)) (defrule r (n ?n) => (assert (seen ?n)))")
	require.NoError(t, env.SetStrategy(t.Context(), "breadth"))
	_, err := env.Infer(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []string{"(seen 1)", "(seen 2)"}, listFacts(env, "seen"))
	assert.Contains(t, faultIn(t, env.SetStrategy(t.Context(), "dept")).Hint, "did you mean depth?")
	assert.Equal(t, "breadth", env.Strategy())
}
