// Package survey says what a table needs to know about a program.
package survey

import (
	"context"
	"maps"
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/internal/rules/pretty"
	"fuzzyclips/reader"
)

// A Program is the survey of the constructs in an environment.
type Program struct {
	usages *usages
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
	var forms []reader.Node
	for _, c := range env.Constructs() {
		// Only what nobody wrote has no text to read.
		if form, err := pretty.Read(c.Text); err == nil {
			forms = append(forms, form)
		}
	}
	words := newVocabulary(forms)
	volatile, err := isVolatile(ctx, env, forms)
	return &Program{
		usages:       newUsages(env.Templates(), forms),
		Words:        slices.Collect(maps.Values(words.words)),
		Volatile:     volatile,
		SeesAllFacts: volatile,
		HasObjects:   words.mentionsObjects(),
	}, err
}

// IsTested reports whether a rule has a pattern for a template.
func (p *Program) IsTested(_, relation string) bool { return p.usages.tested[relation] }

// Field describes a slot or, without one, the first field.
func (p *Program) Field(_, relation, slot string) Field {
	if slot == "" {
		slot = "0"
	}
	g := groupOf(p.usages.fields, field{relation, slot})
	f := Field{Number: g.numeric, Text: g.textual}
	for _, node := range g.constants {
		switch node.Kind {
		case reader.Integer:
			f.Constants = append(f.Constants, clp.Int(node.Int()))
		case reader.Float:
			f.Constants = append(f.Constants, clp.Float(node.Float()))
		case reader.String:
			f.Constants = append(f.Constants, clp.String(node.Text))
		case reader.Symbol:
			f.Constants = append(f.Constants, clp.Symbol(node.Text))
		default:
		}
	}
	return f
}
