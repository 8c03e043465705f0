package examples_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func interview(t *testing.T, strategy string, answers ...string) string {
	t.Helper()
	p := load(t, strings.Join(answers, "\n")+"\n", "bread/bread.clp", "bread/interview.clp")
	return p.run("(set-strategy " + strategy + ") (reset)")
}

func TestBreadRanksTheFaultsAlikeUnderEveryStrategy(t *testing.T) {
	for _, strategy := range []string{"depth", "breadth", "lex", "mea", "complexity", "simplicity", "random"} {
		report := interview(t, strategy, "collapsed", "gummy 0.8", "hot", "stretched", "pale", "sharp", "hot", "no")
		// Fermentation is fast to 0.85, so over-proofing gets 1 - (1 - 0.6·0.85)·(1 - 0.7)·(1 - 0.4·0.85).
		assert.Regexp(t, `(?s)90%  over-proofed.*74%  under-baked.*56%  cut-too-soon`, report, strategy)
		assert.NotContains(t, report, "yeast?", strategy)
	}
}

func TestBreadAsksAgainUntilAnAnswerIsSound(t *testing.T) {
	report := interview(t, "depth", "", "well 2", "well sure", "well 0.5 0.5", "WELL", "even", "golden", "mild", "warm")
	assert.Equal(t, 5, strings.Count(report, "How did the loaf rise?"))
	assert.Contains(t, report, "nothing wrong")
}

func TestBreadPassesOverWeakEvidence(t *testing.T) {
	assert.Contains(t, interview(t, "depth", "well", "even", "pale 0.3", "mild", "warm"), "nothing wrong")
	assert.Contains(t, interview(t, "depth", "well", "even", "pale 0.5", "mild", "warm"), "25%  under-baked")
}
