package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/examples"
	"fuzzyclips/internal/app/signals"
	"fuzzyclips/internal/app/workbench"
	"fuzzyclips/internal/app/workbench/files"
	"fuzzyclips/internal/app/workbench/server"
	"fuzzyclips/internal/diag"
)

func workbenchCommand() command {
	return command{
		name:    "workbench",
		usage:   "fuzzyclips workbench [flags] [FILE... | EXAMPLE]",
		summary: "Opens a program, a model or an example in the browser, to step through it and see its fuzzy rules drawn.",
		define:  defineWorkbench,
	}
}

func defineWorkbench(flags *flag.FlagSet) func([]string) error {
	noBrowser := flags.Bool("no-browser", false, "only print the address")
	dialect := dialectFlag(flags)
	encoding := encodingFlag(flags)
	return func(args []string) error {
		if dialect.fault != nil {
			return dialect.fault
		}
		config := workbench.Config{
			Programs: workbenchPrograms(args, dialect.Dialect),
			NewEnvironment: func(options ...clp.Option) *clp.Environment {
				return newEnvironment(append([]clp.Option{clp.WithEncoding(*encoding)}, options...)...)
			},
		}
		if err := checkPresent(config.Programs[0]); err != nil {
			return err
		}
		return serveWorkbench(config, !*noBrowser)
	}
}

// workbenchPrograms returns what the arguments name, and then the other examples.
func workbenchPrograms(args []string, dialect clp.Dialect) []files.Program {
	var programs []files.Program
	for _, e := range examples.All() {
		// The examples are written for the default dialect.
		example := files.Program{Name: e.Name, Summary: e.Summary, Paths: e.Files, BuiltIn: examples.Files()}
		programs = append(programs, example)
	}
	if len(args) == 1 && !files.Exists(args[0]) {
		if i := slices.IndexFunc(programs, func(p files.Program) bool { return p.Name == args[0] }); i >= 0 {
			return slices.Concat(programs[i:i+1], programs[:i], programs[i+1:])
		}
	}
	own := files.Program{Name: "no program", Summary: strings.Join(args, " "), Paths: args, Dialect: dialect}
	if len(args) > 0 {
		own.Name = filepath.Base(args[0])
	}
	if len(args) > 1 {
		own.Name += " and more"
	}
	return append([]files.Program{own}, programs...)
}

// checkPresent refuses a misspelt name. What is wrong inside a file is for the page to show.
func checkPresent(program files.Program) error {
	if program.BuiltIn != nil {
		return nil
	}
	for _, path := range program.Paths {
		if files.Exists(path) {
			continue
		}
		_, err := newEnvironment().ReadFile(path)
		if err == nil {
			return usageError(path + " is not a file that can be read again when it is saved")
		}
		if d := diag.From(err); d.Hint == "" && filepath.Ext(path) == "" {
			var names []string
			for _, e := range examples.All() {
				names = append(names, e.Name)
			}
			return d.Choices(path, "examples", names)
		}
		return err
	}
	return nil
}

func serveWorkbench(config workbench.Config, openBrowser bool) error {
	catcher := signals.Catch(context.Background())
	defer catcher.Release()
	web, err := server.Listen()
	if err != nil {
		return err
	}
	if _, err := fmt.Println(web.Address()); err != nil {
		return err
	}
	fmt.Fprintln(os.Stderr, "The workbench is at this address until you press Ctrl-C.")
	fmt.Fprintln(os.Stderr, "Keep the address to yourself: whoever has it can run commands as you.")
	if openBrowser {
		go func() {
			if err := server.OpenBrowser(web.Address()); err != nil {
				fmt.Fprintf(os.Stderr, "No browser could be opened (%v), so copy the address into one.\n", err)
			}
		}()
	}
	err = workbench.Serve(catcher.Context(), web, config)
	// Ctrl-C is the usual way to leave, and no failure.
	if ending, ended := catcher.Ended(); ended && err == nil && ending != signals.ErrCtrlC {
		return &clp.ExitError{Status: ending.Status()}
	}
	return err
}
