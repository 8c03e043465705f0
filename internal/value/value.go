// Package value owns the data of the language: numbers, lexemes, multifields,
// addresses and fuzzy values, their equality, and their printed forms.
//
// Values are immutable and belong to no environment.
package value

import (
	"hash/maphash"
	"math"
	"slices"
)

// A Value is two words, passed by value. Numbers are never boxed.
//
// The zero Value is "no value", the content of an unbound variable. It prints
// like [Void] and has the same kind.
type Value struct {
	// ref is one of the two number tags, or the cell that holds the content.
	ref *cell
	// bits is the number, or else the Kind in the low byte under a payload: a
	// lexeme's hash, an address's identity, or a multifield's range of items.
	bits uint64
}

// A cell is the content of a value that is not a number.
type cell struct {
	text   string
	items  []Value
	object Object
}

// An Object is what an address or fuzzy value refers to.
type Object interface {
	// String returns the printed form, such as <Fact-3>.
	String() string
}

const (
	kindBits  = 8
	rangeBits = 28

	// MaxItems is the length of the longest multifield that can be represented.
	MaxItems = 1<<rangeBits - 1
)

var (
	integerTag, floatTag, emptyCell cell

	trueCell, falseCell = cell{text: "TRUE"}, cell{text: "FALSE"}

	hashSeed = maphash.MakeSeed()
)

// The values that have names. Empty is the multifield of no items.
var (
	Void  = Value{&emptyCell, uint64(KindVoid)}
	Empty = Value{&emptyCell, uint64(KindMultifield)}
	True  = Value{&trueCell, lexemeBits(KindSymbol, "TRUE")}
	False = Value{&falseCell, lexemeBits(KindSymbol, "FALSE")}
	Nil   = Symbol("nil")
)

// Int returns an INTEGER.
func Int[T ~int | ~int64](n T) Value { return Value{&integerTag, uint64(n)} }

// Float returns a FLOAT.
func Float(f float64) Value { return Value{&floatTag, math.Float64bits(f)} }

// Bool returns the symbol TRUE or FALSE.
func Bool(b bool) Value {
	if b {
		return True
	}
	return False
}

// Symbol returns a SYMBOL.
func Symbol(text string) Value { return Lexeme(KindSymbol, text) }

// String returns a STRING.
func String(text string) Value { return Lexeme(KindString, text) }

// InstanceName returns an INSTANCE-NAME; text has no brackets.
func InstanceName(text string) Value { return Lexeme(KindInstanceName, text) }

// Lexeme returns a symbol, string or instance name.
func Lexeme(kind Kind, text string) Value {
	return newLexeme(lexemeBits(kind, text), text)
}

// As returns the lexeme of another kind that has the text of v, which must be
// a lexeme too. They share their cell, so nothing is hashed or allocated.
func (v Value) As(kind Kind) Value {
	bits := v.bits>>kindBits<<kindBits | uint64(kind)
	if text := v.ref.text; text == falseCell.text || text == trueCell.text {
		return newLexeme(bits, text) // Those two symbols are told by their cells.
	}
	return Value{v.ref, bits}
}

func lexemeBits(kind Kind, text string) uint64 {
	return maphash.String(hashSeed, text)<<kindBits | uint64(kind)
}

// newLexeme keeps TRUE and FALSE unique, so that a truth test is one comparison.
func newLexeme(bits uint64, text string) Value {
	switch {
	case bits == False.bits && text == falseCell.text:
		return False
	case bits == True.bits && text == trueCell.text:
		return True
	}
	return Value{newTextCell(text), bits}
}

// Multifield returns a MULTIFIELD that takes over items, which must all be
// single fields and must not change afterwards.
func Multifield(items []Value) Value {
	if len(items) == 0 {
		return Empty
	}
	return multifield(&cell{items: items}, 0, len(items))
}

func multifield(c *cell, start, length int) Value {
	return Value{c, (uint64(start)<<rangeBits|uint64(length))<<kindBits | uint64(KindMultifield)}
}

// Flatten returns the multifield of values, as [AppendFields] joins them.
func Flatten(values []Value) Value {
	if len(values) == 1 && values[0].IsMultifield() {
		return values[0]
	}
	count := CountFields(values)
	if count == 0 {
		return Empty
	}
	c := newList(count)
	AppendFields(c.items[:0], values...)
	return multifield(c, 0, count)
}

// withRoom is a cell and an array for its items.
type withRoom[Array any] struct {
	cell cell
	room Array
}

// newList returns a cell with count items. If they are few, one allocation holds all.
func newList(count int) *cell {
	switch (count + 1) / 2 {
	case 1:
		both := new(withRoom[[2]Value])
		return both.cell.holding(both.room[:count])
	case 2:
		both := new(withRoom[[4]Value])
		return both.cell.holding(both.room[:count])
	case 3:
		both := new(withRoom[[6]Value])
		return both.cell.holding(both.room[:count])
	case 4:
		both := new(withRoom[[8]Value])
		return both.cell.holding(both.room[:count])
	}
	return &cell{items: make([]Value, count)}
}

func (c *cell) holding(items []Value) *cell {
	c.items = items
	return c
}

// AppendFields appends values to fields, splicing in multifields and leaving
// out what is void.
func AppendFields(fields []Value, values ...Value) []Value {
	for _, v := range values {
		switch v.Kind() {
		case KindMultifield:
			fields = append(fields, v.Items()...)
		case KindVoid:
		default:
			fields = append(fields, v)
		}
	}
	return fields
}

// CountFields returns how many fields [AppendFields] would append.
func CountFields(values []Value) int {
	count := 0
	for _, v := range values {
		switch v.Kind() {
		case KindMultifield:
			count += v.Len()
		case KindVoid:
		default:
			count++
		}
	}
	return count
}

// Kind returns the type of v.
func (v Value) Kind() Kind {
	switch v.ref {
	case &integerTag:
		return KindInteger
	case &floatTag:
		return KindFloat
	}
	return Kind(v.bits)
}

// Is reports whether v is of one of the types.
func (v Value) Is(types Types) bool { return types&v.Kind().Types() != 0 }

// IsZero reports whether v is the zero Value.
func (v Value) IsZero() bool { return v.ref == nil }

// IsInt reports whether v is an INTEGER.
func (v Value) IsInt() bool { return v.ref == &integerTag }

// IsFloat reports whether v is a FLOAT.
func (v Value) IsFloat() bool { return v.ref == &floatTag }

// IsNumber reports whether v is an INTEGER or a FLOAT.
func (v Value) IsNumber() bool { return v.IsInt() || v.IsFloat() }

// IsMultifield reports whether v is a MULTIFIELD.
func (v Value) IsMultifield() bool { return v.Kind() == KindMultifield }

// IsAddress reports whether v is the address of a fact, an instance or something external.
func (v Value) IsAddress() bool { return v.Is(Addresses) }

// IsVoid reports whether v is the result of a function that returns nothing.
func (v Value) IsVoid() bool { return v.Kind() == KindVoid }

// IsSymbol reports whether v is the symbol name.
func (v Value) IsSymbol(name string) bool { return v.Kind() == KindSymbol && v.ref.text == name }

// Truth reports whether v is anything but the symbol FALSE.
func (v Value) Truth() bool { return v.ref != &falseCell }

// Int returns a number as an integer. A float is truncated, and saturates.
func (v Value) Int() int64 {
	if v.IsInt() {
		return int64(v.bits)
	}
	return truncate(v.bits)
}

// truncate converts explicitly, since Go leaves overflow to the platform.
func truncate(floatBits uint64) int64 {
	switch f := math.Float64frombits(floatBits); {
	case f >= math.MaxInt64:
		return math.MaxInt64
	case f > math.MinInt64:
		return int64(f)
	}
	return math.MinInt64
}

// Float returns a number as a float.
func (v Value) Float() float64 {
	if v.IsInt() {
		return float64(int64(v.bits))
	}
	return math.Float64frombits(v.bits)
}

// Text returns the characters of a symbol, string or instance name, and ""
// for any other value.
func (v Value) Text() string {
	if v.ref == nil {
		return ""
	}
	return v.ref.text
}

// Len returns the length of v, which must be a multifield.
func (v Value) Len() int { return int(v.bits >> kindBits & MaxItems) }

func (v Value) start() int { return int(v.bits >> (kindBits + rangeBits)) }

// Items returns the fields of v, which must be a multifield. The caller must
// not change them.
func (v Value) Items() []Value {
	start, end := v.start(), v.start()+v.Len()
	return v.ref.items[start:end:end]
}

// Slice returns the items [from:to] of a multifield, without copying.
func (v Value) Slice(from, to int) Value {
	if len(v.Items()[from:to]) == 0 {
		return Empty
	}
	return multifield(v.ref, v.start()+from, to-from)
}

// Index returns the place, from 0, of the first item of a multifield that is
// equal to the single field, or -1.
func (v Value) Index(field Value) int {
	items := v.Items()
	for i := range items {
		if items[i].bits == field.bits && items[i].Equal(field) {
			return i
		}
	}
	return -1
}

// Object returns what an address refers to, and nil for other values.
func (v Value) Object() Object {
	if !v.Is(Addresses) {
		return nil
	}
	return v.ref.object
}

// Equal is the language's eq: the same type and the same content.
func (v Value) Equal(w Value) bool {
	if v.bits == w.bits || Kind(v.bits) == KindMultifield {
		return v == w || v.sameContent(w)
	}
	return false
}

func (v Value) sameContent(w Value) bool {
	kind := v.Kind()
	if kind != w.Kind() {
		return false
	}
	switch kind {
	case KindSymbol, KindString, KindInstanceName:
		return v.ref.text == w.ref.text
	case KindMultifield:
		return slices.EqualFunc(v.Items(), w.Items(), Value.Equal)
	case KindFuzzy:
		return v.Fuzzy().Equal(*w.Fuzzy())
	}
	return kind == KindVoid
}

// Mix folds v into the hash h. Equal values mix alike, and all fuzzy values
// do, since a fuzzy fact is identified by its crisp slots.
func (v Value) Mix(h uint64) uint64 {
	if Kind(v.bits) == KindMultifield {
		return v.mixItems(h)
	}
	return mix(h, v.bits)
}

func (v Value) mixItems(h uint64) uint64 {
	if v.IsNumber() {
		return mix(h, v.bits)
	}
	for _, item := range v.Items() {
		h = mix(h, item.bits)
	}
	return mix(h, uint64(v.Len()))
}

func mix(h, bits uint64) uint64 {
	h = (h ^ bits ^ bits>>32) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}
