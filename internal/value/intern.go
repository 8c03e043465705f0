package value

import (
	"strings"

	"fuzzyclips/reader"
)

// An Interner makes equal lexemes share one cell, which saves memory and lets
// [Value.Equal] decide on the two words alone.
//
// It forgets a lexeme when newer ones need its place, so a run that makes
// fresh symbols for ever stays small. Equality does not depend on it.
// The zero Interner is ready for use.
type Interner struct {
	places []pair
	misses int

	prefix  string
	watcher func(text string)
}

// A pair holds the last two lexemes that hashed to one place, newest first.
type pair [2]Value

const (
	minPlaces = 1 << 7
	maxPlaces = 1 << 13
	// Longer text is rarely repeated, and would be held on to.
	maxInterned = 128
)

// Intern returns a symbol, string or instance name. It keeps no reference to
// text, which may be part of something much larger.
func (in *Interner) Intern(kind Kind, text string) Value {
	if len(text) > maxInterned {
		return Lexeme(kind, strings.Clone(text))
	}
	if in.watcher != nil && strings.HasPrefix(text, in.prefix) {
		in.watcher(strings.Clone(text)) // The copy lets callers keep text on the stack.
	}
	if in.misses >= len(in.places)/2 && len(in.places) < maxPlaces {
		in.grow()
	}
	bits := lexemeBits(kind, text)
	place := in.place(bits)
	for _, known := range place {
		if known.bits == bits && known.ref.text == text {
			return known
		}
	}
	in.misses++
	place[0], place[1] = newLexeme(bits, strings.Clone(text)), place[0]
	return place[0]
}

// Watch passes to watcher every short lexeme that starts with prefix, each
// time it is asked for. It replaces any earlier watcher.
func (in *Interner) Watch(prefix string, watcher func(text string)) {
	in.prefix, in.watcher = prefix, watcher
}

// InternBytes is Intern for text that has been put together in a buffer.
func (in *Interner) InternBytes(kind Kind, text []byte) Value {
	if len(text) > maxInterned {
		return Lexeme(kind, string(text))
	}
	return in.Intern(kind, string(text))
}

// Symbol is Intern for a symbol.
func (in *Interner) Symbol(text string) Value { return in.Intern(KindSymbol, text) }

// Constant returns the value of a node for which IsConstant is true.
func (in *Interner) Constant(node *reader.Node) Value {
	switch node.Kind {
	case reader.Integer:
		return Int(node.Int())
	case reader.Float:
		return Float(node.Float())
	case reader.String:
		return in.Intern(KindString, node.Text)
	case reader.InstanceName:
		return in.Intern(KindInstanceName, node.Text)
	}
	return in.Symbol(node.Text)
}

func (in *Interner) place(bits uint64) *pair {
	return &in.places[bits>>kindBits&uint64(len(in.places)-1)]
}

func (in *Interner) grow() {
	old := in.places
	in.places = make([]pair, max(minPlaces, 4*len(old)))
	for _, known := range old {
		for _, v := range known {
			if !v.IsZero() {
				place := in.place(v.bits)
				place[0], place[1] = v, place[0]
			}
		}
	}
}
