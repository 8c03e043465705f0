// Package fuzzyclips holds the source of the engine, so that the command can
// write stand-alone programs without a checkout. The engine itself is package
// [fuzzyclips/clp].
package fuzzyclips

import (
	"embed"
	"io/fs"
)

// An embed pattern cannot leave files out, so these are made to miss _test.go.
// For each depth of folder, they take the names whose fifth letter from the end
// is not an underscore, and then the names that are too short to have one.
// Go refuses a pattern that fits no file, so only those that are needed stand here.
// A test in package standalone names any file that they miss.
//
//go:embed LICENSE go.mod go.sum internal/app/signals/*[^_]????.go
//go:embed [acfr]*/*[^_]????.go [acfr]*/????.go [acfr]*/???.go
//go:embed internal/[^at]*/*[^_]????.go internal/[^at]*/????.go internal/[^at]*/???.go
//go:embed internal/[^at]*/*/*[^_]????.go internal/[^at]*/*/????.go internal/[^at]*/*/???.go
//go:embed internal/[^at]*/*/*/*[^_]????.go internal/[^at]*/*/*/????.go
//go:embed internal/stream/*/*_unix.go
var source embed.FS

// Source returns the files of this module from which package clp is built, as
// they stand in the repository. It holds no tests.
func Source() fs.FS { return source }
