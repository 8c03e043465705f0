package rule

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file finds the cure for mistakes in a defrule. It runs only after an error.

func adviseDeclare(s *diag.Spot) string {
	switch {
	case s.ID == diag.CertaintyID && s.Node.IsNumber():
		return factlang.PercentHint(s.Node)
	case !s.In("declare") || s.ID != diag.SyntaxID:
	case s.Node.Kind == reader.Symbol && slices.Contains(properties, s.Node.Text):
		return fmt.Sprintf("each property has parentheses of its own: (declare (%s))", reader.Quote(*s.Node, *s.Beside(1)))
	case dialect.Foreign(s.Node.Head()) != "":
		return dialect.Foreign(s.Node.Head())
	case s.Node.Head() == "priority":
		return "the priority of a rule is its salience: (declare (salience 10))"
	}
	return ""
}

// adviseVariable is for a variable that nothing binds, in the conditions or the actions.
func (e *Engine) adviseVariable(s *diag.Spot) string {
	if s.ID != diag.UndefinedVariableID && s.ID != diag.UnboundInPatternID || s.Node.Kind != reader.Variable && s.Node.Kind != reader.MultiVariable {
		return ""
	}
	top := s
	for !top.In("defrule") {
		top = top.Up
	}
	name := s.Node.Text
	seen := mentions{matched: make(map[string]*reader.Node)}
	syntax.Walk(syntax.ParseRule(top.Up.Node), e.facts, func(n syntax.Node) bool { return seen.note(n, s.Node) })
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
	if s.ID == diag.UnboundInPatternID {
		return fmt.Sprintf("bind it further left, as in (age ?%s&:(> ?%[1]s 18))", name)
	}
	return fmt.Sprintf("put ?%s in a pattern before =>, or give it a value with (bind ?%[1]s ...); a rule sees no variable of another rule", name)
}

// mentions holds the variables of a rule's conditions, and the patterns of those before <-.
type mentions struct {
	variables []string
	matched   map[string]*reader.Node
}

// note takes in a part of a rule, and reports whether there is more to find within it.
func (m *mentions) note(n syntax.Node, except *reader.Node) bool {
	c, isCondition := n.(syntax.Condition)
	if !isCondition {
		_, isRule := n.(syntax.Rule)
		return isRule
	}
	if c.Address != nil {
		m.variables = append(m.variables, "?"+c.Address.Text)
		m.matched[c.Address.Text] = c.Form
	}
	if c.Kind.IsGroup() {
		return true
	}
	for token := range c.Form.Pos.Tokens() {
		if (token.Kind == reader.Variable || token.Kind == reader.MultiVariable) && token.Pos != except.Pos {
			m.variables = append(m.variables, "?"+token.Text)
		}
	}
	return false
}

// slotHint is for ?owner:slot, where owner holds what a pattern matched.
func slotHint(owner, slot string, pattern *reader.Node) string {
	if pattern.Head() == "object" {
		return fmt.Sprintf("?%s:%s works only in an instance query; write (send ?%[1]s get-%[2]s), or bind the slot in the pattern: (%[2]s ?%[2]s)", owner, slot)
	}
	return fmt.Sprintf("?%s:%s works only in a fact query; write (fact-slot-value ?%[1]s %[2]s), or bind the slot in the pattern: (%[2]s ?%[2]s)", owner, slot)
}
