package diag_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// lastItem returns the place of the last item of the list in text, which
// starts on line 7.
func lastItem(t *testing.T, text string) reader.Pos {
	t.Helper()
	form, err := reader.New(reader.NewSource("f.clp", text, 7), reader.Limits{}).Read()
	require.NoError(t, err)
	return form.Items[len(form.Items)-1].Pos
}

func TestReportShowsPlaceHintStackAndConsequence(t *testing.T) {
	pos := lastItem(t, "(+ \"é\"\n\t1 größe)")
	err := diag.Entail(diag.New("A1", "no number").WithHint("give one"), diag.New("B1", "so no sum"))
	err = diag.Inside(diag.Locate(err, pos), "deffunction f", pos)
	assert.Equal(t, "f.clp:8:4: [A1] no number\n"+
		"  8 | \t1 größe)\n"+
		"    | \t  ^^^^^\n"+
		"  hint: give one\n"+
		"  in deffunction f at f.clp:8:4\n"+
		"f.clp:8:4: [B1] so no sum\n", diag.From(err).Report())
}

func TestLocateKeepsAnEarlierPlace(t *testing.T) {
	err := diag.Locate(diag.Warn(lastItem(t, "(a)"), "A1", "odd"), lastItem(t, "(a b)"))
	assert.EqualError(t, err, "f.clp:7:2: [A1] warning: odd")
}

func TestExcerptIsCutAndHarmless(t *testing.T) {
	report := diag.At(lastItem(t, "("+strings.Repeat("x ", 500)+"\"\x1b[2J\" y)"), "A1", "a").Report()
	assert.Contains(t, report, "  7 | ...")
	assert.NotContains(t, report, "\x1b")
	assert.Less(t, len(report), 250)
}

func TestADeepStackKeepsItsOutermostFrame(t *testing.T) {
	var err error = diag.New("A1", "a")
	for range 100 {
		err = diag.Inside(err, "deffunction f", reader.Pos{})
	}
	report := diag.From(diag.Inside(err, "defrule r", reader.Pos{})).Report()
	assert.Equal(t, "[A1] a\n"+strings.Repeat("  in deffunction f\n", 2)+"  ... 98 more calls\n  in defrule r\n", report)
}
