// Package shell is the prompt of FuzzyCLIPS, and the way to run programs from a
// command line. It owns standard input and output, Ctrl-C and the exit status
// and, at a terminal, editing, history, completion and colour.
package shell

import (
	"context"
	"io"

	"fuzzyclips/clp"
)

// A Config says what a shell is connected to. The streams must be set.
type Config struct {
	// The streams are treated as terminals if they are files that are.
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Interactive says that someone is at the streams even if they are not
	// terminals. They get the banner, prompts and output without delay.
	Interactive bool

	// NewEnvironment is called once, with the options that connect an
	// environment to the shell. It may add options, functions and constructs.
	// If it is nil, [clp.New] is used.
	NewEnvironment func(...clp.Option) *clp.Environment

	// Banner is shown before the first prompt, at a terminal only.
	Banner string
	// HistoryFile, if set, keeps the commands typed at a terminal.
	HistoryFile string
}

// A File is a file to take in before the first prompt.
type File struct {
	Path string
	Mode Mode
}

// A Mode says how a [File] is taken in.
type Mode uint8

// The modes are named after the functions that do the same.
const (
	Load         Mode = iota // load*: constructs only
	Batch                    // batch: commands too, shown with their results
	BatchQuietly             // batch*: commands too, not shown
)

// Prompt takes in the files, and then reads and executes commands until (exit),
// the end of input or the end of ctx. It returns the exit status, on which an
// error in a command has no effect.
//
// It catches the signals that would end the process, so as to close the
// program's files first. At a terminal, Ctrl-C only stops the command, and
// explanations are recorded.
func Prompt(ctx context.Context, config Config, files ...File) (status int) {
	interactive := config.Interactive || terminalOf(config.Stdin) != nil
	var options []clp.Option
	if interactive {
		options = append(options, clp.WithSparingExplanations())
	}
	s := newSession(ctx, config, interactive, options...)
	s.offerSaving(files)
	if interactive && s.output.screen != nil {
		s.output.print(config.Banner)
	}
	err := s.do(func(ctx context.Context) error {
		for _, file := range files {
			if err := s.takeIn(ctx, file); err != nil {
				return err
			}
		}
		return nil
	})
	for err == nil {
		err = s.do(s.nextCommand)
	}
	return s.close(err)
}

// Run takes the constructs and commands of the files in order, showing only
// what they print, and then does (reset) and (run) unless they have called run.
// It returns the exit status, which after any error is not 0. The path - stands
// for standard input.
//
// It catches signals as [Prompt] does, but Ctrl-C ends it.
func Run(ctx context.Context, config Config, paths ...string) (status int) {
	config.HistoryFile = "" // There are no commands to recall.
	s := newSession(ctx, config, false, clp.Quiet())
	status = s.close(s.do(func(ctx context.Context) error { return s.runProgram(ctx, paths, config.Stdin) }))
	if status == 0 && s.faulty {
		return statusFailure
	}
	return status
}
