package cell

import (
	"errors"
	"fmt"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/diag"
)

// fuzzyValue reads a number, a term, or a term with hedges.
func (in *Inputs) fuzzyValue(c *Column, cell *Cell) (clp.Value, error) {
	t := c.Target
	v, err := cell.Number(t.Unit(), c.Note)
	if err == nil {
		if u := t.Variable.Universe; in.Clamp && !u.Contains(v.Float()) {
			v, in.Clamped = clp.Float(min(max(v.Float(), u.From), u.To)), true
		}
		return v, nil
	}
	if term := linguisticValue(t.Variable, cell.Text); term.Kind() != clp.KindVoid && c.Type != heading.Number {
		return term, nil
	}
	switch other, hasUnit := errors.AsType[*UnitError](err); {
	case hasUnit && t.Unit() == "":
		err = fmt.Errorf("has a unit, but %s has none; if %s is meant, put the unit in the deftemplate or the heading",
			t.Name, other.number)
	case hasUnit:
		err = fmt.Errorf("is in %s, but %s is in %s", other.unit, t.Name, t.Unit())
	case errors.Is(err, numeral.ErrNotNumber) && c.Type != heading.Number:
		err = NoTerm(t.Variable)
	}
	return v, err
}

// linguisticValue returns void unless text ends in a term. The engine knows the hedges, as in "very warm".
func linguisticValue(v *fuzzy.Variable, text string) clp.Value {
	if term := TermLike(v, text); term != "" {
		return clp.Symbol(term)
	}
	words := strings.Fields(text)
	if len(words) < 2 || TermLike(v, words[len(words)-1]) == "" {
		return clp.Value{}
	}
	for i, word := range words {
		words[i] = strings.ToLower(word)
		if term := TermLike(v, word); term != "" {
			words[i] = term
		}
	}
	return clp.String(strings.Join(words, " "))
}

// TermLike returns the one term that text spells in any case, or "".
func TermLike(v *fuzzy.Variable, text string) (name string) {
	if _, found := v.Term(text); found {
		return text
	}
	folded := spelling.Fold(text)
	for _, term := range v.Terms() {
		if spelling.Fold(term.Name) != folded || folded == "" || (text[0] == '-') != (term.Name[0] == '-') {
			continue
		}
		if name != "" {
			return ""
		}
		name = term.Name
	}
	return name
}

// NoTerm completes a sentence about a cell that a fuzzy template cannot take.
func NoTerm(v *fuzzy.Variable) error {
	var names []string
	for _, term := range v.Terms() {
		names = append(names, term.Name)
	}
	return fmt.Errorf("is neither a number nor a term; the terms are %s", diag.List(names))
}
