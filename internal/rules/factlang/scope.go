package factlang

import "fuzzyclips/internal/syntax"

// This file makes the language a [syntax.Scope], for the current module.

// Layout tells how the facts of a relation are written.
func (l *Language) Layout(relation string) syntax.Layout {
	switch t := l.Templates.Find(relation); {
	case t == nil || t.Ordered:
		return syntax.Ordered
	case t.Variable != nil:
		return syntax.Fuzzy
	}
	return syntax.Slotted
}

// IsFuzzySlot reports whether a slot of a relation holds fuzzy values.
func (l *Language) IsFuzzySlot(relation, slot string) bool {
	t := l.Templates.Find(relation)
	if t == nil || !t.HasFuzzy() {
		return false
	}
	i := t.SlotIndex(slot)
	return i >= 0 && t.Slots[i].Fuzzy != nil
}

// Replaces reports whether a function of the program or its host has taken the name.
func (l *Language) Replaces(function string) bool {
	f := l.m.Functions.Find(function)
	return f != nil && (f.Owner != nil || f.FromHost)
}
