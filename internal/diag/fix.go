package diag

import (
	"slices"
	"strings"

	"fuzzyclips/reader"
)

// A Fix is a change to the text of a program.
type Fix struct {
	Pos  reader.Pos
	Text string
}

// Apply returns the text of a source after some fixes, which must not overlap.
func Apply(source *reader.Source, fixes []Fix) string {
	startOf := func(fix Fix) int {
		start, _ := fix.Pos.Span()
		return start
	}
	var text strings.Builder
	done := 0
	for _, fix := range slices.SortedStableFunc(slices.Values(fixes), func(a, b Fix) int {
		return startOf(a) - startOf(b)
	}) {
		text.WriteString(source.Text()[done:startOf(fix)])
		text.WriteString(fix.Text)
		_, done = fix.Pos.Span()
	}
	text.WriteString(source.Text()[done:])
	return text.String()
}

// A slip is a name that was written for one of some others.
type slip struct {
	written string
	meant   []string
}

// Fixing notes how to do what the present hint of d says. It returns d.
func Fixing(d *Diagnostic, pos reader.Pos, text string) *Diagnostic {
	d.fix = &Fix{pos, text}
	return d
}

// Rewriting is [Fixing] for a text that was put together from quotes of the nodes
// that it replaces. It notes nothing if a quote may have been shortened.
func Rewriting(d *Diagnostic, nodes []reader.Node, text string) *Diagnostic {
	start, _ := nodes[0].Pos.Span()
	_, end := nodes[len(nodes)-1].Pos.Span()
	whole := reader.Node{Pos: nodes[0].Pos.Source().At(start, end)}
	if reader.Quote(whole) != whole.Pos.Text() || strings.HasSuffix(text, " ...)") {
		return d
	}
	return Fixing(d, whole.Pos, text)
}

// Fixes returns the changes that the hint of d offers.
func Fixes(d *Diagnostic) (fixes []Fix) {
	if d.fix != nil {
		return []Fix{*d.fix}
	}
	if d.slip == nil {
		return nil
	}
	pos := placeOfName(d.slip.written, d.Pos.Origin())
	for _, meant := range d.slip.meant {
		// A better hint may have taken the place of the one that named it.
		if pos.IsValid() && strings.Contains(d.Hint, meant) {
			fixes = append(fixes, Fix{pos, meant})
		}
	}
	return fixes
}

// placeOfName finds a name among some tokens. It may have marks around it, or a
// module, a variable or a folder before it.
func placeOfName(name string, within reader.Pos) reader.Pos {
	for token := range within.Tokens() {
		written := token.Pos.Text()
		isIt := written == name || written == "$"+name || token.Text == name ||
			strings.HasSuffix(token.Text, ":"+name) || strings.HasSuffix(token.Text, "/"+name)
		if offset := strings.LastIndex(written, name); isIt && offset >= 0 && token.Kind != reader.Comment {
			start, _ := token.Pos.Span()
			return within.Source().At(start+offset, start+offset+len(name))
		}
	}
	return reader.Pos{}
}
