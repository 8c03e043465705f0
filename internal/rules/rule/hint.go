package rule

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/reader"
)

// This file finds the cure for mistakes in a defrule. It runs only after an error.

func adviseDeclare(s *diag.Spot) string {
	switch {
	case s.ID == "FUZZYCF1" && s.Node.IsNumber():
		return factlang.PercentHint(s.Node)
	case !s.In("declare") || s.ID != "PRNTUTIL2":
	case s.Node.Kind == reader.Symbol && slices.Contains(properties, s.Node.Text):
		return fmt.Sprintf("each property has parentheses of its own: (declare (%s))", diag.Quote(*s.Node, *s.Beside(1)))
	case dialect.Foreign(s.Node.Head()) != "":
		return dialect.Foreign(s.Node.Head())
	case s.Node.Head() == "priority":
		return "the priority of a rule is its salience: (declare (salience 10))"
	}
	return ""
}

// adviseVariable is for a variable that nothing binds, in the conditions or the actions.
func (e *Engine) adviseVariable(s *diag.Spot) string {
	if s.ID != "PRCCODE3" && s.ID != "ANALYSIS4" || s.Node.Kind != reader.Variable && s.Node.Kind != reader.MultiVariable {
		return ""
	}
	top := s
	for !top.In("defrule") {
		top = top.Up
	}
	name, items := s.Node.Text, top.Up.Node.Items
	seen := mentions{matched: make(map[string]*reader.Node)}
	seen.note(items[:slices.IndexFunc(append(slices.Clip(items), reader.Node{Kind: reader.Symbol, Text: "=>"}), isArrow)], s.Node)
	if i := strings.IndexAny(name, ":."); i > 0 && seen.matched[name[:i]] != nil {
		return slotHint(name[:i], name[i+1:], seen.matched[name[:i]])
	}
	if hint := e.m.VariableHint(name, seen.variables); hint != "" || slices.Contains(seen.variables, "?"+name) {
		return hint
	}
	// It is nowhere else in the conditions, so their nesting is not to blame.
	if diag.Nearest("?"+name, seen.variables) != "" {
		return ""
	}
	if s.ID == "ANALYSIS4" {
		return fmt.Sprintf("bind it further left, as in (age ?%s&:(> ?%[1]s 18))", name)
	}
	return fmt.Sprintf("put ?%s in a pattern before =>, or give it a value with (bind ?%[1]s ...); a rule sees no variable of another rule", name)
}

func isArrow(n reader.Node) bool { return n.IsSymbol("=>") }

// mentions holds the variables of a rule's conditions, and the patterns of those before <-.
type mentions struct {
	variables []string
	matched   map[string]*reader.Node
}

func (m *mentions) note(nodes []reader.Node, except *reader.Node) {
	for i := range nodes {
		n := &nodes[i]
		if (n.Kind == reader.Variable || n.Kind == reader.MultiVariable) && n != except {
			m.variables = append(m.variables, "?"+n.Text)
		}
		if i >= 2 && nodes[i-1].IsSymbol("<-") {
			m.matched[nodes[i-2].Text] = n
		}
		m.note(n.Items, except)
	}
}

// slotHint is for ?owner:slot, where owner holds what a pattern matched.
func slotHint(owner, slot string, pattern *reader.Node) string {
	if pattern.Head() == "object" {
		return fmt.Sprintf("?%s:%s works only in an instance query; write (send ?%[1]s get-%[2]s), or bind the slot in the pattern: (%[2]s ?%[2]s)", owner, slot)
	}
	return fmt.Sprintf("?%s:%s works only in a fact query; write (fact-slot-value ?%[1]s %[2]s), or bind the slot in the pattern: (%[2]s ?%[2]s)", owner, slot)
}
