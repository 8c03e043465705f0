// Package fuzzyclips holds the source of the engine, so that the command can
// write stand-alone programs without a checkout. The engine itself is package
// [fuzzyclips/clp].
package fuzzyclips

import (
	"embed"
	"io/fs"
)

//go:embed LICENSE go.mod go.sum agenda certainty clp facts fuzzy internal reader
var source embed.FS

// Source returns the folders of this module from which package clp is built, as
// they stand in the repository, tests included.
func Source() fs.FS { return source }
