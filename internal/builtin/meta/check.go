package meta

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func checkSyntax(c eval.Call) (value.Value, error) {
	e := readEmbedded(c)
	defer c.CloseReader(e.forms)
	switch kind := e.form.Kind; {
	case kind != reader.List && kind != reader.Open:
		return c.Symbols.Symbol("MISSING-LEFT-PARENTHESIS"), nil
	case kind == reader.List && e.form.Head() == "":
		return c.Symbols.Symbol("EXPECTED-SYMBOL-AFTER-LEFT-PARENTHESIS"), nil
	}
	var found findings
	leave := beginDryRun(c.Machine, &found)
	err := e.compile(c.Machine, func(form *reader.Node) error { return check(c.Machine, form) })
	leave()
	if c.IsFatal(err) {
		return eval.Fail(err)
	}
	if err != nil {
		found.Diagnose(diag.From(err))
	}
	switch {
	case found != findings{}:
		return value.Multifield([]value.Value{textOrFalse(found.errors), textOrFalse(found.warnings)}), nil
	case e.extra.IsValid():
		return c.Symbols.Symbol("EXTRANEOUS-INPUT-AFTER-LAST-PARENTHESIS"), nil
	}
	return value.False, nil
}

func check(m *eval.Machine, form *reader.Node) (err error) {
	switch kind := m.Modules.KindOf(form.Head()); kind {
	case nil:
		_, err = m.Compile(form)
	case m.Globals.Kind:
		err = m.Globals.Check(form)
	default:
		_, err = kind.Parse(form)
	}
	return diag.Locate(err, form.Pos)
}

// beginDryRun lets forms be parsed without running code or leaving a trace,
// until leave is called. Diagnostics go to found meanwhile.
func beginDryRun(m *eval.Machine, found *findings) (leave func()) {
	modules := m.Modules
	current, leaveDryRun := modules.Current, m.Rehearse(found)
	revision := modules.Revision()
	modules.SyntaxOnly = true
	return func() {
		// Parsing a fact or pattern defines its implied template.
		modules.DiscardSince(revision)
		modules.Current, modules.SyntaxOnly = current, false
		leaveDryRun()
	}
}

// findings are the printed diagnostics of a check.
type findings struct {
	errors, warnings string
}

func (*findings) Announce(*construct.Header, construct.Construct) {}

func (f *findings) Diagnose(d *diag.Diagnostic) {
	if d.Warning {
		f.warnings += d.Report()
	} else {
		f.errors += d.Report()
	}
}

func textOrFalse(text string) value.Value {
	if text == "" {
		return value.False
	}
	return value.String(text)
}
