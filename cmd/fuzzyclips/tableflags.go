package main

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/numeral"
)

// tableFlags declares the flags that say how a table is read and evaluated. The
// options are complete once finish has been called.
func tableFlags(flags *flag.FlagSet) (options *table.Options, finish func() error) {
	dialect, encoding := dialectFlag(flags), encodingFlag(flags)
	options = &table.Options{Messages: os.Stderr, New: func(options ...clp.Option) *clp.Environment {
		return newEnvironment(append(options, clp.WithDialect(dialect.Dialect))...)
	}}
	headingFlags(flags, &options.Headings)
	flags.BoolVar(&options.All, "all", false, "take every conclusion of an output, the most certain first")
	flags.BoolVar(&options.Strict, "strict", false, "fail a row that lacks an input which the rules test")
	flags.BoolVar(&options.Clamp, "clamp", false, "take an input outside its universe as the nearest limit")
	flags.IntVar(&options.Workers, "jobs", runtime.GOMAXPROCS(0),
		"evaluate `N` rows at once, rather than one for each core")
	flags.DurationVar(&options.Timeout, "timeout", 10*time.Second,
		"give up on a row or a command after this `TIME` rather than 10s; 0 for never")
	flags.Func("decimal", "take this `MARK`, point or comma, for the decimal mark",
		chooseByte(&options.Decimal, map[string]numeral.Mark{"point": numeral.Point, "comma": numeral.Comma}))
	flags.Func("delimiter", "split cells at this `MARK`: comma, semicolon, tab or bar",
		chooseByte(&options.Delimiter, map[string]byte{"comma": ',', "semicolon": ';', "tab": '\t', "bar": '|'}))
	return options, func() error {
		const mostJobs = 1024
		options.Encoding = *encoding
		switch {
		case options.Workers < 1 || options.Workers > mostJobs:
			return usageError(fmt.Sprintf("--jobs must be from 1 to %d", mostJobs))
		case options.Timeout < 0:
			return usageError("--timeout cannot be negative")
		}
		return dialect.fault
	}
}

func headingFlags(flags *flag.FlagSet, options *heading.Options) {
	const outputHelp = "read the templates with these `NAMES`, rather than those that rules conclude"
	flags.Func("output", outputHelp, func(names string) error {
		for name := range strings.SplitSeq(names, ",") {
			options.Outputs = append(options.Outputs, heading.Alias{Name: name})
		}
		return nil
	})
	const mapHelp = "take a column for a template or slot, given as `HEADING=NAME`; may be repeated"
	flags.Func("map", mapHelp, func(text string) error {
		column, name, found := cutLast(text, "=")
		if !found {
			return errors.New("write HEADING=NAME, or HEADING= to leave the column out")
		}
		options.Map = append(options.Map, heading.Alias{Heading: column, Name: name})
		return nil
	})
	flags.Func("type", "say what a column holds: `HEADING=text` or HEADING=number", func(text string) error {
		column, name, _ := cutLast(text, "=")
		declared, found := map[string]heading.Type{"text": heading.Text, "number": heading.Number}[name]
		if !found {
			return errors.New("write HEADING=text or HEADING=number")
		}
		options.Types = append(options.Types, heading.Declaration{Heading: strings.TrimSpace(column), Type: declared})
		return nil
	})
}

func cutLast(text, separator string) (before, after string, found bool) {
	at := strings.LastIndex(text, separator)
	if at < 0 {
		return text, "", false
	}
	return text[:at], text[at+len(separator):], true
}

// chooseByte returns the parser of a flag that takes a character or its name.
func chooseByte[B ~byte](chosen *B, choices map[string]B) func(string) error {
	return func(text string) error {
		for name, b := range choices {
			if text == name || text == string(rune(b)) {
				*chosen = b
				return nil
			}
		}
		return errors.New("use one of " + strings.Join(slices.Sorted(maps.Keys(choices)), ", "))
	}
}
