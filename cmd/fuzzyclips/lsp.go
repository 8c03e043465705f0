package main

import (
	"context"
	"flag"
	"os"

	"fuzzyclips/internal/app/lsp"
	"fuzzyclips/internal/app/project"
)

func lspCommand() command {
	return command{
		name: "lsp", usage: "fuzzyclips lsp [flags]",
		summary: "Serves an editor, by the Language Server Protocol on standard input and output.",
		define: func(flags *flag.FlagSet) func([]string) error {
			flags.Bool("stdio", true, "do as without it; some editors add this flag")
			declared, dialect := encodingFlag(flags), dialectFlag(flags)
			return func(args []string) error {
				if dialect.fault != nil {
					return dialect.fault
				}
				if len(args) > 0 {
					return usageError("lsp takes no files: an editor starts it, and tells it of them")
				}
				settings := project.Settings{Dialect: dialect.Dialect, Encoding: *declared}
				options := lsp.Options{Settings: settings, Version: buildVersion(), Log: os.Stderr}
				return lsp.Serve(context.Background(), os.Stdin, os.Stdout, options)
			}
		},
	}
}
