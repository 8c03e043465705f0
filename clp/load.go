package clp

import (
	"errors"
	"io"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A loader holds what the load in progress, if any, prints as it goes.
type loader struct {
	compilations *watch.Item
	// loading is set by any load, and verbose by load as opposed to load*.
	loading, verbose bool
	// marks is set while a line of progress marks is open.
	marks bool

	reloading bool
	// batches names the files that batch* is running.
	batches []string
	// lastBatched is the batch file of the constructs that have come since the last other command.
	lastBatched string
}

func (e *Environment) installLoader() {
	e.loader.compilations = e.m.Watches.Add("compilations", nil)
	e.loader.compilations.On = !e.m.Dialect.LoadsQuietly
}

// announce prints the progress of a load, and warns when it replaces something.
func (e *Environment) announce(h *construct.Header, old construct.Construct) {
	l, out := &e.loader, e.m.IO.Out
	replaces := old != nil && old.Head().Text != ""
	if replaces && (!l.verbose || !l.compilations.On) && (l.loading || e.quiet) && isSlip(h, old.Head()) {
		e.m.Report(diag.Warn(h.Pos, "CSTRCPSR1", "this replaces the %s defined at %s", h.Title(), old.Head().Pos).
			WithHint("give one of them another name; only the later one is kept"))
	}
	switch {
	case !l.verbose:
	case !l.compilations.On:
		out.Print(string(h.Kind.Mark))
		l.marks = true
	case h.Kind == e.m.Modules.Kind && h.Name == e.m.Modules.Main().Name:
		// MAIN is not new, and giving it its ports calls for no warning.
	case old == nil:
		out.Printf("Defining %s: %s\n", h.Kind.Keyword, h.Name)
	case replaces:
		e.m.Report(diag.Warn(h.Pos, "CSTRCPSR1", "this replaces the %s defined at %s", h.Title(), old.Head().Pos))
	default:
		e.m.Report(diag.Warn(h.Pos, "CSTRCPSR1", "this replaces the implied %s", h.Title()))
	}
}

// isSlip reports whether one file has two rules of a name, which even a quiet
// load should mention.
func isSlip(h, old *construct.Header) bool {
	return h.Kind.Keyword == "defrule" && h.Pos.File() == old.Pos.File() && h.Pos.Line() > old.Pos.Line()
}

// load defines the constructs in source. After an error it reports that and
// goes on with the next construct, and at the end ok is false.
func (e *Environment) load(source *reader.Source, verbose bool) (ok bool, err error) {
	if err := e.m.Enter(eval.LoadCost); err != nil {
		return false, err
	}
	outer := e.loader
	e.loader.loading, e.loader.verbose, e.loader.marks = true, verbose, false
	defer func() {
		if e.loader.marks {
			e.m.IO.Out.Print("\n")
		}
		e.loader = outer
		e.m.Leave(eval.LoadCost)
	}()
	ok = true
	r := e.m.OpenReader(source)
	defer e.m.CloseReader(r)
	for ; ; r.Recycle() {
		form, err := r.Read()
		if errors.Is(err, io.EOF) {
			return ok, nil
		}
		if err = e.define(source, &form, err); err == nil {
			err = e.m.Poll()
		}
		if err != nil {
			ok, err = false, e.m.Recover(err)
			if err != nil {
				return false, err
			}
			r.Resume(form.Pos, syntax.IsKeyword)
		}
	}
}

// define defines form, which a loaded file holds and was read with readErr.
func (e *Environment) define(source *reader.Source, form *reader.Node, readErr error) error {
	kind := e.m.Modules.KindOf(form.Head())
	fault, _ := errors.AsType[*reader.Error](readErr)
	switch {
	case readErr == nil && kind != nil:
		return kind.Define(form)
	case fault != nil && fault.Fault == reader.UnclosedList:
		return e.explainUnclosed(source, form.Pos, diag.From(fault))
	case readErr != nil && form.Kind == reader.Open:
		return diag.From(readErr)
	}
	return e.notAConstruct(form, fault)
}

// notAConstruct says what form is instead. It may have been read with a fault.
func (e *Environment) notAConstruct(form *reader.Node, fault *reader.Error) *diag.Diagnostic {
	skipped := func(format string, args ...any) *diag.Diagnostic {
		return diag.At(form.Pos, "CSTRCPSR1", format+"; all up to the next construct is skipped", args...)
	}
	switch name := form.Head(); {
	case fault != nil:
		d := diag.From(fault)
		d.ID, d.Pos, d.Message = "CSTRCPSR1", form.Pos, skipped("%s", fault.Message).Message
		return d
	case name == "":
		return skipped("this text stands outside any construct").WithHint("start each line of a comment with ;")
	case e.m.Functions.Find(name) == nil:
		return e.m.Modules.SuggestKeyword(skipped("%s is not a kind of construct", name), name)
	case form.Pos.Column() > 1:
		return skipped("this call of %s stands outside any construct", name).
			WithHint("look for a ) too many before it; if it is meant as a command, use (batch FILE) or fuzzyclips run FILE")
	}
	return skipped("load does not run commands such as %s", form.Head()).
		WithHint("use (batch FILE), which (reload) works with too, or fuzzyclips run FILE")
}

// explainUnclosed looks into a construct that is never closed, as far as the
// next one. A fault that comes before its end is reported first, as in CLIPS.
func (e *Environment) explainUnclosed(source *reader.Source, start reader.Pos, unclosed *diag.Diagnostic) error {
	form := reader.New(source, e.m.Limits.Reader()).Mend(start, syntax.IsKeyword)
	if kind := e.m.Modules.KindOf(form.Head()); kind != nil {
		if _, err := kind.Parse(&form); err != nil && diag.From(err).ID != unclosed.ID {
			unclosed.ID = "FUZZYREAD2"
			return diag.Chain(err, unclosed)
		}
	}
	return unclosed
}
