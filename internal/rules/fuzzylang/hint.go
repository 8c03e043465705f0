package fuzzylang

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// This file finds the cure for mistakes in fuzzy sets. It runs only after an error.

// notAWord returns the error for nodes[i], which is part of a linguistic expression.
func notAWord(v *fuzzy.Variable, nodes []reader.Node, i int) error {
	node := &nodes[i]
	d := diag.Syntax(node.Pos, "%s cannot be part of a linguistic expression of %s", node.Pos.Text(), v.Name)
	_, isTerm := v.Term(node.Text)
	isNoSymbol := func(n reader.Node) bool { return n.Kind != reader.Symbol }
	switch {
	case node.Kind == reader.InstanceName:
		return d.WithHint("put blanks around the brackets: [ %s ]", node.Text)
	case node.IsNumber() && len(nodes) == 1:
		return d.WithHint("a measurement is asserted with (fuzzify %s %s), and a rule matches it by a term",
			v.Name, node.Pos.Text())
	case node.IsNumber() && i > 0 && strings.ContainsAny(nodes[i-1].Text, "<>="), i > 0 && nodes[i-1].IsSymbol(":"):
		return d.WithHint("a fuzzy value is matched by a term; to compare it with a number, "+
			"write (%s ?v) and then (test (> (defuzzify ?v) NUMBER))", v.Name)
	case node.IsNumber() && i > 0 && 0 <= node.Float() && node.Float() <= 1:
		return d.WithHint("a certainty follows the fact, outside its parentheses: (assert (%s ...) CF %s)",
			v.Name, node.Pos.Text())
	case node.Kind == reader.String && isTerm:
		return d.WithHint("a term has no quotes: %s", node.Text)
	case node.Kind == reader.And || node.Kind == reader.Or || node.Kind == reader.Not:
		words := map[reader.Kind]string{reader.And: "and", reader.Or: "or", reader.Not: "not"}
		return d.WithHint("between terms, write the word %s instead", words[node.Kind])
	case node.Head() != "" && !slices.ContainsFunc(node.Items, isNoSymbol):
		return d.WithHint("leave out the parentheses, or group with brackets: [ %s ]", reader.Quote(node.Items...))
	case len(v.Terms()) == 0:
		return d
	}
	return d.WithHint("use hedges, and, or, [ ] and the terms %s", diag.List(termNames(v)))
}

// setHint returns the cure for the numbers of an outline not making a set of v.
func (o *outline) setHint(v *fuzzy.Variable, numbers []float64) string {
	if centre, spread, ok := o.measurement(numbers); ok && v.Contains(numbers[centre]) {
		return fmt.Sprintf("for a measurement near a limit, (fuzzify %s %s %.6g) stops at the limits",
			v.Name, o.numbers[centre].Pos.Text(), spread)
	}
	return fmt.Sprintf("x must rise from left to right within %g and %g, and memberships lie within 0 and 1", v.From, v.To)
}

// measurement reports whether the outline reaches equally far to each side of
// one of its numbers, as a measurement with some doubt does.
func (o *outline) measurement(n []float64) (centre int, spread float64, ok bool) {
	even := func(left, middle, right float64) bool {
		return left < middle && fmt.Sprintf("%.6g", middle-left) == fmt.Sprintf("%.6g", right-middle)
	}
	switch {
	case o.shape == nil && o.curve == nil && len(n) == 6:
		return 2, n[2] - n[0], n[1] == 0 && n[3] == 1 && n[5] == 0 && even(n[0], n[2], n[4])
	case o.shape != nil && o.shape.Name == "pi":
		return 1, n[0], n[0] > 0
	case o.shape != nil && o.shape.Name == "triangle":
		return 1, n[1] - n[0], even(n[0], n[1], n[2])
	}
	return 0, 0, false
}

// foreignShapes holds the names that other fuzzy tools give to shapes.
var foreignShapes = map[string]string{
	"trimf": "triangle", "tri": "triangle", "trian": "triangle", "triangular": "triangle",
	"trapmf": "trapezoid", "trap": "trapezoid", "trape": "trapezoid", "trapezoidal": "trapezoid",
	"gauss": "gaussian", "gaussmf": "gauss-curve", "gbellmf": "bell-curve", "sigmf": "sigmoid-curve",
	"smf": "s-curve", "zmf": "z-curve", "pimf": "pi-curve",
}

// AdviseVariable is for an error in the deftemplate of a fuzzy variable.
func AdviseVariable(s *diag.Spot) string {
	if s.In("deftemplate") {
		return adviseHeading(s)
	}
	// The term is two levels inside the deftemplate.
	term := s
	for term.Node.Kind != reader.End && !term.Up.In("deftemplate") {
		term = term.Up
	}
	switch list := term.Up.Node; {
	case list.Head() == "declare":
		return ""
	case list.Head() != "" && term.Index == 0 && term.Beside(1).Kind == reader.List:
		return fmt.Sprintf("even a single term needs the parentheses that go around all the terms: ((%s ...))",
			list.Head())
	case list.Head() != "" || term.Node.Head() == "":
		return ""
	}
	return adviseTerm(term.Node)
}

// adviseHeading is for an error before the terms, or in the parentheses around them.
func adviseHeading(s *diag.Spot) string {
	isNumber := func(n reader.Node) bool { return n.IsNumber() }
	switch next := s.Beside(1); {
	case s.Node.IsSymbol("to") || s.Node.Kind == reader.Symbol && strings.ContainsAny(s.Node.Text, "0123456789"),
		len(s.Node.Items) == 2 && s.Node.Items[1].IsNumber():
		return "the universe is two bare numbers: (deftemplate NAME 0 100 (TERM...))"
	case s.Node.Kind == reader.Symbol && s.Beside(-1).Kind == reader.Symbol && s.Beside(-2).IsNumber():
		return fmt.Sprintf(`units of several words need quotes: "%s %s"`, s.Beside(-1).Text, s.Node.Text)
	case s.Node.Head() != "" && next.Head() != "" && s.Node.Head() != "declare" && next.Head() != "declare":
		return fmt.Sprintf("put one more pair of parentheses around the terms: ((%s ...) (%s ...))",
			s.Node.Head(), next.Head())
	case s.Node.Kind == reader.List && !slices.ContainsFunc(s.Up.Node.Items, isNumber):
		return "a fuzzy variable needs the limits of its universe before its terms: " +
			"(deftemplate NAME FROM TO ((TERM SET)...))"
	}
	return ""
}

func adviseTerm(term *reader.Node) string {
	name, first := term.Head(), term.Item(1)
	byCount := map[int]string{3: "triangle", 4: "trapezoid"}
	isNoNumber := func(n reader.Node) bool { return !n.IsNumber() }
	isNumbers := func(nodes []reader.Node) bool {
		return byCount[len(nodes)] != "" && !slices.ContainsFunc(nodes, isNoNumber)
	}
	switch {
	case strings.Contains(first.Pos.Text(), ","):
		return "only blanks stand between numbers, and a decimal has a point: (2.5 1)"
	case isNumbers(term.Args()):
		return fmt.Sprintf("name the shape: (%s (%s %s))", name, byCount[len(term.Args())], reader.Quote(term.Args()...))
	case isNumbers(first.Items):
		return fmt.Sprintf("name the shape: (%s (%s %s))", name, byCount[len(first.Items)], reader.Quote(first.Items...))
	case first.IsNumber():
		return "a term is made of points (X MEMBERSHIP), or of a shape such as (triangle 10 20 30)"
	case foreignShapes[strings.ToLower(first.Head())] != "":
		return "here that shape is named " + foreignShapes[strings.ToLower(first.Head())]
	case first.Item(0).Kind == reader.List:
		return fmt.Sprintf("the points need no parentheses around them all: (%s %s)", name, reader.Quote(first.Items...))
	case first.Kind == reader.Symbol && term.Item(2).Kind == reader.List:
		return adviseTwoWords(term)
	case slices.ContainsFunc(term.Args(), func(p reader.Node) bool {
		return len(p.Items) == 2 && isDegree(&p.Items[0]) && p.Items[1].IsNumber() && !isDegree(&p.Items[1])
	}):
		return "a point is (X MEMBERSHIP), with the membership second and from 0 to 1"
	}
	return ""
}

func adviseTwoWords(term *reader.Node) string {
	second := term.Items[1].Text
	if slices.ContainsFunc(shapes, func(s shape) bool { return strings.EqualFold(s.Name, second) }) {
		return fmt.Sprintf("the name of a shape goes inside its parentheses: (%s %s)",
			second, reader.Quote(term.Items[2].Items...))
	}
	return fmt.Sprintf("the name of a term is one word, such as %s-%s", term.Head(), second)
}

func isDegree(n *reader.Node) bool { return n.IsNumber() && 0 <= n.Float() && n.Float() <= 1 }
