// Package examples holds the example programs, so that the command can list,
// run and copy them without the source tree.
package examples

import (
	"embed"
	"io/fs"
)

// An Example is a program that runs on its own.
type Example struct {
	Name, Summary string
	// Files are paths in [Files], in the order in which they are loaded.
	Files []string
}

// All returns the examples, the simplest first.
func All() []Example {
	return []Example{
		{"shower", "A fuzzy controller brings a shower to the right heat and flow.", []string{"shower.clp"}},
	}
}

//go:embed *.clp
var files embed.FS

// Files returns the files of all the examples.
func Files() fs.FS { return files }
