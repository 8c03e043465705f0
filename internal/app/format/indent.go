package format

import (
	"slices"

	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A margin is the indentation of a line, as it was written and as it comes out.
type margin struct{ old, new string }

// A stop is a place on an earlier line that a later one may be lined up under.
type stop struct {
	margin
	// lead is what stands between the margin and the place.
	lead string
}

// farthestStop bounds the lead of a stop, and so the work for a very long line.
const farthestStop = 200

// follow returns the new indentation of a line that was under s, or a step beyond it.
func (s stop) follow(indent, step string) (string, bool) {
	if len(indent) <= len(s.old) || len(s.lead) > farthestStop {
		return "", false
	}
	lead := padding(s.lead) + step
	return s.new + lead, indent == s.old+lead
}

// A list is one that is still open.
type list struct {
	head  string
	items int
	// line is the start of the line on which it opens, and paren the place.
	line  int
	paren stop
	// base is the indentation that it counts as having itself.
	base string
	// hasNoHead is set if it starts with a list on the same line, as the terms of a variable do.
	hasNoHead bool
	// opening holds the stops of its first line, and latest those of the last other line that has any.
	opening, latest []stop
	latestLine      int
	// divider is the margin of the last word such as then, if that starts a line.
	divider *margin
	// previous is the old indentation of the last of its items that starts a line.
	previous string
}

// An indenter goes through the lines of a text.
type indenter struct {
	style
	// open holds the lists that are open, outermost first.
	open []*list
	// comment is that of the line before, if the next may continue it.
	comment *stop
}

// arrive comes to a line of a text that may be unfinished.
func (in *indenter) arrive(l line) {
	if l.startsAfresh {
		in.open = nil
	}
}

// indentOf returns the indentation for the next line.
func (in *indenter) indentOf(l line) string {
	switch {
	case l.isFixed:
		return l.indent
	case l.body == "":
		return ""
	case l.token(0).Kind == reader.Comment && l.indent == "":
		return ""
	}
	return in.place(l)
}

// propose returns the indentation for a line that is being typed. An item goes
// on as the one before it began, if the rules allow that.
func (in *indenter) propose(l line) string {
	if len(in.open) > 0 && l.closers() == 0 {
		l.indent = in.inner().previous
	}
	return in.place(l)
}

func (in *indenter) inner() *list { return in.open[len(in.open)-1] }

func (in *indenter) place(l line) string {
	if indent, continues := in.continuedComment(l); continues {
		return indent
	}
	if len(in.open) == 0 {
		return ""
	}
	inner := in.inner()
	if closers := l.closers(); closers > 0 {
		if indent, isUnder := inner.paren.follow(l.indent, ""); isUnder {
			return indent
		}
		return in.open[max(len(in.open)-closers, 0)].base
	}
	if indent, isUnder := in.linedUp(l); isUnder {
		return indent
	}
	divides := inner.isDividedBy(l.token(0))
	switch {
	case divides && in.standsOut(l):
		return inner.paren.new
	case inner.hasNoHead:
		return inner.paren.new + padding(inner.paren.lead) + " "
	case inner.divider == nil:
		return inner.base + in.unit
	case !divides && isDeeper(l.indent, inner.divider.old):
		return inner.divider.new + in.unit
	}
	return inner.divider.new
}

func (in *indenter) continuedComment(l line) (string, bool) {
	if in.comment == nil || l.token(0).Kind != reader.Comment {
		return "", false
	}
	return in.comment.follow(l.indent, "")
}

// linedUp returns the indentation of a line that was under an earlier item of its
// list. If that opens in the middle of a line, it may also be a unit beyond the
// parenthesis, or beyond the start of that line.
func (in *indenter) linedUp(l line) (string, bool) {
	inner := in.inner()
	for _, s := range slices.Concat(inner.latest, inner.opening) {
		if indent, isUnder := s.follow(l.indent, ""); isUnder {
			return indent, true
		}
	}
	if inner.paren.lead == "" {
		return "", false
	}
	if l.indent == inner.paren.old+in.unit {
		return inner.paren.new + in.unit, true
	}
	return inner.paren.follow(l.indent, in.unit)
}

// standsOut reports whether the divider that starts a line stands where its list does.
func (in *indenter) standsOut(l line) bool {
	if l.token(0).Text == syntax.Arrow {
		return in.arrowsStandOut
	}
	return in.isIndented && !isDeeper(l.indent, in.inner().paren.old)
}

func (li *list) isDividedBy(token *reader.Node) bool {
	return token.Kind == reader.Symbol && syntax.Divides(li.head, token.Text)
}

// take moves on past a line, which has been given an indentation.
func (in *indenter) take(l line, indent string) {
	if _, continues := in.continuedComment(l); !continues {
		in.comment = nil
	}
	for i := range l.tokens {
		token := &l.tokens[i]
		at := stop{margin{l.indent, indent}, l.body[:offsetOf(*token)-l.bodyStart()]}
		switch {
		case token.Kind == reader.Comment && at.lead != "":
			in.comment = &at
		case token.Kind == reader.Comment:
		case token.Kind == reader.Close:
			in.open = in.open[:max(len(in.open)-1, 0)]
		case len(in.open) > 0:
			in.inner().add(token, l.start, at)
		}
		if token.Kind == reader.Open {
			in.push(l.start, at)
		}
	}
}

func (in *indenter) push(line int, at stop) {
	opened := &list{line: line, paren: at, base: at.new}
	if len(in.open) > 0 && in.inner().line == line {
		opened.base = in.inner().base + in.unit
	}
	in.open = append(in.open, opened)
}

// add takes in the first token of an item.
func (li *list) add(token *reader.Node, line int, at stop) {
	li.items++
	if li.isDividedBy(token) {
		li.divider = nil
		if at.lead == "" && token.Text != syntax.Arrow && isDeeper(at.new, li.base) {
			li.divider = &at.margin
		}
	}
	switch {
	case at.lead == "":
		li.previous = at.old
	case li.items == 1 && token.Kind == reader.Symbol:
		li.head = token.Text
	case li.items == 1:
		li.hasNoHead = token.Kind == reader.Open
	case li.isHeading(token), len(at.lead) > farthestStop:
	case line == li.line:
		li.opening = append(li.opening, at)
	case line == li.latestLine:
		li.latest = append(li.latest, at)
	default:
		li.latest, li.latestLine = []stop{at}, line
	}
}

// isHeading reports whether the newest item is the name of a construct or its comment.
func (li *list) isHeading(token *reader.Node) bool {
	isName := li.items == 2 && token.Kind == reader.Symbol
	isComment := li.items == 3 && token.Kind == reader.String
	return (isName || isComment) && syntax.IsKeyword(li.head)
}
