package reader

import "errors"

// Progress follows text as it arrives line by line, and says whether it
// makes a complete command. The zero Progress has seen nothing.
type Progress struct {
	depth    int
	started  bool
	inString bool
}

// Add takes in the next line or lines.
func (p *Progress) Add(lines string) {
	if p.inString {
		lines = `"` + lines
	}
	scanner := NewScanner(NewSource("", lines, 1), Limits{})
	for {
		token, err := scanner.Next()
		switch token.Kind {
		case End:
			return
		case Open:
			p.depth++
		case Close:
			p.depth = max(p.depth-1, 0)
		}
		fault, failed := errors.AsType[*Error](err)
		p.started, p.inString = true, failed && fault.Fault == UnclosedString
	}
}

// Started reports whether anything but blanks and comments has been seen.
func (p *Progress) Started() bool { return p.started }

// Complete reports whether something was seen and no list or string is open.
func (p *Progress) Complete() bool { return p.started && p.depth == 0 && !p.inString }

// Depth returns how many lists are open.
func (p *Progress) Depth() int { return p.depth }

// InString reports whether a string is open.
func (p *Progress) InString() bool { return p.inString }
