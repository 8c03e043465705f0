package textio

import (
	"strings"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/process"
	"fuzzyclips/internal/value"
)

func hostFunctions(m *eval.Machine) []eval.Function {
	status, noStatus := value.Voids, value.Void
	if m.Dialect.GivesSystemStatus {
		status, noStatus = value.Integers, value.Int(-1)
	}
	const dribbling = "(dribble-on \"session.txt\")\n(+ 1 2)\n(dribble-off)"
	return []eval.Function{
		{
			Name: "dribble-on", Params: eval.Params(fileParam("file", eval.OutputFile)),
			Result: value.Booleans, Effects: eval.Lasts | eval.External, Body: dribbleOn,
			Help: "Starts to copy the session to a file: what you type, the results and the errors. " +
				"(dribble-off) ends it.",
			Example: dribbling,
		},
		{
			Name: "dribble-off", Result: value.Booleans, Effects: eval.Lasts | eval.External, Body: dribbleOff,
			Help:    "Stops the copying that dribble-on began, and closes its file.",
			Example: dribbling,
		},
		{
			Name: "system", Params: eval.Params(eval.Some("text", value.Lexemes)),
			Result: status, Failure: noStatus, Effects: eval.External, Body: system,
			Help: "Joins its arguments, without blanks, and has the shell of the operating system run them. " +
				"In the 6.4 dialect it gives the status, which is 0 for success.",
			Example: `(defrule announce (alarm ?name) => (system "echo " ?name))`,
		},
	}
}

func dribbleOn(c eval.Call) (value.Value, error) {
	// The earlier file gets its last lines first, since it may be the same one.
	_, err := c.IO.Out.StopDribble()
	c.Report(err)
	anew, _ := disk.ParseMode("w")
	file, err := c.Disk.Open(c.Context(), c.Args[0].Text(), anew, c.Site.Args[0].Pos)
	if err == nil {
		err = c.IO.Out.StartDribble(file)
	}
	return stored(c, true, c.AtArg(0, err))
}

func dribbleOff(c eval.Call) (value.Value, error) {
	_, err := c.IO.Out.StopDribble()
	return stored(c, true, err)
}

func system(c eval.Call) (value.Value, error) {
	var line strings.Builder
	for _, arg := range c.Args {
		if err := c.Limits.CheckString(line.Len() + len(arg.Text())); err != nil {
			return eval.Fail(err)
		}
		line.WriteString(arg.Text())
	}
	// The command may well read what the program has just written.
	if _, err := c.IO.Flush(); err != nil {
		return eval.Fail(err)
	}
	if err := c.Disk.PermitCommand(line.String()); err != nil {
		return c.Complain(err)
	}
	streams, done := c.IO.CommandStreams()
	status, err := process.Run(c.Context(), c.Disk.Dir, line.String(), streams)
	done()
	if c.Context().Err() != nil {
		return eval.Fail(c.Interruption())
	}
	if err != nil || !c.Dialect.GivesSystemStatus {
		return c.Complain(err)
	}
	return value.Int(status), nil
}
