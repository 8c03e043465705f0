package completion

import (
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/help"
	"fuzzyclips/internal/app/lexicon"
)

// arguments returns what can stand in the innermost list after its first word.
func (c Completer) arguments(lists []list) []string {
	call := lists[len(lists)-1]
	switch place := c.placeIn(lists); {
	case place == lexicon.Set:
		return c.linguistic(c.variable(lists))
	case place&lexicon.Term != 0:
		terms := append(c.env.Hedges(), "and", "or")
		for _, earlier := range lists[1] {
			terms = append(terms, earlier.Head())
		}
		return terms
	case call.head() == "help":
		return help.Subjects(c.env)
	}
	if allowed := c.allowedValues(lists); allowed != nil {
		return allowed
	}
	expected := c.expected(lists)
	if expected == nil {
		return c.anyValue()
	}
	var choices []string
	for _, p := range expected {
		choices = append(choices, c.fillers(p, lists)...)
	}
	return choices
}

// fillers returns what can stand for a parameter of the innermost list.
func (c Completer) fillers(p clp.Param, lists []list) []string {
	if p.Words == nil && p.Names == nil {
		return c.anyValue()
	}
	choices := slices.Clone(p.Words)
	for _, referent := range p.Names {
		choices = append(choices, c.named(referent, lists)...)
	}
	return choices
}

// named returns the names of one kind that suit the innermost list.
func (c Completer) named(referent clp.Referent, lists []list) []string {
	switch referent {
	case clp.FunctionName:
		return c.functions()
	case clp.HedgeName:
		return c.env.Hedges()
	case clp.LogicalName:
		return []string{"nil", "t"}
	case clp.SlotName:
		return c.slotsOfTarget(lists)
	case clp.FuzzyTemplateName:
		return c.fuzzyTemplates()
	case clp.InputName:
		if isValue := len(lists[len(lists)-1])%2 == 0; isValue {
			return c.anyValue()
		}
		return c.env.Inputs()
	}
	return c.constructs(string(referent))
}

func (c Completer) fuzzyTemplates() (names []string) {
	for _, t := range c.env.Templates() {
		if t.Variable != nil {
			names = append(names, t.Name)
		}
	}
	return names
}

// anyValue returns the words that are likely where any value will do.
func (c Completer) anyValue() []string {
	return append(c.constructs(""), "FALSE", "TRUE", "crlf")
}

// allowedValues returns those of the slot that the innermost list fills, if it lists any.
func (c Completer) allowedValues(lists []list) (values []string) {
	if len(lists) > 1 {
		slot, _ := c.env.Constraint(lists[len(lists)-2].head(), lists[len(lists)-1].head()) // What is no slot lists none.
		for _, v := range slot.Allowed {
			values = append(values, v.String())
		}
	}
	return values
}

// variable returns the fuzzy variable whose value the innermost list holds, or nil.
func (c Completer) variable(lists []list) *fuzzy.Variable {
	inner := lists[len(lists)-1]
	if inner.head() == "create-fuzzy-value" && len(inner) > 1 {
		inner = inner[1:]
	}
	if len(lists) > 1 {
		owner, _ := c.env.Template(lists[len(lists)-2].head()) // One that is not defined has no slots.
		if i := slices.Index(slotNames(owner), inner.head()); i >= 0 {
			return owner.Slots[i].Variable
		}
	}
	t, _ := c.env.Template(inner.head()) // Nor has it a variable.
	return t.Variable
}

// linguistic returns the words that describe a value of v.
func (c Completer) linguistic(v *fuzzy.Variable) []string {
	words := append(slices.Clone(c.env.Hedges()), "and", "or")
	for _, term := range v.Terms() {
		words = append(words, term.Name)
	}
	return words
}

// expected returns the parameters that can come next in the innermost list, or nil if they are not known.
func (c Completer) expected(lists []list) []clp.Param {
	call := lists[len(lists)-1]
	if len(lists) > 1 {
		for _, word := range lexicon.At(c.placeIn(lists[:len(lists)-1])) {
			if word.Name == call.head() {
				return nextParams(word.Params, call[1:])
			}
		}
	}
	params, _ := c.env.Params(call.head()) // What is no function has none.
	return nextParams(params, call[1:])
}

func (c Completer) takesFile(lists []list) bool {
	isFile := func(p clp.Param) bool { return slices.Contains(p.Names, clp.FileName) }
	return slices.ContainsFunc(c.expected(lists), isFile)
}
