package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// The results are those of fuzzylite 6.0, for the centroid at a resolution of 100,000.
func TestTableModelsGiveThePeersResults(t *testing.T) {
	for want, c := range map[float64]contest{36.276596: mamdaniTable(), 53.369196: sugenoTable()} {
		heading, _, _ := strings.Cut(c.files["inputs.csv"], "\n")
		var inputs []clp.Statement
		for i, name := range strings.Split(heading, ",") {
			inputs = append(inputs, clp.Input(name, 33+9*i))
		}
		answers, err := load(t, c.files["model.fll"]).Infer(t.Context(), inputs...)
		require.NoError(t, err)
		assert.InDelta(t, want, answers[0].Crisp, 1e-4, c.name)
	}
}

func TestTablesAreComparedByTheirOutputColumn(t *testing.T) {
	compare := mamdaniTable().compare
	_, err := compare("level,inflow,valve,valve_cf\n1,2,30.1,1.0\n", "30.0\n")
	require.NoError(t, err)
	for _, ours := range []string{"level,inflow,valve,valve_cf\n1,2,,\n", "level,inflow,valve\n30,30,40\n", ""} {
		_, err = compare(ours, "30.0\n")
		assert.Error(t, err, ours)
	}
}
