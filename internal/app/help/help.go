// Package help owns the help function, which shows the records that functions
// and constructs carry. The reference in the docs is made from the same.
package help

//go:generate go run ./reference ../../../docs/functions.md

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
)

// Functions returns the functions of the package for an environment.
func Functions(env *clp.Environment) []clp.Function {
	return []clp.Function{{
		Name: "help", Family: "Environment",
		Params:  []clp.Param{{Name: "name", Kinds: []clp.Kind{clp.KindSymbol, clp.KindString}, Optional: true}},
		Help:    "Says how a function or construct is written and what it does, with an example. Without a name, it lists them all.",
		Example: "(help moment-defuzzify)",
		Body: func(ctx context.Context, args []clp.Value) (clp.Value, error) {
			text, err := lookUp(env.Topics(), args)
			if err != nil {
				return clp.Value{}, err
			}
			return env.Call(ctx, "printout", clp.Symbol("t"), clp.String(text))
		},
	}}
}

// Families groups topics by their heading: the constructs, and then the rest
// in alphabetical order.
func Families(topics []clp.Topic) (families [][]clp.Topic) {
	for _, topic := range topics {
		i := slices.IndexFunc(families, func(family []clp.Topic) bool { return family[0].Family == topic.Family })
		if i < 0 {
			i, families = len(families), append(families, nil)
		}
		families[i] = append(families[i], topic)
	}
	slices.SortFunc(families[1:], func(a, b []clp.Topic) int { return cmp.Compare(a[0].Family, b[0].Family) })
	return families
}

func lookUp(topics []clp.Topic, args []clp.Value) (string, error) {
	if len(args) == 0 {
		return index(topics), nil
	}
	name := args[0].Text()
	if i := slices.IndexFunc(topics, func(topic clp.Topic) bool { return topic.Name == name }); i >= 0 {
		return page(topics[i]), nil
	}
	return "", diag.New("FUZZYHELP1", "there is no function or construct %s", name).WithHint("%s", leads(topics, name))
}

func index(topics []clp.Topic) string {
	var b strings.Builder
	for _, family := range Families(topics) {
		b.WriteString(family[0].Family + "\n" + wrap(strings.Join(names(family), " "), "  "))
	}
	return b.String() + "\n(help NAME) describes one of these, as in (help defrule).\n"
}

func page(topic clp.Topic) string {
	text := wrap(topic.Syntax, "") + wrap(topic.Help, "  ")
	if topic.Example != "" {
		text += "Example:\n  " + strings.ReplaceAll(topic.Example, "\n", "\n  ") + "\n"
	}
	return text
}

// leads says where to look for a word that is not the name of a topic.
func leads(topics []clp.Topic, word string) string {
	var hints, named, mentioning []string
	near := diag.Nearest(word, names(topics))
	if near != "" {
		hints = append(hints, "did you mean "+near+"?")
	}
	has := func(text string) bool { return strings.Contains(strings.ToLower(text), strings.ToLower(word)) }
	for _, topic := range topics {
		switch {
		case topic.Name == near:
		case has(topic.Name):
			named = append(named, topic.Name)
		case has(topic.Syntax + " " + topic.Help):
			mentioning = append(mentioning, topic.Name)
		}
	}
	if related := slices.Concat(named, mentioning); len(related) > 0 {
		hints = append(hints, "see "+diag.List(related))
	}
	return cmp.Or(strings.Join(hints, " Or "), "(help) lists them all")
}

func names(topics []clp.Topic) []string {
	all := make([]string, len(topics))
	for i, topic := range topics {
		all[i] = topic.Name
	}
	return all
}

// wrap breaks text into indented lines that fit a terminal of the usual width.
func wrap(text, indent string) string {
	const width = 79
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, indent+word)
		}
	}
	return strings.Join(append(lines, ""), "\n")
}
