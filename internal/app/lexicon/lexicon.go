// Package lexicon describes the words of the language that are neither functions
// nor constructs, and so have no record of their own: conditions, properties,
// facets, shapes and hedges, and the terms that the manual uses. Help and
// completion both read it.
package lexicon

import (
	"slices"
	"strings"

	"fuzzyclips/clp"
)

// A Word is the help on a word, and where the word can stand.
type Word struct {
	clp.Topic
	// Places is zero unless the word can start a list.
	Places Place
	// Params is set if some of what follows the word is a name, or one of some words.
	Params []clp.Param
}

// A Place is a kind of list, in which certain words can start an inner one.
type Place uint16

// The places, as a set.
const (
	Conditions Place = 1 << iota
	RuleProperties
	TemplateProperties
	Template
	Class
	Module
	TemplateSlot
	ClassSlot
	Set
	Term
	Switch
)

// All returns the words, family by family.
func All() []Word {
	return slices.Concat(
		family("Glossary", glossary()),
		family("Conditions and properties of rules", ruleWords()),
		family("Slots and their facets", slotWords()),
		family("Shapes and hedges", fuzzyWords()),
		family("Fuzzy inference and certainty", methodWords()),
		family("Control", controlWords()),
		family("Modules", moduleWords()),
	)
}

// At returns the words that can start a list in any of the places.
func At(places Place) []Word {
	return slices.DeleteFunc(All(), func(w Word) bool { return w.Places&places == 0 })
}

func family(name string, words []Word) []Word {
	for i := range words {
		words[i].Family = name
	}
	return words
}

func word(places Place, name, syntax, help, example string) Word {
	return Word{Topic: clp.Topic{Name: name, Syntax: syntax, Help: help, Example: example}, Places: places}
}

// choice returns a word that is followed by one of some others.
func choice(places Place, name string, choices []string, help, example string) Word {
	syntax := "(" + name + " " + strings.Join(choices, "|") + ")"
	return word(places, name, syntax, help, example).taking(clp.Param{Words: choices})
}

func (w Word) taking(params ...clp.Param) Word {
	w.Params = params
	return w
}

// names returns the parameter for any number of names of one kind.
func names(referent clp.Referent) clp.Param {
	return clp.Param{Names: []clp.Referent{referent}, Repeated: true}
}
