package main

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func load(tb testing.TB, text string) *clp.Environment {
	tb.Helper()
	env := clp.New()
	require.NoError(tb, env.Build(tb.Context(), text))
	return env
}

func control(tb testing.TB, env *clp.Environment, level, inflow float64) float64 { //nolint:thelper // It would take longer than the step that is timed.
	valve, err := env.Call(tb.Context(), "control", clp.Float(level), clp.Float(inflow))
	if err != nil {
		tb.Fatal(err)
	}
	return valve.Float()
}

func BenchmarkWorkload(b *testing.B) {
	all, err := contests(nil)
	require.NoError(b, err)
	for _, c := range scripted(all) {
		b.Run(c.name, func(b *testing.B) {
			b.Chdir(b.TempDir())
			require.NoError(b, c.writeFiles("."))
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, host(scriptName, io.Discard))
			}
		})
	}
}

func BenchmarkLoadLargeBase(b *testing.B) {
	text := helpdesk()
	b.ReportAllocs()
	for b.Loop() {
		load(b, text)
	}
}

func BenchmarkMamdaniStep(b *testing.B) {
	env := load(b, mamdaniProgram())
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		level, inflow := reading(i)
		control(b, env, level, inflow)
	}
}

func BenchmarkNewEnvironment(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		clp.New()
	}
}

// The crisp results are those of CLIPS 6.30. The fuzzy ones are our own, and guard against change.
func TestProgramsGiveTheirResults(t *testing.T) {
	t.Chdir(t.TempDir())
	got := make(map[string]int)
	for _, p := range programs() {
		var out strings.Builder
		require.NoError(t, p.contest(3).writeFiles("."))
		require.NoError(t, host(scriptName, &out), p.name)
		var result int
		_, err := fmt.Sscanf(out.String(), "result %d", &result)
		require.NoError(t, err, p.name)
		got[p.name] = result
	}
	assert.Equal(t, map[string]int{
		"archive": 315817, "brackets": 44347, "catalogue": 87, "census": 1123847, "collatz": 1315, "depot": 1596,
		"formulas": 82307, "helpdesk": 1251, "ledger": 2711, "orchard": 189945, "pipeline": 426200, "reach": 64,
		"rota": 442581, "shapes": 451179, "syllabus": 19680, "triage": 440701, "words": 12859,
		"bells": 38073, "evidence": 184510, "fields": 8999, "kiln": 3003, "stages": 29245,
	}, got)
}

func TestAWorkloadThatComplainsFails(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, program{text: "(deffunction main (?size) (/ ?size 0))"}.contest(1).writeFiles("."))
	assert.ErrorContains(t, host(scriptName, io.Discard), "divide by zero")
}

func TestWorkloadsAreChosenByName(t *testing.T) {
	chosen, err := contests([]string{"reach", "mamdani"})
	require.NoError(t, err)
	assert.Len(t, chosen, 2)
	_, err = contests([]string{"reach", "peach"})
	assert.ErrorContains(t, err, "no workload peach")
}

func TestTheMeanLeavesOutWhatHasNoPeer(t *testing.T) {
	outcomes := map[string]outcome{"fast": {ours: 1, theirs: 8}, "slow": {ours: 1, theirs: 2}, "alone": {ours: 1}}
	peer := []string{"clips"}
	var out strings.Builder
	all := []contest{{name: "fast", peer: peer}, {name: "alone"}, {name: "slow", peer: peer}}
	require.NoError(t, report(&out, all, func(c contest) (outcome, error) { return outcomes[c.name], nil }))
	assert.Contains(t, out.String(), "geometric mean 4.0x, slowest 2.0x")
}

func TestControllerGivesThePeakOfALoneConclusion(t *testing.T) {
	assert.InDelta(t, 50, control(t, load(t, mamdaniProgram()), 40, 50), 1e-9)
}

func TestDisagreementIsAFailure(t *testing.T) {
	for _, theirs := range []string{"1 3", "1", "1 nan", "1 x"} {
		_, err := withinResolution("1 2", theirs)
		require.Error(t, err)
	}
	_, err := sameResult("result 1", "banner result 2")
	require.Error(t, err)
	_, err = sameResult("result 1", "banner result 1")
	assert.NoError(t, err)
}
