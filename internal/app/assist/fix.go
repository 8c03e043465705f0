package assist

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A Fix is a change that cures a finding.
type Fix struct {
	Title string
	diag.Fix
}

// Fixes returns those for a finding.
func Fixes(d *diag.Diagnostic) (fixes []Fix) {
	if fault, ok := errors.AsType[*reader.Error](d); ok && fault.Fault == reader.UnclosedList {
		return closing(fault.Pos)
	}
	for _, fix := range diag.Fixes(d) {
		title := fmt.Sprintf("Change %s to %s", fix.Pos.OneLine(), strings.ReplaceAll(fix.Text, "\n", " "))
		if fix.Text == "" {
			title = "Remove " + fix.Pos.OneLine()
		}
		fixes = append(fixes, Fix{title, fix})
	}
	return fixes
}

// closing adds a parenthesis to the unfinished form around a place, where its
// indentation shows that a list was meant to end.
func closing(pos reader.Pos) []Fix {
	for form := range syntax.Forms(pos.Source()) {
		if !form.Pos.Contains(pos) || !form.IsUnclosed() {
			continue
		}
		last := lastBeforeOutdent(form)
		if !last.IsValid() {
			for token := range form.Pos.Tokens() {
				if token.Kind != reader.Comment {
					last = token.Pos
				}
			}
		}
		return []Fix{{fmt.Sprintf("Add the missing ) on line %d", last.End().Line()), diag.Fix{Pos: last.End(), Text: ")"}}}
	}
	return nil
}

// lastBeforeOutdent finds the first list within a form that goes on over a line
// that is no further in than its own. It returns the place of the item before that line.
func lastBeforeOutdent(form *reader.Node) reader.Pos {
	for i := range form.Items {
		list := &form.Items[i]
		for j := 1; j < len(list.Items); j++ {
			previous, item := list.Items[j-1].Pos, list.Items[j].Pos
			if item.Line() > previous.End().Line() && indentation(item) <= indentation(list.Pos) {
				// The list that lacks its end may be an inner one.
				return cmp.Or(lastBeforeOutdent(&reader.Node{Items: list.Items[:j]}), previous)
			}
		}
		if inner := lastBeforeOutdent(list); inner.IsValid() {
			return inner
		}
	}
	return reader.Pos{}
}

func indentation(pos reader.Pos) int {
	line := pos.SourceLine()
	return len(line) - len(strings.TrimLeft(line, " \t"))
}
