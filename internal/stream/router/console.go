package router

import (
	"context"
	"errors"
	"io"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A LineReader is the source of what a user types.
type LineReader interface {
	// ReadLine returns the next line without its ending, or [io.EOF]. It
	// returns early, with an error, if ctx ends.
	ReadLine(ctx context.Context) (string, error)
}

// A Console is standard input. While batch scripts are open, both commands
// and answers come from the newest of them, and are echoed as if typed.
type Console struct {
	// Wait ends a read that is waiting for the user.
	Wait func() context.Context
	// Quiet keeps the lines of scripts from being echoed.
	Quiet bool

	in      LineReader
	out     *Output
	scripts []*Script
	input   Input
	// endings counts the reads that have met the end of input.
	endings int
}

const (
	// A program that meets the end of input this often is asking in a loop.
	maxEndings = 20
	maxScripts = 64
)

func newConsole(in LineReader, out *Output) *Console {
	c := &Console{Wait: context.Background, in: in, out: out}
	c.input = Input{Typed: true, text: true, nextLine: func() (string, error) {
		line, err := c.readLine()
		return line + "\n", err
	}}
	return c
}

func (c *Console) readLine() (string, error) {
	if script := c.Script(); script != nil {
		return c.echoLine(script), nil
	}
	if err := c.out.Flush(); err != nil {
		return "", err
	}
	line, err := c.in.ReadLine(c.Wait())
	switch {
	case err == nil:
		c.out.Record(line + "\n")
	case errors.Is(err, io.EOF):
		c.endings++
		if c.endings >= maxEndings {
			err = diag.New("FUZZYIO2", "the input has ended, but the program keeps asking for more").
				WithHint("give it all its answers, or have it stop when read returns EOF")
		}
	}
	return line, err
}

// BeginCommand drops what the last command left unread of a line.
func (c *Console) BeginCommand() {
	c.input.DropLine()
	c.endings = 0
}

// OpenScript makes source the next input.
func (c *Console) OpenScript(source *reader.Source) error {
	if len(c.scripts) >= maxScripts {
		return diag.Limit("more than %d batch files are open at once", maxScripts).
			WithHint("does a file call batch on itself?")
	}
	c.scripts = append(c.scripts, NewScript(source))
	return nil
}

// Waiting returns the name of the newest script if none of it has been read, or "".
func (c *Console) Waiting() string {
	if script := c.Script(); script != nil && script.line == 1 {
		return script.source.Name()
	}
	return ""
}

// IsRunning reports whether a script of that name is open, if only for its last command.
func (c *Console) IsRunning(name string) bool {
	return slices.ContainsFunc(c.scripts, func(s *Script) bool { return s.source.Name() == name })
}

// CloseScripts abandons all the open scripts.
func (c *Console) CloseScripts() { c.scripts = nil }

// Script returns the newest script that has a line left, or nil.
func (c *Console) Script() *Script {
	for len(c.scripts) > 0 {
		if last := c.scripts[len(c.scripts)-1]; !last.Done() {
			return last
		}
		c.scripts = c.scripts[:len(c.scripts)-1]
	}
	return nil
}

func (c *Console) echoLine(script *Script) string {
	line := script.nextLine()
	if !c.Quiet {
		c.out.Print(line + "\n")
	}
	return line
}

// ScriptCommand echoes and returns the next command of the open scripts, or
// nil if only comments are left.
func (c *Console) ScriptCommand() *reader.Source {
	for script := c.Script(); script != nil; script = c.Script() {
		if command := script.nextCommand(c.echoLine); command != nil {
			return command
		}
	}
	return nil
}
