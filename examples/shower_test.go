package examples_test

import (
	"fmt"
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// setPipe returns a command that changes slots of the hot or the cold pipe.
func setPipe(name, slots string) string {
	return fmt.Sprintf("(do-for-fact ((?p pipe)) (eq ?p:name %s) (modify ?p %s))", name, slots)
}

func TestShowerSettlesAndRecovers(t *testing.T) {
	story := regexp.MustCompile(`(?s)Settled at (\S+) °C and (\S+) L/min.*cold pressure goes to 45.*Settled at (\S+) °C and (\S+) L/min.\n$`)
	starts := map[string][2]string{
		"boiling and icy":   {"(temperature 95)", "(temperature 2)"},
		"lukewarm boiler":   {"(temperature 42)", "(temperature 20)"},
		"high pressure":     {"(pressure 200) (tap 1)", "(pressure 150) (tap 1)"},
		"low hot pressure":  {"(pressure 38)", "(pressure 120)"},
		"summer, taps shut": {"(tap 0)", "(temperature 28) (tap 0)"},
	}
	for _, hot := range []string{"0", "0.1", "0.5", "1"} {
		for _, cold := range []string{"0", "0.1", "0.5", "1"} {
			starts["taps at "+hot+" and "+cold] = [2]string{"(tap " + hot + ")", "(tap " + cold + ")"}
		}
	}
	for name, start := range starts {
		t.Run(name, func(t *testing.T) {
			shower := load(t, "", "shower.clp")
			output := shower.run("(reset)" + setPipe("hot", start[0]) + setPipe("cold", start[1]))
			readings := story.FindStringSubmatch(output)
			require.NotNil(t, readings, output)
			for i, want := range []struct{ middle, margin float64 }{{36, 2}, {12, 1}, {36, 2}, {12, 1}} {
				got, err := strconv.ParseFloat(readings[i+1], 64)
				require.NoError(t, err)
				assert.InDelta(t, want.middle, got, want.margin)
			}
		})
	}
}

func TestShowerGivesUpWithoutHotWater(t *testing.T) {
	output := load(t, "", "shower.clp").run("(reset)" + setPipe("hot", "(temperature 25)"))
	assert.Contains(t, output, "Gave up after 40 steps")
	assert.NotContains(t, output, "Settled")
}
