package clp_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func TestAHookLearnsTheStrengthOfAFiring(t *testing.T) {
	env := clp.New()
	require.NoError(t, env.Build(t.Context(), `(deftemplate heat 0 40 ((high (0 0) (40 1))))
		(defrule soft (heat high) => (assert (seen))) (defrule crisp (seen) =>)`))
	var heard []any
	env.OnFiring(0, func(clp.Firing) error {
		strength, isFuzzy := env.FiringStrength()
		heard = append(heard, strength, isFuzzy)
		return nil
	})
	_, err := env.Infer(t.Context(), clp.Input("heat", 10))
	require.NoError(t, err)
	assert.Equal(t, []any{0.25, true, 1.0, false}, heard)
}
