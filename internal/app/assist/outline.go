package assist

import (
	"cmp"

	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// An Entry of an outline is a construct, or a slot or a term of one.
type Entry struct {
	// Kind is the keyword of a construct, or else "slot" or "term".
	Kind, Name, Comment string
	// Whole holds Label, which is the place of the name.
	Whole, Label reader.Pos
	Members      []Entry
}

// Outline returns the constructs of a text, which need not be finished.
func Outline(source *reader.Source) (entries []Entry) {
	for form := range syntax.Forms(source) {
		switch c := syntax.ParseConstruct(form).(type) {
		case nil:
		case syntax.Globals:
			entries = append(entries, globalEntries(c)...)
		default:
			heading := c.Head()
			label := cmp.Or(heading.Name, form.Item(0))
			entry := Entry{Kind: heading.Keyword(), Name: headingOf(c), Whole: form.Pos, Label: label.Pos}
			entry.Members = members(c)
			if heading.Comment != nil {
				entry.Comment = heading.Comment.Text
			}
			entries = append(entries, entry)
		}
	}
	return entries
}

// headingOf returns the name of a construct, or its keyword if it has none yet.
func headingOf(c syntax.Construct) string {
	name := cmp.Or(c.Head().Name, c.Source().Item(0)).Text
	if handler, _ := c.(syntax.Procedure); handler.Message != nil {
		return name + " " + handler.Message.Text
	}
	return name
}

func globalEntries(globals syntax.Globals) (entries []Entry) {
	for _, global := range globals.Variables {
		if global.Name.Kind != reader.Global {
			continue
		}
		label := global.Name.Pos
		start, nameEnd := label.Span()
		_, end := global.Value.Pos.Span()
		whole := label.Source().At(start, max(end, nameEnd))
		entries = append(entries, Entry{Kind: globals.Keyword(), Name: label.Text(), Whole: whole, Label: label})
	}
	return entries
}

func members(c syntax.Construct) (entries []Entry) {
	add := func(kind string, form, name *reader.Node) {
		if name != nil {
			entries = append(entries, Entry{Kind: kind, Name: name.Text, Whole: form.Pos, Label: name.Pos})
		}
	}
	template, _ := c.(syntax.Template)
	class, _ := c.(syntax.Class)
	for _, slot := range append(template.Slots, class.Slots()...) {
		add("slot", slot.Form, slot.Name)
	}
	if template.Variable != nil {
		for _, term := range template.Variable.Terms {
			add("term", term.Form, term.Name)
		}
	}
	return entries
}
