package clp

import (
	"cmp"
	"context"
	"errors"
	"io"
	"log"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/explain"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/evidence"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/router"
)

// An Environment is a set of constructs with their facts, agenda and settings.
// It is for one goroutine at a time; separate environments share nothing.
type Environment struct {
	handle

	m       *eval.Machine
	facts   *factlang.Language
	rules   *rule.Engine
	ledger  *evidence.Ledger
	loader  loader
	dialect Dialect
	// loaded holds the files for reload.
	loaded []loadedFile
	// objects is set by installObjects.
	objects objects
	// parts are the optional packages, which take part in reset and clear.
	parts []eval.Lifecycle

	explainer *explain.Explainer
	hooks     hooks
	// indexed is the latest index of the program.
	indexed   *index.Index
	spellings spellings
	// posted is the work that other goroutines have handed in.
	posted chan func() error

	report func(*Error)
	// collected, if set, receives errors in place of report.
	collected        *[]error
	quiet, resetting bool
	// unheard is set if the host has named no place for diagnostics.
	unheard bool
	// ranAway is set from a stop for memory until the next reset or clear.
	ranAway bool
}

// New returns an environment that holds only the initial fact. Unless options
// say otherwise, it has no input, its output is dropped, and its programs may
// use neither files nor system.
func New(options ...Option) *Environment {
	c := config{in: router.Lines(strings.NewReader("")), out: io.Discard, limits: DefaultLimits()}
	for _, option := range options {
		option(&c)
	}
	streams := router.New(c.in, c.out, cmp.Or(c.errOut, io.Discard))
	streams.Out.SetBuffering(c.buffering)
	streams.Out.Fit, streams.Console.Quiet = c.fit, c.quiet
	files := &disk.Disk{Allowed: c.files, Commands: c.system, Encoding: c.encoding}
	e := &Environment{dialect: c.dialect, report: c.report, quiet: c.quiet, posted: make(chan func() error, backlog)}
	e.unheard = c.report == nil && c.errOut == nil
	e.install(&c, streams, files)
	// Nothing can fail in an environment that has no rules.
	_, _ = e.start(), e.populate()
	return e
}

// scratch returns an environment in which to try a program out. It has the
// limits of e, stand-ins for the host's functions, and no way to the outside.
func (e *Environment) scratch() *Environment {
	s := New(WithDialect(e.dialect), WithLimits(Limits(e.m.Limits)), WithEncoding(e.m.Disk.Encoding), WithErrorOutput(io.Discard))
	s.m.Functions.AddStandIns(&e.m.Functions)
	return s
}

// Close closes the files that programs have left open.
func (e *Environment) Close() error { return e.m.IO.Close() }

func (e *Environment) diagnose(d *Error) {
	e.noteRunaway(d)
	switch {
	case e.collected != nil && !d.Warning && !d.Caught:
		*e.collected = append(*e.collected, d)
	case e.report != nil:
		e.m.IO.Out.Record(d.Report())
		e.report(d)
	case e.unheard && !d.Warning:
		e.m.IO.Out.Record(d.Report())
		log.Print(d.Report())
	default:
		// There is nowhere left to report a failure to write an error.
		_, _ = io.WriteString(e.m.IO.Err, d.Report())
	}
}

// do does work for the host, and returns every error that arises in it.
func (e *Environment) do(ctx context.Context, work func() error) error {
	var collected []error
	outer := e.collected
	e.collected = &collected
	defer func() { e.collected = outer }()
	if err := e.under(ctx, func() error { return e.withScripts(work) }); err != nil {
		collected = append(collected, err)
	}
	if len(collected) == 1 {
		return collected[0]
	}
	return errors.Join(collected...)
}

// under does work that ctx can interrupt, and then writes out what it printed.
func (e *Environment) under(ctx context.Context, work func() error) error {
	defer e.m.Under(ctx)()
	err := work()
	e.noteRunaway(err)
	flushErr := e.m.IO.Out.Flush()
	if _, exiting := errors.AsType[*ExitError](err); exiting {
		e.m.Report(flushErr)
	}
	return diag.Chain(err, flushErr)
}
