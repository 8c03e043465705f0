package shell

import (
	"io"
	"os"
	"strings"

	"github.com/fatih/color"
)

// A palette holds the colours of a terminal. It keeps to the eight basic ones,
// which suit any background.
type palette struct {
	keyword, variable, text, number, comment, partner *color.Color
	failure, warning, hint                            *color.Color
	curves                                            []*color.Color
}

// paletteFor returns nil if the stream is to have no colour.
func paletteFor(stream io.Writer) *palette {
	if !isCapable(stream) || os.Getenv("NO_COLOR") != "" {
		return nil
	}
	with := func(attributes ...color.Attribute) *color.Color {
		c := color.New(attributes...)
		c.EnableColor() // By itself the library looks only at standard output.
		return c
	}
	red, green := with(color.FgRed), with(color.FgGreen)
	yellow, blue := with(color.FgYellow), with(color.FgBlue)
	magenta, cyan := with(color.FgMagenta), with(color.FgCyan)
	return &palette{
		keyword: magenta, variable: cyan, text: green, number: yellow,
		comment: with(color.Faint), partner: with(color.FgBlack, color.BgCyan),
		failure: with(color.FgRed, color.Bold), warning: with(color.FgYellow, color.Bold), hint: cyan,
		curves: []*color.Color{cyan, red, green, yellow, magenta, blue},
	}
}

func (p *palette) curve(index int, marks string) string {
	return p.curves[index%len(p.curves)].Sprint(marks)
}

// diagnostic colours the identifiers, carets and hints in the report of an error.
func (p *palette) diagnostic(report string) string {
	if p == nil {
		return report
	}
	var b strings.Builder
	severity := p.failure
	for line := range strings.Lines(report) {
		mark, shade := "", severity
		switch indented := strings.TrimLeft(line, " "); {
		case indented == line:
			before, after, _ := strings.Cut(line, "] ")
			severity = p.failure
			if strings.HasPrefix(after, "warning:") {
				severity = p.warning
			}
			mark, shade = before[max(strings.LastIndexByte(before, '['), 0):]+"]", severity
		case strings.HasPrefix(indented, "hint:"):
			mark, shade = "hint:", p.hint
		case strings.HasPrefix(indented, "|"):
			mark = strings.TrimSpace(indented[1:])
		}
		if mark != "" {
			line = strings.Replace(line, mark, shade.Sprint(mark), 1)
		}
		b.WriteString(line)
	}
	return b.String()
}
