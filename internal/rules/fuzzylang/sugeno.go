package fuzzylang

import (
	"math"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Linear term is a number that is computed from the inputs each time that a
// rule concludes it.
type Linear struct {
	Factors  []float64
	Inputs   []*facts.Template
	Constant float64
}

const linearSyntax = "write (linear FACTOR INPUT ... [CONSTANT]), as in (linear 2.5 heat -1 damp 10)"

func (p *Parser) sugenoTerm(d *Definition, term *reader.Node) error {
	v, form := d.Variable, &term.Items[1]
	args := form.Args()
	switch {
	case len(term.Items) > 2:
		return diag.Syntax(term.Items[2].Pos, "nothing can follow %s", form.Head())
	case form.Head() == "constant" && (len(args) != 1 || !args[0].IsNumber()):
		return diag.Syntax(form.Pos, "constant takes one number")
	case len(args) == 0:
		return diag.Syntax(form.Pos, "linear needs a factor and an input").WithHint(linearSyntax)
	}
	l := new(Linear)
	for ; len(args) > 1; args = args[2:] {
		if !args[0].IsNumber() || args[1].Kind != reader.Symbol {
			return diag.Syntax(args[0].Pos, "expected a factor and then the name of a fuzzy template").
				WithHint(linearSyntax)
		}
		input, err := p.Templates.FuzzyTemplate("PRNTUTIL1", args[1].Text)
		if err != nil {
			return diag.Locate(err, args[1].Pos)
		}
		l.Factors = append(l.Factors, args[0].Float())
		l.Inputs = append(l.Inputs, input)
		d.Uses = append(d.Uses, &input.Header)
	}
	if len(args) == 1 {
		l.Constant = args[0].Float()
		if !args[0].IsNumber() {
			return diag.Syntax(args[0].Pos, "expected a number").WithHint(linearSyntax)
		}
	}
	if l.Inputs == nil {
		spike, err := v.Reach().Crisp(l.Constant, 0)
		if err != nil {
			return faultyTerm(v, term, err)
		}
		return taken(term, v.Define(term.Head(), spike))
	}
	if d.linear == nil {
		d.linear = make(map[string]*Linear)
	}
	d.linear[term.Head()] = l
	// Until it is concluded, it has no place.
	return taken(term, v.Define(term.Head(), fuzzy.Set{{X: v.From}}))
}

// LinearTerm returns the term of that name, or nil if it is not computed from inputs.
func (p *Parser) LinearTerm(v *fuzzy.Variable, name string) *Linear {
	if d := p.definitions[v]; d != nil {
		return d.linear[name]
	}
	return nil
}

// Inputs returns the templates that a term of v reads when it is concluded.
// Only a linear term has any.
func (p *Parser) Inputs(v *fuzzy.Variable, term string) []*facts.Template {
	if l := p.LinearTerm(v, term); l != nil {
		return l.Inputs
	}
	return nil
}

// checkSugeno refuses what cannot be said of terms that are numbers.
func (p *Parser) checkSugeno(v *fuzzy.Variable, form *reader.Node, words []string) error {
	switch {
	case v.Method == nil || !v.Method.Sugeno:
	case len(words) > 1:
		return diag.Syntax(form.Pos, "the terms of %s are numbers, so they cannot be hedged or combined", v.Name).
			Choices("", "terms", termNames(v))
	case slices.ContainsFunc(words, func(word string) bool { return p.LinearTerm(v, word) != nil }):
		return diag.Syntax(form.Pos, "the term %s of %s is computed from inputs, so it can only be concluded",
			words[0], v.Name).
			WithHint("match the result with ?f <- (%s ?), and get its number with (defuzzify ?f)", v.Name)
	}
	return nil
}

// code returns what gives the term's value for the inputs as they stand.
//
//go:noinline
func (l *Linear) code(v *fuzzy.Variable, name string, pos reader.Pos) eval.Code {
	return func(*eval.Machine) (value.Value, error) {
		x := l.Constant
		for i, input := range l.Inputs {
			f := input.Newest()
			if f == nil {
				return value.Void, diag.At(pos, "FUZZYSET3",
					"the term %s of %s needs the input %s, which has no fact", name, v.Name, input.Name).
					WithHint("give it a value before the rules run, as with (fuzzify %s NUMBER)", input.Name)
			}
			x += l.Factors[i] * numberOf(f.Fuzzy())
		}
		if math.IsNaN(x) || !v.Reach().Contains(x) {
			return value.Void, diag.At(pos, "FUZZYSET3",
				"the term %s of %s comes to %g, which is too large", name, v.Name, x)
		}
		result := value.Reading(v, x, x, x)
		result.Fuzzy().Name = name
		return result, nil
	}
}

func numberOf(input *fuzzy.Value) float64 {
	if input.Set.IsSpike() {
		return input.Set[1].X
	}
	return input.Variable.Defuzzify(input.Set)
}
