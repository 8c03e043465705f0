package clp

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
)

// An Error is an error or a warning about a program. Its fields are
//
//	ID      string      // the CLIPS identifier, such as ARGACCES5
//	Pos     reader.Pos  // the file, line and column
//	Message string      // the cause
//	Hint    string      // the cure, or ""
//	Warning bool
//	Stack   []Frame     // the calls and the rule that were running
//	Next    *Error      // a further error that came with it
//
// Its Report method gives the full text, with the source line and a caret.
type Error = diag.Diagnostic

// A Frame is an entry of an [Error]'s stack: a Name such as "deffunction area",
// and a Pos.
type Frame = diag.Frame

// An ExitError says that the program called (exit). Its field Status is the
// status that the program asked for.
type ExitError = eval.Exit
