// Command fuzzyclips is the FuzzyCLIPS shell, with subcommands that run, check
// and tabulate programs. See fuzzyclips --help.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app"
)

// The exit statuses, apart from those that programs ask for.
const (
	statusFailure = 1
	statusUsage   = 2
)

// A command is the prompt or one of the subcommands.
type command struct {
	name, usage, summary string
	// define declares the command's flags, and returns the function that does
	// its work with the other arguments.
	define func(*flag.FlagSet) func(args []string) error
}

func subcommands() []command {
	return []command{
		runCommand(), checkCommand(), fmtCommand(), tableCommand(), testCommand(), workbenchCommand(),
		importCommand(), exampleCommand(), lspCommand(),
	}
}

// A usageError says that the arguments make no sense.
type usageError string

func (e usageError) Error() string { return string(e) }

// errReported is the failure of a command that has said what went wrong.
var errReported = errors.New("failed")

func main() {
	os.Exit(execute(spellOut(commandFirst(os.Args[1:]))))
}

func execute(args []string) (status int) {
	chosen := promptCommand()
	for _, c := range subcommands() {
		if len(args) > 0 && args[0] == c.name {
			chosen, args = c, args[1:]
			break
		}
	}
	err := chosen.run(args)
	if exit, ok := errors.AsType[*clp.ExitError](err); ok {
		return exit.Status
	}
	if usage, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintf(os.Stderr, "fuzzyclips: %s\nusage: %s\nSee fuzzyclips --help.\n", usage, chosen.usage)
		return statusUsage
	}
	switch d, isDiagnostic := errors.AsType[*clp.Error](err); {
	case err == nil:
		return 0
	case errors.Is(err, errReported):
	case isDiagnostic:
		fmt.Fprint(os.Stderr, d.Report())
	default:
		fmt.Fprintln(os.Stderr, "fuzzyclips:", err)
	}
	return statusFailure
}

// newEnvironment returns one whose programs may do whatever the user may.
func newEnvironment(options ...clp.Option) *clp.Environment {
	return app.New(append(options, clp.AllowFiles(), clp.AllowSystem())...)
}
