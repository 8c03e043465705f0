// Package survey gives, from the index of a program, what a table needs to know about it.
package survey

import (
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/facts"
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

// A Field is what the rules do with a slot, or with the first field of ordered facts.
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

func (p *Program) template(module, name string) *facts.Template {
	return p.index.Facts.Templates.Local(p.index.Machine.Modules.Find(module), name)
}

// IsTested reports whether a rule has a pattern for a template.
func (p *Program) IsTested(module, relation string) bool {
	return p.index.Relation(p.template(module, relation)).IsTested()
}

// Field describes a slot or, without one, the first field.
func (p *Program) Field(module, relation, slot string) Field {
	t := p.template(module, relation)
	expected := p.index.Expectation(index.Field{Template: t, Index: max(t.SlotIndex(slot), 0)})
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
