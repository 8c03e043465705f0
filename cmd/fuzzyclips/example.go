package main

import (
	"context"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"fuzzyclips/clp"
	"fuzzyclips/examples"
	"fuzzyclips/internal/app/unpack"
	"fuzzyclips/shell"
)

func exampleCommand() command {
	return command{
		name:    "example",
		usage:   "fuzzyclips example [NAME] [--copy DIR]",
		summary: "Lists the examples that are built in, runs one, or writes them out.",
		define:  defineExample,
	}
}

func defineExample(flags *flag.FlagSet) func([]string) error {
	var dir string
	flags.Func("copy", "write the example, or all of them, into `DIR`; no file is replaced", func(path string) error {
		dir = filepath.Clean(path)
		return nil
	})
	config := shellFlags(flags, new(dialectChoice)) // The examples are written for the default.
	return func(names []string) error {
		chosen, err := chooseExamples(names)
		switch {
		case err != nil:
			return err
		case dir != "":
			return copyExamples(chosen, dir)
		case len(names) == 0:
			return listExamples(chosen)
		}
		return runExample(chosen[0], *config)
	}
}

func chooseExamples(names []string) ([]examples.Example, error) {
	switch {
	case len(names) == 0:
		return examples.All(), nil
	case len(names) > 1:
		return nil, usageError("name one example at a time")
	}
	var known []string
	for _, e := range examples.All() {
		if e.Name == names[0] {
			return []examples.Example{e}, nil
		}
		known = append(known, e.Name)
	}
	hint := new(clp.Error).Choices(names[0], "examples", known).Hint
	return nil, usageError(fmt.Sprintf("there is no example %s; %s", names[0], hint))
}

func listExamples(all []examples.Example) error {
	w := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, e := range all {
		fmt.Fprintf(w, "%s\t%s\n", e.Name, e.Summary)
	}
	fmt.Fprint(w, "\nRun one with fuzzyclips example NAME, and add --copy DIR to get its files.\n")
	return w.Flush()
}

// writeExamples returns the paths of the files, in the order in which they load.
func writeExamples(chosen []examples.Example, dir string) (paths []string, err error) {
	files := make(unpack.Files)
	for _, e := range chosen {
		for _, name := range e.Files {
			files[name], err = fs.ReadFile(examples.Files(), name)
			if err != nil {
				return nil, err
			}
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	return paths, files.Into(dir)
}

func copyExamples(chosen []examples.Example, dir string) error {
	paths, err := writeExamples(chosen, dir)
	if err == nil {
		_, err = fmt.Println(strings.Join(paths, "\n"))
	}
	return err
}

// runExample runs a copy, so that it does just what fuzzyclips run would. It does
// so in the copy's folder, which then stays out of errors and explanations.
func runExample(e examples.Example, config shell.Config) error {
	dir, err := os.MkdirTemp("", "fuzzyclips")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if err := os.Chdir(dir); err != nil {
		return err
	}
	// Windows cannot remove the folder that a process is in.
	defer func() { _ = os.Chdir("..") }()
	paths, err := writeExamples([]examples.Example{e}, ".")
	if err != nil {
		return err
	}
	return &clp.ExitError{Status: shell.Run(context.Background(), config, paths...)}
}
