package main

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"slices"

	"golang.org/x/text/encoding"

	"fuzzyclips/internal/app/format"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
)

func fmtCommand() command {
	return command{
		name: "fmt", usage: "fuzzyclips fmt [-w | --check] [--encoding ENCODING] FILE...",
		summary: "Prints a program re-indented, in its own style.",
		define: func(flags *flag.FlagSet) func([]string) error {
			rewrite := flags.Bool("w", false, "rewrite the files instead")
			check := flags.Bool("check", false, "print nothing, and fail if a file would change")
			declared := encodingFlag(flags)
			return func(paths []string) error {
				switch {
				case len(paths) == 0:
					return usageError("name a file to format, or - for standard input")
				case *rewrite && *check:
					return usageError("give either -w or --check")
				case *rewrite && slices.Contains(paths, "-"):
					return usageError("standard input cannot be rewritten; leave out -w")
				}
				return formatter{*rewrite, *check, *declared}.formatAll(paths)
			}
		},
	}
}

// A formatter holds the flags of fmt.
type formatter struct {
	rewrite, check bool
	declared       encoding.Encoding
}

// formatAll goes on after a file that fails.
func (f formatter) formatAll(paths []string) (failure error) {
	for _, path := range paths {
		changes, err := f.format(path)
		if err != nil {
			fmt.Fprint(os.Stderr, diag.From(err).Report())
		}
		if err != nil || changes && f.check {
			failure = errReported
		}
	}
	return failure
}

func (f formatter) format(path string) (changes bool, err error) {
	name, data, err := readInput(path)
	if err != nil {
		return false, err
	}
	formatted, err := format.File(name, data, f.declared)
	if err != nil {
		return false, err
	}
	changes = !bytes.Equal(formatted, data)
	switch {
	case f.rewrite && changes:
		err = (&disk.Disk{Allowed: true}).Save(path, formatted)
	case !f.rewrite && !f.check:
		_, err = os.Stdout.Write(formatted)
	}
	return changes, err
}

// readInput returns the content of a file or, for -, of standard input.
func readInput(path string) (name string, data []byte, err error) {
	if path == "-" {
		path = "<stdin>"
		data, err = disk.ReadAll(os.Stdin)
	} else {
		data, err = disk.ReadRegular(path)
	}
	if err != nil {
		return "", nil, disk.OpenError(path, err)
	}
	return path, data, nil
}
