package clp_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func indented(accounts []clp.Account, indent string) string {
	var text strings.Builder
	for _, a := range accounts {
		text.WriteString(indent + a.Text + "\n" + indented(a.Details, indent+"  "))
	}
	return text.String()
}

func TestAccountsAreWhatTheCommandsPrint(t *testing.T) {
	var printed strings.Builder
	env := build(t, fanRules, clp.WithExplanations(), clp.WithOutput(&printed))
	_, err := env.Infer(t.Context(), clp.Input("temp", 28))
	require.NoError(t, err)
	fan, err := env.Output("fan")
	require.NoError(t, err)

	for command, explain := range map[string]func() ([]clp.Account, error){
		"(why fan)":         func() ([]clp.Account, error) { return env.ExplainFact(t.Context(), fan.Fact) },
		"(why-not frost)":   func() ([]clp.Account, error) { return env.ExplainRule(t.Context(), "MAIN::frost") },
		"(why-not heating)": func() ([]clp.Account, error) { return env.ExplainTemplate(t.Context(), "heating") },
	} {
		printed.Reset()
		accounts, err := explain()
		require.NoError(t, err)
		assert.Empty(t, printed.String())
		require.Len(t, accounts, 1)
		assert.NotEmpty(t, accounts[0].Details)
		evaluate(t, env, command)
		assert.Equal(t, printed.String(), indented(accounts, ""), command)
	}
}

func TestAccountsOfWhatIsNotThere(t *testing.T) {
	env, other := build(t, fanRules), clp.New()
	foreign, err := other.Assert(t.Context(), clp.Ordered("a"))
	require.NoError(t, err)

	_, err = env.ExplainFact(t.Context(), foreign)
	require.Error(t, err)
	_, err = env.ExplainFact(t.Context(), clp.Fact{})
	require.Error(t, err)
	_, err = env.ExplainRule(t.Context(), "frosty")
	assert.Contains(t, faultIn(t, err).Hint, "frost")
	_, err = env.ExplainTemplate(t.Context(), "fun")
	require.ErrorContains(t, err, "fun")
}
