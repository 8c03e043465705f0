package clp

import (
	"context"
	"errors"
	"io"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/router"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Prompt is what the shell prints before each command.
const Prompt = "FuzzyCLIPS> "

// Execute does what the prompt does with the forms in source: it defines
// constructs, evaluates the rest and prints the results, and then runs any
// batch files that they opened.
//
// Errors are reported as diagnostics, and the next form goes on. Only an
// [ExitError], an interrupt or a failure to write the output is returned.
// Without [WithDiagnostics] or [WithErrorOutput], errors go to package log.
func (e *Environment) Execute(ctx context.Context, source *reader.Source) error {
	e.m.IO.Out.Record(Prompt + source.Text() + "\n")
	textfile.CheckQuotes(e.m.Disk, source)
	return e.atPrompt(ctx, func() error { return e.execute(source, typed) })
}

// Batch runs source as if it were typed at the prompt, as the function batch
// does. Errors are as for [Environment.Execute].
func (e *Environment) Batch(ctx context.Context, source *reader.Source) error {
	return e.atPrompt(ctx, func() error { return e.m.IO.Console.OpenScript(source) })
}

// BatchQuietly runs the forms in source without echo or results, as the
// function batch* does. A file that they open with batch waits for the end of
// source, as in CLIPS, unless the environment is [Quiet]: then it runs at once.
// Errors are as for [Environment.Execute].
func (e *Environment) BatchQuietly(ctx context.Context, source *reader.Source) error {
	return e.atPrompt(ctx, func() error {
		defer e.beginBatch(source)()
		return eachCommand(source, func(command *reader.Source) error {
			if err := e.execute(command, silent); err != nil || !e.quiet {
				return err
			}
			return e.runScripts()
		})
	})
}

// atPrompt does work, and then runs the batch files that are open.
func (e *Environment) atPrompt(ctx context.Context, work func() error) error {
	console, outer := e.m.IO.Console, e.collected
	e.collected = nil
	defer func() {
		e.collected = outer
		console.CloseScripts()
	}()
	return e.under(ctx, func() error {
		if err := work(); err != nil {
			return err
		}
		return e.runScripts()
	})
}

// runScripts runs the batch files that are open.
func (e *Environment) runScripts() error {
	for console := e.m.IO.Console; console.Script() != nil; {
		manner := silent
		if !e.quiet {
			manner = echoed
			e.m.IO.Out.Print(Prompt)
		}
		if command := console.ScriptCommand(); command != nil {
			if err := e.execute(command, manner); err != nil {
				return err
			}
		}
	}
	return nil
}

// withScripts does work, and then runs the batch files that it has opened. If
// some were open before, the prompt that is running those takes these too.
func (e *Environment) withScripts(work func() error) error {
	console := e.m.IO.Console
	if console.Script() != nil {
		return work()
	}
	defer console.CloseScripts()
	if err := work(); err != nil {
		return err
	}
	return e.runScripts()
}

func (e *Environment) batchQuietly(source *reader.Source) error {
	if err := e.m.Enter(eval.LoadCost); err != nil {
		return err
	}
	defer e.m.Leave(eval.LoadCost)
	defer e.beginBatch(source)()
	return eachCommand(source, func(command *reader.Source) error { return e.execute(command, silent) })
}

// beginBatch notes that source is being run quietly, until end is called.
func (e *Environment) beginBatch(source *reader.Source) (end func()) {
	outer := e.loader.batches
	e.loader.batches = append(e.loader.batches, source.Name())
	return func() { e.loader.batches = outer }
}

func eachCommand(source *reader.Source, do func(*reader.Source) error) error {
	script := router.NewScript(source)
	for command := script.NextCommand(); command != nil; command = script.NextCommand() {
		if err := do(command); err != nil {
			return err
		}
	}
	return nil
}

// A manner says where a command line comes from.
type manner uint8

const (
	typed  manner = iota
	echoed        // by batch, which as in CLIPS takes just the first form of a line
	silent        // by batch*, which prints no results
)

// execute takes the forms of one command line in turn.
func (e *Environment) execute(source *reader.Source, from manner) error {
	r := e.m.OpenReader(source)
	defer e.m.CloseReader(r)
	for first := true; ; first = false {
		form, err := r.Read()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case form.Kind == reader.Close && !first:
			e.m.Report(diag.Warn(form.Pos, "FUZZYREAD1", "this parenthesis closes nothing, and is ignored"))
			continue
		case !first && (from == echoed || form.Kind != reader.List && form.Kind != reader.Open):
			e.m.Report(diag.Warn(form.Pos, "FUZZYREAD1", "the rest of the line is ignored").
				WithHint("give each command a line of its own, and start a comment with ;"))
			return nil
		case err != nil:
			e.m.Report(err)
			return nil
		}
		e.m.IO.Console.BeginCommand()
		e.explainer.BeginCommand()
		if from != typed && e.m.Modules.KindOf(form.Head()) != nil {
			e.noteBatched(&form)
		} else {
			e.loader.lastBatched = ""
		}
		result, err := e.perform(&form)
		e.blameWaitingBatch(err)
		if err := e.m.EndCommand(err); err != nil {
			return err
		}
		if from != silent && !result.IsVoid() {
			e.printResult(result, form.Pos)
		}
	}
}

func (e *Environment) printResult(result value.Value, command reader.Pos) {
	if err := e.m.Limits.CheckPrintable(result); err != nil {
		e.m.Report(diag.Locate(err, command))
		return
	}
	e.m.IO.Out.Print(result.String() + "\n")
}

// blameWaitingBatch explains a name that is missing because the file that would
// define it has not had its turn.
func (e *Environment) blameWaitingBatch(err error) {
	d, ok := errors.AsType[*Error](err)
	if !ok || diag.MissingName(d) == "" {
		return
	}
	if file := e.m.IO.Console.Waiting(); file != "" {
		d.Hint = "batch has not run " + file + " yet, and waits for the end of this file; batch* runs a file at once"
	}
}

// perform defines a construct or evaluates an expression.
func (e *Environment) perform(form *reader.Node) (value.Value, error) {
	if kind := e.m.Modules.KindOf(form.Head()); kind != nil {
		return value.Void, kind.Define(form)
	}
	if form.Kind != reader.List && !form.IsConstant() && !form.IsVariable() {
		return value.Void, diag.At(form.Pos, "COMMLINE1", "a command is a call in parentheses, a constant or a variable")
	}
	return e.m.Evaluate(form)
}
