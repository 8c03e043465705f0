package certainty_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/certainty"
)

func ExampleModel_Combine() {
	for _, model := range []certainty.Model{certainty.Max, certainty.Mycin} {
		fmt.Println(model, model.Combine(0.6, 0.5), model.Combine())
	}
	// Output:
	// max 0.6 0
	// mycin 0.8 0
}

func TestMycinLeavesTheProductOfTheDoubts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		factors := rapid.SliceOfN(rapid.Float64Range(0, 1), 0, 20).Draw(t, "factors")
		doubt := 1.0
		for _, factor := range factors {
			doubt *= 1 - factor
		}
		combined := certainty.Mycin.Combine(factors...)
		require.InDelta(t, 1-doubt, combined, 1e-12)
		require.NoError(t, certainty.Check(combined))
		require.GreaterOrEqual(t, combined, certainty.Max.Combine(factors...))

		shuffled := rapid.Permutation(factors).Draw(t, "shuffled")
		require.InDelta(t, combined, certainty.Mycin.Combine(shuffled...), 0)
	})
}
