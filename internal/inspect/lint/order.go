package lint

import (
	"cmp"
	"math"
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/reader"
)

// This file warns of a rule that can defuzzify a fact too early.

// mostCompared is how many contributors a rule is compared with. They are taken
// from the lowest salience up, so those left out are the least likely to be late.
const mostCompared = 64

// An output is a relation as the rules of one module conclude it.
type output struct {
	module   *construct.Module
	relation string
}

// An order holds the rules by what they conclude and change, from the lowest
// salience up.
type order struct {
	// contributors holds those that conclude something about a relation, as opposed
	// to asserting a measurement of it.
	contributors map[output][]*rule
	// writers holds those that assert, retract or modify facts of a relation.
	writers map[string][]*rule
}

func newOrder(rules []*rule) *order {
	o := &order{make(map[output][]*rule), make(map[string][]*rule)}
	rules = slices.Clone(rules)
	slices.SortStableFunc(rules, func(a, b *rule) int { return cmp.Compare(a.least(), b.least()) })
	for _, r := range rules {
		for _, relation := range r.asserts {
			if key := (output{r.Module, relation}); r.isFuzzy() || r.concludesTerm(relation) {
				o.contributors[key] = append(o.contributors[key], r)
			}
		}
		for _, relation := range r.writes {
			o.writers[relation] = append(o.writers[relation], r)
		}
	}
	return o
}

// least returns the lowest salience that the rule may have.
func (r *rule) least() int64 {
	if r.salience == nil {
		return math.MinInt64
	}
	return *r.salience
}

// contributorsTo returns the other rules on r's agenda that conclude a relation.
func (o *order) contributorsTo(r *rule, relation string) []*rule {
	all := o.contributors[output{r.Module, relation}]
	return slices.DeleteFunc(slices.Clone(all[:min(len(all), mostCompared)]), func(other *rule) bool { return other == r })
}

// checkOrder warns if r can defuzzify the fact of a relation while that is still
// being merged. The pattern for the fact is nil if r names it by its template.
func (c *checker) checkOrder(o *order, r *rule, relation string, result *index.Pattern) {
	if late, lowest := c.lateContributors(o, r, relation, result); late != nil {
		c.report(diag.Warn(r.Header.Pos, earlyID, "%s can defuzzify %s before %s contributed to it", r.Header.Name, relation, has(late)).
			WithHint(waitHint, lowest-1))
	}
}

const waitHint = "let it wait, with (declare (salience %d))"

// checkSums warns if r adds to a sum, and can fire once more with each merge of
// a fact that it tests.
func (c *checker) checkSums(o *order, r *rule) {
	sum := slices.IndexFunc(r.asserts, func(name string) bool {
		t := c.fuzzy[name]
		return t != nil && t.Variable.Method != nil && t.Variable.Method.Aggregation != fuzzy.Maximum
	})
	for _, p := range r.patterns {
		if sum < 0 || p.Negated || p.Template.Variable == nil {
			continue
		}
		if late, lowest := c.lateContributors(o, r, p.Template.Name, p); late != nil {
			c.report(diag.Warn(r.Header.Pos, earlyID, "%s can fire before %s contributed to %s, and then counts more than once in the sum of %s",
				r.Header.Name, has(late), p.Template.Name, r.asserts[sum]).WithHint(waitHint, lowest-1))
			return
		}
	}
}

// lateContributors names the rules that may still add to a fact when r has
// fired on it, and gives the lowest of their saliences.
func (c *checker) lateContributors(o *order, r *rule, relation string, result *index.Pattern) (late []string, lowest int64) {
	all := o.contributorsTo(r, relation)
	if r.salience == nil || !canMerge(all) {
		return nil, 0
	}
	// A contributor is also late if a rule that feeds it is.
	seen := map[string]bool{relation: true}
	lowest = *r.salience
	for i := 0; i < len(all); i++ {
		other := all[i]
		mayBeLater := other.salience != nil && *other.salience <= *r.salience
		if mayBeLater && !slices.Contains(late, other.Header.Name) && !c.waitsFor(o, r, result, other) {
			late = append(late, other.Header.Name)
			lowest = min(lowest, *other.salience)
		}
		for _, input := range other.patterns {
			if name := input.Template.Name; !input.Negated && input.Template.HasFuzzy() && !seen[name] && len(all) < 4*mostCompared {
				seen[name] = true
				all = append(all, o.contributorsTo(r, name)...)
			}
		}
	}
	return late, lowest
}

func has(names []string) string {
	const mostNamed = 8
	switch {
	case len(names) == 1:
		return names[0] + " has"
	case len(names) > mostNamed:
		names = append(names[:mostNamed-1], "others")
	}
	return diag.List(names) + " have"
}

// concludesTerm reports whether the rule draws a linguistic value of a relation from other facts.
func (r *rule) concludesTerm(relation string) bool {
	return r.needsFacts() && slices.ContainsFunc(r.Assertions, func(a *index.Assertion) bool {
		return a.Call == nil && a.Relation == relation && a.Form.Item(1).Kind == reader.Symbol
	})
}

// canMerge reports whether two of the rules may both fire. Those that ask for
// different constants in a crisp fact are taken to be alternatives.
func canMerge(rules []*rule) bool {
	for i, a := range rules {
		for _, b := range rules[:i] {
			exclusive := slices.ContainsFunc(a.patterns, func(p *index.Pattern) bool { return !p.Template.HasFuzzy() && b.contradicts(p) })
			if !exclusive || a.isFuzzy() && b.isFuzzy() {
				return true
			}
		}
	}
	return false
}

// contradicts reports whether the rule asks something else of p's template than p does.
func (r *rule) contradicts(p *index.Pattern) bool {
	return slices.ContainsFunc(r.patterns, func(own *index.Pattern) bool {
		return own.Template == p.Template && (own.Negated != p.Negated || own.Contradicts(p))
	})
}

// waitsFor reports whether a condition of r besides result may be a control
// fact that holds it back until the contributor has fired.
func (c *checker) waitsFor(o *order, r *rule, result *index.Pattern, contributor *rule) bool {
	return slices.ContainsFunc(r.patterns, func(gate *index.Pattern) bool {
		return gate != result && c.isGate(o, r, gate, contributor)
	})
}

// isGate is waitsFor for one condition.
func (c *checker) isGate(o *order, r *rule, gate *index.Pattern, contributor *rule) bool {
	if gate.Template.HasFuzzy() && !gate.Negated {
		return false
	}
	name := gate.Template.Name
	lowest := o.writers[name][:min(2, len(o.writers[name]))]
	opensLater := slices.ContainsFunc(lowest, func(other *rule) bool { return other != r && other.least() < *contributor.salience })
	return c.late[name] || contributor.contradicts(gate) || opensLater || slices.Contains(contributor.writes, name)
}
