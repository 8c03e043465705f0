package router

import (
	"strings"

	"fuzzyclips/reader"
)

// A Script is a file of commands, read line by line.
type Script struct {
	source *reader.Source
	rest   string
	line   int
}

// NewScript returns a script at the start of source.
func NewScript(source *reader.Source) *Script {
	return &Script{source: source, rest: source.Text(), line: 1}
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
	text, offset := start[:len(start)-len(s.rest)], len(s.source.Text())-len(start)
	if at := s.source.At(offset, offset); at.Origin() != at {
		return reader.NewTranslation(text, func(i int) reader.Pos { return s.source.At(offset+i, offset+i) })
	}
	return reader.NewSource(s.source.Name(), text, firstLine)
}

func (s *Script) nextLine() string {
	line, ending := s.rest, 0
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		ending = 1
		if strings.HasPrefix(line[end:], "\r\n") {
			ending = 2
		}
		line = line[:end]
	}
	s.rest, s.line = s.rest[len(line)+ending:], s.line+1
	return line
}
