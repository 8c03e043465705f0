// Package factfile saves and loads facts, as text and as binary images.
package factfile

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

type commands struct {
	*factlang.Language
}

// Install adds the commands to m.
func Install(m *eval.Machine, language *factlang.Language) {
	f := commands{language}
	file := eval.Arg("file", value.Lexemes).Naming(eval.InputFile)
	chosen := eval.Params(
		file.MaybeNaming(eval.OutputFile),
		eval.Opt("scope", value.Symbols).OneOf("local", "visible"),
		eval.Rest("template", value.Symbols).Naming(eval.TemplateName),
	)
	outcome, failure := value.Booleans, value.False
	if m.Dialect.CountsFactsInFiles {
		outcome, failure = value.Integers, value.Int(-1)
	}
	const (
		counts    = " In the 6.4 dialect it gives their number, or -1."
		saveText  = "(assert (door open) CF 0.8)\n(save-facts \"door.fct\")"
		saveImage = "(assert (door open) CF 0.8)\n(bsave-facts \"door.bin\")"
	)
	m.Functions.Add("Facts", []eval.Function{
		{
			Name: "save-facts", Syntax: "(save-facts FILE [local|visible [TEMPLATE...]])", Params: chosen,
			Result: outcome, Failure: failure, Effects: eval.Reads | eval.ListsFacts | eval.External, Body: f.saveText,
			Help: "Writes the facts to a text file, for load-facts to read later. " +
				"With modules, it writes those of the current module's own templates, " +
				"or with visible also those that it imports. Name templates to write only their facts." + counts,
			Example: saveText,
		},
		{
			Name: "load-facts", Params: eval.Params(file),
			Result: outcome, Failure: failure, Effects: eval.Changes | eval.Asserts | eval.External,
			Body: f.restoring(f.loadText),
			Help: "Asserts the facts in a text file, such as one that save-facts wrote. " +
				"The file cannot hold variables or calls. Loading stops at the first mistake." + counts,
			Example: saveText + "\n(reset)\n(load-facts \"door.fct\")",
		},
		{
			Name: "bsave-facts", Syntax: "(bsave-facts FILE [local|visible [TEMPLATE...]])", Params: chosen,
			Result: value.Integers, Failure: value.Int(-1), Effects: eval.Reads | eval.ListsFacts | eval.External,
			Yields: true, Body: f.saveImage,
			Help: "Is save-facts to a binary file, which also keeps odd symbols and the addresses of saved facts. " +
				"It gives the number of facts, or -1.",
			Example: saveImage,
		},
		{
			Name: "bload-facts", Params: eval.Params(file),
			Result: value.Integers, Failure: value.Int(-1), Effects: eval.Changes | eval.Asserts | eval.External,
			Yields: true, Body: f.restoring(f.loadImage),
			Help: "Asserts the facts that bsave-facts wrote and gives their number, or -1. " +
				"A file that is damaged or does not suit the templates asserts nothing.",
			Example: saveImage + "\n(reset)\n(bload-facts \"door.bin\")",
		},
	})
}

// done returns the result of saving or loading so many facts as text.
func done(c eval.Call, count int) (value.Value, error) {
	if c.Dialect.CountsFactsInFiles {
		return value.Int(count), nil
	}
	return value.True, nil
}

// restoring makes a command that loads facts take their certainties for totals, and not for new evidence.
func (f commands) restoring(load func(eval.Call) (value.Value, error)) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		if ledger := f.Base.Ledger; ledger != nil {
			defer ledger.Restoring()()
		}
		return load(c)
	}
}
