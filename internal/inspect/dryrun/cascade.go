package dryrun

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file keeps one mistake from being reported as many.

// fail reports the error in a form, unless it only follows from an earlier one.
func (d *dryRun) fail(form *reader.Node, err error) {
	fault := diag.From(diag.Locate(err, form.Pos))
	if d.follows(form, fault) {
		return
	}
	if d.program.Unseen.IsValid() && diag.MissingName(fault) != "" {
		fault = diag.Warn(fault.Pos, unconfirmedID, "%s, unless the command at %s defines it", fault.Message, d.program.Unseen).
			WithHint("name that file before this one, to have it checked too")
	}
	d.Diagnose(fault)
	// A template that is missing is reported at its first use.
	if template := diag.Undeclared(fault); template != "" {
		d.program.Broken[template] = true
	}
}

// follows reports whether a fault names something whose definition failed, or
// lies within a fact or pattern of it.
func (d *dryRun) follows(form *reader.Node, fault *diag.Diagnostic) bool {
	broken := d.program.Broken
	if broken[syntax.Unqualified(diag.MissingName(fault))] {
		return true
	}
	holdsFault := func(item reader.Node) bool { return item.Pos.Contains(fault.Pos) }
	for list := form; len(broken) > 0 && holdsFault(*list); {
		if broken[list.Head()] || syntax.KindOf(list.Head()) == syntax.ObjectPattern && d.namesBroken(list) {
			return true
		}
		list = list.Item(slices.IndexFunc(list.Items, holdsFault))
	}
	return false
}

func (d *dryRun) namesBroken(form *reader.Node) bool {
	for token := range form.Pos.Tokens() {
		if d.program.Broken[token.Text] {
			return true
		}
	}
	return false
}

// standIn makes up for a definition that failed. A function gets a stand-in
// that takes any arguments, so that its callers are still checked in full.
func (d *dryRun) standIn(form *reader.Node) {
	m, args := d.Machine, form.Args()
	switch keyword := form.Head(); {
	case keyword == "defglobal":
		for i := range args {
			if args[i].Kind == reader.Global && m.Globals.Find(args[i].Text) == nil {
				d.defineQuietly("(defglobal ?*" + args[i].Text + "* = (nth$ 1 (create$)))")
			}
		}
	case len(args) == 0 || args[0].Kind != reader.Symbol:
	case keyword == "deffunction" || keyword == "defmethod" || keyword == "defgeneric":
		if name := syntax.Unqualified(args[0].Text); m.Functions.Find(name) == nil || m.Functions.Find(name).Yields {
			if keyword == "deffunction" {
				d.defineQuietly("(deffunction " + name + " ($?arguments))")
			} else {
				d.defineQuietly("(defgeneric " + name + ")")
			}
		}
	case keyword == "deftemplate" || keyword == "defclass" || keyword == "defmodule":
		if name := syntax.Unqualified(args[0].Text); keyword != "deftemplate" || !d.isDeclared(name) {
			d.program.Broken[name] = true
		}
	case strings.HasPrefix(keyword, "def") && m.Modules.KindOf(keyword) == nil:
		d.program.Broken[syntax.Unqualified(args[0].Text)], d.program.Garbled = true, true
	}
}

func (d *dryRun) isDeclared(template string) bool {
	t := d.Facts.Templates.Find(template)
	return t != nil && t.Text != ""
}

func (d *dryRun) defineQuietly(text string) {
	source := reader.NewSource("", text, 1)
	form, err := reader.New(source, reader.Limits{}).Read()
	_ = d.Define(source, &form, err) // If even this fails, the callers say so.
}
