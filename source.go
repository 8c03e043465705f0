// Package fuzzyclips holds the source of the engine, so that the command can
// write stand-alone programs without a checkout. The engine itself is package
// [fuzzyclips/clp].
package fuzzyclips

import (
	"embed"
	"io/fs"
)

// A pattern cannot leave out the tests by name. Those for internal take a file
// if its name does not end in t, has no underscore where _test has it, or is
// short. A test checks that nothing is missed.
//
//go:embed LICENSE go.mod go.sum
//go:embed agenda/*.go certainty/*.go clp/*.go facts/*.go fuzzy/*.go reader/*.go
//go:embed internal/*/*[^t].go internal/*/*[^_]????.go internal/*/????.go internal/*/???.go
//go:embed internal/*/*/*[^t].go internal/*/*/*[^_]????.go internal/*/*/????.go internal/*/*/???.go
var source embed.FS

// Source returns the files of this module that it takes to build package clp, among others.
func Source() fs.FS { return source }
