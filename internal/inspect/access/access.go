// Package access lets the command's tools see what an environment understands of
// its program, without making that a part of the API for Go.
package access

import (
	"context"

	"fuzzyclips/internal/inspect/dryrun"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/syntax"
)

// Parts are the insides of an environment. A tool only looks at them.
type Parts interface {
	// Index returns that of the constructs as they are defined now.
	Index() *index.Index
	// Rules returns the compiled rules.
	Rules() *rule.Engine
	// LastingChanges rises whenever a program does something that a reset does not undo.
	LastingChanges() int
	// Scratch returns a new environment for a dry run, with the same dialect, limits
	// and host functions. The context can interrupt it, until done is called.
	Scratch(ctx context.Context) (scratch dryrun.Scratch, done func())
	// UseUp is Scratch for a new environment that is wanted for nothing else: the dry
	// run is made in it, so that its constructs can be looked at afterwards.
	UseUp(ctx context.Context) (scratch dryrun.Scratch, done func())
	// Scope returns what decides how a form is read in the current module.
	Scope() syntax.Scope
}

// A Handle is what an environment embeds. It has nothing exported, so the
// environment gains no name that a host could come to depend on.
type Handle struct{ held Parts }

// NewHandle returns the handle of some parts.
func NewHandle(parts Parts) Handle { return Handle{parts} }

func (h Handle) insides() Parts { return h.held }

// An Environment is whatever embeds a [Handle], as that of package clp does.
type Environment interface{ insides() Parts }

// Of returns the parts of an environment.
func Of(env Environment) Parts { return env.insides() }
