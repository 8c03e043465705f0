package help

import (
	"fmt"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/wrap"
)

// width suits a terminal of the usual size.
const width = 79

const firstSteps = `  (load "FILE")  define the rules in a file   (reload)    load the files anew
  (reset)        start with the deffacts      (run)       fire the rules
  (facts)        list the facts               (why FACT)  explain a fact
`

// overview fits on one screen.
func overview(families [][]clp.Topic) string {
	var headings []string
	for _, family := range families {
		headings = append(headings, strings.ReplaceAll(family[0].Family, " ", "\u00a0"))
	}
	return "First steps:\n" + firstSteps +
		"\n(help NAME) explains a function or a word, as in (help assert) or (help slot).\n" +
		"(help all) lists every name, and (help FAMILY) one of these families:\n" +
		strings.ReplaceAll(fill("  ", strings.Join(headings, ", "), "  "), "\u00a0", " ")
}

func index(families [][]clp.Topic) string {
	var b strings.Builder
	for _, family := range families {
		b.WriteString(family[0].Family + "\n" + fill("  ", strings.Join(names(family), " "), "  "))
	}
	return b.String() + "\n(help NAME) explains one of these, as in (help defrule).\n"
}

// listings gives the first sentence of the help on each topic.
func listings(families [][]clp.Topic) string {
	const widestColumn = 24
	var b strings.Builder
	for _, family := range families {
		column := 0
		for _, topic := range family {
			column = max(column, min(len(topic.Name), widestColumn))
		}
		b.WriteString(family[0].Family + "\n")
		for _, topic := range family {
			sentence, _, cut := strings.Cut(topic.Help, ". ")
			if cut {
				sentence += "."
			}
			b.WriteString(fill(fmt.Sprintf("  %-*s  ", column, topic.Name), sentence, strings.Repeat(" ", column+4)))
		}
	}
	return b.String()
}

// pages gives each meaning of a word.
func pages(topics []clp.Topic) string {
	var all []string
	for _, topic := range topics {
		text := fill("", topic.Syntax, "    ")
		if topic.Help != "" {
			text += fill("  ", topic.Help, "  ")
		}
		if topic.Example != "" {
			text += "Example:\n  " + strings.ReplaceAll(topic.Example, "\n", "\n  ") + "\n"
		}
		all = append(all, text)
	}
	return strings.Join(all, "\n")
}

func fill(lead, text, indent string) string { return wrap.Line(lead+text, indent, width) + "\n" }
