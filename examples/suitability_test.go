package examples_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSuitability(t *testing.T) {
	for name, c := range map[string]struct {
		person  string
		degrees map[string][]float64
	}{
		"about 58 and 71": {"(reset)", map[string][]float64{
			"cycling": {1, 1, 1}, "swimming": {0.4, 0.4 * 13 / 30, 0}, "rugby": {1. / 15, 0.4 / 15, 0},
		}},
		"exactly 75 and 84": {"(fuzzify age 75) (fuzzify weight 84) (assert (judge))", map[string][]float64{
			"swimming": {0.75, 0.5625, 0.5}, "walking": {0.6, 0.45, 0.35}, "cycling": {0, 0, 0},
		}},
		"the better of two guards": {"(fuzzify age 80) (fuzzify weight 58) (assert (judge))", map[string][]float64{"walking": {0.8, 0.8, 0.8}}},
	} {
		t.Run(name, func(t *testing.T) {
			judge := load(t, "", "suitability/suitability.clp", "suitability/demo.clp")
			judge.run("(set-fuzzy-t-norm product)" + c.person)
			for outcome, want := range c.degrees {
				for i, norm := range []string{"min", "product", "lukasiewicz"} {
					assert.InDelta(t, want[i], judge.eval(fmt.Sprintf("(outcome-degree %q %s)", outcome, norm)).Float(), 1e-12, "%s under %s", outcome, norm)
				}
			}
			assert.Equal(t, "product", judge.eval("(get-fuzzy-t-norm)").Text())
		})
	}
}
