package index

import (
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file is the graph along which values flow through a program.

// A Constant is a value that a program spells out.
type Constant struct {
	value.Value
	// Pos is no place for a slot's default or one of its allowed values.
	Pos reader.Pos
}

// A holder is anything that has a value: a field of a fact, a variable, an
// argument or a result. The nil holder is a value that nothing takes.
type holder struct {
	// Values come from the sources, go to the sinks and are compared with those of the peers.
	sources, sinks, peers []*holder

	// constants and computed are what is put in it directly, the latter by built-in functions.
	constants []Constant
	computed  value.Types
	// unknown is set if it gets values from where the index cannot see.
	unknown bool

	// matched holds the constants that patterns or its slot ask for.
	matched []Constant
	// thresholds holds the numbers that are written beside it in a comparison such as <.
	thresholds []Constant
	needs      need
	// escapes is set if its values go where the index cannot see.
	escapes bool

	// recases is set if it changes the capitals of what it is given.
	recases bool
	// types is what [valueGraph.typesOf] has found.
	types value.Types

	isField bool
}

// A need says whether a use of a value takes only numbers, or only text.
type need uint8

const (
	needsNumber need = 1 << iota
	needsText
)

// needOf returns the need of a use that takes the given types.
func needOf(types value.Types) need {
	takesNumber, takesText := types&value.Numbers != 0, types&value.Lexemes != 0
	switch {
	case takesNumber && !takesText:
		return needsNumber
	case takesText && !takesNumber:
		return needsText
	}
	return 0
}

func (h *holder) flowTo(sink *holder) {
	if h != nil && sink != nil && h != sink {
		h.sinks = appendOnce(h.sinks, sink)
		sink.sources = appendOnce(sink.sources, h)
	}
}

func (h *holder) compareWith(peer *holder) {
	h.peers = append(h.peers, peer)
	peer.peers = append(peer.peers, h)
}

func (h *holder) giveConstant(c Constant) {
	if h != nil {
		h.constants = append(h.constants, c)
	}
}

func (h *holder) giveTypes(types value.Types) {
	if h != nil {
		h.computed |= types
	}
}

func (h *holder) giveUnknown() {
	if h != nil {
		h.unknown = true
	}
}

// A row is values that are told apart by their places: the fields of the ordered
// facts of a relation, or the arguments of a procedure. Behind a multifield, all
// that is known of a place is the least that it can be.
type row struct {
	// model is what each new holder starts as.
	model                holder
	exact, writes, reads []*holder
}

// at returns the holder of a place, counted from 0.
func (r *row) at(place int) *holder {
	for len(r.exact) <= place {
		r.grow()
	}
	return r.exact[place]
}

// writeFrom returns what takes a value for that place or any later one.
func (r *row) writeFrom(place int) *holder {
	r.at(place)
	return r.writes[place]
}

// readFrom returns what gives the values of that place and all later ones.
func (r *row) readFrom(place int) *holder {
	r.at(place)
	return r.reads[place]
}

// grow adds a place. Its writer reaches the later places through the next
// writer, and its reader through the next reader.
func (r *row) grow() {
	exact, write, read := new(r.model), new(holder), new(holder)
	write.flowTo(exact)
	exact.flowTo(read)
	if last := len(r.exact) - 1; last >= 0 {
		r.writes[last].flowTo(write)
		read.flowTo(r.reads[last])
	}
	r.exact, r.writes = append(r.exact, exact), append(r.writes, write)
	r.reads = append(r.reads, read)
}
