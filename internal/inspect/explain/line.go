package explain

import (
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/rules/rule"
)

// A Line is one statement of an answer. It supports the nearest line before it
// that has a lower level.
type Line struct {
	Level int
	Text  string
}

// String returns the line with its indent.
func (l Line) String() string { return strings.Repeat("  ", l.Level) + l.Text }

func (e *Explainer) print(l Line) { e.m.IO.Out.Prose(l.String()) }

// WhyLines returns what why prints for a fact.
func (e *Explainer) WhyLines(f *facts.Fact) ([]Line, error) {
	var lines []Line
	err := e.newTree(func(l Line) { lines = append(lines, l) }).root(f)
	return lines, err
}

// WhyNotLines returns what why-not prints for a rule.
func (e *Explainer) WhyNotLines(subject *rule.Rule) ([]Line, error) {
	r := e.newReport()
	err := r.explain(0, []*rule.Rule{subject}, "")
	return r.lines, err
}

// TemplateLines returns what why-not prints for a template.
func (e *Explainer) TemplateLines(subject *facts.Template) ([]Line, error) {
	r := e.newReport()
	err := r.template(subject)
	return r.lines, err
}
