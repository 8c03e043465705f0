package lint_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func TestAddressesStayGoodInTheNewerDialect(t *testing.T) {
	assert.Empty(t, check(t, clp.New(clp.WithDialect(clp.Dialect64)), "testdata/stale.clp"))
}

func TestWarnsOfAnInitialFactThatNothingAsserts(t *testing.T) {
	inFolder(t, map[string]string{"rule.clp": "(defrule start (initial-fact) =>)", "facts.clp": "(deffacts old (initial-fact))"})
	env := clp.New(clp.WithDialect(clp.Dialect64))
	findings := check(t, env, "rule.clp")
	require.Len(t, findings, 1)
	assert.Contains(t, findings[0].Hint, "--dialect 6.31")
	assert.Empty(t, check(t, env, "rule.clp", "facts.clp"))
	assert.Empty(t, check(t, clp.New(), "rule.clp"))
}
