package table

import (
	"errors"
	"fmt"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/rowio"
	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/diag"
)

// announce gives, before the first row, the warnings about the headings and the
// inputs that none of them supplies.
func (t *Table) announce(line int, l *layout) error {
	t.reviewLayout(line, l)
	if t.options.Headings.HasExpected {
		if err := l.CheckExpected(); err != nil {
			return &rowio.LineError{Line: line, Err: err}
		}
	}
	missing, warning := l.Missing()
	if warning != "" {
		t.log.warn(line, warning)
	}
	// The rows need not say it again.
	for _, input := range missing {
		t.log.isNew(lackOf(input.Name))
		if input.Parent != nil {
			t.log.isNew(lackOf(input.Parent.Name))
		}
	}
	return nil
}

func (t *Table) reviewLayout(line int, l *layout) {
	t.reviewed = l
	for _, warning := range l.Warnings {
		t.log.warnOnce(line, warning, warning)
	}
	var headings, slots []string
	for _, c := range l.bareSlots {
		if t.log.isNew("slot " + c.Heading) {
			headings = append(headings, spelling.Quote(c.Heading))
			slots = append(slots, c.Target.Name)
		}
	}
	if slots == nil {
		return
	}
	format := "note: the column %s is taken for the slot %s; --map confirms or prevents that"
	if len(slots) > 1 {
		format = "note: the columns %s are taken for the slots %s; --map confirms or prevents that"
	}
	t.log.at(line, fmt.Sprintf(format, diag.List(headings), diag.List(slots)))
}

// lackOf is the warning for the first row that lacks an input.
func lackOf(name string) string { return "the row lacks " + name + ", which the rules test" }

// review counts a row, and gives those of its warnings that are new.
func (t *Table) review(r *Row) {
	line := r.Line()
	for _, note := range r.notes {
		t.log.warn(note.Line, note.Text)
	}
	if r.skipped != nil {
		return
	}
	several := t.summary.Several
	t.summary.add(r)
	if r.layout != nil && r.layout != t.reviewed {
		t.reviewLayout(line, r.layout)
	}
	for _, warning := range r.warnings {
		t.log.warnOnce(line, warning.Subject, warning.Text)
	}
	for _, name := range r.lacking {
		if !t.options.Strict {
			t.log.warnOnce(line, lackOf(name), lackOf(name))
		}
	}
	for _, d := range r.diagnostics {
		t.log.explain(line, d)
	}
	if several == 0 && t.summary.Several > 0 && !t.options.All {
		t.log.warn(line, "an output has several conclusions, and only the most certain is taken, "+
			"or of equals the newest; --all takes them all")
	}
}

// reportFailure gives an error of the rules in full only the first time.
func (t *Table) reportFailure(r *Row) {
	if r.Err == nil {
		return
	}
	if d, ok := errors.AsType[*clp.Error](r.Err); !ok || !t.log.explain(r.Line(), d) {
		t.log.at(r.Line(), firstLine(r.Err))
	}
}
