package lint

import (
	"slices"

	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A rule is a defrule that is in force, with what several checks ask of it.
type rule struct {
	*index.Unit
	// salience is nil if it is computed.
	salience *int64
	// conditions holds those at the top, and groups every and, or, not and the like, at any depth.
	conditions, groups []syntax.Condition
	// patterns holds those of facts.
	patterns []*index.Pattern
	// asserts holds the relations that the actions themselves assert, and writes
	// those too whose facts they retract or modify.
	asserts, writes []string
}

func (c *checker) newRule(u *index.Unit) *rule {
	r := &rule{Unit: u}
	written, _ := u.Node.(syntax.Rule)
	defer c.Machine.Modules.Visit(u.Module)()
	r.salience = c.salienceOf(r)
	r.conditions = written.Conditions(c.Facts)
	r.noteGroups(r.conditions)
	for _, p := range u.Patterns {
		if p.Template != nil {
			r.patterns = append(r.patterns, p)
		}
	}
	for _, a := range u.Assertions {
		r.asserts = append(r.asserts, a.Relation)
	}
	slices.Sort(r.asserts)
	r.asserts = slices.Compact(r.asserts)
	r.writes = slices.Clone(r.asserts)
	for _, change := range u.Changes {
		if change.Template != nil && change.Retracts && !slices.Contains(r.writes, change.Template.Name) {
			r.writes = append(r.writes, change.Template.Name)
		}
	}
	return r
}

func (r *rule) noteGroups(conditions []syntax.Condition) {
	for _, condition := range conditions {
		if len(condition.Operands) > 0 {
			r.groups = append(r.groups, condition)
			r.noteGroups(condition.Operands)
		}
	}
}

// hasChoices reports whether the rule has an or.
func (r *rule) hasChoices() bool {
	return slices.ContainsFunc(r.groups, func(group syntax.Condition) bool { return group.Kind == syntax.Or })
}

// property returns the value that the rule declares for one, or nil.
func (r *rule) property(name string) *reader.Node {
	written, _ := r.Node.(syntax.Rule)
	return written.Property(name)
}

func (c *checker) salienceOf(r *rule) *int64 {
	given := r.property("salience")
	switch {
	case given == nil:
		return new(int64)
	case given.Kind == reader.Integer:
		return new(given.Int())
	case given.Kind != reader.Global:
		return nil
	}
	if global := c.Machine.Globals.Find(given.Text); global != nil && global.Value.IsInt() {
		return new(global.Value.Int())
	}
	return nil
}

// needsFacts reports whether it takes more than a reset to activate the rule.
func (r *rule) needsFacts() bool {
	return slices.ContainsFunc(r.patterns, func(p *index.Pattern) bool {
		return !p.Negated && p.Template.Name != factlang.InitialFact
	})
}

// isFuzzy reports whether the rule has a fuzzy condition.
func (r *rule) isFuzzy() bool {
	return slices.ContainsFunc(r.patterns, func(p *index.Pattern) bool { return !p.Negated && len(p.FuzzyTests()) > 0 })
}
