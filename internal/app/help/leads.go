package help

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
)

// ownConstruct says how to see a construct of the program, if there is one of that name.
func ownConstruct(env *clp.Environment, name string) string {
	for _, c := range env.Constructs() {
		if c.Name == name && c.Text != "" {
			return fmt.Sprintf("it is a %s of the program, which (pp%s %s) shows", c.Keyword, c.Keyword, name)
		}
	}
	return ""
}

// leads says where to look for a word that is not the name of a topic: at a
// name that it is a slip for, and at the topics that have it as a whole word.
func leads(topics []clp.Topic, word string) string {
	// Any short word is near some name.
	const shortestSlip, mostLeads = 4, 8
	var hints []string
	related := mentioning(topics, word)
	if len(word) >= shortestSlip {
		all := names(topics)
		near := diag.Nearest(word, slices.Concat(all, wordsOf(strings.Join(all, " "))))
		switch isName := slices.Contains(all, near); {
		case near == "":
		case len(related) == 0 && !isName:
			related = mentioning(topics, near)
		// A word that help itself uses is no slip, unless a long one by a letter.
		case isName && (len(related) == 0 || diag.Distance(word, near) == 1 && len(word) > shortestSlip):
			hints = append(hints, "did you mean "+near+"?")
			related = slices.DeleteFunc(related, func(name string) bool { return name == near })
		}
	}
	if len(related) > 0 {
		hints = append(hints, "see "+diag.List(related[:min(len(related), mostLeads)]))
	}
	return cmp.Or(strings.Join(hints, " Or "), "(help) lists the families, and (help all) every name")
}

// mentioning returns the names that have a phrase in them, shortest first, and
// then those whose help has.
func mentioning(topics []clp.Topic, phrase string) []string {
	wanted := wordsOf(phrase)
	has := func(text string) bool {
		for words := wordsOf(text); len(wanted) > 0 && len(words) >= len(wanted); words = words[1:] {
			if slices.EqualFunc(words[:len(wanted)], wanted, sameWord) {
				return true
			}
		}
		return false
	}
	named := where(topics, func(topic clp.Topic) bool { return has(topic.Name) })
	slices.SortStableFunc(named, func(a, b clp.Topic) int { return len(a.Name) - len(b.Name) })
	return names(append(named, where(topics, func(topic clp.Topic) bool { return has(topic.Syntax + " " + topic.Help) })...))
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// sameWord ignores letter case and a final s.
func sameWord(a, b string) bool {
	return strings.EqualFold(a, b) || len(a) > 2 && len(b) > 2 && (strings.EqualFold(a+"s", b) || strings.EqualFold(a, b+"s"))
}
