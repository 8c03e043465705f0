// Package stream holds the functions for input, output and files.
package stream

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/eval"
	"fuzzyclips/internal/value"
)

// Install adds the functions to m.
func Install(m *eval.Machine) {
	m.Functions.Add("Input and output", []eval.Function{
		{
			Name: "printout", Params: eval.Params(eval.Arg("router", value.Anything), eval.Rest("value", value.Anything)),
			Result: value.Voids, Build: buildPrintout,
			Help:    "Writes values to a logical name; t is the terminal. The symbols crlf and tab stand for a line break and a tab.",
			Example: `(printout t "sum: " (+ 1 2) crlf)`,
		},
	})
}

// buildPrintout writes each value before it evaluates the next, which may print too.
func buildPrintout(site *eval.Site) eval.Code {
	return func(m *eval.Machine) (value.Value, error) {
		name, err := site.Args[0].Code(m)
		if err != nil {
			return value.Void, err
		}
		w, err := m.IO.Writer(name.Text())
		for i := 1; err == nil && i < len(site.Args); i++ {
			var v value.Value
			if v, err = site.Args[i].Code(m); err == nil && v.IsSymbol("crlf") {
				_, err = w.Write([]byte{'\n'})
			} else if err == nil {
				_, err = w.Write(v.AppendDisplay(nil))
			}
		}
		return value.Void, diag.Locate(err, site.Pos)
	}
}
