package shell

import (
	"slices"
	"strings"

	"github.com/fatih/color"

	"fuzzyclips/internal/rules/pretty"
	"fuzzyclips/reader"
)

// A highlighter colours the lines of a form.
type highlighter struct {
	colors   *palette
	keywords []string
}

// noCursor is the place of the cursor in a line that is not being edited.
const noCursor = -1

// highlight colours a line that goes on from the earlier ones, and marks the
// partner of the parenthesis before the cursor or else under it.
func (h highlighter) highlight(earlier reader.Progress, line string, cursor int) string {
	reopen := ""
	if earlier.InString() {
		reopen = `"`
	}
	all := slices.Collect(pretty.Tokens(reopen + line))
	shades := h.shades(all, earlier.Depth(), cursor+len(reopen))

	var b strings.Builder
	done := 0
	for i, token := range all {
		start, end := token.Pos.Span()
		start, end = max(start-len(reopen), 0), end-len(reopen)
		b.WriteString(line[done:start])
		if done = end; shades[i] == nil {
			b.WriteString(line[start:end])
		} else {
			b.WriteString(shades[i].Sprint(line[start:end]))
		}
	}
	blanks, comment, found := strings.Cut(line[done:], ";")
	if b.WriteString(blanks); found {
		b.WriteString(h.colors.comment.Sprint(";" + comment))
	}
	return b.String()
}

// shades returns the colour, or nil, of each token of a line that starts at a depth.
func (h highlighter) shades(all []reader.Node, depth, cursor int) []*color.Color {
	shades := make([]*color.Color, len(all))
	partners := make(map[int]int)
	var open []int
	for i := range all {
		switch token := &all[i]; {
		case token.Kind == reader.Open:
			open = append(open, i)
		case token.Kind == reader.Close && len(open) > 0:
			last := open[len(open)-1]
			partners[i], partners[last], open = last, i, open[:len(open)-1]
		case token.Kind == reader.Close:
			if depth--; depth < 0 {
				shades[i] = h.colors.failure
			}
		case token.Kind == reader.String:
			shades[i] = h.colors.text
		case token.IsNumber():
			shades[i] = h.colors.number
		case token.IsVariable():
			shades[i] = h.colors.variable
		case token.IsSymbol("=>"), i > 0 && all[i-1].Kind == reader.Open && slices.Contains(h.keywords, token.Text):
			shades[i] = h.colors.keyword
		}
	}
	for i := range all {
		start, end := all[i].Pos.Span()
		if partner, paired := partners[i]; paired && (end == cursor || start == cursor) {
			shades[partner] = h.colors.partner
			break
		}
	}
	return shades
}
