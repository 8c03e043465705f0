package main

import (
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
	for _, c := range scripted(tuningContests()) {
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
	got := make(map[string]string)
	for _, p := range append(tuningPrograms(), freshPrograms()...) {
		p.size = max(p.size/40, 4)
		var out strings.Builder
		require.NoError(t, p.contest().writeFiles("."))
		require.NoError(t, host(scriptName, &out), p.name)
		got[p.name] = strings.ReplaceAll(strings.Join(resultsIn(out.String()), " "), "result ", "")
	}
	assert.Equal(t, map[string]string{
		"animals":        "1308",
		"blocks":         "2331",
		"circuit":        "61876",
		"controller":     "2.50",
		"eight-puzzle":   "182523806 92",
		"eval-build":     "567944200",
		"evidence":       "245261",
		"exists-forall":  "817846369 1931",
		"fact-files":     "610213189",
		"flats":          "83.19",
		"functions":      "72423.141526",
		"fuzzy-distinct": "0.5017",
		"fuzzy-hedges":   "66.18",
		"fuzzy-real":     "8.290",
		"fuzzy-slots":    "3.38",
		"grammar":        "2797",
		"helpdesk":       "1624",
		"jugs":           "410",
		"kiln":           "4003",
		"late-rules":     "703284502",
		"league":         "1409",
		"lex-mea":        "122170772",
		"lifts":          "3389",
		"logical":        "58249819 5068",
		"multifield":     "14753424",
		"object-rules":   "874141895",
		"objects":        "70959460",
		"orders":         "3162",
		"payslips":       "218669899 82244",
		"pipeline":       "568327",
		"printout":       "209129990",
		"query-rules":    "688410831",
		"reach":          "95",
		"resets":         "777078113",
		"rota":           "692731",
		"shapes":         "601572",
		"short-runs":     "389068744",
		"stages":         "38964",
		"student-joins":  "688 75",
		"timetable":      "251602957 517",
		"triage":         "500930",
		"wards":          "118",
		"words":          "17440",
	}, got)
}

func TestAWorkloadThatComplainsFails(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, program{text: "(deffunction main (?size) (/ ?size 0))"}.contest().writeFiles("."))
	assert.ErrorContains(t, host(scriptName, io.Discard), "divide by zero")
}

func TestWorkloadsAreChosenByName(t *testing.T) {
	chosen, err := named(tuningContests(), []string{"reach", "mamdani"})
	require.NoError(t, err)
	assert.Len(t, chosen, 2)
	_, err = named(tuningContests(), []string{"reach", "peach"})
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
