package router

import "strings"

// An Input is what a program reads from: a source of lines, of which it may
// take any part.
type Input struct {
	// Typed is set for the console, where an answer takes up a whole line.
	Typed bool

	// nextLine returns a line with its ending.
	nextLine func() (string, error)
	// text hides the marks that editors leave in a file.
	text bool
	// line[next:] is what is left of the current line, and hidden counts the
	// bytes that were taken off its end.
	line   string
	next   int
	hidden int
}

// Peek returns what is left of the current line, with its ending, or else the
// next line. Without an error, which may be [io.EOF], it is never empty.
func (in *Input) Peek() (string, error) {
	for in.next == len(in.line) {
		line, err := in.nextLine()
		if err != nil {
			return "", err
		}
		in.start(line)
		if in.text {
			in.hideMarks()
		}
	}
	return in.line[in.next:], nil
}

// hideMarks drops a byte order mark, the CR of a CRLF, and a closing Ctrl-Z.
func (in *Input) hideMarks() {
	line := strings.TrimPrefix(in.line, byteOrderMark)
	if body, found := strings.CutSuffix(line, "\r\n"); found {
		in.line = body + "\n"
	} else {
		in.line = strings.TrimRight(line, "\x1a")
	}
	in.hidden = len(line) - len(in.line)
}

// Skip consumes the first n bytes of what Peek returned.
func (in *Input) Skip(n int) { in.next += n }

// DropLine consumes what is left of the current line.
func (in *Input) DropLine() { in.start("") }

// start makes line the current one.
func (in *Input) start(line string) {
	in.line = line
	in.next, in.hidden = 0, 0
}

// Unread makes text the next thing to be read.
func (in *Input) Unread(text string) {
	if strings.HasSuffix(in.line[:in.next], text) {
		in.next -= len(text)
		return
	}
	if in.next == len(in.line) {
		in.hidden = 0
	}
	in.line, in.next = text+in.line[in.next:], 0
}

// unread returns how many bytes of the source are waiting to be consumed.
func (in *Input) unread() int {
	if in.next == len(in.line) {
		return 0
	}
	return len(in.line) - in.next + in.hidden
}
