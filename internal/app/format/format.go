// Package format indents programs. There is no common style, so it changes nothing
// but the blanks at the two ends of a line, and follows the habits of the text:
//
//   - A line is indented by one unit for each list that is open. The unit is the
//     one that most constructs of the text use.
//   - A line that was lined up under an earlier item of its list stays so.
//   - A closing parenthesis that starts a line stands where its list does.
//   - Arrows stand in the first column if most of them do. Words such as else may
//     stand where their list does, and what follows them may be a unit further in.
//   - A comment in the first column stays there.
//
// Each rule leaves its own result as it is, so a second pass changes nothing.
package format

import (
	"errors"
	"io"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/model"
	"fuzzyclips/reader"
)

// DefaultUnit is that of the listings of CLIPS.
const DefaultUnit = "   "

const (
	refusedID = "FUZZYFORMAT1"
	blanks    = " \t"
	// deepest bounds the nesting, and so the size of the result.
	deepest = 1000
)

// Edits returns what formats a program, in the order of the text. The unit is for
// a text that has none of its own. Text that is not balanced is refused.
func Edits(source *reader.Source, unit string) ([]diag.Fix, error) {
	if model.Is(source) {
		return nil, diag.New(refusedID,
			"%s is a model of another tool, and only CLIPS programs are formatted", source.Name())
	}
	code, answers := withoutAnswers(source)
	if err := checkBalance(code); err != nil {
		return nil, err
	}
	lines := linesOf(code)
	indenter := indenter{style: styleOf(lines, unit)}
	var edits []diag.Fix
	for _, l := range lines {
		if answers[l.start] {
			indenter.take(l, l.indent)
			continue
		}
		indent := indenter.indentOf(l)
		indenter.take(l, indent)
		if indent != l.indent {
			edits = append(edits, diag.Fix{Pos: source.At(l.start, l.bodyStart()), Text: indent})
		}
		if l.trailing > 0 {
			edits = append(edits, diag.Fix{Pos: source.At(l.end-l.trailing, l.end)})
		}
	}
	return edits, nil
}

// Line returns the edit that indents the line at an offset, while it is being
// typed. The text may be unfinished, and the lines above are taken as they are.
// There is no edit for a line that starts inside a string.
func Line(source *reader.Source, offset int, unit string) (edit diag.Fix, ok bool) {
	lines := linesOf(source)
	for i := range lines {
		lines[i].startsAfresh = lines[i].startsConstruct()
	}
	indenter := indenter{style: styleOf(lines, unit)}
	for _, l := range lines {
		indenter.arrive(l)
		if offset <= l.end {
			return diag.Fix{Pos: source.At(l.start, l.bodyStart()), Text: indenter.propose(l)}, !l.isFixed
		}
		indenter.take(l, l.indent)
	}
	return diag.Fix{}, false
}

func checkBalance(source *reader.Source) error {
	r := reader.New(source, reader.Limits{Nesting: deepest})
	for {
		_, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return diag.From(err)
		}
		r.Recycle()
	}
}
