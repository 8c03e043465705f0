package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/mattn/go-isatty"

	"fuzzyclips/clp"
	"fuzzyclips/shell"
)

func promptCommand() command {
	return command{
		usage:   "fuzzyclips [-l FILE] [-f FILE] [-f2 FILE] [flags]",
		summary: "Takes in the files in the order given, and then reads commands until (exit) or the end of input.",
		define:  definePrompt,
	}
}

func definePrompt(flags *flag.FlagSet) func([]string) error {
	var files []shell.File
	fileFlag := func(name string, mode shell.Mode, meaning string) {
		flags.Func(name, meaning, func(path string) error {
			files = append(files, shell.File{Path: path, Mode: mode})
			return nil
		})
	}
	fileFlag("l", shell.Load, "load the constructs in `FILE`")
	fileFlag("f", shell.Batch, "run the commands in `FILE`, showing them and their results, as batch does")
	fileFlag("f2", shell.BatchQuietly, "run the commands in `FILE` without showing them, as batch* does")
	showVersion := flags.Bool("version", false, "print the version")
	dialect := dialectFlag(flags)
	config := shellFlags(flags, dialect)
	flags.BoolVar(&config.Interactive, "i", config.Interactive,
		"show the banner and prompts even if the input is not a terminal")
	return func(args []string) error {
		switch {
		case dialect.fault != nil:
			return dialect.fault
		case len(args) > 0:
			return strayArgument(args[0])
		case *showVersion:
			_, err := fmt.Println("fuzzyclips", buildVersion())
			return err
		}
		version := buildVersion()
		if dialect.Dialect != clp.Dialect631 {
			version += ", dialect " + dialect.String()
		}
		config.Banner = "FuzzyCLIPS (fuzzyclips " + version + ")\n" +
			"Type help for the first steps, and exit to leave. Tab completes a word.\n"
		config.HistoryFile = historyFile()
		return &clp.ExitError{Status: shell.Prompt(context.Background(), *config, files...)}
	}
}

// shellFlags declares the flags that the prompt and run share.
func shellFlags(flags *flag.FlagSet, dialect *dialectChoice) *shell.Config {
	explain := flags.Bool("explain", false, "record how facts come about, for (why FACT)")
	encoding := encodingFlag(flags)
	return &shell.Config{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr,
		// The terminal of Git Bash is a pair of pipes.
		Interactive: isatty.IsCygwinTerminal(os.Stdin.Fd()) && isatty.IsCygwinTerminal(os.Stdout.Fd()),
		NewEnvironment: func(options ...clp.Option) *clp.Environment {
			if *explain {
				options = append(options, clp.WithExplanations())
			}
			return newEnvironment(append(options, clp.WithEncoding(*encoding), clp.WithDialect(dialect.Dialect))...)
		},
	}
}

func historyFile() string {
	if path, set := os.LookupEnv("FUZZYCLIPS_HISTORY"); set {
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return filepath.Join(home, ".fuzzyclips_history")
}

// strayArgument guesses what was meant by an argument that the prompt does not take.
func strayArgument(arg string) error {
	if _, err := os.Stat(arg); err == nil || filepath.Ext(arg) != "" {
		return usageError(fmt.Sprintf("to run %[1]s, write fuzzyclips run %[1]s; to load it and get the prompt, "+
			"fuzzyclips -l %[1]s", arg))
	}
	var names []string
	for _, c := range subcommands() {
		names = append(names, c.name)
	}
	return usageError(fmt.Sprintf("there is no command %s; %s", arg, new(clp.Error).Choices(arg, "commands", names).Hint))
}
