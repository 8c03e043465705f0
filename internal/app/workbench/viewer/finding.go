package viewer

import (
	"cmp"
	"context"
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/surface"
)

// mostFacts bounds those that are shown of one template.
const mostFacts = 20

// A Finding is what the rules have concluded about a template that is not fuzzy.
type Finding struct {
	Template string `json:"template"`
	// Facts holds the most certain of Count. If there are none, Why says what the rules lacked.
	Facts []Fact        `json:"facts,omitempty"`
	Count int           `json:"count"`
	Why   []clp.Account `json:"why,omitempty"`
	// Number is set if the newest fact holds just a number, which a surface can show.
	Number *float64 `json:"number"`
}

// A Fact is a conclusion in words.
type Fact struct {
	Text      string  `json:"text"`
	Certainty float64 `json:"certainty"`
}

func (run *inference) finding(ctx context.Context, output string) Finding {
	template := qualified(run.templates[output].Construct)
	facts := factsOf(run.env, template)
	finding := Finding{Template: output, Count: len(facts)}
	if len(facts) == 0 {
		finding.Why = run.whyNone(ctx, template)
		return finding
	}
	if number, isNumber := surface.NumberIn(facts[len(facts)-1]); isNumber {
		finding.Number = finite(number)
	}
	slices.SortStableFunc(facts, mostCertainFirst)
	for _, fact := range facts[:min(len(facts), mostFacts)] {
		finding.Facts = append(finding.Facts, Fact{fact.String(), fact.Certainty()})
	}
	return finding
}

func mostCertainFirst(a, b clp.Fact) int { return cmp.Compare(b.Certainty(), a.Certainty()) }
