package viewer

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/workbench/shape"
)

// The most that is shown of one output: its contributions, and the terms of a
// weighted average.
const (
	mostParts = 60
	mostTerms = 5
)

// A Result is what the rules have concluded about a variable.
type Result struct {
	Variable string      `json:"variable"`
	Range    shape.Range `json:"range"`
	// Number is nil if nothing was concluded. Why then says what the rules lacked.
	Number    *float64      `json:"number"`
	Certainty float64       `json:"certainty"`
	Why       []clp.Account `json:"why,omitempty"`

	// Outline is what the Parts add up to, by the Aggregation. All are divided by
	// Height, since a sum may rise above 1.
	Outline     shape.Outline `json:"outline,omitempty"`
	Parts       []Term        `json:"parts,omitempty"`
	Height      float64       `json:"height"`
	Aggregation string        `json:"aggregation"`
	Defuzzifier string        `json:"defuzzifier"`
	// Fact is the one that holds a fuzzy slot, since there may be several.
	Fact string `json:"fact"`
	// Working is the arithmetic of a Sugeno output, if that is short.
	Working string `json:"working"`
}

// A part is what one firing has contributed to a variable.
type part struct {
	name string
	fuzzy.Contribution
}

func (run *inference) result(ctx context.Context, v *variable) Result {
	result := Result{Variable: v.name, Range: shape.Range(v.Universe), Height: 1, Defuzzifier: v.Defuzzifier().String()}
	result.Aggregation = "union"
	if aggregation := v.method().Aggregation; aggregation != fuzzy.Maximum {
		result.Aggregation = aggregation.String()
	}
	run.ranges[v.name] = v.Universe

	conclusion, concluded := conclusionAbout(run.env, v)
	if !concluded {
		result.Why = run.whyNoNumber(ctx, v)
		return result
	}
	result.Number = &conclusion.Crisp
	result.Certainty = conclusion.Certainty
	if v.slot != "" {
		result.Fact = conclusion.Fact.String()
	}

	parts := run.partsOf(v, conclusion.Fact)
	over := v.Universe
	if v.method().Sugeno {
		over = spanning(over, conclusion.Crisp, parts)
		result.Working = working(v, parts)
	}
	run.ranges[v.name] = over
	result.Range = shape.Range(over)
	result.Outline = shape.Of(conclusion.Value.Set, over)
	result.Height = heightOf(v, parts)
	if v.method().Aggregation == fuzzy.Maximum {
		parts = strongestOfEach(parts)
	}
	for _, p := range parts[:min(len(parts), mostParts)] {
		outline := shape.Of(v.Weaken(p.Contribution), over)
		for i := range outline {
			outline[i][1] /= result.Height
		}
		result.Parts = append(result.Parts, Term{p.name, v.termIndex(p.name), outline})
	}
	return result
}

// conclusionAbout does not count a default, which no rule has concluded.
func conclusionAbout(env *clp.Environment, v *variable) (clp.Conclusion, bool) {
	conclusion, err := env.Output(placeName(v.template, v.slot))
	return conclusion, err == nil && !conclusion.Fact.Retracted()
}

func (run *inference) whyNoNumber(ctx context.Context, v *variable) []clp.Account {
	why := []clp.Account{{Text: "what the rules have asserted is 0 everywhere, and so stands for no number"}}
	if len(factsOf(run.env, v.template)) == 0 {
		why = run.whyNone(ctx, v.template)
	}
	if _, err := run.env.Output(placeName(v.template, v.slot)); err == nil {
		why = append(why, clp.Account{Text: "infer falls back on the default of " + v.name})
	}
	return why
}

func (run *inference) whyNone(ctx context.Context, template string) []clp.Account {
	accounts, err := run.env.ExplainTemplate(ctx, template)
	if err != nil {
		return []clp.Account{{Text: faultOf(err)}}
	}
	// The page has its own words for the first line, which says that there is no fact.
	if accounts[0].Details != nil {
		return accounts[0].Details
	}
	return accounts
}

// partsOf returns the contributions to a fact, the strongest first.
func (run *inference) partsOf(v *variable, fact clp.Fact) []part {
	siblings := variablesOf(run.templates[strings.TrimPrefix(v.template, "MAIN::")])
	index := slices.IndexFunc(siblings, func(sibling *variable) bool { return sibling.name == v.name })
	var parts []part
	for _, reason := range run.env.Why(fact).Reasons {
		if index < len(reason.Contributions()) {
			parts = append(parts, partOf(reason, index))
		}
	}
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(b.Strength, a.Strength) })
	return parts
}

func partOf(reason clp.Reason, index int) part {
	written := reason.Contributions()[index]
	return part{written.Value.Name, fuzzy.Contribution{
		Set: written.Value.Set, Strength: reason.Strength, Implication: written.Implication,
	}}
}

// strongestOfEach drops the parts that a stronger one of the same term hides.
func strongestOfEach(parts []part) []part {
	seen := make(map[string]bool)
	return slices.DeleteFunc(parts, func(p part) bool {
		hidden := seen[p.name] && p.name != fuzzy.Unnamed
		seen[p.name] = true
		return hidden
	})
}

// spanning widens a range, since the numbers of Sugeno rules need not keep to it.
func spanning(over fuzzy.Universe, result float64, parts []part) fuzzy.Universe {
	places := []float64{over.From, over.To, result}
	for _, p := range parts {
		if x, isNumber := shape.Place(p.Set); isNumber && !isFaint(p.Strength, parts[0].Strength) {
			places = append(places, x)
		}
	}
	from, to := slices.Min(places), slices.Max(places)
	margin := (to - from) / 20
	return fuzzy.Universe{From: from - margin, To: to + margin}
}

func heightOf(v *variable, parts []part) float64 {
	if v.method().Aggregation != fuzzy.Sum {
		return 1
	}
	var aggregator fuzzy.Aggregator
	aggregator.Start(v.Variable)
	for _, p := range parts {
		aggregator.Add(p.Contribution)
	}
	_, height := aggregator.Set()
	return height
}

// working writes out a weighted average or sum in which each firing counts.
func working(v *variable, parts []part) string {
	if len(parts) < 2 || len(parts) > mostTerms || v.method().Aggregation != fuzzy.Sum {
		return ""
	}
	var products, weights []string
	for _, p := range parts {
		x, isNumber := shape.Place(p.Set)
		if !isNumber {
			return ""
		}
		products = append(products, brief(p.Strength)+" × "+strconv.FormatFloat(x, 'g', 4, 64))
		weights = append(weights, brief(p.Strength))
	}
	switch v.Defuzzifier() {
	case fuzzy.WeightedSum:
		return strings.Join(products, " + ")
	case fuzzy.WeightedAverage:
		return fmt.Sprintf("(%s) / (%s)", strings.Join(products, " + "), strings.Join(weights, " + "))
	}
	return ""
}
