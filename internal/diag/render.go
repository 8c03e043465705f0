package diag

import (
	"fmt"
	"strings"
	"unicode"

	"fuzzyclips/reader"
)

// Report returns the full text of d: the message, the source line with a
// caret, the hint, the stack, and the errors that follow from it.
func (d *Diagnostic) Report() string {
	var b strings.Builder
	var shown reader.Pos
	for ; d != nil; d = d.Next {
		b.WriteString(strings.ReplaceAll(d.Error(), "\n", "\n    ") + "\n")
		if d.Pos.IsValid() && d.Pos != shown && !d.consequence {
			b.WriteString(excerpt(d.Pos.Origin()))
			shown = d.Pos
		}
		if d.Hint != "" {
			fmt.Fprintf(&b, "  hint: %s\n", d.Hint)
		}
		d.writeStack(&b)
	}
	return b.String()
}

// writeStack shows a call that a recursion repeats only twice.
func (d *Diagnostic) writeStack(b *strings.Builder) {
	hidden := 0
	for i, frame := range d.Stack {
		if i == len(d.Stack)-1 {
			hidden += d.omitted
		} else if i >= 2 && frame == d.Stack[i-1] && frame == d.Stack[i-2] {
			hidden++
			continue
		}
		if hidden > 0 {
			fmt.Fprintf(b, "  ... %s\n", Count(hidden, "more call"))
			hidden = 0
		}
		b.WriteString("  in " + frame.Name)
		if frame.Pos.IsValid() {
			b.WriteString(" at " + frame.Pos.String())
		}
		b.WriteByte('\n')
	}
}

// excerpt returns the source line of pos, cut to fit, with carets under pos.
func excerpt(pos reader.Pos) string {
	const context, ellipsis = 60, "..."
	line := []rune(strings.Map(visible, pos.SourceLine()))
	start := min(pos.Column()-1, len(line))
	before, rest := string(line[max(0, start-context):start]), line[start:]
	if start > context {
		before = ellipsis + before
	}
	after := string(rest[:min(len(rest), context)])
	if len(rest) > context {
		after += ellipsis
	}
	width := max(1, min(len([]rune(pos.Text())), len(rest), context))
	// Tabs are kept so that the caret lines up whatever their width.
	indent := strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, before)
	number := fmt.Sprint(pos.Line())
	return fmt.Sprintf("  %s | %s%s\n  %*s | %s%s\n",
		number, before, after, len(number), "", indent, strings.Repeat("^", width))
}

// visible keeps control characters in a program from acting on the terminal.
func visible(r rune) rune {
	if r != '\t' && unicode.IsControl(r) {
		return unicode.ReplacementChar
	}
	return r
}
