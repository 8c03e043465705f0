package clp

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
)

// An Error is an error or a warning about a program. Its fields are
//
//	ID      string      // the CLIPS identifier, such as ARGACCES5
//	Pos     reader.Pos  // the file, line and column, if it has a place
//	Message string      // the cause
//	Hint    string      // the cure, or ""
//	Warning bool        // the work went on regardless
//	Caught  bool        // the program dealt with it by try, so no call fails
//	Stack   []Frame     // the calls and the rule that were running, innermost first
//	Next    *Error      // a further error that came with it
//
// and the methods that a host needs are
//
//	Error() string   // the place, identifier and message on one line
//	Report() string  // the full text, with the source line, a caret, the hint and the stack
//	Unwrap() error   // the Go error behind it, such as that of a context, or nil
type Error = diag.Diagnostic

// A Frame is an entry of an [Error]'s stack. Its fields are
//
//	Name string      // the kind and name, such as "deffunction area"
//	Pos  reader.Pos  // where it was called or, for a rule, defined
type Frame = diag.Frame

// An ExitError says that the program called (exit). Its field is
//
//	Status int  // the status that the program asked for
type ExitError = eval.Exit
