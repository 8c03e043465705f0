package lint

import (
	"fmt"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/flow"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/reader"
)

// This file warns of facts that load, but do not say what they seem to.

func (c *checker) noteFacts(nodes []reader.Node) {
	for i := range nodes {
		fact := &nodes[i]
		if fact.Head() == "" {
			continue
		}
		c.relationOf(fact.Head()).add(fact)
		switch t := c.Facts.Templates.Find(fact.Head()); {
		case t == nil:
		case t.Ordered:
			c.noteOddFields(fact)
		case t.Variable != nil:
			c.noteSet(t, fact, true)
		default:
			for _, slot := range t.Slots {
				if given := flow.Slot(fact, slot.Name); slot.Fuzzy != nil && given != nil {
					c.noteSet(slot.Fuzzy, given, false)
				}
			}
		}
	}
}

// noteSet looks at a value of t that is written in form, a fact or else a slot.
func (c *checker) noteSet(t *facts.Template, form *reader.Node, isFact bool) {
	set := form.Args()
	c.noteShape(t, isSpike(t, set))
	if !isLonePoint(set) {
		return
	}
	x := diag.Quote(set[0].Items[0])
	cure := fmt.Sprintf("(%s (%s 0) (%[2]s 1) (%[2]s 0))", form.Head(), x)
	if isFact {
		cure = fmt.Sprintf("(fuzzify %s %s), or the points %s", t.Name, x, cure)
	}
	c.report(diag.Warn(set[0].Pos, lonePointID, "a set of one point has that membership everywhere, so this matches every term of %s", t.Name).
		WithHint("for the measurement %s, write %s", x, cure))
}

// isLonePoint leaves out a point of a lower membership, which is more often meant as a level set.
func isLonePoint(set []reader.Node) bool {
	return len(set) == 1 && len(set[0].Items) == 2 && set[0].Head() == "" && set[0].Items[1].IsNumber() && set[0].Items[1].Float() == 1
}

// checkTerms warns of a term that was meant as one number. One that is written
// at a limit of the universe is the usual way to say "any value".
func (c *checker) checkTerms(template *reader.Node) {
	t := c.Facts.Templates.Find(template.Items[1].Text)
	if t == nil || t.Variable == nil {
		return
	}
	for _, list := range template.Args() {
		for _, term := range list.Items {
			if list.Head() == "" {
				c.checkReach(t.Variable, &term)
			}
			if set := term.Args(); isLonePoint(set) && t.Variable.From < set[0].Items[0].Float() && set[0].Items[0].Float() < t.Variable.To {
				x := diag.Quote(set[0].Items[0])
				c.report(diag.Warn(set[0].Pos, lonePointID, "a set of one point has that membership everywhere, so every value of %s is %s", t.Name, term.Head()).
					WithHint("for just the number %s, write (%[1]s 0) (%[1]s 1) (%[1]s 0)", x))
			}
		}
	}
}

// An oddity is an ordered fact whose last fields look as if they were meant to
// do something. They are data after all if a pattern makes room for them.
type oddity struct {
	fact    *reader.Node
	warning *diag.Diagnostic
	// evenUnmatched is set if it is odd even in a file without patterns for it.
	evenUnmatched bool
}

func (c *checker) noteOddFields(fact *reader.Node) {
	fields := fact.Args()
	last := diag.Item(fact, len(fact.Items)-1)
	switch n := len(fields); {
	case n >= 2 && factlang.IsCF(&fields[n-2]) && (last.IsNumber() || !last.IsConstant()):
		d := diag.Warn(fields[n-2].Pos, innerCFID, "inside the parentheses, %s is just two more fields, and the fact is certain", diag.Quote(fields[n-2:]...)).
			WithHint("put it after the fact: (%s) CF %s", diag.Quote(fact.Items[:n-1]...), diag.Quote(*last))
		c.oddities = append(c.oddities, oddity{fact, d, fields[n-2].Text == "CF"})
	case n >= 3 && isInfix(fields[n-3:]):
		d := diag.Warn(fields[n-2].Pos, infixID, "this computes nothing, but puts three fields into the fact").
			WithHint("the operator comes first, inside parentheses: %s", eval.Prefixed(fields[n-3:]))
		c.oddities = append(c.oddities, oddity{fact, d, false})
	}
}

// A room is a number of fields that a pattern of a relation matches.
type room struct {
	relation string
	fields   int
}

// The rooms that stand for any pattern at all, and for one of any length.
const (
	anyPattern = -1 - iota
	anyLength
)

func (c *checker) checkOddities() {
	if c.oddities == nil {
		return
	}
	rooms := make(map[room]bool)
	for _, r := range c.rules {
		for _, p := range r.patterns {
			rooms[room{p.template.Name, anyPattern}], rooms[room{p.template.Name, lengthOf(p.Form)}] = true, true
		}
	}
	for _, o := range c.oddities {
		name := o.fact.Head()
		if !rooms[room{name, anyLength}] && !rooms[room{name, len(o.fact.Args())}] && (o.evenUnmatched || rooms[room{name, anyPattern}]) {
			c.report(o.warning)
			c.relationOf(name).asText = true // Its patterns are not to blame.
		}
	}
}

// lengthOf returns how many fields an ordered pattern matches, or anyLength.
func lengthOf(pattern *reader.Node) (length int) {
	fields := pattern.Args()
	if slices.ContainsFunc(fields, func(n reader.Node) bool { return n.Kind == reader.MultiVariable || n.Kind == reader.MultiWildcard }) {
		return anyLength
	}
	for _, n := range fields {
		switch {
		case n.Kind == reader.And || n.Kind == reader.Or:
			length--
		case n.Kind != reader.Not && n.Kind != reader.List:
			length++
		}
	}
	return length
}
