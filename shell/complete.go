package shell

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/help"
	"fuzzyclips/internal/app/lexicon"
	"fuzzyclips/reader"
)

// A completer finds the words that could stand where the user is typing.
type completer struct{ env *clp.Environment }

// Complete implements [editor.Language]. The choices are sorted, and one that
// is the only one also has what must follow it.
func (c completer) Complete(text string) (word string, choices []string) {
	at := locate(text)
	ending := " "
	switch word = at.word; {
	case at.inComment:
	case at.inString:
		choices, ending = c.files(word), `"`
		_, word = filepath.Split(word)
	case strings.HasPrefix(strings.TrimPrefix(word, "$"), "?"):
		choices = c.variables(at, strings.HasPrefix(word, "$"))
	case len(at.lists) == 0:
	case len(at.lists) == 1 && len(at.lists[0]) == 0 && word == "":
		// All the hundreds would tell a newcomer less than these.
		choices = append(keywords(c.env.Topics()), "agenda", "assert", "batch", "clear", "exit", "facts", "help", "load", "reload", "reset", "rules", "run", "watch")
	case len(at.lists[len(at.lists)-1]) == 0:
		choices = c.heads(at.lists[:len(at.lists)-1])
	case c.takesFile(at.lists):
		choices = c.files(word)
		_, word = filepath.Split(word)
	default:
		choices = c.arguments(at.lists)
	}
	choices = slices.DeleteFunc(choices, func(choice string) bool { return !strings.HasPrefix(choice, word) })
	slices.Sort(choices)
	if choices = slices.Compact(choices); len(choices) == 1 && !strings.HasSuffix(choices[0], "/") {
		choices[0] += ending
	}
	return word, choices
}

// heads returns what can follow a parenthesis that opens within the lists.
func (c completer) heads(outer []list) []string {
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
	return topicNames(slices.DeleteFunc(c.env.Topics(), isKeyword))
}

// placeIn returns the kind of the innermost list, if the lexicon has words for it.
func (c completer) placeIn(lists []list) lexicon.Place {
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
	groups := slices.DeleteFunc(lexicon.At(lexicon.Conditions), func(w lexicon.Word) bool { return !strings.Contains(w.Syntax, "CONDITION") })
	return !slices.ContainsFunc(lists[1:], func(l list) bool { return !slices.Contains(wordNames(groups), l.head()) })
}

// slotsOfTarget returns the slots of the fact that the innermost list changes,
// or those of all templates if no pattern says which it is.
func (c completer) slotsOfTarget(lists []list) []string {
	if change, rule := lists[len(lists)-1], lists[0]; len(change) > 1 {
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

// arguments returns what can stand in the innermost list after its first word.
func (c completer) arguments(lists []list) []string {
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
func (c completer) fillers(p parameter, lists []list) []string {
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
func (c completer) anyValue(call list) []string {
	// The name of a function such as ppdefrule says what it takes.
	for _, keyword := range keywords(c.env.Topics()) {
		if strings.Contains(call.head(), keyword) {
			return c.constructs(keyword)
		}
	}
	return append(c.constructs(""), "FALSE", "TRUE", "crlf")
}

// allowedValues returns those of the slot that the innermost list fills, if it lists any.
func (c completer) allowedValues(lists []list) (values []string) {
	if len(lists) > 1 {
		slot, _ := c.env.Constraint(lists[len(lists)-2].head(), lists[len(lists)-1].head()) // What is no slot lists none.
		for _, v := range slot.Allowed {
			values = append(values, v.String())
		}
	}
	return values
}

func (c completer) helpTopics() []string {
	names := []string{"all"}
	for _, topic := range help.Topics(c.env) {
		family, _, _ := strings.Cut(topic.Family, " ")
		names = append(names, topic.Name, family)
	}
	return names
}

// variable returns the fuzzy variable whose value the innermost list holds, or nil.
func (c completer) variable(lists []list) *fuzzy.Variable {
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
func (c completer) linguistic(v *fuzzy.Variable) []string {
	words := append(slices.Clone(c.env.Hedges()), "and", "or")
	for _, term := range v.Terms() {
		words = append(words, term.Name)
	}
	return words
}

// expected returns the parameters that can come next in the innermost list, if its syntax is known.
func (c completer) expected(lists []list) []parameter {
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

func (c completer) takesFile(lists []list) bool {
	return slices.ContainsFunc(c.expected(lists), func(p parameter) bool { return p.name == "FILE" || p.name == "FOLDER" })
}

// constructs returns the names of the constructs of one kind or, for "", of all
// that the program has made.
func (c completer) constructs(keyword string) (names []string) {
	for _, construct := range c.env.Constructs() {
		if construct.Keyword == keyword || keyword == "" && construct.Pos.IsValid() {
			names = append(names, construct.Name)
		}
	}
	return names
}

// variables returns the globals, and the variables that the form has used.
func (c completer) variables(at place, multifield bool) (names []string) {
	mark := "?"
	if multifield {
		mark = "$?"
	}
	for _, name := range c.constructs("defglobal") {
		names = append(names, mark+"*"+name+"*")
	}
	for _, name := range at.variables {
		names = append(names, mark+name)
	}
	return names
}

// files returns the names in the folder of a partial path.
func (c completer) files(partial string) (names []string) {
	folder, start := filepath.Split(partial)
	path, err := c.env.Path(folder + ".")
	if err != nil {
		return nil
	}
	entries, _ := os.ReadDir(path) // A folder that cannot be read offers nothing.
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, start) || start == "" && name[0] == '.' {
			continue
		}
		if info, err := os.Stat(filepath.Join(path, name)); err == nil && info.IsDir() {
			name += "/"
		}
		names = append(names, name)
	}
	return names
}

func isKeyword(topic clp.Topic) bool { return topic.Family == "Constructs" }

// keywords returns the words that start constructs.
func keywords(topics []clp.Topic) []string {
	return topicNames(slices.DeleteFunc(topics, func(topic clp.Topic) bool { return !isKeyword(topic) }))
}

func topicNames(topics []clp.Topic) (names []string) {
	for _, topic := range topics {
		names = append(names, topic.Name)
	}
	return names
}

func wordNames(words []lexicon.Word) (names []string) {
	for _, word := range words {
		names = append(names, word.Name)
	}
	return names
}
