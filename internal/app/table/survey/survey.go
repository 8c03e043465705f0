// Package survey says what a table needs to know about a program.
package survey

import (
	"context"
	"maps"
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/facts"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Program is the survey of the constructs in an environment.
type Program struct {
	index *index.Index
	// Words holds the symbols and strings of the program.
	Words []clp.Value
	// Volatile is set if a run can leave behind what a reset does not undo.
	Volatile bool
	// SeesAllFacts is set if a run can use facts that its text does not name.
	SeesAllFacts bool
	HasObjects   bool
}

// A Field is what the rules do with a slot, or with the first field of ordered facts.
type Field struct {
	// Number and Text say as what they use it. Lost is set if they may use it in further ways.
	Number, Text, Lost bool
	// Constants holds those that it is compared with.
	Constants []clp.Value
}

// New surveys a program.
func New(ctx context.Context, env *clp.Environment) (*Program, error) {
	ix := access.Of(env).Index()
	lasting, err := env.Eval(ctx, "(or (eq (get-strategy) random) (not (get-reset-globals)))")
	p := &Program{
		index:    ix,
		Volatile: lasting.Bool() || ix.RunEffects().Has(eval.Lasts|eval.Defines|eval.Deletes|eval.Evaluates|eval.External),
	}
	p.SeesAllFacts = p.Volatile
	for _, u := range ix.Units {
		p.HasObjects = p.HasObjects || u.Effects.Has(eval.Evaluates) || u.ConcernsObjects()
		p.SeesAllFacts = p.SeesAllFacts || slices.ContainsFunc(u.Calls, listsFacts)
	}
	p.Words = wordsOf(ix)
	return p, err
}

// listsFacts errs towards true.
func listsFacts(c *index.Call) bool {
	return c.Effects.Has(eval.Reads) && c.Function.Parse == nil && c.Function.Result&value.Multifields != 0
}

// wordsOf gives the symbol if the program has a text as a string too.
func wordsOf(ix *index.Index) []clp.Value {
	words := make(map[string]clp.Value)
	for _, u := range ix.Units {
		for token := range u.Node.Source().Pos.Tokens() {
			if token.Kind == reader.Symbol {
				words[token.Text] = clp.Symbol(token.Text)
			} else if _, known := words[token.Text]; token.Kind == reader.String && !known {
				words[token.Text] = clp.String(token.Text)
			}
		}
	}
	return slices.Collect(maps.Values(words))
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
