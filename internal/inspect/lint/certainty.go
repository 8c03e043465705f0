package lint

import (
	"slices"
	"strings"

	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file warns of a rule that can use a certainty before it has risen. Unless
// a program chooses another model, a rise does not reach what was concluded before.

// A support is one way in which a crisp fact is asserted.
type support struct {
	*index.Assertion
	// rule is nil for a deffacts.
	rule *rule
	// most is the greatest certainty that it can give, and isExact is set if it always gives that.
	most    float64
	isExact bool
}

func (c *checker) checkRisingCertainty() {
	if c.choosesModel() || c.callsBuiltIn("disable-rule-cf-calculation") {
		return
	}
	supports, o := c.supports(), newOrder(c.rules)
	for _, r := range c.rules {
		if r.salience == nil || !usesCertainty(r) || c.isInterrupted() {
			continue
		}
		for _, p := range r.patterns {
			if !p.Negated && c.checkPremise(o, r, p, supports[p.Template]) {
				break
			}
		}
	}
}

func (c *checker) choosesModel() bool {
	for call := range c.calls {
		if call.Is("set-cf-model") && !call.Source().Item(1).IsSymbol("fuzzyclips") {
			return true
		}
	}
	return false
}

// usesCertainty reports whether a rule passes the certainty of its facts on, or reads it.
func usesCertainty(r *rule) bool {
	concludes := len(r.Assertions) > 0 || slices.ContainsFunc(r.Changes, func(c *index.Change) bool { return c.Copies })
	return concludes || slices.ContainsFunc(r.Calls, func(call *index.Call) bool { return call.Is("get-cf") })
}

// supports returns those of each crisp template.
func (c *checker) supports() map[*facts.Template][]support {
	uncertain := c.uncertainTemplates()
	all := make(map[*facts.Template][]support)
	add := func(a *index.Assertion, r *rule) {
		if a.Template == nil || a.Template.HasFuzzy() || a.Call != nil {
			return
		}
		s := support{Assertion: a, rule: r}
		s.most, s.isExact = certaintyOf(a, r, uncertain)
		all[a.Template] = append(all[a.Template], s)
	}
	for _, r := range c.rules {
		for _, a := range r.Assertions {
			add(a, r)
		}
	}
	for _, u := range c.Units {
		for _, a := range u.Assertions {
			if a.IsStated() {
				add(a, nil)
			}
		}
	}
	return all
}

// certaintyOf bounds that of an assertion of a rule, which may be nil.
func certaintyOf(a *index.Assertion, r *rule, uncertain map[*facts.Template]bool) (most float64, isExact bool) {
	most, isExact = factorOf(a.Certainty)
	if r == nil {
		return most, isExact
	}
	written, _ := r.Node.(syntax.Rule)
	declared, isConstant := factorOf(written.Property("CF"))
	isDoubtful := func(p *index.Pattern) bool { return !p.Negated && uncertain[p.Template] }
	return most * declared, isExact && isConstant && !r.isFuzzy() && !slices.ContainsFunc(r.patterns, isDoubtful)
}

// factorOf is given nil for a certainty that is not stated.
func factorOf(stated *reader.Node) (most float64, isConstant bool) {
	if stated != nil && stated.IsNumber() {
		return stated.Float(), true
	}
	return certainty.Certain, stated == nil
}

// uncertainTemplates returns those whose facts the program can make less than certain.
func (c *checker) uncertainTemplates() map[*facts.Template]bool {
	uncertain := make(map[*facts.Template]bool)
	var pending []*facts.Template
	mark := func(t *facts.Template) {
		if t != nil && !uncertain[t] {
			uncertain[t] = true
			pending = append(pending, t)
		}
	}
	ruleOf := make(map[*index.Unit]*rule)
	for _, r := range c.rules {
		ruleOf[r.Unit] = r
	}
	for _, u := range c.Units {
		for _, a := range u.Assertions {
			if most, isExact := certaintyOf(a, ruleOf[u], nil); most < certainty.Certain || !isExact {
				mark(a.Template)
			}
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, p := range c.Relation(pending[0]).Patterns {
			for _, t := range c.AssertedBy(p.Unit) {
				if !p.Negated {
					mark(t)
				}
			}
		}
	}
	return uncertain
}

// checkPremise reports whether it has warned that a fact which p matches can rise after r has fired on it.
func (c *checker) checkPremise(o *order, r *rule, p *index.Pattern, all []support) bool {
	if isConsumed(r, p) {
		return false
	}
	var matching []support
	for _, s := range all {
		if s.rule != r && !p.Rejects(s.Slots) && len(matching) < mostCompared {
			matching = append(matching, s)
		}
	}
	var late []string
	lowest := *r.salience
	for _, s := range matching {
		if c.canRaise(o, r, p, s, matching) && !slices.Contains(late, s.rule.Header.Name) {
			late = append(late, s.rule.Header.Name)
			lowest = min(lowest, *s.rule.salience)
		}
	}
	if late == nil {
		return false
	}
	c.report(diag.Warn(p.Form.Pos, risingID, "%s can use the certainty of this fact before %s raised it", r.Header.Name, has(late)).
		WithHint(waitHint+", or have a rise passed on, with (set-cf-model max)", lowest-1))
	return true
}

// isConsumed reports whether r retracts what p matched, so that the next assertion makes a new fact.
func isConsumed(r *rule, p *index.Pattern) bool {
	return p.Address != "" && slices.ContainsFunc(r.Changes, func(c *index.Change) bool { return c.Template == p.Template && c.Retracts })
}

// canRaise reports whether a support can come after r, and be stronger than one that came before.
func (c *checker) canRaise(o *order, r *rule, p *index.Pattern, later support, all []support) bool {
	b := later.rule
	if b == nil || b.Module != r.Module || b.salience == nil || *b.salience > *r.salience {
		return false
	}
	isGuard := func(own *index.Pattern) bool { return own.Negated && own.Template == p.Template }
	if slices.ContainsFunc(b.patterns, isGuard) || c.waitsFor(o, r, p, b) {
		return false
	}
	return slices.ContainsFunc(all, func(earlier support) bool {
		isWeaker := !earlier.isExact || earlier.most < later.most
		return earlier.rule != b && isWeaker && canPrecede(earlier.rule, b) && earlier.IsLike(later.Assertion)
	})
}

// canPrecede is given nil as a for a deffacts.
func canPrecede(a, b *rule) bool {
	if a == nil {
		return true
	}
	isLater := a.Module == b.Module && a.salience != nil && *a.salience < *b.salience
	excludes := func(p *index.Pattern) bool { return !p.Template.HasFuzzy() && b.opposes(p) }
	return !isLater && !slices.ContainsFunc(a.patterns, excludes)
}

// opposes reports whether the rule asks for the absence of what p asks for, or for the other answer.
func (r *rule) opposes(p *index.Pattern) bool {
	return slices.ContainsFunc(r.patterns, func(own *index.Pattern) bool {
		if own.Negated != p.Negated {
			return own.Template == p.Template && !own.Contradicts(p)
		}
		return !own.Negated && isOtherAnswer(own.Form, p.Form)
	})
}

// isOtherAnswer reports whether two patterns differ in just a yes and a no. Facts
// that differ otherwise, as (symptom cough) and (symptom fever) do, often hold together.
func isOtherAnswer(a, b *reader.Node) bool {
	textOfA, textOfB := a.Pos.OneLine(), b.Pos.OneLine()
	return textOfA != textOfB && asYes.Replace(textOfA) == asYes.Replace(textOfB)
}

var asYes = strings.NewReplacer(" no)", " yes)", " FALSE)", " TRUE)", " false)", " true)")
