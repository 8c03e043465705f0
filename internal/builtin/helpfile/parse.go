package helpfile

import (
	"strconv"
	"strings"

	"fuzzyclips/internal/diag"
)

const (
	beginMark = "BEGIN-ENTRY-"
	endMark   = "END-ENTRY"
	// A line that starts with plainMark is text, whatever else it holds.
	plainMark = "$$"
)

type parser struct {
	book
	path string
	line int
	// last is the newest entry, which is open until its end mark.
	last *entry
	open bool
}

// parse returns the book in the text of a help file.
func parse(path, text string, poll func() error) (*book, error) {
	root := &entry{isMenu: true}
	p := parser{book: book{root: root, menu: root}, path: path, last: root}
	for line := range strings.Lines(text) {
		p.line++
		if err := diag.Chain(p.take(strings.TrimRight(line, "\r\n")), poll()); err != nil {
			return nil, err
		}
	}
	switch {
	case p.open:
		return nil, p.unclosed()
	case p.entries == 0:
		return nil, diag.New("TEXTPRO3", "%s has no entries", path).WithHint(beginHint)
	}
	return &p.book, nil
}

const beginHint = "an entry starts with a line such as 0M" + beginMark +
	"NAME: a level, M for a menu or I for information, and a name"

func (p *parser) take(line string) error {
	switch rest, plain := strings.CutPrefix(line, plainMark); {
	case plain:
		line = "  " + rest
	case strings.Contains(line, endMark):
		if !p.open {
			return p.fault("TEXTPRO8", "this "+endMark+" closes nothing").
				WithHint("start a line of text that holds the mark with " + plainMark)
		}
		p.open = false
	case strings.Contains(line, beginMark):
		return p.begin(line)
	}
	if p.open {
		p.last.text = append(append(p.last.text, line...), '\n')
	}
	return nil
}

func (p *parser) begin(line string) error {
	if p.open {
		return p.unclosed()
	}
	before, after, _ := strings.Cut(line, beginMark)
	before = strings.TrimSpace(before)
	kind := strings.TrimLeft(before, "+-0123456789")
	level, err := strconv.Atoi(strings.TrimSuffix(before, kind))
	kind, names := strings.TrimSpace(kind), strings.Fields(after)
	switch {
	case err != nil || kind == "" || len(names) == 0:
		return p.fault("TEXTPRO5", "the entry lacks a level, a type or a name").WithHint(beginHint)
	case kind != "M" && kind != "I":
		return p.fault("TEXTPRO6", "the type of the entry is "+kind+" rather than M or I").WithHint(beginHint)
	}
	parent := p.last
	for parent != p.root && parent.level >= level {
		parent = parent.parent
	}
	if !parent.isMenu {
		return p.fault("TEXTPRO7", "the entry is below "+parent.name+", which is not a menu").
			WithHint("give that one the type M, or this one its level")
	}
	p.last = &entry{name: strings.ToLower(names[0]), level: level, isMenu: kind == "M", parent: parent}
	parent.children = append(parent.children, p.last)
	p.open = true
	p.entries++
	return nil
}

func (p *parser) unclosed() error {
	return p.fault("TEXTPRO4", "the entry "+p.last.name+" is still open").WithHint("end it with the line " + endMark)
}

func (p *parser) fault(id, message string) *diag.Diagnostic {
	return diag.New(id, "%s, line %d: %s", p.path, p.line, message)
}
