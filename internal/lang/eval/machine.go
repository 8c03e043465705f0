// Package eval is the expression compiler. It turns forms into Go closures,
// with variables resolved to slots and calls to function records, and it owns
// the state in which those closures run.
//
// # Errors
//
// Code returns a value and an error. With an error, the value is the one that
// CLIPS yields for the failed call, which the prompt prints. An error stops
// the enclosing actions and is reported where they began; one that should
// stop nothing is passed to [Machine.Report] instead.
//
// # Inlining
//
// When Go inlines a function that returns a closure, it inlines nothing within
// that copy of the closure. So here, and in the packages that build on this
// one, a small function that returns hot code has the noinline directive.
package eval

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"sync/atomic"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/budget"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/router"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Machine is the state that compiled code runs in.
type Machine struct {
	// Locals is the frame of the routine that is running.
	Locals []value.Value
	// Depth counts the running rules, functions and messages, for traces.
	Depth int

	IO        *router.Table
	Disk      *disk.Disk
	Modules   *construct.Modules
	Globals   *Globals
	Functions Library
	Symbols   value.Interner
	Watches   watch.Items
	Limits    Limits
	Settings  Settings
	// Dialect must be set before any function is added.
	Dialect dialect.Dialect
	// Plain turns off every special path: code that saves work, and must change no
	// result. Tests set it before anything is installed, and compare the two ways.
	Plain bool
	// ErrorValue is what get-error gives.
	ErrorValue value.Value

	// Timing has the timer run the body of each routine.
	Timing bool

	listener Listener
	timer    Timer
	// previewing is set during Preview, and withheld once that has kept back a report.
	previewing, withheld bool

	stack []value.Value
	top   int
	// outgrown holds the earlier stacks, in which older frames still live.
	outgrown [][]value.Value
	holders  []iter.Seq[value.Value]
	// lastingCalls counts the calls whose effects a reset does not undo.
	lastingCalls int
	// cost counts the running routines, weighed by their nesting.
	cost int
	// These save work that would be done over and over, and change no result.
	applications *applications
	readers      []*reader.Reader
	lists        value.Joiner
	// session holds the variables bound at the prompt.
	session map[string]value.Value
	// command is the innermost command that is running.
	command command

	ctx          context.Context
	interrupted  atomic.Bool
	subscription subscription
	// budget is nil if memory has no limit. Once it is exhausted, the command must end.
	budget    *budget.Budget
	exhausted bool
}

// Settings are the switches that change how programs are compiled and checked.
type Settings struct {
	StaticChecking, DynamicChecking bool
	// SequenceExpansion makes $?x in a call stand for (expand$ ?x).
	SequenceExpansion bool
	// ClassConservation makes a class abstract and without accessors, unless it says otherwise.
	ClassConservation bool
	// DryRun keeps definitions from running any code; see [Routine.Initial].
	DryRun bool
}

// NewMachine returns a machine that knows defmodule, defglobal and bind.
func NewMachine(io *router.Table, files *disk.Disk, limits Limits, listener Listener, timer Timer) *Machine {
	m := &Machine{
		IO: io, Disk: files, Limits: limits.fitted(),
		listener: listener, timer: timer,
		Settings: Settings{StaticChecking: true},
		Dialect:  dialect.Default(), ErrorValue: value.False,
		ctx: context.Background(),
	}
	if limits.Memory > 0 {
		m.budget = budget.New(limits.Memory, &m.interrupted)
	}
	io.Console.Wait, files.Warn = m.Context, m.Report
	m.Modules = construct.NewModules(modulesHost{m})
	m.Globals = newGlobals(m)
	m.Functions.Add("Control", []Function{bindFunction(), expandFunction()})
	return m
}

// Report passes on an error or warning that stops nothing. It ignores nil.
func (m *Machine) Report(err error) {
	switch {
	case err == nil:
	case m.previewing:
		m.withheld = true
	default:
		m.listener.Diagnose(diag.From(err))
	}
}

// Preview runs repeatable code ahead of its turn, and leaves no trace. It reports
// false if the code failed, or would have reported or noted an error.
func (m *Machine) Preview(code Code) (result value.Value, ok bool) {
	noted := m.ErrorValue
	m.previewing, m.withheld = true, false
	result, err := code(m)
	ok = err == nil && !m.withheld && m.ErrorValue == noted
	m.previewing, m.ErrorValue = false, noted
	return result, ok
}

// Recover reports an error and returns nil, so that work can go on with the
// next form. An exit or an interrupt is returned instead.
func (m *Machine) Recover(err error) error {
	if m.IsFatal(err) {
		return err
	}
	m.Report(err)
	return nil
}

// IsFatal reports whether err is an exit or came with an interrupt, so that
// nothing more may be done.
func (m *Machine) IsFatal(err error) bool {
	_, exiting := errors.AsType[*Exit](err)
	return exiting || err != nil && m.interrupted.Load() && m.mustStop()
}

// An Exit is the error with which (exit) ends everything.
type Exit struct {
	Status int
}

// Error implements the error interface.
func (e *Exit) Error() string { return fmt.Sprintf("the program called (exit %d)", e.Status) }

// Push returns n zero values from the stack. They must be given back with
// [Machine.Pop], newest first.
func (m *Machine) Push(n int) []value.Value {
	if m.top+n > len(m.stack) {
		// Slices of the old stack stay valid, so nothing needs copying.
		m.outgrown, m.stack = append(m.outgrown, m.stack), make([]value.Value, 2*(m.top+n)+64)
	}
	m.top += n
	return m.stack[m.top-n : m.top : m.top]
}

// Pop gives back what Push returned.
func (m *Machine) Pop(values []value.Value) {
	// Frames are small, and a loop clears those faster than a call to the runtime.
	for i := len(values) - 1; i >= 0; i-- {
		values[i] = value.Value{}
	}
	m.top -= len(values)
}
