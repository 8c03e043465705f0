package shell

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fatih/color"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// numbered returns a highlighter whose colours are easy to tell apart.
func numbered() highlighter {
	shade := func(n color.Attribute) *color.Color {
		c := color.New(n)
		c.EnableColor()
		return c
	}
	return highlighter{keywords: []string{"defrule"}, colors: &palette{
		keyword: shade(31), variable: shade(32), text: shade(33), number: shade(34), comment: shade(35), partner: shade(36), failure: shade(37),
	}}
}

func TestHighlighting(t *testing.T) {
	marks := strings.NewReplacer("\x1b[0m", "»", "\x1b[31m", "k«", "\x1b[32m", "v«", "\x1b[33m", "s«",
		"\x1b[34m", "n«", "\x1b[35m", "c«", "\x1b[36m", "p«", "\x1b[37m", "!«")
	for _, c := range []struct{ earlier, line, want string }{
		{"", `(defrule defrule (a ?x 1 ";") ¦=> ; "note`, `(k«defrule» defrule (a v«?x» n«1» s«";"») k«=>» c«; "note»`},
		{"", "(a (b))¦", "p«(»a (b))"},
		{"", "(a ¦(b))", "(a (bp«)»)"},
		{"(a", "))¦", ")!«)»"},
		{`(a "one`, `two)" (b)¦`, `s«two)"» p«(»b)`},
	} {
		var earlier reader.Progress
		earlier.Add(c.earlier)
		before, after, _ := strings.Cut(c.line, "¦")
		assert.Equal(t, c.want, marks.Replace(numbered().highlight(earlier, before+after, len(before))))
	}
}

func TestAnyTextCanBeColouredCompletedAndRemembered(t *testing.T) {
	pieces := []string{"(", ")", `"`, `\`, ";", " ", "?", "$", "*", "[", "]", "é", "\u00a0", "\x01", "1", "&", "modify", "defrule", "<-", "load"}
	text := rapid.Map(rapid.SliceOf(rapid.SampledFrom(pieces)), func(p []string) string { return strings.Join(p, "") })
	colours, c := regexp.MustCompile("\x1b\\[[0-9]*m"), completer{clp.New()}
	rapid.Check(t, func(t *rapid.T) {
		var f form
		f.add(text.Draw(t, "earlier"))
		line := text.Draw(t, "line")
		assert.Equal(t, line, colours.ReplaceAllString(numbered().highlight(f.progress, line, len(line)), ""))
		f.add(line)
		word, _ := c.complete(f.text())
		assert.True(t, strings.HasSuffix(f.text(), word))
		assert.NotContains(t, oneLine(f.text()), "\n")
	})
}

func TestLastRowOfAQuestion(t *testing.T) {
	for question, want := range map[string]string{
		"Age? ": "Age? ", "a\tb": "a       b", "0123456789Age? ": "Age? ", "0123456789": "", "\x1b[1mAge?": "", "年齢年齢年齢": "齢",
	} {
		assert.Equal(t, want, lastRow(question, 10), question)
	}
}

func TestALongHistoryIsCut(t *testing.T) {
	h := history{filepath.Join(t.TempDir(), "history")}
	for i := range 2*historyLength + 1 {
		require.NoError(t, h.add(fmt.Sprint(i)))
	}
	entries, err := h.load()
	require.NoError(t, err)
	require.Len(t, entries, historyLength)
	assert.Equal(t, "2000", entries[historyLength-1])
	kept, err := os.ReadFile(h.path)
	require.NoError(t, err)
	assert.Equal(t, entries, strings.Fields(string(kept)))
}
