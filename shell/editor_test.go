package shell

import (
	"slices"
	"strings"
	"testing"

	"github.com/fatih/color"
	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/completion"
)

// distinct returns a highlighter that has a colour of its own for each purpose.
func distinct() highlighter {
	return highlighter{keywords: []string{"defrule"}, colors: &palette{
		keyword: color.New(), variable: color.New(), text: color.New(), number: color.New(),
		comment: color.New(), partner: color.New(), failure: color.New(),
	}}
}

func TestHighlighting(t *testing.T) {
	h := distinct()
	marks := map[*color.Color]string{
		h.colors.keyword: "k", h.colors.variable: "v", h.colors.text: "s", h.colors.number: "n",
		h.colors.comment: "c", h.colors.partner: "p", h.colors.failure: "!",
	}
	for text, want := range map[string]string{
		`(defrule defrule (a ?x 1 ";") ¦=> ; "note`: `(k«defrule» defrule (a v«?x» n«1» s«";"») k«=>» c«; "note»`,
		"(a (b))¦":              "p«(»a (b))",
		"(a ¦(b))":              "(a (bp«)»)",
		"(a ; (\nb)¦":           "p«(»a c«; (»\nb)",
		"(a\n))¦":               "(a\n)!«)»",
		"(a \"one\ntwo)\" (b)¦": "(a s«\"one\ntwo)\"» p«(»b)",
	} {
		before, after, _ := strings.Cut(text, "¦")
		marked := before + after
		for _, span := range slices.Backward(h.Highlight(marked, len(before))) {
			marked = marked[:span.Start] + marks[span.Color] + "«" + marked[span.Start:span.End] + "»" + marked[span.End:]
		}
		assert.Equal(t, want, marked)
	}
}

func TestAnyTextCanBeColouredAndCompleted(t *testing.T) {
	pieces := []string{"(", ")", `"`, `\`, ";", " ", "\n", "?", "$", "*", "[", "]", "é", "\u00a0", "\x01", "1", "&", "modify", "defrule", "deftemplate", "slot", "<-", "load"}
	c := completion.New(clp.New())
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOf(rapid.SampledFrom(pieces)).Draw(t, "pieces"), "")
		done := 0
		for _, span := range distinct().Highlight(text, len(text)) {
			assert.True(t, done <= span.Start && span.Start < span.End && span.End <= len(text))
			done = span.End
		}
		word, _ := c.Complete(text)
		assert.True(t, strings.HasSuffix(text, word))
	})
}

func TestOnlyTheCommandsOfATranscriptAreKept(t *testing.T) {
	for paste, want := range map[string]string{
		"(a)\nFuzzyCLIPS> (b)\n": "(a)\nFuzzyCLIPS> (b)\n",
		"FuzzyCLIPS> (a)":        "(a)",
		"\n  CLIPS> (a\n b)\n(printed \"\nCLIPS>\nCLIPS> (c)\n": "(a\n b)\n\n(c)\n",
		"CLIPS> \"a\nCLIPS> b\"\n":                              "\"a\nCLIPS> b\"\n",
	} {
		assert.Equal(t, want, transcripts{}.Commands(paste), paste)
	}
}
