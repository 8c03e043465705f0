package completion

import (
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/help"
	"fuzzyclips/internal/app/lexicon"
	"fuzzyclips/internal/syntax"
)

// arguments returns what can stand in the innermost list after its first word.
func (c Completer) arguments(at place) []Choice {
	switch kind := c.kindOf(at); {
	case kind == lexicon.Set:
		return c.linguistic(c.variable(at))
	case kind&lexicon.Term != 0:
		choices := c.modifiers()
		for _, earlier := range at.lists[1].items {
			choices = append(choices, Choice{earlier.Head(), Term})
		}
		return choices
	case at.inner().head() == "help":
		return offer(Keyword, help.Subjects(c.env)...)
	}
	if allowed := c.allowedValues(at); allowed != nil {
		return allowed
	}
	expected := c.expected(at)
	if expected == nil {
		return c.anyValue(at)
	}
	var choices []Choice
	for _, p := range expected {
		choices = append(choices, c.fillers(p, at)...)
	}
	return choices
}

// fillers returns what can stand for a parameter of the innermost list.
func (c Completer) fillers(p clp.Param, at place) []Choice {
	if p.Words == nil && p.Names == nil {
		return c.anyValue(at)
	}
	choices := offer(Value, p.Words...)
	for _, referent := range p.Names {
		choices = append(choices, c.named(referent, at)...)
	}
	return choices
}

// named returns the names of one kind that suit the innermost list.
func (c Completer) named(referent clp.Referent, at place) []Choice {
	switch referent {
	case clp.FunctionName:
		return c.functions()
	case clp.HedgeName:
		return offer(Hedge, c.env.Hedges()...)
	case clp.LogicalName:
		return offer(Value, "nil", "t")
	case clp.SlotName:
		return c.slots(at.relation())
	case clp.FuzzyTemplateName:
		return c.fuzzyTemplates()
	case clp.InputName:
		if isValue := len(at.inner().items)%2 == 0; isValue {
			return c.anyValue(at)
		}
		return offer(Template, c.env.Inputs()...)
	}
	return c.constructs(string(referent))
}

func (c Completer) fuzzyTemplates() (choices []Choice) {
	for _, t := range c.env.Templates() {
		if t.Variable != nil {
			choices = append(choices, Choice{t.Name, Template})
		}
	}
	return choices
}

// anyValue returns the words that are likely where any value will do.
func (c Completer) anyValue(at place) []Choice {
	return slices.Concat(c.constructs(""), c.variables(at, "?"), offer(Value, "FALSE", "TRUE", "crlf"))
}

// allowedValues returns those of the slot that the innermost list fills, if it lists any.
func (c Completer) allowedValues(at place) (choices []Choice) {
	slot, _ := c.env.Constraint(at.slot()) // What is no slot lists none.
	for _, v := range slot.Allowed {
		choices = append(choices, Choice{v.String(), Value})
	}
	return choices
}

// variable returns the fuzzy variable whose value the innermost list holds, or nil.
func (c Completer) variable(at place) *fuzzy.Variable {
	if _, isValue := at.inner().role.(syntax.FuzzyValue); isValue || at.inner().isFact() {
		t, _ := c.env.Template(at.relation()) // One that is not defined has no variable.
		return t.Variable
	}
	relation, name := at.slot()
	t, _ := c.env.Template(relation) // Nor has it slots.
	for _, slot := range t.Slots {
		if slot.Name == name {
			return slot.Variable
		}
	}
	return nil
}

// linguistic returns the words that describe a value of v.
func (c Completer) linguistic(v *fuzzy.Variable) []Choice {
	choices := c.modifiers()
	for _, term := range v.Terms() {
		choices = append(choices, Choice{term.Name, Term})
	}
	return choices
}

// modifiers returns the words that change and join terms.
func (c Completer) modifiers() []Choice {
	return append(offer(Hedge, c.env.Hedges()...), offer(Keyword, "and", "or")...)
}

// expected returns the parameters that can come next in the innermost list, or nil if they are not known.
func (c Completer) expected(at place) []clp.Param {
	call := at.inner()
	if word, isWord := c.wordOf(at); isWord {
		return nextParams(word.Params, call.items[1:])
	}
	if _, isCall := call.role.(syntax.Expression); !isCall {
		return nil
	}
	params, _ := c.env.Params(call.head()) // What is no function has none.
	return nextParams(params, call.items[1:])
}

// wordOf returns the word of the lexicon that starts the innermost list.
func (c Completer) wordOf(at place) (lexicon.Word, bool) {
	var kind lexicon.Place
	if _, isCondition := at.inner().role.(syntax.Condition); isCondition {
		kind = lexicon.Conditions
	} else if len(at.lists) > 1 {
		kind = c.kindOf(at.outer())
	}
	for _, word := range lexicon.At(kind) {
		if word.Name == at.inner().head() {
			return word, true
		}
	}
	return lexicon.Word{}, false
}

func (c Completer) takesFile(at place) bool {
	isFile := func(p clp.Param) bool { return slices.Contains(p.Names, clp.FileName) }
	return len(at.lists) > 0 && len(at.inner().items) > 0 && slices.ContainsFunc(c.expected(at), isFile)
}
