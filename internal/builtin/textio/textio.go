// Package textio holds the functions for input, output and files.
package textio

import (
	"io"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/router"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Install adds the functions to m.
func Install(m *eval.Machine) {
	m.IO.LongestLine = m.Limits.StringLength
	p := &printer{crAndLF: m.Dialect.PrintsCRAndLF}
	m.Functions.Add("Input and output", slices.Concat(
		p.functions(), readFunctions(m), fileFunctions(), []eval.Function{withOpenFile()}, positionFunctions(),
		hostFunctions(m),
	))
}

// terminal is the logical name of standard input and output, and nowhere that
// of output that is dropped.
const terminal, nowhere = "t", "nil"

// logicalName returns the name of the router that v stands for.
func logicalName(v value.Value) (string, error) {
	switch {
	case v.Is(value.Texts):
		return v.Text(), nil
	case v.IsNumber():
		return v.String(), nil
	}
	return "", diag.New(diag.BadLogicalNameID, "a logical name is a symbol, string or number, but this is %s",
		v.Describe()).
		WithHint("use t for the terminal, or the name that was given to open")
}

// Writer returns where output to the logical name v goes, which stands at pos.
// If nothing can be written there it says so and returns nil, since that stops
// no program.
func Writer(m *eval.Machine, v value.Value, pos reader.Pos) (io.Writer, error) {
	name, err := logicalName(v)
	if err != nil {
		return nil, diag.Locate(err, pos)
	}
	w, err := m.IO.Writer(name)
	if err == nil {
		return w, nil
	}
	if _, known := m.IO.Find(name); known {
		err = wrongDirection(pos, "%s is open only for reading, so the output is lost", name).
			WithHint(`to write to a file, open it with the mode "w" or "a"`)
	}
	m.Report(diag.Locate(err, pos))
	return nil, nil
}

// Deliver writes text to the logical name that is argument i, or to the terminal
// if there is no such argument. If the name is nil, it gives the text instead.
func Deliver(c eval.Call, i int, text string) (value.Value, error) {
	name, pos := value.Symbol("stdout"), c.Site.Pos
	if i < len(c.Args) {
		name, pos = c.Args[i], c.Site.Args[i].Pos
	}
	if name.Text() == nowhere {
		return value.String(text), nil
	}
	w, err := Writer(c.Machine, name, pos)
	if w == nil {
		return value.Void, err
	}
	_, err = io.WriteString(w, text)
	return value.Void, router.WriteError("the router", err)
}

// wrongDirection is only a warning, since CLIPS says nothing.
func wrongDirection(pos reader.Pos, format, name string) *diag.Diagnostic {
	return diag.Warn(pos, "FUZZYIO6", format, name)
}

// nameArg returns the logical name that is argument i.
func nameArg(c eval.Call, i int) (string, error) {
	name, err := logicalName(c.Args[i])
	return name, c.AtArg(i, err)
}

func routerParam() eval.Param { return eval.Arg("router", value.Anything).Naming(eval.LogicalName) }

func optionalRouter() []eval.Param {
	return eval.Params(eval.Opt("router", value.Anything).Naming(eval.LogicalName))
}

type body = func(eval.Call) (value.Value, error)

// Examples start with these.
const (
	writingNotes = "(open \"notes.txt\" notes \"w\")\n(printout notes \"pump 12.5\" crlf)\n"
	closedNotes  = writingNotes + "(close notes)\n"
	readingNotes = closedNotes + "(open \"notes.txt\" notes)\n"
	closeNotes   = "\n(close notes)"
)
