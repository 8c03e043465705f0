// Package completion finds the words that could stand where the user is typing.
// It goes by the program's constructs, and by what the parameters of each function name.
package completion

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/syntax"
)

// firstCommands are offered when nothing has been typed: all the hundreds would tell a newcomer less.
var firstCommands = []string{
	"agenda", "assert", "batch", "clear", "exit", "facts", "help", "load", "reload", "reset", "rules", "run", "watch",
}

// A Completer completes commands and definitions for one environment.
type Completer struct {
	env   *clp.Environment
	scope syntax.Scope
}

// New returns the completer of an environment.
func New(env *clp.Environment) Completer { return Completer{env, access.Of(env).Scope()} }

// A Choice is a way to finish a word.
type Choice struct {
	Name string
	Kind Kind
}

// A Kind says what a [Choice] is.
type Kind uint8

// The kinds. A Construct is one that has no kind of its own here.
const (
	Keyword Kind = iota
	Function
	Template
	Construct
	Slot
	Term
	Hedge
	Variable
	Value
	File
)

func offer(kind Kind, names ...string) (choices []Choice) {
	for _, name := range names {
		choices = append(choices, Choice{name, kind})
	}
	return choices
}

// Choices returns the word that text ends with, and the sorted ways to finish it.
func (c Completer) Choices(text string) (word string, choices []Choice) {
	return c.choicesAt(locate(text, c.scope))
}

// Complete is [Completer.Choices] for the prompt. A choice that is the only one
// also has what must follow it.
func (c Completer) Complete(text string) (word string, names []string) {
	at := locate(text, c.scope)
	word, choices := c.choicesAt(at)
	for _, choice := range choices {
		names = append(names, choice.Name)
	}
	switch {
	case len(names) != 1, strings.HasSuffix(names[0], "/"):
	case at.inString && choices[0].Kind == File:
		names[0] += `"`
	default:
		names[0] += " "
	}
	return word, names
}

func (c Completer) choicesAt(at place) (word string, choices []Choice) {
	word = at.word
	switch {
	case at.inComment:
	case at.inString && len(at.lists) > 0 && c.allowedValues(at) != nil:
		word, choices = `"`+word, c.allowedValues(at)
	case at.inString && !c.takesFile(at):
	case strings.HasPrefix(word, "?") && !at.inString:
		choices = c.variables(at, "?")
	case strings.HasPrefix(word, "$?") && !at.inString:
		choices = c.variables(at, "$?")
	case len(at.lists) == 0:
	case len(at.lists) == 1 && len(at.inner().items) == 0 && word == "":
		choices = append(offer(Keyword, Keywords(c.env)...), offer(Function, firstCommands...)...)
	case len(at.inner().items) == 0:
		choices = c.heads(at)
	case c.takesFile(at):
		choices = offer(File, c.files(word)...)
		_, word = filepath.Split(word)
	default:
		choices = c.arguments(at)
	}
	choices = slices.DeleteFunc(choices, func(choice Choice) bool { return !strings.HasPrefix(choice.Name, word) })
	slices.SortStableFunc(choices, func(a, b Choice) int { return strings.Compare(a.Name, b.Name) })
	return word, slices.CompactFunc(choices, func(a, b Choice) bool { return a.Name == b.Name })
}

// constructs returns those of one kind or, for "", all that the program has made.
func (c Completer) constructs(keyword string) (choices []Choice) {
	for _, construct := range c.env.Constructs() {
		isWanted := construct.Keyword == keyword || keyword == "" && construct.Pos.IsValid()
		if isWanted && construct.Keyword == "deftemplate" {
			choices = append(choices, Choice{construct.Name, Template})
		} else if isWanted {
			choices = append(choices, Choice{construct.Name, Construct})
		}
	}
	return choices
}

// variables returns the globals, and the variables that the form has used.
func (c Completer) variables(at place, mark string) (choices []Choice) {
	for _, global := range c.constructs("defglobal") {
		choices = append(choices, Choice{mark + "*" + global.Name + "*", Variable})
	}
	for _, name := range at.variables {
		choices = append(choices, Choice{mark + name, Variable})
	}
	return choices
}

// files returns the names in the folder of a partial path.
func (c Completer) files(partial string) (names []string) {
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

// Keywords returns the words that start constructs.
func Keywords(env *clp.Environment) []string {
	return slices.DeleteFunc(topicNames(env.Topics()), New(env).isFunction)
}

func (c Completer) functions() []Choice {
	isNone := func(name string) bool { return !c.isFunction(name) }
	return offer(Function, slices.DeleteFunc(topicNames(c.env.Topics()), isNone)...)
}

func (c Completer) isFunction(name string) bool {
	_, exists := c.env.Params(name)
	return exists
}

func topicNames(topics []clp.Topic) (names []string) {
	for _, topic := range topics {
		names = append(names, topic.Name)
	}
	return names
}
