package lint

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// This file keeps one mistake from being reported as many.

// fail reports the error in a form, unless it only follows from an earlier one.
func (c *checker) fail(form *reader.Node, err error) {
	d := diag.From(diag.Locate(err, form.Pos))
	if c.follows(form, d) {
		return
	}
	if c.unseen.IsValid() && diag.MissingName(d) != "" {
		d = diag.Warn(d.Pos, unconfirmedID, "%s, unless the command at %s defines it", d.Message, c.unseen).
			WithHint("name that file before this one, to have it checked too")
	}
	c.report(d)
	// A template that is missing is reported at its first use.
	if template := diag.Undeclared(d); template != "" {
		c.broken[template] = true
	}
}

// follows reports whether d names something whose definition failed, or lies
// within a fact or pattern of it.
func (c *checker) follows(form *reader.Node, d *diag.Diagnostic) bool {
	if len(c.broken) == 0 {
		return false
	}
	if c.broken[bare(diag.MissingName(d))] {
		return true
	}
	found := false
	walk(form, func(list *reader.Node) {
		found = found || contains(list.Pos, d.Pos) && (c.broken[list.Head()] || list.Head() == "object" && c.namesBroken(list))
	})
	return found
}

func (c *checker) namesBroken(form *reader.Node) (found bool) {
	walk(form, func(list *reader.Node) {
		found = found || slices.ContainsFunc(list.Items, func(n reader.Node) bool { return c.broken[n.Text] })
	})
	return found
}

func contains(outer, inner reader.Pos) bool {
	from, to := outer.Span()
	start, _ := inner.Span()
	return from <= start && start < to
}

// standIn makes up for a definition that failed. A function gets a stand-in
// that takes any arguments, so that its callers are still checked in full.
func (c *checker) standIn(form *reader.Node) {
	m, args := c.Machine, form.Args()
	switch keyword := form.Head(); {
	case keyword == "defglobal":
		for i := range args {
			if args[i].Kind == reader.Global && m.Globals.Find(args[i].Text) == nil {
				c.defineQuietly("(defglobal ?*" + args[i].Text + "* = (nth$ 1 (create$)))")
			}
		}
	case len(args) == 0 || args[0].Kind != reader.Symbol:
	case keyword == "deffunction" || keyword == "defmethod" || keyword == "defgeneric":
		if name := bare(args[0].Text); m.Functions.Find(name) == nil || m.Functions.Find(name).Yields {
			if keyword == "deffunction" {
				c.defineQuietly("(deffunction " + name + " ($?arguments))")
			} else {
				c.defineQuietly("(defgeneric " + name + ")")
			}
		}
	case keyword == "deftemplate" || keyword == "defclass" || keyword == "defmodule":
		if name := bare(args[0].Text); keyword != "deftemplate" || !c.isDeclared(name) {
			c.broken[name] = true
		}
	case strings.HasPrefix(keyword, "def") && m.Modules.KindOf(keyword) == nil:
		c.broken[bare(args[0].Text)], c.open = true, true
	}
}

func (c *checker) isDeclared(template string) bool {
	t := c.Facts.Templates.Find(template)
	return t != nil && t.Text != ""
}

func (c *checker) defineQuietly(text string) {
	source := reader.NewSource("", text, 1)
	form, err := reader.New(source, reader.Limits{}).Read()
	_ = c.Define(source, &form, err) // If even this fails, the callers say so.
}

// opening returns the keyword and name of a form that could not be read.
func opening(source *reader.Source, form *reader.Node) *reader.Node {
	start, _ := form.Pos.Span()
	scanner := reader.NewScanner(reader.NewSource("", source.Text()[start:], 1), reader.Limits{})
	var tokens [3]reader.Node
	for i := range tokens {
		tokens[i], _ = scanner.Next() // The fault has been found already.
	}
	return &reader.Node{Kind: reader.List, Pos: form.Pos, Items: tokens[1:]}
}

// bare returns a name without its module.
func bare(name string) string {
	if _, base, qualified := strings.Cut(name, "::"); qualified {
		return base
	}
	return name
}

// walk visits form, if it is a list, and every list within it.
func walk(form *reader.Node, visit func(list *reader.Node)) {
	if form.Kind == reader.List {
		visit(form)
	}
	for i := range form.Items {
		walk(&form.Items[i], visit)
	}
}
