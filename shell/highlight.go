package shell

import (
	"slices"

	"github.com/fatih/color"

	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
	"fuzzyclips/shell/internal/editor"
)

// A highlighter colours commands, unless it has no colours.
type highlighter struct {
	colors   *palette
	keywords []string
}

// Highlight implements [editor.Language]. It also marks the partner of the
// parenthesis before the cursor, or else of the one under it.
func (h highlighter) Highlight(text string, cursor int) (spans []editor.Span) {
	if h.colors == nil {
		return nil
	}
	all := slices.Collect(reader.NewSource("", text, 1).Whole().Tokens())
	for i, shade := range h.shades(all, cursor) {
		if shade != nil {
			start, end := all[i].Pos.Span()
			spans = append(spans, editor.Span{Start: start, End: end, Color: shade})
		}
	}
	return spans
}

// shades returns the colour, or nil, of each token.
func (h highlighter) shades(all []reader.Node, cursor int) []*color.Color {
	shades := make([]*color.Color, len(all))
	partners := make(map[int]int)
	var open []int
	for i := range all {
		switch token := &all[i]; {
		case token.Kind == reader.Open:
			open = append(open, i)
		case token.Kind == reader.Close && len(open) > 0:
			last := open[len(open)-1]
			partners[i], partners[last] = last, i
			open = open[:len(open)-1]
		case token.Kind == reader.Close:
			shades[i] = h.colors.failure
		case token.Kind == reader.Comment:
			shades[i] = h.colors.comment
		case token.Kind == reader.String:
			shades[i] = h.colors.text
		case token.IsNumber():
			shades[i] = h.colors.number
		case token.IsVariable():
			shades[i] = h.colors.variable
		case token.IsSymbol(syntax.Arrow), i > 0 && all[i-1].Kind == reader.Open && slices.Contains(h.keywords, token.Text):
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
