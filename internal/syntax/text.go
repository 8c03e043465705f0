package syntax

import (
	"errors"
	"io"
	"iter"

	"fuzzyclips/reader"
)

// This file is for tools that work on text while it is being written.

// deepest bounds the nesting of what [Forms] yields, since [Walk] recurses.
const deepest = 1000

// Forms yields the forms of a source. One that is faulty or unfinished is mended,
// and ends where the next construct begins.
func Forms(source *reader.Source) iter.Seq[*reader.Node] {
	return func(yield func(*reader.Node) bool) {
		r := reader.New(source, reader.Limits{Nesting: deepest})
		for {
			form, err := r.Read()
			if errors.Is(err, io.EOF) {
				return
			}
			if form.Kind == reader.Open {
				form = r.Mend(form.Pos, IsKeyword)
			}
			if !yield(&form) {
				return
			}
		}
	}
}

// Divides reports whether a word starts a new part of the lists that begin with
// head, as else does in an if.
func Divides(head, word string) bool {
	switch word {
	case Arrow:
		return head == "defrule"
	case "then":
		return head == "if" || head == "case"
	case "else":
		return head == "if"
	case "catch":
		return head == "try"
	case "do":
		return head == "while" || head == "loop-for-count" || head == "foreach" || head == "progn$"
	}
	return false
}
