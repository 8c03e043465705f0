package assist

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/help"
	"fuzzyclips/internal/builtin/fuzzyops/textplot"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// Hover returns the word at the cursor, and what there is to say of it in Markdown, or "".
func (c *Cursor) Hover() (reader.Pos, string) {
	r, found := c.reference()
	if !found {
		token := c.token()
		if token.Kind == reader.String {
			return token.Pos, ""
		}
		return token.Pos, explain(c.wordTopics(token.Pos.Text()))
	}
	if r.Kind == index.BuiltIn {
		return r.Pos, explain(named(c.program.Env.Topics(), r.Name))
	}
	mentions := c.program.ReferencesTo(r.Symbol)
	parts := []string{definition(mentions), c.picture(r.Symbol)}
	if r.Kind != index.Variable {
		parts = append(parts,
			listUnits("Asserted by", withRole(mentions, index.Asserts)),
			listUnits("Changed by", withRole(mentions, index.Modifies)),
			listUnits("Matched by", withRole(mentions, index.Matches)))
	}
	return r.Pos, paragraphs(parts...)
}

// wordTopics returns the help on a word that is no call, and so not that of a function.
func (c *Cursor) wordTopics(word string) []clp.Topic {
	env := c.program.Env
	topics := named(help.Topics(env), word)
	if _, isFunction := env.Params(word); isFunction && len(topics) > 0 {
		topics = topics[1:]
	}
	return slices.DeleteFunc(topics, func(topic clp.Topic) bool { return topic.Family == "Glossary" })
}

func named(topics []clp.Topic, name string) []clp.Topic {
	return slices.DeleteFunc(topics, func(topic clp.Topic) bool { return topic.Name != name })
}

func explain(topics []clp.Topic) string {
	var parts []string
	for _, topic := range topics {
		parts = append(parts, code("clips", topic.Syntax), prose(topic.Help))
		if topic.Example != "" {
			parts = append(parts, "Example:", code("clips", topic.Example))
		}
	}
	return paragraphs(parts...)
}

// definition quotes the list in which a symbol is first defined.
func definition(mentions []index.Reference) string {
	const mostLines = 15
	definitions := withRole(mentions, index.Defines)
	if len(definitions) == 0 {
		return ""
	}
	// A function may have been declared before it was defined.
	r := definitions[len(definitions)-1]
	if r.Kind == index.Variable {
		return code("clips", strings.TrimSpace(definitions[0].Pos.SourceLine()))
	}
	lines := strings.Split(listAround(r.In.Node.Source(), r.Pos).Pos.Text(), "\n")
	if len(lines) > mostLines {
		lines = append(lines[:mostLines], "   ...")
	}
	return code("clips", strings.Join(lines, "\n"))
}

// listAround returns the innermost list within a form that holds a place.
func listAround(form *reader.Node, pos reader.Pos) *reader.Node {
	for i := range form.Items {
		if item := &form.Items[i]; item.Kind == reader.List && item.Pos.Contains(pos) {
			return listAround(item, pos)
		}
	}
	return form
}

// picture draws a term, or all those of a fuzzy template.
func (c *Cursor) picture(symbol index.Symbol) string {
	if symbol.Owner == nil || symbol.Owner.Kind.Keyword != "deftemplate" {
		return ""
	}
	t := c.program.Facts.Templates.Find(symbol.Owner.QualifiedName())
	if t == nil || t.Variable == nil {
		return ""
	}
	terms := slices.DeleteFunc(t.Variable.Terms(), func(term fuzzy.Value) bool {
		isLinear := len(c.program.Facts.Sets.Inputs(t.Variable, term.Name)) > 0
		return len(term.Set) == 0 || isLinear || symbol.Kind == index.Term && term.Name != symbol.Name
	})
	if len(terms) == 0 {
		return ""
	}
	window := fuzzy.Interval{From: t.Variable.From, To: t.Variable.To}
	plot := textplot.Plot{Values: terms, Marks: []rune("*+ox#@%=~^"), Window: window}
	var lines []string
	for line := range strings.SplitSeq(strings.TrimSpace(plot.String()), "\n") {
		lines = append(lines, strings.TrimRight(line, " "))
	}
	return code("text", strings.Join(lines, "\n"))
}

// listUnits names the definitions and commands in which some mentions stand.
func listUnits(label string, mentions []index.Reference) string {
	var titles []string
	for _, r := range mentions {
		title := fmt.Sprintf("the command on line %d", r.Pos.Line())
		if c, isConstruct := r.In.Node.(syntax.Construct); isConstruct {
			title = "`" + headingOf(c) + "`"
		}
		titles = append(titles, title)
	}
	if len(titles) == 0 {
		return ""
	}
	return label + " " + diag.List(slices.Compact(titles)) + "."
}

func paragraphs(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n\n")
}

func code(language, text string) string {
	fence := "```"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	return fence + language + "\n" + text + "\n" + fence
}

// prose keeps the signs of the language from being taken for Markdown.
func prose(text string) string {
	return strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "<", `\<`, "[", `\[`, "`", "\\`", "~", `\~`).Replace(text)
}
