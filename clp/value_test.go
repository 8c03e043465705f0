package clp_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func TestOnlyIntegersAndFloatsAreNumbers(t *testing.T) {
	for text, want := range map[string]bool{"3": true, "2.5": true, `"3"`: false, "three": false, "(create$ 3)": false} {
		v, err := clp.New().Eval(t.Context(), text)
		require.NoError(t, err)
		assert.Equal(t, want, v.IsNumber(), text)
	}
}
