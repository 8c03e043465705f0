package clp

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// functions returns the built-ins that act on the environment as a whole.
func (e *Environment) functions() []eval.Function {
	file := eval.Arg("file", value.Lexemes)
	loaded, batched := eval.Params(file.Naming(eval.LoadedFile)), eval.Params(file.Naming(eval.BatchedFile))
	const withFile = "(deffacts start (door open))\n(save \"door.clp\")\n"
	return []eval.Function{
		{
			Name: "load", Effects: eval.Defines | eval.Evaluates | eval.External | eval.Prints, Params: loaded,
			Result: value.Booleans,
			Body:   withSource(func(s *reader.Source) (bool, error) { return e.loadFile(s, !e.quiet) }),
			Help: "Reads a file of rules, templates and other constructs, and defines them. " +
				"It gives FALSE if the file has a mistake. Follow it with (reset) and (run). " +
				"For a file that also has commands, use batch.",
			Example: withFile + `(load "door.clp")`,
		},
		{
			Name: "load*", Effects: eval.Defines | eval.Evaluates | eval.External, Params: loaded, Result: value.Booleans,
			Body:    withSource(func(s *reader.Source) (bool, error) { return e.loadFile(s, false) }),
			Help:    "Does what load does, without printing the name of each construct.",
			Example: withFile + `(load* "door.clp")`,
		},
		{
			Name: "reload", Result: value.Booleans, Yields: true, Body: e.reload,
			Effects: eval.Defines | eval.Deletes | eval.Changes | eval.Resets |
				eval.Evaluates | eval.External | eval.Prints,
			Help: "Starts afresh after you have edited a file: it clears, " +
				"loads again each file that you have loaded since your last (clear), and resets. " +
				"From a batch file it takes the constructs and settings, but no other commands. " +
				"What you only typed is removed. It gives FALSE if a file has a mistake.",
			Example: withFile + "(load \"door.clp\")\n(reload)",
		},
		{
			Name: "batch", Effects: eval.Defines | eval.Evaluates | eval.External | eval.Prints, Params: batched,
			Result: value.Booleans,
			Body:   withSource(func(s *reader.Source) (bool, error) { return true, e.m.IO.Console.OpenScript(s) }),
			Help: "Runs a file of commands and constructs as if you typed them, and shows each with " +
				"its result. The answers to read come from the file too.",
			Example: withFile + `(batch "door.clp")`,
		},
		{
			Name: "batch*", Effects: eval.Defines | eval.Evaluates | eval.External, Params: batched, Result: value.Booleans,
			Body:    withSource(func(s *reader.Source) (bool, error) { return true, e.batchQuietly(s) }),
			Help:    "Runs a file of commands and constructs, and shows only what they print.",
			Example: withFile + `(batch* "door.clp")`,
		},
		{
			Name: "reset", Effects: eval.Changes | eval.Resets, Result: value.Voids,
			Body: func(eval.Call) (value.Value, error) { return value.Void, e.reset() },
			Help: "Starts the program afresh: it removes all facts and instances, gives the globals their first values, " +
				"and asserts the deffacts. The rules stay. Call it after load and before run.",
			Example: "(deffacts start (door open))\n(reset)",
		},
		e.listSettingsFunction(),
		{
			Name: "clear", Effects: eval.Changes | eval.Deletes | eval.Declares, Result: value.Voids,
			Body: func(c eval.Call) (value.Value, error) { return c.Complain(e.clear()) },
			Help: "Removes everything that has been defined or asserted: rules, templates, functions, facts and " +
				"instances. Settings, such as the strategy and what is watched, stay.",
			Example: "(clear)",
		},
		{
			Name: "exit", Effects: eval.External, Params: eval.Params(eval.Opt("status", value.Integers)),
			Result: value.Voids, Body: exit,
			Help: "Quits FuzzyCLIPS. The status, which is 0 unless you give one, " +
				"goes to the operating system. To stop only the rules, use halt.",
			Example: "(defrule finish (done) => (exit 0))",
		},
	}
}

// withSource returns the body of a function that uses the text of a file.
func withSource(use func(*reader.Source) (bool, error)) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		source, err := textfile.Read(c.Disk, c.Args[0].Text(), c.Site.Args[0].Pos)
		if err != nil {
			return c.Complain(c.AtArg(0, err))
		}
		ok, err := use(source)
		return value.Bool(ok && err == nil), err
	}
}

func exit(c eval.Call) (value.Value, error) {
	request := new(ExitError)
	if len(c.Args) > 0 {
		request.Status = int(c.Args[0].Int())
	}
	return value.Void, request
}
