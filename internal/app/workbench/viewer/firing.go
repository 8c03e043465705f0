package viewer

import (
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/clp"
)

// mostFirings bounds those that are remembered for their rows.
const mostFirings = 10_000

// A firing is a rule that has fired, with what it asserted.
type firing struct {
	rule       string
	matched    []clp.Value
	assertions []assertion
}

// An assertion is the part that one firing had in a fact.
type assertion struct {
	template string
	fact     clp.Fact
	clp.Reason
}

func (run *inference) noteFiring(f clp.Firing) error {
	rule := f.Module + "::" + f.Rule
	run.fired[rule] = true
	if len(run.firings) < mostFirings {
		run.firings = append(run.firings, &firing{rule: rule, matched: f.Matched})
	}
	return nil
}

// firingKey is the same for a firing and for the reasons that it gave.
func firingKey(rule string, matched []clp.Value) string {
	var key strings.Builder
	key.WriteString(rule)
	for _, v := range matched {
		if fact, isFact := v.Fact(); isFact {
			key.WriteString(" " + strconv.FormatInt(fact.Index(), 10))
		}
	}
	return key.String()
}

// attachReasons finds, from the facts that are left, what each firing asserted.
func (run *inference) attachReasons() {
	byKey := make(map[string][]*firing)
	for _, f := range run.firings {
		key := firingKey(f.rule, f.matched)
		byKey[key] = append(byKey[key], f)
	}
	for _, name := range run.assertedTemplates() {
		facts := run.factsNamed(name)
		for _, fact := range facts[:min(len(facts), mostFirings)] {
			for _, reason := range run.env.Why(fact).Reasons {
				var matched []clp.Value
				for _, premise := range reason.Premises {
					matched = append(matched, premise.Matched)
				}
				attach(byKey[firingKey(qualified(reason.Source), matched)], assertion{name, fact, reason})
			}
		}
	}
}

// attach chooses among firings of one rule on the same facts, which differ in the
// choices that they made in an or.
func attach(candidates []*firing, a assertion) {
	for _, f := range candidates {
		if len(f.assertions) == 0 || sameConditions(f.assertions[0].Premises, a.Premises) {
			f.assertions = append(f.assertions, a)
			return
		}
	}
}

func sameConditions(a, b []clp.Premise) bool {
	return slices.EqualFunc(a, b, func(a, b clp.Premise) bool { return a.Condition == b.Condition })
}

func (p *program) assertedTemplates() []string {
	var names []string
	for _, r := range p.rules {
		for _, c := range r.Consequents {
			if !slices.Contains(names, c.Template) {
				names = append(names, c.Template)
			}
		}
	}
	return names
}

// strength is that of the firing's fuzzy conclusions. It is 1 if there were none,
// since then nothing was weakened.
func (f *firing) strength() float64 {
	for _, a := range f.assertions {
		if len(a.Contributions()) > 0 {
			return a.Strength
		}
	}
	return 1
}

// alternative returns the conditions by which the rule fired.
func (f *firing) alternative(rule *clp.RuleLogic) []clp.Condition {
	for _, conditions := range rule.Alternatives {
		if f.mayHaveMet(conditions) {
			return conditions
		}
	}
	return rule.Alternatives[0]
}

func (f *firing) mayHaveMet(conditions []clp.Condition) bool {
	for _, c := range conditions {
		if c.Template == "" {
			continue
		}
		if _, matched := f.factOf(c.Template); !matched {
			return false
		}
		isPremise := func(p clp.Premise) bool { return p.Condition == c.Pos }
		if len(f.assertions) > 0 && !slices.ContainsFunc(f.assertions[0].Premises, isPremise) {
			return false
		}
	}
	return true
}

// factFor returns the fact that met a pattern.
func (f *firing) factFor(pattern clp.Condition) (clp.Fact, bool) {
	if len(f.assertions) > 0 {
		for _, premise := range f.assertions[0].Premises {
			if premise.Condition == pattern.Pos {
				return premise.Matched.Fact()
			}
		}
	}
	return f.factOf(pattern.Template)
}

func (f *firing) factOf(template string) (clp.Fact, bool) {
	if _, name, isQualified := strings.Cut(template, "::"); isQualified {
		template = name
	}
	for _, v := range f.matched {
		if fact, isFact := v.Fact(); isFact && fact.Template() == template {
			return fact, true
		}
	}
	return clp.Fact{}, false
}
