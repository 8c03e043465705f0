package shell

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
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
		choices = append(keywords(c.env.Topics()), "agenda", "assert", "batch", "clear", "exit", "facts", "help", "load", "reset", "rules", "run", "watch")
	case len(at.lists[len(at.lists)-1]) == 0:
		choices = c.heads(at.lists[:len(at.lists)-1])
	case c.takesFile(at.lists[len(at.lists)-1]):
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
	switch head := parent.head(); {
	case head == "assert", head == "deffacts":
		return c.constructs("deftemplate")
	case holdsConditions(outer):
		return append(c.constructs("deftemplate"), "and", "declare", "exists", "forall", "logical", "not", "object", "or", "test")
	case head == "modify", head == "duplicate":
		return c.slotsOfTarget(outer)
	case head == "declare":
		return []string{"CF", "auto-focus", "salience"}
	case head == "deftemplate":
		return []string{"multislot", "slot"}
	case head == "defclass":
		return []string{"is-a", "message-handler", "multislot", "pattern-match", "role", "slot"}
	case head == "slot", head == "multislot":
		return []string{"allowed-values", "cardinality", "default", "default-dynamic", "range", "type"}
	}
	if c.variable(outer) != nil {
		return append(c.linguistic(c.variable(outer)), "pi", "s", "trapezoid", "triangle", "z")
	}
	if t, err := c.env.Template(parent.head()); err == nil && len(t.Slots) > 0 {
		return slotNames(t)
	}
	return topicNames(slices.DeleteFunc(c.env.Topics(), isKeyword))
}

// holdsConditions reports whether the innermost list is a part of a rule in
// which conditions stand.
func holdsConditions(lists []list) bool {
	if lists[0].head() != "defrule" || slices.ContainsFunc(lists[0], func(n reader.Node) bool { return n.IsSymbol("=>") }) {
		return false
	}
	return !slices.ContainsFunc(lists[1:], func(l list) bool {
		return !slices.Contains([]string{"and", "exists", "forall", "logical", "not", "or"}, l.head())
	})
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
	if v := c.variable(lists); v != nil {
		return c.linguistic(v)
	}
	call := lists[len(lists)-1]
	switch parameter := c.parameter(call); {
	case call.head() == "help", parameter == "FUNCTION":
		return topicNames(c.env.Topics())
	case parameter == "HEDGE":
		return c.env.Hedges()
	case parameter == "SLOT":
		return c.slotsOfTarget(lists)
	case strings.HasSuffix(parameter, "TEMPLATE"):
		return c.constructs("deftemplate")
	case parameter == "RULE", parameter == "MODULE", parameter == "CLASS":
		return c.constructs("def" + strings.ToLower(parameter))
	}
	// The name of a function such as ppdefrule says what it takes.
	for _, keyword := range keywords(c.env.Topics()) {
		if strings.Contains(call.head(), keyword) {
			return c.constructs(keyword)
		}
	}
	return append(c.constructs(""), "FALSE", "TRUE", "crlf")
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

// parameter returns the name that help gives to the next argument of a call, or "".
func (c completer) parameter(call list) string {
	for _, topic := range c.env.Topics() {
		if words := strings.Fields(topic.Syntax); topic.Name == call.head() && len(words) > 1 {
			if last := words[len(words)-1]; len(call) < len(words) || strings.Contains(last, "...") {
				return strings.Trim(words[min(len(call), len(words)-1)], "[.])")
			}
		}
	}
	return ""
}

func (c completer) takesFile(call list) bool {
	parameter := c.parameter(call)
	return parameter == "FILE" || parameter == "FOLDER"
}

// constructs returns the names of the constructs of one kind or, for "", of all.
func (c completer) constructs(keyword string) (names []string) {
	for _, construct := range c.env.Constructs() {
		if keyword == "" || construct.Keyword == keyword {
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
