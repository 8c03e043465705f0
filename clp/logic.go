package clp

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/reader"
)

// A RuleLogic says what a rule tests and concludes, for a host that draws or exports rules.
// Templates and slots are named as [Environment.Inputs] names them.
type RuleLogic struct {
	Rule
	// Alternatives holds the conditions, once for each choice in the rule's uses of or.
	Alternatives [][]Condition
	// And and Or combine the degrees of fuzzy conditions. The rule's strength is the
	// result times Weight.
	And    fuzzy.TNorm
	Or     fuzzy.SNorm
	Weight float64
	// Consequents holds what the actions may assert.
	Consequents []Consequent
	// Asks is set if the rule may read input, itself or through what it calls.
	Asks bool
}

// A Condition is a pattern, a test or a group, such as a not. Only a pattern and a
// fuzzy-or have more than a place.
type Condition struct {
	Pos reader.Pos
	// Template is that of a pattern which a fact must match.
	Template string
	// FuzzyTests holds the linguistic expressions in the pattern.
	FuzzyTests []FuzzyTest
	// AnyOf holds the branches of a fuzzy-or, and AllOf those of an and within one.
	AnyOf, AllOf []Condition
}

// A FuzzyTest is an expression such as "very hot", which a fuzzy value must overlap.
type FuzzyTest struct {
	// Slot is empty for a fuzzy template.
	Slot string
	// Pattern's Possibility is the degree to which a value passes the test.
	Pattern fuzzy.Pattern
}

// A Consequent is a fact that a rule may assert.
type Consequent struct {
	Template string
	// Value is zero unless the template is fuzzy, and the value is written in words.
	// A linear Sugeno term has a name, but no set until the rule fires.
	Value fuzzy.Value
}

// Logic returns that of each rule, in the order of [Environment.Rules].
func (e *Environment) Logic() []RuleLogic {
	var all []RuleLogic
	for _, r := range e.rules.All() {
		logic := RuleLogic{
			Rule:         Rule{describe(&r.Header), r.Salience, r.Certainty},
			Alternatives: e.alternatives(r),
			And:          e.rules.Inference.TNorm,
			Or:           r.Or,
			Weight:       r.Weight,
		}
		if unit := e.index().UnitOf(&r.Header); unit != nil {
			logic.Consequents = e.consequents(unit)
			logic.Asks = unit.Effects.Has(eval.Asks)
		}
		if r.And != nil {
			logic.And = *r.And
		}
		all = append(all, logic)
	}
	return all
}

func (e *Environment) consequents(unit *index.Unit) []Consequent {
	asserted := e.index().AssertedBy(unit)
	var all []Consequent
	for _, t := range asserted {
		name := t.NameFrom(e.m.Modules.Main())
		before := len(all)
		for _, a := range unit.Assertions {
			if a.Template == t && t.Variable != nil && len(a.Slots) == 1 && a.Slots[0].Set != nil {
				all = append(all, Consequent{name, e.writtenValue(t.Variable, a.Slots[0].Set.Items)})
			}
		}
		if len(all) == before {
			all = append(all, Consequent{Template: name})
		}
	}
	return all
}

// writtenValue returns what the compiler has made of some words, if they are a constant.
func (e *Environment) writtenValue(v *fuzzy.Variable, words []reader.Node) fuzzy.Value {
	if len(words) == 1 && words[0].Kind == reader.Symbol && e.facts.Sets.LinearTerm(v, words[0].Text) != nil {
		return fuzzy.Value{Variable: v, Name: words[0].Text}
	}
	constant, _ := e.wrap(e.facts.Sets.Constant(v, words)).Fuzzy()
	return constant
}

// alternatives leaves out those that differ only in how the network matches them.
func (e *Environment) alternatives(r *rule.Rule) [][]Condition {
	var all [][]Condition
	for _, alternative := range r.Alternatives {
		if !alternative.IsPartial() {
			all = append(all, e.conditions(&alternative.Alternative))
		}
	}
	return all
}

func (e *Environment) conditions(a *condition.Alternative) []Condition {
	var conditions []Condition
	for entry, outline := range a.Outline {
		either := slices.IndexFunc(a.Eithers, func(either condition.Either) bool { return either.Owns(entry) })
		switch {
		case either >= 0 && a.Eithers[either].Entry == entry:
			conditions = append(conditions, e.branch(a.Eithers[either].Branch))
		case either >= 0, outline.Kind == rete.Test:
			// The first entry stands for the whole fuzzy-or, and tests follow below.
		default:
			conditions = append(conditions, e.element(a, entry))
		}
		for _, test := range outline.Tests {
			conditions = append(conditions, Condition{Pos: test})
		}
	}
	return conditions
}

func (e *Environment) element(a *condition.Alternative, entry int) Condition {
	outline := &a.Outline[entry]
	c := Condition{Pos: outline.Pos}
	t, isFact := outline.Subject.(*facts.Template)
	if !isFact || outline.Kind != rete.Positive {
		return c
	}
	c.Template = t.NameFrom(e.m.Modules.Main())
	for _, test := range a.FuzzyTests {
		if test.Entry != entry {
			continue
		}
		described := FuzzyTest{Pattern: test.Pattern}
		if t.Variable == nil {
			described.Slot = t.Slots[test.Slot].Name
		}
		c.FuzzyTests = append(c.FuzzyTests, described)
	}
	return c
}

func (e *Environment) branch(b *condition.Branch) Condition {
	c := Condition{Pos: b.Pos}
	if b.Template != nil {
		c.Template = b.Template.NameFrom(e.m.Modules.Main())
		c.FuzzyTests = []FuzzyTest{{Pattern: b.Expression.Pattern}}
	}
	for i := range b.Operands {
		if b.All {
			c.AllOf = append(c.AllOf, e.branch(&b.Operands[i]))
		} else {
			c.AnyOf = append(c.AnyOf, e.branch(&b.Operands[i]))
		}
	}
	return c
}
