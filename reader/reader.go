package reader

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// A Reader reads the forms of a source one by one.
type Reader struct {
	scanner Scanner
	// pending holds each open parenthesis followed by its elements so far;
	// opens holds the indexes of those parentheses.
	pending []Node
	opens   []int
	// slab is the block from which lists are cut, to allocate seldom.
	slab []Node
}

const minSlab, maxSlab = 8, 512

// New returns a reader at the start of source.
func New(source *Source, limits Limits) *Reader {
	return &Reader{scanner: *NewScanner(source, limits)}
}

// Reset makes r a reader at the start of another source, and keeps its memory.
func (r *Reader) Reset(source *Source, limits Limits) { r.scanner = *NewScanner(source, limits) }

// Read returns the next form. The error is [io.EOF] after the last one, and
// otherwise an [*Error]. After an error the node's Pos is where the form began.
func (r *Reader) Read() (Node, error) {
	r.pending, r.opens = r.pending[:0], r.opens[:0]
	for {
		last := len(r.pending)
		r.pending = slices.Grow(r.pending, 1)[:last+1]
		token := &r.pending[last]
		err := r.scanner.scan(token)
		switch {
		case err != nil && token.Kind == String:
			err = r.blameEarlierString(err)
		case err == nil && (token.Kind == Open || token.Kind == Close || token.Kind == End):
			err = r.nest(token)
		}
		if err != nil || len(r.opens) == 0 {
			return r.pending[0], err
		}
	}
}

// nest opens or closes a list if the newest token asks for it.
func (r *Reader) nest(token *Node) error {
	switch depth := len(r.opens); token.Kind {
	case End:
		if depth == 0 {
			return io.EOF
		}
		return &Error{UnclosedList, r.likelyUnclosed(), "this parenthesis is never closed"}
	case Open:
		if limit := r.scanner.limits.Nesting; limit > 0 && depth >= limit {
			return &Error{TooDeep, token.Pos, fmt.Sprintf("forms are nested deeper than the limit of %d", limit)}
		}
		r.opens = append(r.opens, len(r.pending)-1)
	case Close:
		if depth == 0 {
			return &Error{UnopenedList, token.Pos, "this parenthesis closes nothing"}
		}
		r.pending = r.pending[:len(r.pending)-1]
		r.closeList(token.Pos.end)
	}
	return nil
}

// closeList makes a list of the innermost open parenthesis and all that follows it.
func (r *Reader) closeList(end int32) *Node {
	depth := len(r.opens)
	open := r.opens[depth-1]
	list := &r.pending[open]
	list.Kind, list.Text = List, ""
	list.Pos.end = end
	list.Items = r.keep(r.pending[open+1:])
	r.pending, r.opens = r.pending[:open+1], r.opens[:depth-1]
	return list
}

// blameEarlierString moves the error for an unclosed string to the first string
// of the form that swallows the closing parentheses of a line. A missing quote
// there turns all later strings inside out.
func (r *Reader) blameEarlierString(err error) error {
	fault, _ := errors.AsType[*Error](err)
	s := r.scanner
	s.offset = int(r.pending[0].Pos.start)
	for token, _ := s.Next(); fault.Fault == UnclosedString && token.Kind != End && token.Pos != fault.Pos; token, _ = s.Next() {
		if line, _, spans := strings.Cut(token.Text, "\n"); spans && strings.HasSuffix(strings.TrimSpace(line), ")") {
			return &Error{UnclosedString, token.Pos, "this string seems to lack its closing quote, since a later one is never closed"}
		}
	}
	return err
}

// likelyUnclosed returns the innermost parenthesis still open before the next
// one that starts a line, since that one most likely begins another form. A
// list that has swallowed the arrow of a rule is a better suspect still.
func (r *Reader) likelyUnclosed() Pos {
	pos := r.pending[0].Pos
	for _, item := range r.pending[1:] {
		if item.Kind == Open || item.IsSymbol("=>") {
			break
		}
		if item.Head() != "defrule" && slices.ContainsFunc(item.Items, func(n Node) bool { return n.IsSymbol("=>") }) {
			item.Pos.end = item.Pos.start + 1
			return item.Pos
		}
	}
	for _, open := range r.opens[1:] {
		if r.pending[open].Pos.Column() == 1 {
			break
		}
		pos = r.pending[open].Pos
	}
	return pos
}

func (r *Reader) keep(items []Node) []Node {
	if len(items) > cap(r.slab)-len(r.slab) {
		r.slab = make([]Node, 0, max(len(items), min(2*cap(r.slab), maxSlab), minSlab))
	}
	start := len(r.slab)
	r.slab = append(r.slab, items...)
	return r.slab[start:len(r.slab):len(r.slab)]
}

// Recycle promises that no list read so far is still in use, so that its
// memory can hold the next ones.
func (r *Reader) Recycle() {
	clear(r.slab) // So that a broken promise shows at once.
	if r.slab = r.slab[:0]; max(cap(r.slab), cap(r.pending)) > 2*maxSlab {
		r.slab, r.pending = nil, nil // One huge form is no reason to hold that much.
	}
}
