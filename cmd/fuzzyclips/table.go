package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strconv"

	"golang.org/x/term"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/progress"
	"fuzzyclips/internal/app/signals"
	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/app/wrap"
)

func tableCommand() command {
	return command{
		name: "table", usage: "fuzzyclips table RULES.clp... --input FILE [--output NAME,NAME]",
		summary: "Runs the rules for each row of a CSV or JSON Lines file, and adds the conclusions.",
		define:  defineTable,
	}
}

func defineTable(flags *flag.FlagSet) func([]string) error {
	options, finish := tableFlags(flags)
	input := flags.String("input", "", "read the rows from `FILE`, or from standard input for -")
	flags.BoolVar(&options.Errors, "errors", false,
		"put the cause of a failure in the column row_error, and answer every line")
	flags.BoolVar(&options.ByteOrderMark, "bom", false,
		"start the output with a byte order mark, by which Excel knows UTF-8")
	why := 0
	flags.Func("why", "explain the row at this `LINE` of the input, and write no table", func(text string) (err error) {
		why, err = strconv.Atoi(text)
		if err != nil || why < 1 {
			return errors.New("give the number of a line, counted from 1")
		}
		return nil
	})
	return func(paths []string) error {
		if err := finish(); err != nil {
			return err
		}
		switch {
		case len(paths) == 0:
			return usageError("name at least one file of rules")
		case *input == "":
			return usageError("name the table with --input FILE, or --input - for standard input")
		}
		if err := options.ReadRules(paths, *input); err != nil {
			return err
		}
		return tabulate(*input, *options, why)
	}
}

// tabulate writes the table or, if why is not 0, explains that line of it.
func tabulate(path string, options table.Options, why int) error {
	in, err := options.OpenInput(path)
	if err != nil {
		return err
	}
	defer in.Close()
	if isStandardOutput(in) {
		return fmt.Errorf("%s is both the input and the output; write to another file", options.Name)
	}
	// Rows that go to the terminal show the progress themselves.
	watched := term.IsTerminal(int(os.Stderr.Fd()))
	if watched && !term.IsTerminal(int(os.Stdout.Fd())) {
		options.Progress = progress.New(os.Stderr)
	}
	if width, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil && why > 0 {
		fit := clp.WithLineFitting(func(line string) string { return wrap.Indented(line, width) })
		create := options.New
		options.New = func(others ...clp.Option) *clp.Environment { return create(append(others, fit)...) }
	}

	catcher := signals.Catch(context.Background())
	defer catcher.Release()
	ctx, out := catcher.Context(), catcher.Output(os.Stdout)
	var rows io.Reader = in
	if options.Size == 0 {
		rows = catcher.Input(in)
	}
	var summary table.Summary
	t, err := table.Open(ctx, rows, options)
	if err != nil && ctx.Err() == nil {
		return err
	}
	if err == nil && why > 0 {
		summary, err = t.Explain(ctx, why, out)
	} else if err == nil {
		summary, err = t.Run(ctx, out)
	}
	if ending, ended := catcher.Ended(); ended {
		if ending != signals.ErrBrokenPipe {
			fmt.Fprintf(os.Stderr, "%s: interrupted after %s\n", options.Name, summary)
		}
		return &clp.ExitError{Status: ending.Status()}
	}
	if why == 0 && (watched || !summary.IsClean()) {
		fmt.Fprintf(os.Stderr, "%s: %s\n", options.Name, summary)
	}
	if err == nil && summary.Failed > 0 {
		return errReported
	}
	return err
}

func isStandardOutput(file *os.File) bool {
	in, inErr := file.Stat()
	out, outErr := os.Stdout.Stat()
	return inErr == nil && outErr == nil && in.Mode().IsRegular() && os.SameFile(in, out)
}
