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
		{"fan", "The tutorial's three fuzzy rules set a fan's speed from the heat of a room.", []string{"fan/fan.clp", "fan/day.clp"}},
		{"shower", "A fuzzy controller brings a shower to the right heat and flow.", []string{"shower.clp"}},
		{"irrigation", "A model in MATLAB's format waters a garden, and can be drawn as a surface.", []string{"irrigation/irrigation.fis", "irrigation/demo.clp"}},
		{"bread", "A consultation weighs the evidence for what went wrong with a loaf.", []string{"bread/bread.clp", "bread/interview.clp"}},
		demonstrated("suitability", "Overlapping guarded rules judge a person under each t-norm."),
		demonstrated("consult", "A fault diagnosis asks only the questions that still matter."),
		demonstrated("partial-execution", "A simulation takes both ways at a condition that is partly true."),
		demonstrated("dataflow", "Rules parse a diagram of boxes and arrows into acyclic networks."),
	}
}

// demonstrated describes a folder that holds a reusable rule file and its demonstration.
func demonstrated(name, summary string) Example {
	return Example{name, summary, []string{name + "/" + name + ".clp", name + "/demo.clp"}}
}

//go:embed *.clp */*.clp */*.fis
var files embed.FS

// Files returns the files of all the examples.
func Files() fs.FS { return files }
