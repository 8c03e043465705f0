package clp

import (
	"cmp"
	"context"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rete"
	"fuzzyclips/reader"
)

// A Construct describes a definition.
type Construct struct {
	// Keyword is the kind of construct, such as "defrule".
	Keyword, Module, Name, Comment string
	// Text is the definition as it was written, and Pos the place of its name.
	// Text is empty for what nobody wrote, such as an implied template.
	Text string
	Pos  reader.Pos
}

func describe(h *construct.Header) Construct {
	return Construct{h.Kind.Keyword, h.Module.Name, h.Name, h.Comment, h.Text, h.Pos}
}

// Constructs returns the modules, and then all the other constructs kind by kind.
func (e *Environment) Constructs() []Construct {
	var all []Construct
	for _, module := range e.m.Modules.All() {
		all = append(all, describe(&module.Header))
	}
	for h := range e.m.Modules.Constructs() {
		all = append(all, describe(h))
	}
	return all
}

// A Template describes a kind of fact.
type Template struct {
	Construct
	// Slots is empty for ordered facts and for a fuzzy template.
	Slots   []Slot
	Ordered bool
	// Variable is set for a fuzzy template. It must not be changed.
	Variable *fuzzy.Variable
}

// A Slot describes a slot of a [Template].
type Slot struct {
	Name  string
	Multi bool
	// Variable is set for a fuzzy slot.
	Variable *fuzzy.Variable
	// Default is void if the slot has none, or one that is computed each time.
	Default Value
}

// Templates returns the templates of all the modules.
func (e *Environment) Templates() []Template {
	var all []Template
	for _, t := range e.facts.Templates.All() {
		all = append(all, e.describeTemplate(t))
	}
	return all
}

// Template returns the template that a name stands for in the current module,
// or in the module that it is qualified with.
func (e *Environment) Template(name string) (Template, error) {
	t, err := e.facts.Templates.Require(name)
	if err != nil {
		return Template{}, err
	}
	return e.describeTemplate(t), nil
}

func (e *Environment) describeTemplate(t *facts.Template) Template {
	described := Template{Construct: describe(&t.Header), Ordered: t.Ordered, Variable: t.Variable}
	if t.Ordered || t.Variable != nil {
		return described
	}
	for _, s := range t.Slots {
		slot := Slot{Name: s.Name, Multi: s.Multi}
		if s.Fuzzy != nil {
			slot.Variable = s.Fuzzy.Variable
		} else if s.Default.Dynamic == nil {
			slot.Default = e.wrap(s.Default.Value)
		}
		described.Slots = append(described.Slots, slot)
	}
	return described
}

// Hedges returns the names of the hedges, sorted.
func (e *Environment) Hedges() []string { return e.facts.Sets.Hedges.Names() }

// A Rule describes a rule.
type Rule struct {
	Construct
	Salience  int
	Certainty float64
}

// Rules returns the rules of all the modules.
func (e *Environment) Rules() []Rule {
	var all []Rule
	for _, r := range e.rules.All() {
		all = append(all, Rule{describe(&r.Header), r.Salience, r.Certainty})
	}
	return all
}

// An Activation is a rule that is ready to fire.
type Activation struct {
	// Firing is what hooks will be told once it has.
	Firing
	Salience int
}

// Agenda returns the activations module by module, each in firing order. It
// first finishes any matching that an interrupt cut short.
func (e *Environment) Agenda(ctx context.Context) ([]Activation, error) {
	if err := e.do(ctx, e.rules.Network.Resume); err != nil {
		return nil, err
	}
	var all []Activation
	for _, module := range e.m.Modules.All() {
		for a := range e.rules.QueueOf(module).All() {
			all = append(all, e.activation(module.Name, a))
		}
	}
	return all, nil
}

func (e *Environment) addresses(entities []*rete.Entity) []Value {
	addresses := make([]Value, len(entities))
	for i, entity := range entities {
		if entity != nil {
			addresses[i] = e.wrap(entity.Address())
		}
	}
	return addresses
}

// A Topic is the help on a construct or a function.
type Topic struct {
	// Family is the heading that it is listed under, such as "Strings".
	Name, Family string
	// Syntax shows how it is written. Example holds commands, one to a line,
	// that work in a new environment.
	Syntax, Help, Example string
}

// Topics returns the help on each kind of construct, on each built-in and
// host function by name, and on each function of the program that is in scope.
func (e *Environment) Topics() []Topic {
	var topics []Topic
	for _, kind := range e.m.Modules.Kinds() {
		topics = append(topics, Topic{kind.Keyword, "Constructs", kind.Syntax, kind.Help, kind.Example})
	}
	names := e.m.Functions.Names()
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		f := e.m.Functions.Find(name)
		topics = append(topics, Topic{f.Name, cmp.Or(f.Family, "Defined by the program"), f.Signature(), f.Help, f.Example})
	}
	return topics
}
