package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"text/tabwriter"

	"fuzzyclips/internal/app/heap"
)

// run parses flags, which may stand among the other arguments, and does the work.
func (c command) run(args []string) error {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	work, memory := c.define(flags), memoryFlag(flags)
	var others []string
	for len(args) > 0 {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return c.printHelp(flags)
		} else if err != nil {
			return usageError(err.Error())
		}
		rest := flags.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			others = append(others, rest...)
			break
		}
		others, args = append(others, rest[0]), rest[1:]
	}
	if runtime.GOOS == "windows" {
		others = expandWildcards(others)
	}
	heap.Fit(*memory)
	return work(others)
}

func (c command) printHelp(flags *flag.FlagSet) error {
	w := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintf(w, "usage: %s\n\n%s\n\n", c.usage, c.summary)
	flags.VisitAll(func(f *flag.Flag) {
		value, meaning := flag.UnquoteUsage(f)
		dashes := "--"
		if len(f.Name) <= 2 {
			dashes = "-"
		}
		fmt.Fprintf(w, "  %s\t%s\n", strings.TrimSpace(dashes+f.Name+" "+value), meaning)
	})
	if c.name == "" {
		fmt.Fprint(w, "\nOther commands, each with its own --help:\n\n")
		for _, sub := range subcommands() {
			fmt.Fprintf(w, "  %s\t%s\n", sub.name, sub.summary)
		}
	}
	return w.Flush()
}
