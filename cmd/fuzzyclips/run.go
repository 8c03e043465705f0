package main

import (
	"context"
	"flag"

	"fuzzyclips/clp"
	"fuzzyclips/shell"
)

func runCommand() command {
	return command{
		name:    "run",
		usage:   "fuzzyclips run [flags] FILE...",
		summary: "Runs a program: its constructs and commands, then (reset) and (run) unless it called run.",
		define: func(flags *flag.FlagSet) func([]string) error {
			dialect := dialectFlag(flags)
			config := shellFlags(flags, dialect)
			return func(paths []string) error {
				if dialect.fault != nil {
					return dialect.fault
				}
				if len(paths) == 0 {
					return usageError("name at least one file to run, or - for standard input")
				}
				return &clp.ExitError{Status: shell.Run(context.Background(), *config, paths...)}
			}
		},
	}
}
