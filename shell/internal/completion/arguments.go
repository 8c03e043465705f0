package completion

import (
	"slices"
	"strings"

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
		return c.helpTopics()
	case call.head() == "infer" && len(call)%2 == 1:
		return c.env.Inputs()
	}
	if allowed := c.allowedValues(lists); allowed != nil {
		return allowed
	}
	expected := c.expected(lists)
	if expected == nil {
		return c.anyValue(call)
	}
	var choices []string
	for _, p := range expected {
		choices = append(choices, c.fillers(p, lists)...)
	}
	return choices
}

// fillers returns what can stand for a parameter of the innermost list.
func (c Completer) fillers(p parameter, lists []list) []string {
	switch {
	case p.words != nil:
		return p.words
	case p.name == "FUNCTION":
		return topicNames(slices.DeleteFunc(c.env.Topics(), isKeyword))
	case p.name == "HEDGE":
		return c.env.Hedges()
	case p.name == "ROUTER":
		return []string{"nil", "t"}
	case p.name == "SLOT":
		return c.slotsOfTarget(lists)
	case p.name == "FACT", strings.HasSuffix(p.name, "TEMPLATE"):
		return c.constructs("deftemplate")
	case p.name == "RULE", p.name == "MODULE", p.name == "CLASS":
		return c.constructs("def" + strings.ToLower(p.name))
	}
	return c.anyValue(lists[len(lists)-1])
}

// anyValue returns the words that are likely in a call whose syntax does not say.
func (c Completer) anyValue(call list) []string {
	// The name of a function such as ppdefrule says what it takes.
	for _, keyword := range Keywords(c.env.Topics()) {
		if strings.Contains(call.head(), keyword) {
			return c.constructs(keyword)
		}
	}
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

func (c Completer) helpTopics() []string {
	names := []string{"all"}
	for _, topic := range help.Topics(c.env) {
		family, _, _ := strings.Cut(topic.Family, " ")
		names = append(names, topic.Name, family)
	}
	return names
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

// expected returns the parameters that can come next in the innermost list, if its syntax is known.
func (c Completer) expected(lists []list) []parameter {
	call := lists[len(lists)-1]
	var topics []clp.Topic
	if len(lists) > 1 {
		for _, word := range lexicon.At(c.placeIn(lists[:len(lists)-1])) {
			topics = append(topics, word.Topic)
		}
	}
	for _, topic := range append(topics, c.env.Topics()...) {
		if topic.Name == call.head() {
			return nextParameters(parametersOf(topic.Syntax), call[1:])
		}
	}
	return nil
}

func (c Completer) takesFile(lists []list) bool {
	return slices.ContainsFunc(c.expected(lists), func(p parameter) bool { return p.name == "FILE" || p.name == "FOLDER" })
}
