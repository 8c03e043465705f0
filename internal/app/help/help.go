// Package help owns the help function, which shows the records that functions
// and constructs carry, and the lexicon. The reference in the docs is made from
// the same.
package help

//go:generate go run ./reference ../../../docs/functions.md

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/lexicon"
	"fuzzyclips/internal/diag"
)

// Functions returns the functions of the package for an environment.
func Functions(env *clp.Environment) []clp.Function {
	return []clp.Function{{
		Name: "help", Family: "Environment", ReadOnly: true,
		Params: []clp.Param{{Name: "name", Kinds: []clp.Kind{clp.KindSymbol, clp.KindString}, Optional: true, Repeated: true}},
		Help: "Explains a function, a construct or another word of the language, with an example. " +
			"Given a family, such as Facts, it lists what is in it, and (help all) lists every name. Put a sign in quotes, as in (help \"~\").",
		Example: "(help moment-defuzzify)\n(help Facts)",
		Body: func(ctx context.Context, args []clp.Value) (clp.Value, error) {
			var words []string
			for _, arg := range args {
				words = append(words, arg.Text())
			}
			text, err := lookUp(env, strings.Join(words, " "))
			if err != nil {
				return clp.Value{}, err
			}
			return env.Call(ctx, "printout", clp.Symbol("t"), clp.String(text))
		},
	}}
}

// Topics returns all that there is help on.
func Topics(env *clp.Environment) []clp.Topic {
	topics := env.Topics()
	for _, word := range lexicon.All() {
		topics = append(topics, word.Topic)
	}
	return topics
}

// Subjects returns the words that help can be asked about: each topic, and the first word of each heading.
func Subjects(env *clp.Environment) []string {
	subjects := []string{"all"}
	for _, topic := range Topics(env) {
		heading, _, _ := strings.Cut(topic.Family, " ")
		subjects = append(subjects, topic.Name, heading)
	}
	return subjects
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

func lookUp(env *clp.Environment, name string) (string, error) {
	topics := Topics(env)
	families := Families(topics)
	named := where(topics, func(topic clp.Topic) bool { return topic.Name == name })
	meant := familiesCalled(families, name)
	switch {
	case name == "":
		return overview(families), nil
	case len(named) > 0:
		return pages(named), nil
	case name == "all":
		return index(families), nil
	case len(meant) > 0:
		return listings(meant), nil
	}
	// A topic may be asked for in another letter case, or in the plural.
	if named = where(topics, func(topic clp.Topic) bool { return sameWord(topic.Name, name) }); len(named) > 0 {
		return pages(named), nil
	}
	return "", diag.New("FUZZYHELP1", "there is no help on %s", name).WithHint("%s", cmp.Or(ownConstruct(env, name), leads(topics, name)))
}

// familiesCalled returns the family of that name, or else those that have it
// as a word of theirs.
func familiesCalled(families [][]clp.Topic, name string) [][]clp.Topic {
	if exact := where(families, func(family []clp.Topic) bool { return strings.EqualFold(family[0].Family, name) }); len(exact) > 0 {
		return exact
	}
	return where(families, func(family []clp.Topic) bool {
		return strings.Contains(strings.ToLower(" "+family[0].Family+" "), strings.ToLower(" "+name+" "))
	})
}

func where[T any](all []T, wanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(one T) bool { return !wanted(one) })
}

func names(topics []clp.Topic) []string {
	var all []string
	for _, topic := range topics {
		if !slices.Contains(all, topic.Name) {
			all = append(all, topic.Name)
		}
	}
	return all
}
