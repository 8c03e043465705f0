package clp

import (
	"errors"

	"fuzzyclips/internal/inspect/runaway"
	"fuzzyclips/internal/lang/eval"
)

// noteRunaway explains err if it says that the program has run away. It then
// writes out the open files, since the user may well end the process next.
func (e *Environment) noteRunaway(err error) {
	for d, _ := errors.AsType[*Error](err); d != nil; d = d.Next {
		if runaway.Is(d) {
			runaway.Program{Machine: e.m, Facts: e.facts.Base, Rules: e.rules, Instances: e.objects.instances}.Explain(d)
			e.ranAway = true
			_, flushErr := e.m.IO.Flush()
			e.m.Report(flushErr)
		}
	}
}

// afterRunaway has the next reset or clear give back the memory that the
// network would keep, which would otherwise count against every later program.
func (e *Environment) afterRunaway() eval.Lifecycle {
	trim := func() {
		if e.ranAway {
			e.rules.Network.Trim()
			e.ranAway = false
		}
	}
	return eval.Lifecycle{Start: trim, Fill: func() error {
		trim()
		return nil
	}}
}
