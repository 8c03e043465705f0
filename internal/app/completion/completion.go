// Package completion finds the words that could stand where the user is typing.
// It goes by the program's constructs, and by what the parameters of each function name.
package completion

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/lexicon"
)

// firstCommands are offered when nothing has been typed: all the hundreds would tell a newcomer less.
var firstCommands = []string{
	"agenda", "assert", "batch", "clear", "exit", "facts", "help", "load", "reload", "reset", "rules", "run", "watch",
}

// A Completer completes commands for one environment.
type Completer struct{ env *clp.Environment }

// New returns the completer of an environment.
func New(env *clp.Environment) Completer { return Completer{env} }

// Complete returns the word that text ends with, and the sorted ways to finish
// it. A choice that is the only one also has what must follow it.
func (c Completer) Complete(text string) (word string, choices []string) {
	at := locate(text)
	word = at.word
	ending := " "
	switch {
	case at.inComment:
	case at.inString:
		choices, ending = c.files(word), `"`
		_, word = filepath.Split(word)
	case strings.HasPrefix(strings.TrimPrefix(word, "$"), "?"):
		choices = c.variables(at, strings.HasPrefix(word, "$"))
	case len(at.lists) == 0:
	case len(at.lists) == 1 && len(at.lists[0]) == 0 && word == "":
		choices = append(Keywords(c.env), firstCommands...)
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
	choices = slices.Compact(choices)
	if len(choices) == 1 && !strings.HasSuffix(choices[0], "/") {
		choices[0] += ending
	}
	return word, choices
}

// constructs returns the names of the constructs of one kind or, for "", of all
// that the program has made.
func (c Completer) constructs(keyword string) (names []string) {
	for _, construct := range c.env.Constructs() {
		if construct.Keyword == keyword || keyword == "" && construct.Pos.IsValid() {
			names = append(names, construct.Name)
		}
	}
	return names
}

// variables returns the globals, and the variables that the form has used.
func (c Completer) variables(at place, multifield bool) (names []string) {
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

func (c Completer) functions() []string {
	return slices.DeleteFunc(topicNames(c.env.Topics()), func(name string) bool { return !c.isFunction(name) })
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

func wordNames(words []lexicon.Word) (names []string) {
	for _, word := range words {
		names = append(names, word.Name)
	}
	return names
}
