package clp_test

import (
	"context"
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/examples"
)

func mustEval(t *testing.T, env *clp.Environment, expressions string) string {
	t.Helper()
	result, err := env.Eval(t.Context(), expressions)
	require.NoError(t, err)
	return result.String()
}

func copyOf(t *testing.T, env *clp.Environment) *clp.Environment {
	t.Helper()
	copied := clp.New(clp.WithDialect(env.Dialect()))
	require.NoError(t, env.CopyTo(t.Context(), copied))
	return copied
}

// A function that looks like a setting must be one, or be excused here.
func TestEverySettingIsCopiedSavedAndListed(t *testing.T) {
	excused := map[string]string{
		"set-break":          "it belongs to one rule",
		"set-current-module": "a reset undoes it",
		"set-error":          "it is an outcome",
		"set-locale":         "it changes nothing",
	}
	// The example of any other function shows a change from the default.
	preparation := map[string]string{"enable-rule-cf-calculation": "(disable-rule-cf-calculation)"}
	setter := regexp.MustCompile(`^(set|enable|disable)-|^threshold$`)
	tried := 0
	for _, dialect := range []clp.Dialect{clp.Dialect631, clp.Dialect64} {
		for _, topic := range clp.New(clp.WithDialect(dialect)).Topics() {
			if !setter.MatchString(topic.Name) || excused[topic.Name] != "" {
				continue
			}
			tried++
			t.Run(topic.Name, func(t *testing.T) {
				var printed strings.Builder
				env := clp.New(clp.WithDialect(dialect), clp.WithOutput(&printed))
				mustEval(t, env, preparation[topic.Name])
				before := env.Settings().String()
				mustEval(t, env, topic.Example+"(clear) (defrule any =>) (reset) (list-settings)")
				after := env.Settings().String()
				require.NotEqual(t, before, after, "a setting needs a get- twin")
				assert.Equal(t, after, printed.String())
				assert.Equal(t, after, copyOf(t, env).Settings().String())

				restored := clp.New(clp.WithDialect(dialect))
				mustEval(t, restored, after)
				assert.Equal(t, after, restored.Settings().String())
			})
		}
	}
	assert.Greater(t, tried, 40)
}

func TestApplySettings(t *testing.T) {
	env := clp.New()
	mustEval(t, env, "(defrule any =>)")
	usual := env.Settings()
	require.NoError(t, env.ApplySettings(t.Context(), clp.Settings{"threshold": clp.Float(1.0 / 3)}))
	assert.Contains(t, env.Settings().String(), "(set-threshold 0.3333333333333333)")
	require.NoError(t, env.ApplySettings(t.Context(), usual))
	assert.Equal(t, "0.0", mustEval(t, env, "(get-threshold)"))

	require.ErrorContains(t, env.ApplySettings(t.Context(), clp.Settings{"treshold": clp.Int(0)}), "no setting treshold")
	assert.ErrorContains(t, env.ApplySettings(t.Context(), clp.Settings{"threshold": clp.Int(2)}), "from 0 to 1")
}

func TestACopyIsWholeAndIndependent(t *testing.T) {
	env := clp.New()
	calls := 0
	require.NoError(t, env.DefineFunction(clp.Function{Name: "ring", Body: func(context.Context, []clp.Value) (clp.Value, error) {
		calls++
		return clp.Value{}, nil
	}}))
	require.NoError(t, env.DefineHedge("half", func(y float64) float64 { return y / 2 }))
	mustEval(t, env, `
		(deftemplate heat 0 10 ((high (0 0) (10 1))))
		(deffunction flat (?y) (min ?y 0.25))
		(add-fuzzy-modifier flattened flat)
		(defglobal ?*list* = (create$) ?*set* = 0 ?*fact* = 0)
		(defrule call (go) => (ring) (bind ?*list* (create$ ?*list* c)))
		(set-reset-globals FALSE)
		(bind ?*list* (create$ a b))
		(bind ?*set* (create-fuzzy-value heat high))
		(bind ?*fact* (assert (kept)))`)
	copied := copyOf(t, env)
	assert.Equal(t, "(a b c)", mustEval(t, copied, "(reset) (assert (go)) (run) ?*list*"))
	assert.Equal(t, "FALSE", mustEval(t, copied, "?*fact*"))
	for hedge, height := range map[string]float64{"half": 0.5, "flattened": 0.25} {
		result, err := copied.Eval(t.Context(),
			"(fuzzy-intersection (create-fuzzy-value heat high) (fuzzy-modify ?*set* "+hedge+"))")
		require.NoError(t, err)
		set, _ := result.Fuzzy()
		assert.InDelta(t, height, set.Set.Height(), 1e-12)
	}
	assert.Zero(t, calls)
	assert.Equal(t, "(a b)", mustEval(t, env, "?*list*"))
	assert.Equal(t, "TRUE", mustEval(t, env, "(fact-existp ?*fact*)"))

	require.ErrorContains(t, env.CopyTo(t.Context(), env), "another environment")
	assert.ErrorContains(t, env.CopyTo(t.Context(), clp.New(clp.WithDialect(clp.Dialect64))), "dialect 6.31")
}

func TestErrorsInACopyNameTheFile(t *testing.T) {
	env := clp.New()
	program := "; Rules\n\n(defrule divide\n  =>\n  (div 1 0))"
	require.NoError(t, env.Load(t.Context(), "rules.clp", strings.NewReader(program)))
	for range 2 {
		env = copyOf(t, env)
		_, err := env.Eval(t.Context(), "(reset) (run)")
		assert.ErrorContains(t, err, "rules.clp:5:")
	}
}

func TestACopyOfEachExampleHasTheSameImage(t *testing.T) {
	for _, example := range examples.All() {
		env := clp.New()
		for _, name := range example.Files {
			text, err := fs.ReadFile(examples.Files(), name)
			require.NoError(t, err)
			// Some files have commands too, which a load reports and skips.
			_ = env.Load(t.Context(), name, strings.NewReader(string(text)))
		}
		require.NotEmpty(t, env.Rules(), example.Name)
		want, err := env.Image(t.Context())
		require.NoError(t, err)
		got, err := copyOf(t, env).Image(t.Context())
		require.NoError(t, err)
		assert.Equal(t, want, got, example.Name)
	}
}
