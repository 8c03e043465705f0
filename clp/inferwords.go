package clp

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/value"
)

// Go has one type for text, and the language has symbols and strings, which never
// match each other. So an input that the rules spell only the other way is respelt.

// spellings holds, for the fields of one program, the words that are compared with them.
// A word is zero if it is written both ways.
type spellings struct {
	of    *index.Index
	words map[index.Field]map[string]value.Value
}

// respell changes the values of a fact in place.
func (e *Environment) respell(t *facts.Template, values []value.Value) {
	for i, v := range values {
		field := index.Field{Template: t, Index: i}
		switch {
		case v.Is(value.Lexemes):
			values[i] = e.asSpeltIn(field, v)
		case v.IsMultifield():
			items := slices.Clone(v.Items())
			for j, item := range items {
				items[j] = e.asSpeltIn(field, item)
			}
			values[i] = value.Flatten(items)
		}
	}
}

func (e *Environment) asSpeltIn(field index.Field, v value.Value) value.Value {
	if !v.Is(value.Lexemes) {
		return v
	}
	if written := e.wordsFor(field)[v.Text()]; !written.IsZero() {
		return written
	}
	return v
}

func (e *Environment) wordsFor(field index.Field) map[string]value.Value {
	ix := e.index()
	if e.spellings.of != ix {
		e.spellings = spellings{ix, make(map[index.Field]map[string]value.Value)}
	}
	words, known := e.spellings.words[field]
	if known {
		return words
	}
	words = make(map[string]value.Value)
	for _, c := range ix.Expectation(field).Constants {
		if !c.Is(value.Lexemes) {
			continue
		}
		if earlier, seen := words[c.Text()]; !seen {
			words[c.Text()] = c.Value
		} else if earlier.IsZero() || !earlier.Equal(c.Value) {
			words[c.Text()] = value.Value{}
		}
	}
	e.spellings.words[field] = words
	return words
}
