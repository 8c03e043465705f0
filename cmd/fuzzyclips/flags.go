package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// run parses flags, which may stand among the other arguments, and does the work.
func (c command) run(args []string) error {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	work := c.define(flags)
	var others []string
	for len(args) > 0 {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return c.printHelp(flags)
		} else if err != nil {
			return usageError(err.Error())
		}
		rest := flags.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			return work(append(others, rest...))
		}
		others, args = append(others, rest[0]), rest[1:]
	}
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

// encodingFlag declares --encoding. What it points to stays nil if none is named.
func encodingFlag(flags *flag.FlagSet) *encoding.Encoding {
	chosen := new(encoding.Encoding)
	flags.Func("encoding", "read files that have no byte order mark in this `ENCODING`, such as windows-1251", func(name string) error {
		if *chosen, _ = htmlindex.Get(name); *chosen == nil {
			*chosen = dosCodePage(name)
		}
		if *chosen == nil {
			return errors.New("no such encoding; try utf-8, windows-1252, windows-1251, iso-8859-2 or cp437")
		}
		return nil
	})
	return chosen
}

// dosCodePage returns the encoding with a name such as cp437, or nil. The full
// index of names would take longer to set up than a whole environment does.
func dosCodePage(name string) encoding.Encoding {
	number := strings.TrimLeft(strings.ToLower(name), "cpibm-")
	for _, page := range charmap.All {
		if strings.HasSuffix(fmt.Sprint(page), " Code Page "+number) {
			return page
		}
	}
	return nil
}
