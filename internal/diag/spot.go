package diag

import (
	"errors"
	"slices"

	"fuzzyclips/reader"
)

// A Spot is the place of an error within the form that was being parsed. A
// parser only sees that something is wrong. What stands around the spot often
// shows what the writer had in mind, and so the cure.
type Spot struct {
	// ID is the identifier of the error.
	ID   string
	Node *reader.Node
	// Up is the spot of the list around Node, in which that has the place Index.
	// Beyond the form are spots whose node is empty.
	Up    *Spot
	Index int

	// fault is the error that is being advised on.
	fault *Diagnostic
}

// An Adviser returns the hint for a mistake that it knows, or "".
type Adviser func(*Spot) string

// Advise gives err the hint of the first adviser that has one, in place of any
// hint so far. It returns err, and does nothing unless that lies within form.
func Advise(err error, form *reader.Node, advisers ...Adviser) error {
	d, ok := errors.AsType[*Diagnostic](err)
	if !ok || !d.Pos.IsValid() {
		return err
	}
	if spot := spotOf(d, form); spot != nil {
		for _, advise := range advisers {
			earlier := d.fix
			d.fix = nil
			if hint := advise(spot); hint != "" {
				d.Hint, d.undeclared = hint, ""
				break
			}
			d.fix = earlier
		}
	}
	return err
}

// spotOf returns nil if d points at no part of form. A closing parenthesis
// stands for its list.
func spotOf(d *Diagnostic, form *reader.Node) *Spot {
	beyond := &Spot{Node: new(reader.Node)}
	beyond.Up = beyond
	start, _ := d.Pos.Span()
	spot := &Spot{ID: d.ID, Node: form, Up: beyond, fault: d}
	for spot.Node.Pos != d.Pos {
		i := slices.IndexFunc(spot.Node.Items, func(n reader.Node) bool {
			from, to := n.Pos.Span()
			return from <= start && start < to
		})
		if i < 0 {
			if spot.Node.Kind == reader.List && spot.Node.Pos.IsValid() && spot.Node.Pos.Last() == d.Pos {
				break
			}
			return nil
		}
		spot = &Spot{ID: d.ID, Node: &spot.Node.Items[i], Up: spot, Index: i, fault: d}
	}
	return spot
}

// Beside returns the node that many places after the spot in its list, or
// before it if offset is negative. It is empty if there is none.
func (s *Spot) Beside(offset int) *reader.Node { return s.Up.Node.Item(s.Index + offset) }

// Rewrite notes that the hint in the making is to write text in place of the spot's
// node, and returns text.
func (s *Spot) Rewrite(text string) string {
	if s.fault != nil {
		s.fault = Rewriting(s.fault, []reader.Node{*s.Node}, text)
	}
	return text
}

// In reports whether the list around the spot starts with one of the symbols.
func (s *Spot) In(heads ...string) bool { return slices.Contains(heads, s.Up.Node.Head()) }
