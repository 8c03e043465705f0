package factlang

import (
	"strconv"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
)

// References are the types of what may stand for a fact: its address, its
// index, its label, such as f-4, or the name of its fuzzy template.
const References = value.FactAddresses | value.Integers | value.Symbols

// Index returns the index that v spells, as 4 or as f-4.
func Index(v value.Value) (index int64, ok bool) {
	if v.IsInt() {
		return v.Int(), v.Int() >= 0
	}
	if !v.Is(value.Symbols) {
		return 0, false
	}
	digits, labelled := strings.CutPrefix(v.Text(), "f-")
	if !labelled {
		return 0, false
	}
	n, err := strconv.ParseUint(digits, 10, 63)
	return int64(n), err == nil
}

func isLabel(v value.Value) bool {
	_, isIndex := Index(v)
	return isIndex && !v.IsInt()
}

// IsReference reports whether v is a way to name a fact, which need not exist.
func (l *Language) IsReference(v value.Value) bool {
	_, isIndex := Index(v)
	return isIndex || v.Is(value.FactAddresses) || l.FuzzyNamed(v) != nil
}

// Exists reports whether a reference stands for a fact that has not been retracted.
func (l *Language) Exists(v value.Value) bool {
	f := facts.Of(v)
	if t := l.FuzzyNamed(v); t != nil {
		f = t.Newest()
	} else if index, ok := Index(v); ok {
		f = l.Base.Find(index)
	}
	return f != nil && !f.Retracted()
}

// FuzzyNamed returns the fuzzy template that v names, or nil.
func (l *Language) FuzzyNamed(v value.Value) *facts.Template {
	if v.Is(value.Symbols) {
		if t := l.Templates.Find(v.Text()); t != nil && t.Variable != nil {
			return t
		}
	}
	return nil
}

// Fact returns the fact that a reference stands for. Given an address, it
// returns even a retracted fact.
func (l *Language) Fact(v value.Value) (*facts.Fact, error) {
	if f := facts.Of(v); f != nil {
		return f, nil
	}
	// A template that is named like a label keeps its name.
	if t := l.FuzzyNamed(v); t != nil {
		if f := t.Newest(); f != nil {
			return f, nil
		}
		return nil, diag.New("PRNTUTIL1", "there is no fact of %s", t.Name).
			WithHint("if a rule should have concluded it, (why-not %s) tells what stands in the way", t.Name)
	}
	if index, ok := Index(v); ok {
		if f := l.Base.Find(index); f != nil {
			return f, nil
		}
		d := diag.New("PRNTUTIL1", "there is no fact f-%d", index)
		if l.m.Dialect.ModifiesInPlace {
			return nil, d.WithHint("(facts) lists them; a fuzzy fact gets a new index when it is merged")
		}
		return nil, d.WithHint("(facts) lists them; " +
			"a fact gets a new index when it is modified, and a fuzzy fact when it is merged")
	}
	if v.Is(value.FactAddresses) {
		return nil, diag.New("PRNTUTIL11", "%s is the default of a slot, and stands for no fact", v)
	}
	return nil, l.NotReference(diag.New(diag.ArgumentTypeID, "expected a fact address or index, but got %s", v.Describe()), v)
}

// LiveFact is [Language.Fact], with an error for a retracted fact.
func (l *Language) LiveFact(v value.Value) (*facts.Fact, error) {
	f, err := l.Fact(v)
	if err == nil && f.Retracted() {
		return nil, l.StaleHint(diag.New("PRNTUTIL11", "the fact %s has been retracted", f.Label()), f)
	}
	return f, err
}

// NotReference adds the likely cure to d, which says that v stands for no fact.
func (l *Language) NotReference(d *diag.Diagnostic, v value.Value) *diag.Diagnostic {
	if v.Is(value.Instances) {
		return d.WithHint("an instance is changed with modify-instance or send, and deleted with unmake-instance")
	}
	if !v.Is(value.Symbols) {
		return d
	}
	if t := l.Templates.Find(v.Text()); t != nil {
		return d.WithHint("%s is not a fuzzy template, so its name stands for no one fact; "+
			"give an index that (facts) lists or, in a rule, bind the fact with ?f <- (%[1]s ...)", t.Name)
	}
	var names []string
	for _, name := range l.Templates.Names() {
		if t := l.Templates.Find(name); t != nil && t.Variable != nil {
			names = append(names, name)
		}
	}
	return d.WithHint("if a variable is meant, write ?%s", v.Text()).Suggest(v.Text(), names)
}
