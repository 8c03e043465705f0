package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/term"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/signals"
	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/stream/disk"
)

func tableCommand() command {
	return command{
		name: "table", usage: "fuzzyclips table RULES.clp... --input FILE [--output NAME,NAME]",
		summary: "Runs the rules for each row of a CSV or JSON Lines file, and adds the conclusions.",
		define:  defineTable,
	}
}

func defineTable(flags *flag.FlagSet) func([]string) error {
	dialect := dialectFlag(flags)
	options := table.Options{Messages: os.Stderr, New: func(options ...clp.Option) *clp.Environment {
		return newEnvironment(append(options, clp.WithDialect(dialect.Dialect))...)
	}}
	input := flags.String("input", "", "read the rows from `FILE`, or from standard input for -")
	flags.Func("output", "add the value and certainty of the templates with these `NAMES`, rather than of those that rules conclude", func(names string) error {
		for name := range strings.SplitSeq(names, ",") {
			options.Outputs = append(options.Outputs, table.Alias{Name: name})
		}
		return nil
	})
	flags.Func("map", "take a column for a template or slot, given as `HEADING=NAME`; may be repeated", func(text string) error {
		heading, name, found := cutLast(text, "=")
		if !found {
			return errors.New("write HEADING=NAME, or HEADING= to leave the column out")
		}
		options.Map = append(options.Map, table.Alias{Heading: heading, Name: name})
		return nil
	})
	flags.BoolVar(&options.Strict, "strict", false, "fail a row that lacks an input which the rules test")
	flags.BoolVar(&options.Clamp, "clamp", false, "take an input outside its universe as the nearest limit")
	why := 0
	flags.Func("why", "explain the row at this `LINE` of the input, and write no table", func(text string) (err error) {
		if why, err = strconv.Atoi(text); err != nil || why < 1 {
			return errors.New("give the number of a line, counted from 1")
		}
		return nil
	})
	flags.IntVar(&options.Workers, "jobs", runtime.GOMAXPROCS(0), "evaluate `N` rows at once, rather than one for each core")
	flags.DurationVar(&options.Timeout, "timeout", 10*time.Second, "give up on a row after this `TIME` rather than 10s; 0 for never")
	flags.BoolVar(&options.ByteOrderMark, "bom", false, "start the output with a byte order mark, by which Excel knows UTF-8")
	flags.Func("decimal", "take this `MARK`, point or comma, for the decimal mark",
		chooseByte(&options.Decimal, map[string]byte{"point": '.', "comma": ','}))
	flags.Func("delimiter", "split cells at this `MARK`: comma, semicolon, tab or bar",
		chooseByte(&options.Delimiter, map[string]byte{"comma": ',', "semicolon": ';', "tab": '\t', "bar": '|'}))
	enc := encodingFlag(flags)
	return func(paths []string) error {
		const mostJobs = 1024
		switch {
		case dialect.fault != nil:
			return dialect.fault
		case len(paths) == 0:
			return usageError("name at least one file of rules")
		case *input == "":
			return usageError("name the table with --input FILE, or --input - for standard input")
		case options.Workers < 1 || options.Workers > mostJobs:
			return usageError(fmt.Sprintf("--jobs must be from 1 to %d", mostJobs))
		case options.Timeout < 0:
			return usageError("--timeout cannot be negative")
		}
		options.Encoding = *enc
		if err := readRules(paths, *input, &options); err != nil {
			return err
		}
		return tabulate(*input, options, why)
	}
}

func cutLast(text, separator string) (before, after string, found bool) {
	at := strings.LastIndex(text, separator)
	if at < 0 {
		return text, "", false
	}
	return text[:at], text[at+len(separator):], true
}

// chooseByte returns the parser of a flag that takes a character or its name.
func chooseByte(chosen *byte, choices map[string]byte) func(string) error {
	return func(text string) error {
		for name, b := range choices {
			if text == name || text == string(b) {
				*chosen = b
				return nil
			}
		}
		return errors.New("use one of " + strings.Join(slices.Sorted(maps.Keys(choices)), ", "))
	}
}

// tabulate writes the table or, if why is not 0, explains that line of it.
func tabulate(path string, options table.Options, why int) (err error) {
	in := os.Stdin
	if options.Name = "<stdin>"; path != "-" {
		if in, err = os.Open(path); err != nil {
			return disk.OpenError(path, err)
		}
		defer in.Close()
		options.Name = path
	}
	if info, err := in.Stat(); err == nil && info.Mode().IsRegular() {
		if out, err := os.Stdout.Stat(); err == nil && os.SameFile(info, out) {
			return fmt.Errorf("%s is both the input and the output; write to another file", options.Name)
		}
		options.Size = info.Size()
	}
	// Rows that go to the terminal show the progress themselves.
	watched := term.IsTerminal(int(os.Stderr.Fd()))
	options.Progress = watched && !term.IsTerminal(int(os.Stdout.Fd()))

	catcher := signals.Catch(context.Background())
	defer catcher.Release()
	ctx, out := catcher.Context(), catcher.Output(os.Stdout)
	var rows io.Reader = in
	if options.Size == 0 {
		rows = catcher.Input(in)
	}
	var summary table.Summary
	t, err := table.Open(ctx, rows, options)
	switch {
	case err != nil && ctx.Err() == nil:
		return err
	case err != nil:
	case why > 0:
		summary, err = t.Explain(ctx, why, out)
	default:
		summary, err = t.Run(ctx, out)
	}
	switch ending, ended := catcher.Ended(); {
	case ended:
		if ending != signals.ErrBrokenPipe {
			fmt.Fprintf(os.Stderr, "%s: interrupted after %s\n", options.Name, summary)
		}
		return &clp.ExitError{Status: ending.Status()}
	case why == 0 && (watched || !summary.IsClean()):
		fmt.Fprintf(os.Stderr, "%s: %s\n", options.Name, summary)
	}
	if err == nil && summary.Failed > 0 {
		return errReported
	}
	return err
}
