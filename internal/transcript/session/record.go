// Package session reads, replays and records sessions at the prompt. It serves
// fuzzyclips test, the prompt's save-session, and the project's own tests.
//
// A record is text as a user would see it, with each answer after its question:
//
//	FuzzyCLIPS> (run)
//	Is the soil wet? yes
//	The roots may rot.
//
// Lines that start with ";;", and an empty line before one, are comments.
package session

import (
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/lazy"
	"fuzzyclips/reader"
)

const (
	commentMark = ";;"
	// batchPrompt stands for the prompt before a command that a batch file
	// echoes, so that it is not taken for one that was typed.
	batchPrompt = "batch> "
)

var (
	// prompt matches ours, or that of a book on CLIPS.
	prompt = lazy.Regexp(`^[ \t]*(Fuzzy)?CLIPS> ?`)
	// continuation matches what a terminal shows before the further lines of a command.
	continuation = lazy.Regexp(`^ {8}\.\.\.( |$)`)
)

// A Record is a session as it was written down.
type Record struct {
	// Preamble holds the lines before the first prompt.
	Preamble []string
	Entries  []Entry
}

// An Entry is a command with what it printed.
type Entry struct {
	// Line is the number of the first of the lines that were Typed, which have their prompts.
	Line    int
	Typed   []string
	Command string
	// IsUnclosed is set if the command lacks its end, and so has taken in the lines below it.
	IsUnclosed bool
	Output     []Line
	// Comments holds those among the output and after it.
	Comments []Line
}

// A Line is one of output, without blanks at its end.
type Line struct {
	Text string
	// Number is its place in the record, or 0 if it has just been printed.
	Number int
	// IsQuestion is set, once the entry has been played, for a line of a
	// question that got its answer.
	IsQuestion bool
}

// Text joins lines, and ends each with LF.
func Text(lines []Line) string {
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(line.Text + "\n")
	}
	return b.String()
}

// HasPrompt reports whether text has a line that starts with a prompt.
func HasPrompt(text string) bool {
	for line := range strings.Lines(text) {
		if prompt().MatchString(line) {
			return true
		}
	}
	return false
}

// Parse accepts any text, whatever its line ends.
func Parse(text string) Record {
	var r Record
	lines := strings.Split(strings.TrimRight(strings.ReplaceAll(text, "\r\n", "\n"), "\n"), "\n")
	for i := 0; i < len(lines); i++ {
		line := lines[i]
		if prompt().MatchString(line) {
			e := cutCommand(lines[i:])
			e.Line = i + 1
			r.Entries = append(r.Entries, e)
			i += len(e.Typed) - 1
			continue
		}
		if len(r.Entries) == 0 {
			r.Preamble = append(r.Preamble, line)
			continue
		}
		e := &r.Entries[len(r.Entries)-1]
		if isComment(line) || line == "" && i+1 < len(lines) && isComment(lines[i+1]) {
			e.Comments = append(e.Comments, Line{Text: trimEnd(line), Number: i + 1})
		} else {
			e.Output = append(e.Output, Line{Text: trimEnd(line), Number: i + 1})
		}
	}
	return r
}

func isComment(line string) bool { return strings.HasPrefix(line, commentMark) }

func trimEnd(line string) string { return strings.TrimRight(line, " ") }

// cutCommand takes the lines of the command that the first one starts.
func cutCommand(lines []string) Entry {
	var progress reader.Progress
	var command []string
	for i, line := range lines {
		mark := continuation()
		if i == 0 {
			mark = prompt()
		} else if progress.Complete() || !progress.Started() || prompt().MatchString(line) {
			break
		}
		line = line[len(mark.FindString(line)):]
		command = append(command, line)
		progress.Add(line)
	}
	return Entry{
		Typed:      slices.Clip(lines[:len(command)]),
		Command:    strings.Join(command, "\n"),
		IsUnclosed: progress.Started() && !progress.Complete(),
	}
}

// String gives the record as text, with LF line ends.
func (r Record) String() string {
	var b strings.Builder
	writeAll := func(lines []string) {
		for _, line := range lines {
			b.WriteString(trimEnd(line) + "\n")
		}
	}
	writeAll(r.Preamble)
	for _, e := range r.Entries {
		writeAll(e.Typed)
		b.WriteString(Text(e.Output))
		b.WriteString(Text(e.Comments))
	}
	return strings.TrimRight(b.String(), "\n") + "\n"
}

// A screen collects what a command prints.
type screen struct {
	lines []Line
	// row is the text after the last line break.
	row  []byte
	size int
}

func (s *screen) write(text string) {
	s.size += len(text)
	for {
		part, rest, found := strings.Cut(text, "\n")
		s.row = append(s.row, part...)
		if !found {
			return
		}
		s.endRow()
		text = rest
	}
}

func (s *screen) endRow() {
	text := strings.ReplaceAll(string(s.row), clp.Prompt, batchPrompt)
	s.lines = append(s.lines, Line{Text: trimEnd(text)})
	s.row = s.row[:0]
}

// freshRow makes sure that what comes next starts a line.
func (s *screen) freshRow() {
	if len(s.row) > 0 {
		s.endRow()
	}
}
