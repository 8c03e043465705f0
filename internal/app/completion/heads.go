package completion

import (
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/lexicon"
	"fuzzyclips/reader"
)

// heads returns what can follow a parenthesis that opens within the lists.
func (c Completer) heads(outer []list) []string {
	if len(outer) == 0 {
		return topicNames(c.env.Topics())
	}
	parent := outer[len(outer)-1]
	place := c.placeIn(outer)
	words := wordNames(lexicon.At(place))
	switch head := parent.head(); {
	case head == "assert", head == "deffacts", place == lexicon.Conditions:
		return append(words, c.constructs("deftemplate")...)
	case head == "modify", head == "duplicate":
		return c.slotsOfTarget(outer)
	case place == lexicon.Set:
		return append(words, c.linguistic(c.variable(outer))...)
	case place != 0:
		return words
	case isFuzzyTemplate(outer[0]) && len(outer) == 1:
		return []string{"declare"}
	case isFuzzyTemplate(outer[0]):
		return nil // The name of a term, which is the user's to choose.
	}
	if t, err := c.env.Template(parent.head()); err == nil && len(t.Slots) > 0 {
		return slotNames(t)
	}
	return c.functions()
}

// placeIn returns the kind of the innermost list, if the lexicon has words for it.
func (c Completer) placeIn(lists []list) lexicon.Place {
	const termDepth = 3
	construct, head := lists[0].head(), lists[len(lists)-1].head()
	isSlot := len(lists) == 2 && (head == "slot" || head == "multislot")
	switch fuzzy := isFuzzyTemplate(lists[0]); {
	case holdsConditions(lists):
		return lexicon.Conditions
	case head == "declare" && fuzzy:
		return lexicon.TemplateProperties
	case head == "declare":
		return lexicon.RuleProperties
	case fuzzy && len(lists) == termDepth && lists[1].head() != "declare":
		return lexicon.Set | lexicon.Term
	case fuzzy:
		return 0
	case isSlot && construct == "deftemplate":
		return lexicon.TemplateSlot
	case isSlot && construct == "defclass":
		return lexicon.ClassSlot
	case head == "switch" && len(lists[len(lists)-1]) > 1:
		return lexicon.Switch
	case c.variable(lists) != nil:
		return lexicon.Set
	}
	return map[string]lexicon.Place{"deftemplate": lexicon.Template, "defclass": lexicon.Class, "defmodule": lexicon.Module}[head]
}

func isFuzzyTemplate(l list) bool {
	return l.head() == "deftemplate" && slices.ContainsFunc(l, func(n reader.Node) bool { return n.IsNumber() })
}

// holdsConditions reports whether the innermost list is a part of a rule in
// which conditions stand.
func holdsConditions(lists []list) bool {
	if lists[0].head() != "defrule" || slices.ContainsFunc(lists[0], func(n reader.Node) bool { return n.IsSymbol("=>") }) {
		return false
	}
	groups := slices.DeleteFunc(lexicon.At(lexicon.Conditions), func(w lexicon.Word) bool { return !w.IsGroup })
	return !slices.ContainsFunc(lists[1:], func(l list) bool { return !slices.Contains(wordNames(groups), l.head()) })
}

// slotsOfTarget returns the slots of the template or the fact that the innermost
// list is about, or those of all templates if nothing says which it is.
func (c Completer) slotsOfTarget(lists []list) []string {
	if change, rule := lists[len(lists)-1], lists[0]; len(change) > 1 {
		if t, err := c.env.Template(change[1].Text); err == nil && change[1].Kind == reader.Symbol {
			return slotNames(t)
		}
		for i := range len(rule) - 2 {
			if rule[i].IsVariable() && rule[i].Text == change[1].Text && rule[i+1].IsSymbol("<-") {
				t, _ := c.env.Template(rule[i+2].Head()) // One that is not defined has no slots.
				return slotNames(t)
			}
		}
	}
	var all []string
	for _, t := range c.env.Templates() {
		all = append(all, slotNames(t)...)
	}
	return all
}

func slotNames(t clp.Template) (names []string) {
	for _, slot := range t.Slots {
		names = append(names, slot.Name)
	}
	return names
}
