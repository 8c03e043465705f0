// Package survey gives, from the index of a program, what a table needs to know about it.
package survey

import (
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Program is the survey of the constructs in an environment.
type Program struct {
	index *index.Index
	// Words holds the symbols and strings of the program.
	Words []clp.Value
	// SeesAllFacts is set if a run can use facts that its text does not name.
	SeesAllFacts bool
	// ResetRemembers is set if what follows a reset depends on the run before it,
	// even if that has done nothing lasting.
	ResetRemembers bool
}

// A Field is what the rules do with a slot, or with a field of ordered facts.
type Field struct {
	// Number and Text say as what they use it. Lost is set if they may use it in further ways.
	Number, Text, Lost bool
	// Constants holds those that it is compared with.
	Constants []clp.Value
}

// New surveys a program.
func New(env *clp.Environment) *Program {
	ix := access.Of(env).Index()
	keepsGlobals := !env.Settings()["reset-globals"].Bool()
	p := &Program{
		index:          ix,
		SeesAllFacts:   ix.RunEffects().Has(eval.Evaluates | eval.ListsFacts),
		ResetRemembers: keepsGlobals || env.Strategy() == "random" || slices.ContainsFunc(ix.Units, handlesDelete),
	}
	for _, u := range ix.Units {
		for token := range u.Node.Source().Pos.Tokens() {
			switch token.Kind {
			case reader.Symbol:
				p.Words = append(p.Words, clp.Symbol(token.Text))
			case reader.String:
				p.Words = append(p.Words, clp.String(token.Text))
			default:
			}
		}
	}
	return p
}

// handlesDelete reports whether a reset runs the unit for the instances that are left.
func handlesDelete(u *index.Unit) bool {
	handler, ok := u.Node.(syntax.Procedure)
	return ok && handler.Message != nil && handler.Message.Text == "delete"
}

// A Relation is what the rules do with the facts of a template.
type Relation struct {
	index    *index.Index
	relation *index.Relation
}

// Relation describes a template.
func (p *Program) Relation(module, name string) Relation {
	template := p.index.Facts.Templates.Local(p.index.Machine.Modules.Find(module), name)
	return Relation{p.index, p.index.Relation(template)}
}

// IsTested reports whether a rule has a pattern for it.
func (r Relation) IsTested() bool { return r.relation.IsTested() }

// NeedsSeveralFields reports whether its facts are ordered, and every pattern asks for more than one field.
func (r Relation) NeedsSeveralFields() bool {
	takesOne := func(p *index.Pattern) bool {
		singles := 0
		for _, field := range p.Slots[0].Fields {
			if !field.Multi {
				singles++
			}
		}
		return singles <= 1
	}
	patterns := r.relation.Patterns
	return r.relation.Template.Ordered && len(patterns) > 0 && !slices.ContainsFunc(patterns, takesOne)
}

// Premises returns the qualified names of the templates from which rules conclude
// it. There are none if a rule asks the user for it.
func (r Relation) Premises() (names []string) {
	isItself := func(p *index.Pattern) bool { return p.Template == r.relation.Template && !p.Negated }
	for _, rule := range r.relation.Asserters {
		if rule.Effects.Has(eval.Asks) {
			return nil
		}
		if slices.ContainsFunc(rule.Patterns, isItself) {
			continue // It only revises a fact that came from elsewhere.
		}
		for _, p := range rule.Patterns {
			if p.Template != nil && p.Template != r.relation.Template {
				names = append(names, p.Template.Module.Name+"::"+p.Template.Name)
			}
		}
	}
	return names
}

// Fields describes a slot or, without one, each field that a pattern has. There is at least one.
func (r Relation) Fields(slot string) []Field {
	template := r.relation.Template
	fields := []Field{r.field(max(template.SlotIndex(slot), 0))}
	if template.Ordered {
		for _, p := range r.relation.Patterns {
			for len(fields) < len(p.Slots[0].Fields) {
				fields = append(fields, r.field(len(fields)))
			}
		}
	}
	return fields
}

func (r Relation) field(i int) Field {
	expected := r.index.Expectation(index.Field{Template: r.relation.Template, Index: i})
	f := Field{Number: expected.Number, Text: expected.Text, Lost: expected.LostTrack}
	for _, c := range expected.Constants {
		switch c.Kind() {
		case value.KindInteger:
			f.Constants = append(f.Constants, clp.Int(c.Int()))
		case value.KindFloat:
			f.Constants = append(f.Constants, clp.Float(c.Float()))
		case value.KindString:
			f.Constants = append(f.Constants, clp.String(c.Text()))
		case value.KindSymbol:
			f.Constants = append(f.Constants, clp.Symbol(c.Text()))
		default:
		}
	}
	return f
}
