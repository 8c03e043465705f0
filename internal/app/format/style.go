package format

import (
	"cmp"
	"strings"

	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A style is the habits of a text.
type style struct {
	unit string
	// isIndented is set if the unit is the text's own.
	isIndented     bool
	arrowsStandOut bool
}

// WidestUnit is the most spaces that a unit has. A line that is further in is lined up with something.
const WidestUnit = 8

// styleOf lets each form vote for a unit, with the first of its items that starts a
// line. Commands only count if no construct votes, since theirs are often lined up.
func styleOf(lines []line, fallback string) style {
	var constructs, commands poll
	var voted *list
	arrowsOut := 0
	var in indenter
	for _, l := range lines {
		in.arrive(l)
		switch form := in.formOf(l); {
		case form == nil:
		case form.isDividedBy(l.token(0)) && l.token(0).Text == syntax.Arrow:
			if isDeeper(l.indent, form.paren.old) {
				arrowsOut--
			} else {
				arrowsOut++
			}
		case form == voted, form.latest != nil: // It may be lined up under a line that moves.
		case syntax.IsKeyword(form.head):
			constructs.add(unitOf(l.indent, form.paren.old))
			voted = form
		default:
			commands.add(unitOf(l.indent, form.paren.old))
			voted = form
		}
		in.take(l, l.indent)
	}
	own := cmp.Or(constructs.winner, commands.winner)
	return style{unit: cmp.Or(own, fallback), isIndented: own != "", arrowsStandOut: own != "" && arrowsOut > 0}
}

// formOf returns the form at the top of the text of which an item starts a line, or nil.
func (in *indenter) formOf(l line) *list {
	first := l.token(0).Kind
	if len(in.open) != 1 || l.isFixed || first == reader.End || first == reader.Comment || first == reader.Close {
		return nil
	}
	if form := in.inner(); form.head != "" && form.paren.lead == "" {
		return form
	}
	return nil
}

// unitOf returns the step from one indentation to another, or "" if that is no unit.
func unitOf(indent, outer string) string {
	switch step := strings.TrimPrefix(indent, outer); {
	case !isDeeper(indent, outer):
		return ""
	case strings.Contains(step, "\t"):
		return "\t"
	case len(step) <= WidestUnit:
		return step
	}
	return ""
}

// A poll finds the unit that has most votes. Of several, it is the first to get them.
type poll struct {
	votes  map[string]int
	winner string
}

func (p *poll) add(unit string) {
	if unit == "" {
		return
	}
	if p.votes == nil {
		p.votes = make(map[string]int)
	}
	p.votes[unit]++
	if p.votes[unit] > p.votes[p.winner] {
		p.winner = unit
	}
}
