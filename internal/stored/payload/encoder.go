package payload

import (
	"encoding/binary"
	"math"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/value"
)

// An Encoder builds a payload. The zero Encoder is ready for use.
type Encoder struct {
	// Replace, if set, gives the field to store for an address that has not
	// been declared. An address is stored as a [Dummy].
	Replace func(address value.Value) value.Value

	data    []byte
	lexemes map[lexeme]int
	links   map[value.Value]int
}

type lexeme struct {
	kind value.Kind
	text string
}

// Bytes returns the payload so far.
func (e *Encoder) Bytes() []byte { return e.data }

// Declare lets later values link to an address, which must be new. The reader
// must make the same calls of [Decoder.Declare].
func (e *Encoder) Declare(address value.Value) {
	if e.links == nil {
		e.links = make(map[value.Value]int)
	}
	e.links[address] = len(e.links)
}

// Count adds a length or index.
func (e *Encoder) Count(n int) { e.data = binary.AppendUvarint(e.data, uint64(n)) }

// Float adds a float.
func (e *Encoder) Float(f float64) {
	e.data = binary.BigEndian.AppendUint64(e.data, math.Float64bits(f))
}

// Name adds a name, as a symbol.
func (e *Encoder) Name(name string) { e.lexeme(lexeme{value.KindSymbol, name}) }

// Value adds a field or a multifield.
func (e *Encoder) Value(v value.Value) {
	switch kind := v.Kind(); kind {
	case value.KindInteger:
		e.data = binary.AppendVarint(append(e.data, tagInteger), v.Int())
	case value.KindFloat:
		e.data = append(e.data, tagFloat)
		e.Float(v.Float())
	case value.KindSymbol, value.KindString, value.KindInstanceName:
		e.lexeme(lexeme{kind, v.Text()})
	case value.KindMultifield:
		e.counted(tagMultifield, v.Len())
		for _, field := range v.Items() {
			e.Value(field)
		}
	case value.KindFuzzy:
		e.fuzzy(v.Fuzzy())
	case value.KindVoid:
		e.Value(value.Nil)
	default:
		e.address(v)
	}
}

func (e *Encoder) counted(tag byte, n int) {
	e.data = append(e.data, tag)
	e.Count(n)
}

func (e *Encoder) lexeme(l lexeme) {
	if n, seen := e.lexemes[l]; seen {
		e.counted(tagRepeat, n)
		return
	}
	if e.lexemes == nil {
		e.lexemes = make(map[lexeme]int)
	}
	e.lexemes[l] = len(e.lexemes)
	e.counted(tags[l.kind], len(l.text))
	e.data = append(e.data, l.text...)
}

func (e *Encoder) fuzzy(v *fuzzy.Value) {
	e.data = append(e.data, tagFuzzy)
	e.Name(v.Variable.Name)
	e.Name(v.Name)
	e.Count(len(v.Set))
	for _, p := range v.Set {
		e.Float(p.X)
		e.Float(p.Y)
	}
}

func (e *Encoder) address(v value.Value) {
	if n, declared := e.links[v]; declared {
		e.counted(tagLink, n)
		return
	}
	if e.Replace != nil {
		v = e.Replace(v)
	}
	if v.Is(value.Addresses) {
		e.data = append(e.data, tags[v.Kind()])
	} else {
		e.Value(v)
	}
}
