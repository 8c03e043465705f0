package main

import (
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

func (p program) run(tb testing.TB, size int64) int64 {
	tb.Helper()
	result, err := load(tb, p.text).Call(tb.Context(), "main", clp.Int(size))
	require.NoError(tb, err)
	return result.Int()
}

func control(tb testing.TB, env *clp.Environment, level, inflow float64) float64 { //nolint:thelper // It would take longer than the step that is timed.
	valve, err := env.Call(tb.Context(), "control", clp.Float(level), clp.Float(inflow))
	if err != nil {
		tb.Fatal(err)
	}
	return valve.Float()
}

func BenchmarkCrisp(b *testing.B) {
	for _, p := range crispPrograms() {
		b.Run(p.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				p.run(b, fullSize)
			}
		})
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

// The results are those of CLIPS 6.30.
func TestProgramsComputeWhatCLIPSDoes(t *testing.T) {
	got := make(map[string]int64)
	for _, p := range crispPrograms() {
		got[p.name] = p.run(t, 3)
	}
	assert.Equal(t, map[string]int64{"catalogue": 87, "collatz": 1315, "depot": 1596, "ledger": 2711, "reach": 64, "rota": 442581}, got)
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
