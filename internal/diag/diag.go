// Package diag owns errors and warnings: what they hold, how they are
// printed, and the near names that they suggest.
package diag

import (
	"errors"
	"fmt"

	"fuzzyclips/reader"
)

// A Diagnostic is an error or a warning about a program.
type Diagnostic struct {
	// ID is the CLIPS identifier, such as ARGACCES5. It starts with FUZZY
	// where the original has none.
	ID string
	// Pos is the place in the program, if there is one.
	Pos reader.Pos
	// Message names the cause, and Hint, if not empty, the cure.
	Message, Hint string
	// Warning is set if the work went on regardless.
	Warning bool
	// Caught is set for an error that the program has dealt with, by try. Like a
	// warning, it makes no call fail.
	Caught bool
	// Stack holds the calls and the rule that were running, innermost first.
	Stack []Frame
	// Next is a further error that this one caused, or that arose with it.
	Next *Diagnostic

	cause       error
	missing     string // the name that stands for nothing, if that is the fault
	undeclared  string // the template whose lack the hint blames
	omitted     int    // frames left out of a deep Stack
	consequence bool   // it only follows from the error before it
	fix         *Fix   // what the hint says to do
	slip        *slip  // the names that the hint offers
}

// A Frame is a rule or procedure that was running.
type Frame struct {
	// Name is the kind and name, such as "deffunction area".
	Name string
	// Pos is where it was called or, for a rule, defined.
	Pos reader.Pos
}

// InterruptID identifies the error for work that was cancelled.
const InterruptID = "FUZZYHALT1"

const (
	limitID = "FUZZYLIMIT1"

	maxFrames = 12
	maxChain  = 12
)

// New returns an error without a place. If it arises in a call, it gets the
// place of the call.
func New(id, format string, args ...any) *Diagnostic {
	err := fmt.Errorf(format, args...)
	return &Diagnostic{ID: id, Message: err.Error(), cause: errors.Unwrap(err)}
}

// At returns an error at pos.
func At(pos reader.Pos, id, format string, args ...any) *Diagnostic {
	d := New(id, format, args...)
	d.Pos = pos
	return d
}

// Syntax returns the general error for a malformed form.
func Syntax(pos reader.Pos, format string, args ...any) *Diagnostic {
	return At(pos, SyntaxID, format, args...)
}

// Warn returns a warning at pos.
func Warn(pos reader.Pos, id, format string, args ...any) *Diagnostic {
	d := At(pos, id, format, args...)
	d.Warning = true
	return d
}

// NotFound returns the error for a name that stands for nothing, with the
// nearest of the known names as a hint.
func NotFound(what, name string, known []string) *Diagnostic {
	return Lacking(New("PRNTUTIL1", "there is no %s %s", what, name), name).Suggest(name, known)
}

// Lacking notes that the fault in d is that nothing has the name. It returns d.
func Lacking(d *Diagnostic, name string) *Diagnostic {
	d.missing = name
	return d
}

// MissingName returns the name that [Lacking] noted, or "".
func MissingName(d *Diagnostic) string { return d.missing }

// Blaming notes that the hint of d puts the fault down to a template that was
// never declared. It returns d.
func Blaming(d *Diagnostic, template string) *Diagnostic {
	d.undeclared = template
	return d
}

// Undeclared returns the template that [Blaming] noted, or "".
func Undeclared(d *Diagnostic) string { return d.undeclared }

// Limit returns the error for passing one of the environment's limits.
func Limit(format string, args ...any) *Diagnostic {
	return New(limitID, format, args...)
}

// From returns err as a diagnostic, making one if it is some other error.
func From(err error) *Diagnostic {
	if d, ok := errors.AsType[*Diagnostic](err); ok {
		return d
	}
	if fault, ok := errors.AsType[*reader.Error](err); ok {
		return fromReader(fault)
	}
	return New("FUZZYERROR1", "%w", err)
}

func fromReader(fault *reader.Error) *Diagnostic {
	d := Syntax(fault.Pos, "%s", fault.Message)
	d.cause = fault
	switch fault.Fault {
	case reader.UnclosedList:
		d.Hint = "add the missing )"
	case reader.UnclosedString:
		d.ID = "SCANNER1"
		d.Hint = `add the missing ", here or in an earlier string; inside a string, write \" and \\`
	case reader.UnopenedList:
		d.ID, d.Hint = "COMMLINE1", "remove it, or look for a ) too many in the form before"
		d = Fixing(d, fault.Pos, "")
	case reader.BadCharacter:
		d.Hint = "delete it"
		d = Fixing(d, fault.Pos, "")
	case reader.TooDeep, reader.TooLong:
		d.ID = limitID
	}
	return d
}

// Locate gives err the place pos if it is a diagnostic without one.
func Locate(err error, pos reader.Pos) error {
	if err != nil { // Apart from the rest, this test is inlined in hot code.
		locate(err, pos)
	}
	return err
}

func locate(err error, pos reader.Pos) {
	for d, _ := errors.AsType[*Diagnostic](err); d != nil; d = d.Next {
		if !d.Pos.IsValid() {
			d.Pos = pos
		}
	}
}

// Inside notes, if err is a diagnostic, that it arose in the named rule or call.
func Inside(err error, name string, pos reader.Pos) error {
	if d, ok := errors.AsType[*Diagnostic](err); ok {
		if len(d.Stack) == maxFrames {
			// The outermost frame, which is the rule, always shows.
			d.Stack, d.omitted = d.Stack[:maxFrames-1], d.omitted+1
		}
		d.Stack = append(d.Stack, Frame{name, pos})
	}
	return err
}

// Chain returns first followed by next; either may be nil. What is not a
// diagnostic, such as a request to exit, stands alone and comes first.
func Chain(first, next error) error {
	if first == nil {
		return next
	}
	return chain(first, next) // Apart from this, the test is inlined in hot code.
}

func chain(first, next error) error {
	last, ok := errors.AsType[*Diagnostic](first)
	if !ok || next == nil {
		return first
	}
	follower, ok := errors.AsType[*Diagnostic](next)
	if !ok {
		return next
	}
	for length := 1; last != follower && length < maxChain; length++ {
		if last.Next == nil {
			last.Next = follower
		}
		last = last.Next
	}
	return first
}

// IsAbort reports whether err is an exit, an interrupt or a passed limit. After
// those, work stops without the further steps that CLIPS takes after an error.
func IsAbort(err error) bool {
	d, ok := errors.AsType[*Diagnostic](err)
	return err != nil && (!ok || d.ID == limitID || d.ID == InterruptID)
}

// Entail adds to err the further error that CLIPS reports when the failed
// result is used. Nothing is added to an abort, or twice.
func Entail(err error, consequence *Diagnostic) error {
	if err == nil || IsAbort(err) {
		return err
	}
	last := From(err)
	for last.Next != nil {
		last = last.Next
	}
	if last.ID == consequence.ID {
		return err
	}
	consequence.consequence = true
	return Chain(err, consequence)
}

// WithHint sets the hint and returns d.
func (d *Diagnostic) WithHint(format string, args ...any) *Diagnostic {
	d.Hint, d.fix = fmt.Sprintf(format, args...), nil
	return d
}

// WithCause sets the error that [errors.Is] finds in d, and returns d.
func (d *Diagnostic) WithCause(cause error) *Diagnostic {
	d.cause = cause
	return d
}

// Error returns the first line of the printed form.
func (d *Diagnostic) Error() string {
	text := "[" + d.ID + "] "
	if d.Warning {
		text += "warning: "
	}
	if d.Pos.IsValid() {
		text = d.Pos.String() + ": " + text
	}
	return text + d.Message
}

// Unwrap returns the Go error behind d, if any.
func (d *Diagnostic) Unwrap() error { return d.cause }
