package router

import (
	"context"
	"errors"
	"io"
	"strings"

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

	in      LineReader
	out     *Output
	scripts []*Script
	// line[next:] is what is left of the line being read by a program.
	line string
	next int
	// endings counts the reads that have met the end of input.
	endings int
}

const (
	// A program that meets the end of input this often is asking in a loop.
	maxEndings = 20
	maxScripts = 64
)

// ReadByte implements [io.ByteReader].
func (c *Console) ReadByte() (byte, error) {
	if c.next == len(c.line) {
		line, err := c.readLine()
		if err != nil {
			return 0, err
		}
		c.line, c.next = line+"\n", 0
	}
	c.next++
	return c.line[c.next-1], nil
}

// UnreadByte implements [io.ByteScanner].
func (c *Console) UnreadByte() error {
	if c.next == 0 {
		return errors.New("nothing has been read")
	}
	c.next--
	return nil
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
		if c.endings++; c.endings >= maxEndings {
			err = diag.New("FUZZYIO2", "the input has ended, but the program keeps asking for more").
				WithHint("give it all its answers, or have it stop when read returns EOF")
		}
	}
	return line, err
}

// BeginCommand drops what the last command left unread of a line.
func (c *Console) BeginCommand() { c.line, c.next, c.endings = "", 0, 0 }

// OpenScript makes source the next input.
func (c *Console) OpenScript(source *reader.Source) error {
	if len(c.scripts) >= maxScripts {
		return diag.Limit("more than %d batch files are open at once", maxScripts).
			WithHint("does a file call batch on itself?")
	}
	c.scripts = append(c.scripts, NewScript(source))
	return nil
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
	c.out.Print(line + "\n")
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

// A Script is a file of commands, read line by line.
type Script struct {
	name string
	rest string
	line int
}

// NewScript returns a script at the start of source.
func NewScript(source *reader.Source) *Script {
	return &Script{name: source.Name(), rest: source.Text(), line: 1}
}

// Done reports whether every line has been read.
func (s *Script) Done() bool { return s.rest == "" }

// NextCommand returns the lines that make up the next command, or nil if only
// comments are left. The last command may be incomplete.
func (s *Script) NextCommand() *reader.Source { return s.nextCommand((*Script).nextLine) }

func (s *Script) nextCommand(nextLine func(*Script) string) *reader.Source {
	var progress reader.Progress
	start, firstLine := s.rest, s.line
	for !s.Done() && !progress.Complete() {
		progress.Add(nextLine(s))
	}
	if !progress.Started() {
		return nil
	}
	return reader.NewSource(s.name, start[:len(start)-len(s.rest)], firstLine)
}

func (s *Script) nextLine() string {
	line, ending := s.rest, 0
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		if ending = 1; strings.HasPrefix(line[end:], "\r\n") {
			ending = 2
		}
		line = line[:end]
	}
	s.rest, s.line = s.rest[len(line)+ending:], s.line+1
	return line
}
