// Package pretty lays out a definition as CLIPS does for the pp commands and
// for save. It works from the text that was written, and changes only blanks,
// comments, the spelling of constants, and names that gain their module.
package pretty

import (
	"strings"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Printer lays out the definitions of one environment, whose templates and
// functions tell a slot from a call and a special form from a program's own.
type Printer struct {
	Machine *eval.Machine
	Facts   *factlang.Language
	// Exact gives a float all the digits that it takes to read it back.
	Exact bool
}

// Format returns the layout of a definition that was made in module.
func (p Printer) Format(module *construct.Module, text string) string {
	form := reader.NewSource("", text, 1).Whole().Form()
	defer p.Machine.Modules.Visit(module)()
	page := page{Printer: p, indent: step}
	page.definition(&form)
	return string(page.text)
}

// step is the usual indentation of one level.
const step = 3

// A page is a layout in progress.
type page struct {
	Printer
	text   []byte
	indent int
}

// A layout writes one node.
type layout func(*reader.Node)

func (p *page) write(text string) { p.text = append(p.text, text...) }

func (p *page) newline() { p.write("\n" + strings.Repeat(" ", p.indent)) }

// deeper indents new lines by more columns, until restore is called.
func (p *page) deeper(columns int) (restore func()) {
	p.indent += columns
	return func() { p.indent -= columns }
}

// beside writes each node after a blank.
func (p *page) beside(nodes []reader.Node, each layout) {
	for i := range nodes {
		p.write(" ")
		each(&nodes[i])
	}
}

// below writes each node on a new line.
func (p *page) below(nodes []reader.Node, each layout) {
	for i := range nodes {
		p.newline()
		each(&nodes[i])
	}
}

// column writes the first node where the page stands, and the others below.
func (p *page) column(nodes []reader.Node, each layout) {
	if len(nodes) > 0 {
		each(&nodes[0])
		p.below(nodes[1:], each)
	}
}

// list writes a list whose first item is a name, and leaves the other items
// to rest. Anything else is written on one line.
func (p *page) list(node *reader.Node, rest func([]reader.Node)) {
	if node.Head() == "" {
		p.plain(node)
		return
	}
	p.write("(" + node.Head())
	rest(node.Args())
	p.write(")")
}

// plain writes a token, or a list on one line whatever it starts with.
func (p *page) plain(node *reader.Node) {
	switch node.Kind {
	case reader.List:
		p.write("(")
		first, rest := cut(node.Items, 1)
		p.column(first, p.expression)
		p.beside(rest, p.expression)
		p.write(")")
	case reader.Integer:
		p.text = value.Int(node.Int()).Append(p.text)
	case reader.String:
		p.text = value.String(node.Text).AppendEscaped(p.text)
	case reader.Float:
		if p.Exact {
			p.text = value.Float(node.Float()).AppendExact(p.text)
		} else {
			p.text = value.Float(node.Float()).Append(p.text)
		}
	default:
		p.write(node.Pos.Text())
	}
}

// cut splits nodes after the first n, or after all if there are fewer.
func cut(nodes []reader.Node, n int) (front, back []reader.Node) {
	n = min(n, len(nodes))
	return nodes[:n], nodes[n:]
}

// before returns the nodes that come before the last few.
func before(nodes, last []reader.Node) []reader.Node { return nodes[:len(nodes)-len(last)] }

// cutTokens splits nodes before the first list.
func cutTokens(nodes []reader.Node) (tokens, rest []reader.Node) {
	n := 0
	for n < len(nodes) && nodes[n].Kind != reader.List {
		n++
	}
	return cut(nodes, n)
}
