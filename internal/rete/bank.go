package rete

import (
	"cmp"
	"slices"

	"fuzzyclips/agenda"
)

// A bank is rules that are matched without tokens.
//
// The rules of a fuzzy controller have only patterns of templates that hold one
// fact at a time, and nothing to test between them. Such a rule is matched as
// soon as none of its memories is empty, yet each new reading would make and
// delete a token for every rule that mentions one of its terms. So the nodes of
// those rules are muted. An entity still leaves its matches, and reserves one
// place on the agenda for each salience. When the turn of a place comes, one
// sweep over the memories tells which rules it stands for.
//
// Whatever looks at the agenda or the network dissolves the bank first, which
// makes the tokens and activations that would have been there.
type bank struct {
	muted  []*node
	inlets []*inlet
	// due is the room for the result of [Network.Due].
	due []*Seat
}

// An inlet is a tree that feeds a bank.
type inlet struct {
	tree     *Tree
	memories []*memory
	// seats holds the muted nodes in the order in which an entity's tokens would reach them.
	seats []*Seat
	lots  []*lot
}

// A lot is the rules of one queue and salience that an entity of an inlet can complete.
type lot struct {
	// place is pending from the arrival of the entity until the rules have fired.
	place agenda.Activation
	level agenda.Rule
	// rows holds the ends in firing order, by the memory that completes them.
	rows []row
	// front is the activation that the next one goes before, while the bank dissolves.
	front *agenda.Activation
}

type row struct {
	memory *memory
	ends   []rowEnd
}

// A rowEnd has one of the other inputs at hand, which mostly is empty.
type rowEnd struct {
	other *memory
	*Seat
}

// Title implements [agenda.Definition].
func (*lot) Title() string { return "a bank of rules" }

// A Seat is a muted node.
type Seat struct {
	// Rule is set for an end.
	Rule *agenda.Rule
	// inputs holds the memory of each entry of the token that it would have.
	inputs []*memory
	node   *node
	lot    *lot
}

// AppendEntities is [Token.AppendEntities] for a seat that is due.
func (s *Seat) AppendEntities(entities []*Entity) []*Entity {
	for _, mem := range s.inputs {
		entities = append(entities, mem.waiting.first.entity)
	}
	return entities
}

// isFilledAt reports whether the seat would have had its token once the entity with that stamp had come.
func (s *Seat) isFilledAt(stamp uint64) bool {
	for _, mem := range s.inputs {
		if m := mem.waiting.first; m == nil || m.entity.Stamp > stamp {
			return false
		}
	}
	return true
}

// entity returns the one that has matches in the inlet, or nil.
func (in *inlet) entity() *Entity {
	for _, mem := range in.memories {
		if m := mem.waiting.first; m != nil {
			return m.entity
		}
	}
	return nil
}

// HasBank reports whether some rules are in a bank.
func (n *Network) HasBank() bool { return n.bank != nil }

// reserveLots is for an entity that has just gone down the inlet's tree.
func (n *Network) reserveLots(in *inlet) {
	for _, l := range in.lots {
		n.host.Agenda.Remove(&l.place)
		n.host.Agenda.Reserve(&l.place)
	}
}

// Due returns, in firing order, the ends that a place of the bank stands for.
// It is good until the next call. For any other activation ok is false.
func (n *Network) Due(place *agenda.Activation) (due []*Seat, ok bool) {
	l, ok := place.Rule.Definition.(*lot)
	if !ok {
		return nil, false
	}
	due = n.bank.due[:0]
	for i := range l.rows {
		r := &l.rows[i]
		if m := r.memory.waiting.first; m != nil {
			due = r.appendDue(due, m.entity.Stamp)
		}
	}
	n.bank.due = due
	return due, true
}

func (r *row) appendDue(due []*Seat, stamp uint64) []*Seat {
	for _, e := range r.ends {
		if m := e.other.waiting.first; m != nil && m.entity.Stamp <= stamp && (len(e.inputs) <= 2 || e.isFilledAt(stamp)) {
			due = append(due, e.Seat)
		}
	}
	return due
}

// TakeDue takes the first count of what Due has returned off the agenda. The
// others become activations.
func (n *Network) TakeDue(place *agenda.Activation, count int) {
	due := n.bank.due
	if count == len(due) {
		n.host.Agenda.Remove(place)
		return
	}
	n.CatchUp()
	for _, s := range due[:count] {
		n.host.Agenda.Remove(&s.node.onlyToken().outcome.activation)
	}
}

// dissolve gives the muted nodes their tokens, in the order in which they would have had them.
func (n *Network) dissolve() {
	b := n.bank
	if b == nil {
		return
	}
	n.bank = nil
	occupied := slices.DeleteFunc(slices.Clone(b.inlets), func(in *inlet) bool { return in.entity() == nil })
	slices.SortFunc(occupied, func(a, b *inlet) int { return cmp.Compare(a.entity().Stamp, b.entity().Stamp) })
	for _, in := range occupied {
		stamp := in.entity().Stamp
		for _, s := range in.seats {
			if s.isFilledAt(stamp) {
				n.fill(s)
			}
		}
	}
	for _, j := range b.muted {
		if j.muted = false; j.parent == nil {
			j.right.readers.wake(j)
		}
	}
	for _, in := range b.inlets {
		in.tree.inlet = nil
		for _, l := range in.lots {
			n.host.Agenda.Remove(&l.place)
		}
	}
}

// fill makes the token of a seat, and passes it no further.
func (n *Network) fill(s *Seat) {
	t := n.admit(s.node, s.node.parent.onlyToken(), s.node.parent.right.waiting.first)
	if s.Rule == nil {
		return
	}
	a, l := &t.outcome.activation, s.lot
	if a.Rule = s.Rule; l.place.Pending() {
		n.host.Agenda.AddBefore(cmp.Or(l.front, &l.place), a)
		a.Certainty, l.front = s.Rule.Certainty, a
	}
}
