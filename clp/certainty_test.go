package clp_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/certainty"
	"fuzzyclips/clp"
)

const twoSigns = `
(defrule by-fever (declare (CF 0.6)) (fever yes) => (assert (flu)))
(defrule by-cough (declare (CF 0.5)) (cough yes) => (assert (flu)))`

func ExampleWithCertaintyModel() {
	ctx := context.Background()
	env := clp.New(clp.WithCertaintyModel(certainty.Mycin))
	if err := env.Build(ctx, twoSigns); err != nil {
		panic(err)
	}
	yes := clp.Symbol("yes")
	if _, err := env.Infer(ctx, clp.Ordered("fever", yes), clp.Ordered("cough", yes)); err != nil {
		panic(err)
	}
	for f := range env.FactsOf("flu") {
		fmt.Println(f, f.Certainty())
	}
	// Output: (flu) 0.8
}

func TestTheCertaintyModelIsASettingThatCopiesHave(t *testing.T) {
	env, other := build(t, twoSigns), clp.New()
	assert.Equal(t, certainty.FuzzyCLIPS, env.CertaintyModel())
	require.Error(t, env.SetCertaintyModel(t.Context(), certainty.Mycin+1))
	require.NoError(t, env.SetCertaintyModel(t.Context(), certainty.Mycin))
	require.NoError(t, env.CopyTo(t.Context(), other))
	assert.Equal(t, certainty.Mycin, other.CertaintyModel())
	assert.Equal(t, "0.8", evaluate(t, other, "(reset) (assert (fever yes) (cough yes)) (run) (get-cf 3)"))
}

func TestFollowingPremisesEndsEvenInACircle(t *testing.T) {
	const circle = twoSigns + `
(defrule back (declare (CF 0.5)) (flu) => (assert (cough yes)))
(defrule rest (flu) => (assert (rest)))`
	env := build(t, circle, clp.WithCertaintyModel(certainty.Mycin), clp.WithExplanations())
	evaluate(t, env, "(assert (cough yes) CF 0.4) (run) (assert (fever yes)) (run) (refresh rest) (run)")
	var rules func(x clp.Explanation, depth int) []string
	rules = func(x clp.Explanation, depth int) (names []string) {
		require.Less(t, depth, 10)
		for _, r := range x.Reasons {
			if r.Source.Name != "" && !r.Uncounted {
				names = append(names, fmt.Sprintf("%s %.2f", r.Source.Name, r.Certainty))
				names = append(names, rules(r.Premises[0].Why(), depth+1)...)
			}
		}
		return names
	}
	var all []string
	for f := range env.FactsOf("rest") {
		all = rules(env.Why(f), 0)
	}
	assert.Equal(t, []string{"rest 0.68", "by-cough 0.20", "by-fever 0.60"}, all)
}

func TestInferTakesTextAsTheRulesSpellIt(t *testing.T) {
	env := build(t, `
(deftemplate patient (slot sex) (slot town) (slot code) (multislot signs))
(defrule symbol (patient (sex male)) => (assert (found symbol)))
(defrule string (patient (town "Ely")) => (assert (found string)))
(defrule item (patient (signs $? rash $?)) => (assert (found item)))
(defrule field (ward ?w) (test (eq ?w north)) => (assert (found field)))
(defrule both-1 (patient (code a)) => (assert (found wrong)))
(defrule both-2 (patient (code "a")) => (assert (found both)))`)
	patient := struct {
		Sex   string   `clp:"sex"`
		Town  string   `clp:"town,symbol"`
		Code  string   `clp:"code"`
		Signs []string `clp:"signs"`
	}{"male", "Ely", "a", []string{"itch", "rash"}}
	_, err := env.Infer(t.Context(), clp.Struct("patient", patient), clp.Ordered("ward", clp.String("north")))
	require.NoError(t, err)
	assert.ElementsMatch(t, []string{"(found symbol)", "(found string)", "(found item)", "(found field)", "(found both)"},
		listFacts(env, "found"))
}
