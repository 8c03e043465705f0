package completion

import (
	"slices"
	"strings"

	"fuzzyclips/reader"
)

// A list holds the elements so far of a list that is still open.
type list []reader.Node

func (l list) head() string { return (&reader.Node{Kind: reader.List, Items: l}).Head() }

// A place describes the end of an unfinished form.
type place struct {
	// lists are those that are open, outermost first. They do not hold word.
	lists []list
	// word is the token that is being typed or, in a string, the text so far.
	word                string
	inString, inComment bool
	// variables holds the names of the local variables before word.
	variables []string
}

// locate returns the place at which text ends.
func locate(text string) place {
	var progress reader.Progress
	progress.Add(text)
	at := place{inString: progress.InString()}
	all := slices.Collect(reader.NewSource("", text, 1).Whole().Tokens())
	all = slices.DeleteFunc(all, func(token reader.Node) bool { return token.Kind == reader.Comment })
	end := 0
	if len(all) > 0 {
		last := all[len(all)-1]
		_, end = last.Pos.Span()
		if word := last.Pos.Text(); at.inString || end == len(text) && !strings.ContainsAny(word, `()&|~"`) {
			// A bracket, which groups fuzzy terms, is no part of the word after it.
			at.word, all = strings.TrimLeft(word, `"[`), all[:len(all)-1]
		}
	}
	at.inComment = strings.Contains(text[max(end, strings.LastIndexByte(text, '\n')):], ";")
	for _, token := range all {
		at.add(token)
	}
	return at
}

func (at *place) add(token reader.Node) {
	switch inner := len(at.lists) - 1; {
	case token.Kind == reader.Open:
		at.lists = append(at.lists, nil)
	case inner < 0:
	case token.Kind == reader.Close:
		closed := reader.Node{Kind: reader.List, Items: at.lists[inner]}
		at.lists = at.lists[:inner]
		at.add(closed)
	default:
		at.lists[inner] = append(at.lists[inner], token)
		if token.Kind == reader.Variable || token.Kind == reader.MultiVariable {
			at.variables = append(at.variables, token.Text)
		}
	}
}
