package completion

import (
	"fuzzyclips/clp"
	"fuzzyclips/internal/app/lexicon"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/syntax"
)

// heads returns what can start the innermost list.
func (c Completer) heads(at place) []Choice {
	if len(at.lists) == 1 {
		return append(offer(Keyword, Keywords(c.env)...), c.functions()...)
	}
	switch at.inner().role.(type) {
	case syntax.Pattern:
		return append(wordsAt(lexicon.Conditions), c.constructs("deftemplate")...)
	case syntax.Fact:
		return c.constructs("deftemplate")
	}
	outer := at.outer()
	_, isChange := outer.inner().role.(syntax.Change)
	switch kind := c.kindOf(outer); {
	case isChange && len(outer.inner().items) > 1:
		return c.slots(outer.relation())
	case outer.inner().isFact() && syntax.KindOf(outer.inner().head()) == syntax.ObjectPattern:
		return append(c.classSlots(), offer(Keyword, "is-a", "name")...)
	case outer.inner().hasOverrides():
		return c.classSlots()
	case outer.inner().isFact() && c.scope.Layout(outer.relation()) == syntax.Slotted:
		return c.slots(outer.relation())
	case kind == lexicon.Set:
		return append(wordsAt(kind), c.linguistic(c.variable(outer))...)
	case kind != 0:
		return wordsAt(kind)
	case at.inFuzzyTemplate() && len(outer.lists) == 1:
		return offer(Keyword, "declare")
	case at.inFuzzyTemplate():
		return nil // The name of a term, which is the user's to choose.
	}
	return c.functions()
}

// kindOf returns the kind of the innermost list, if the lexicon has words for it.
func (c Completer) kindOf(at place) lexicon.Place {
	const termDepth = 3
	inner, fuzzy := at.inner(), at.inFuzzyTemplate()
	isSlot := len(at.lists) == 2 && (inner.head() == "slot" || inner.head() == "multislot")
	switch {
	case inner.head() == "declare" && fuzzy:
		return lexicon.TemplateProperties
	case inner.head() == "declare":
		return lexicon.RuleProperties
	case fuzzy && len(at.lists) == termDepth && at.lists[1].head() != "declare":
		return lexicon.Set | lexicon.Term
	case fuzzy:
		return 0
	case isSlot && at.lists[0].head() == "deftemplate":
		return lexicon.TemplateSlot
	case isSlot && at.lists[0].head() == "defclass":
		return lexicon.ClassSlot
	case c.variable(at) != nil:
		return lexicon.Set
	}
	switch inner.role.(type) {
	case syntax.Switch:
		if len(inner.items) > 1 {
			return lexicon.Switch
		}
	case syntax.Template:
		return lexicon.Template
	case syntax.Class:
		return lexicon.Class
	case syntax.Module:
		return lexicon.Module
	}
	return 0
}

func wordsAt(kind lexicon.Place) (choices []Choice) {
	for _, word := range lexicon.At(kind) {
		choices = append(choices, Choice{word.Name, Keyword})
	}
	return choices
}

// classSlots returns those of all the classes.
func (c Completer) classSlots() (choices []Choice) {
	for _, r := range access.Of(c.env).Index().References() {
		if r.Kind == index.ClassSlot && r.Role == index.Defines {
			choices = append(choices, Choice{r.Name, Slot})
		}
	}
	return choices
}

// slots returns those of a template or, if that is not known, those of all.
func (c Completer) slots(relation string) (choices []Choice) {
	templates := c.env.Templates()
	if t, err := c.env.Template(relation); err == nil {
		templates = []clp.Template{t}
	}
	for _, t := range templates {
		for _, slot := range t.Slots {
			choices = append(choices, Choice{slot.Name, Slot})
		}
	}
	return choices
}
