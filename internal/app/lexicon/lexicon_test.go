package lexicon_test

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/lexicon"
	"fuzzyclips/internal/lang/constraint"
)

func run(t *testing.T, commands string) error {
	t.Helper()
	_, err := clp.New(clp.WithOutput(io.Discard)).Eval(t.Context(), commands)
	return err
}

func names(words []lexicon.Word) (all []string) {
	for _, w := range words {
		all = append(all, w.Name)
	}
	return all
}

func TestEveryWordHasHelpAndAnExampleThatWorks(t *testing.T) {
	for _, w := range lexicon.All() {
		assert.Regexp(t, `^[A-Z?].*\.$`, w.Help, "help is in whole sentences")
		assert.Contains(t, w.Syntax, w.Name)
		assert.NoError(t, run(t, w.Example), w.Name)
	}
}

// The parsers have the last word on what can be written, and list it in their hints.
func TestTheWordsAreThoseThatTheParsersKnow(t *testing.T) {
	known := func(faulty string) []string {
		var fault *clp.Error
		require.ErrorAs(t, run(t, faulty), &fault, faulty)
		_, list, found := strings.Cut(fault.Hint, " are ")
		require.True(t, found, "%s: %s", faulty, fault.Hint)
		return regexp.MustCompile(`, | and `).Split(list, -1)
	}
	assert.Subset(t, names(lexicon.All()), clp.New().Hedges())
	assert.Subset(t, names(lexicon.At(lexicon.TemplateSlot)), constraint.Keywords())
	assert.ElementsMatch(t, known("(defrule r (declare (qqq 1)) =>)"), names(lexicon.At(lexicon.RuleProperties)))
	assert.ElementsMatch(t, known("(deftemplate t 0 1 (declare (qqq 1)) ((a (0 1))))"), names(lexicon.At(lexicon.TemplateProperties)))

	choices := regexp.MustCompile(`^\(\S+ (\S+\|\S+)\)$`)
	for _, w := range lexicon.At(lexicon.Class | lexicon.ClassSlot) {
		if listed := choices.FindStringSubmatch(w.Syntax); listed != nil && w.Places&lexicon.TemplateSlot == 0 {
			faulty := regexp.MustCompile(`\(`+w.Name+` [^)]*`).ReplaceAllString(w.Example, "("+w.Name+" qqq")
			assert.ElementsMatch(t, known(faulty), strings.Split(listed[1], "|"), w.Name)
		}
	}
}
