package clp

import (
	"context"
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/reader"
)

// The names that a program cannot take are those of FuzzyCLIPS 6.10d, and that set never grows.
// The count and the digest are of its list, less constructs-to-c, which the command adds.
func TestEveryFunctionThatTheOriginalLackedYields(t *testing.T) {
	var reserved []string
	for _, f := range New().m.Functions.BuiltIns() {
		if !f.Yields {
			reserved = append(reserved, f.Name)
		}
	}
	const advice = "a new function must set Yields, and an old one must not"
	require.Len(t, reserved, 395, advice)
	digest := sha256.Sum256([]byte(strings.Join(reserved, " ")))
	assert.Equal(t, "650dd7f6fa3a7400", fmt.Sprintf("%x", digest[:8]), advice)
}

func TestWhateverYieldsToADeffunctionYieldsToAHostAndToMethods(t *testing.T) {
	own := func(context.Context, []Value) (Value, error) { return Symbol("own"), nil }
	for _, dialect := range []Dialect{Dialect631, Dialect64} {
		reserving := New(WithDialect(dialect))
		for _, f := range reserving.m.Functions.BuiltIns() {
			hosted := Function{Name: f.Name, Params: []Param{{Name: "x"}}, Body: own}
			if !f.Yields {
				require.Error(t, reserving.DefineFunction(hosted), f.Name)
				continue
			}
			env := New(WithDialect(dialect))
			gives := func(want, commands string) {
				result, err := env.Eval(t.Context(), strings.ReplaceAll(commands, "NAME", f.Name))
				require.NoError(t, err, f.Name)
				assert.Equal(t, want, result.String(), f.Name)
			}
			gives("mine", "(deffunction NAME (?x) mine) (NAME 1)")
			gives("mine", "(clear) (defmethod NAME ($?x) mine) (NAME 1)")
			require.NoError(t, env.DefineFunction(hosted), f.Name)
			gives("own", "(clear) (NAME 1)")
			require.Error(t, env.DefineFunction(hosted), "a host defines a name once")
		}
	}
}

func TestOnlyABuiltInOfTheFirstReleaseShowsAsAMethod(t *testing.T) {
	for name, want := range map[string]string{
		"println":           "(TRUE println 1 println 0)",
		"external-addressp": "(TRUE external-addressp 1 external-addressp 0)",
		"defuzzify":         "(FALSE defuzzify 1)",
		"infer":             "(FALSE infer 1)",
		"infer-value":       "(FALSE infer-value 1)",
		"reload":            "(FALSE reload 1)",
	} {
		const commands = "(defmethod NAME ((?x INTEGER)) (next-methodp)) (create$ (NAME 1) (get-defmethod-list NAME))"
		result, err := New().Eval(t.Context(), strings.ReplaceAll(commands, "NAME", name))
		require.NoError(t, err, name)
		assert.Equal(t, want, result.String())
	}
}

// Programs that added methods to such a built-in, and knew of it, go on working.
func TestABuiltInThatYieldsStillRunsInPlaceOfAnError(t *testing.T) {
	result, err := New().Eval(t.Context(), `
		(defmethod str-replace ((?text NUMBER) ?old ?new) number)
		(defmethod str-replace ((?text STRING) ?old ?new) (upcase (call-next-method)))
		(create$ (str-replace 1 a b) (str-replace abc a b) (str-replace "abc" a b))`)
	require.NoError(t, err)
	assert.Equal(t, `(number bbc "BBC")`, result.String())
}

func TestCheckGoesByTheHostsFunctionAndNotTheBuiltIn(t *testing.T) {
	env := New()
	body := func(context.Context, []Value) (Value, error) { return Int(1), nil }
	require.NoError(t, env.DefineFunction(Function{Name: "defuzzify", Params: make([]Param, 2), Body: body}))
	require.NoError(t, env.DefineFunction(Function{Name: "fuzzify", Body: body}))
	findings, err := env.Check(t.Context(), reader.NewSource("a.clp", "(defrule r => (defuzzify a b) (fuzzify))", 1))
	require.NoError(t, err)
	assert.Empty(t, findings)
}
