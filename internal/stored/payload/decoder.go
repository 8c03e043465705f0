package payload

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stored/envelope"
	"fuzzyclips/internal/value"
)

// A Damage says how a payload differs from any that an [Encoder] writes.
type Damage string

// Error implements the error interface.
func (d Damage) Error() string { return string(d) }

// Blame words a Damage as the error, with the given identifier, of the file
// that has it. Any other error stays as it is.
func Blame(err error, id, file string) error {
	if damage, ok := errors.AsType[Damage](err); ok {
		return envelope.Damaged(id, file, damage.Error())
	}
	return err
}

const cutShort Damage = "it ends too soon"

// A Decoder reads a payload. After the first error its methods give zeros and
// nil, so that a caller need ask [Decoder.Err] only before it acts.
type Decoder struct {
	data     []byte
	m        *eval.Machine
	variable func(name string) (*fuzzy.Variable, error)
	lexemes  []value.Value
	links    []value.Value
	err      error
}

// NewDecoder returns a decoder that keeps within the limits of m, and finds
// the variables of fuzzy values with the given function.
func NewDecoder(m *eval.Machine, data []byte, variable func(name string) (*fuzzy.Variable, error)) *Decoder {
	return &Decoder{data: data, m: m, variable: variable}
}

// Err returns the first error: a [Damage], a passed limit, or a fuzzy value
// that does not suit its variable.
func (d *Decoder) Err() error { return d.err }

// Finish is Err, for when the whole payload should have been read.
func (d *Decoder) Finish() error {
	if len(d.data) > 0 {
		d.fail(Damage("it goes on after its end"))
	}
	return d.err
}

func (d *Decoder) fail(err error) {
	if d.err == nil {
		d.data, d.err = nil, err
	}
}

// check records err, if there is one, and reports whether all is still well.
func (d *Decoder) check(err error) (ok bool) {
	if err != nil {
		d.fail(err)
	}
	return d.err == nil
}

// Declare gives the address that stands for the next of [Encoder.Declare].
func (d *Decoder) Declare(address value.Value) { d.links = append(d.links, address) }

func (d *Decoder) uvarint() uint64 {
	n, size := binary.Uvarint(d.data)
	if size <= 0 {
		d.fail(cutShort)
		return 0
	}
	d.data = d.data[size:]
	return n
}

// Count reads the number of things that follow, each of a byte or more.
func (d *Decoder) Count() int {
	n := d.uvarint()
	if n > uint64(len(d.data)) {
		d.fail(cutShort)
		return 0
	}
	return int(n)
}

// Index reads a count that must be less than length.
func (d *Decoder) Index(length int) int {
	n := d.uvarint()
	if n >= uint64(length) {
		d.fail(Damage("it refers to something that it does not hold"))
		return 0
	}
	return int(n)
}

// take returns the next n bytes, or zeros.
func (d *Decoder) take(n int) []byte {
	if n > len(d.data) {
		d.fail(cutShort)
		return make([]byte, n)
	}
	taken := d.data[:n]
	d.data = d.data[n:]
	return taken
}

// Float reads a float.
func (d *Decoder) Float() float64 { return math.Float64frombits(binary.BigEndian.Uint64(d.take(8))) }

// Name reads a name.
func (d *Decoder) Name() string {
	tag := d.take(1)[0]
	if tag != tagSymbol && tag != tagRepeat {
		d.fail(Damage("a name is missing"))
		return ""
	}
	return d.field(tag).Text()
}

// Value reads a field or a multifield.
func (d *Decoder) Value() value.Value {
	tag := d.take(1)[0]
	if tag != tagMultifield {
		return d.field(tag)
	}
	count := d.Count()
	if !d.check(d.m.Limits.CheckFields(count)) {
		return value.Nil
	}
	fields := make([]value.Value, count)
	for i := 0; i < count && d.err == nil; i++ {
		fields[i] = d.field(d.take(1)[0])
	}
	if d.err != nil {
		return value.Nil
	}
	return value.Multifield(fields)
}

func (d *Decoder) field(tag byte) value.Value {
	switch tag {
	case tagInteger:
		zigzag := d.uvarint()
		return value.Int(int64(zigzag>>1) ^ -int64(zigzag&1))
	case tagFloat:
		return value.Float(d.Float())
	case tagSymbol, tagString, tagInstanceName:
		return d.lexeme(kindOf(tag))
	case tagRepeat:
		return d.oneOf(d.lexemes)
	case tagFuzzy:
		return d.fuzzy()
	case tagLink:
		return d.oneOf(d.links)
	case tagNoFact, tagNoInstance, tagNoExternal:
		return Dummy(kindOf(tag))
	}
	d.fail(Damage(fmt.Sprintf("no field has the tag %d", tag)))
	return value.Nil
}

func kindOf(tag byte) value.Kind { return value.Kind(slices.Index(tags[:], tag)) }

func (d *Decoder) oneOf(earlier []value.Value) value.Value {
	i := d.Index(len(earlier))
	if d.err == nil {
		return earlier[i]
	}
	return value.Nil
}

func (d *Decoder) lexeme(kind value.Kind) value.Value {
	text := d.take(d.Count())
	if !d.check(d.m.Limits.CheckString(len(text))) {
		return value.Nil
	}
	v := d.m.Symbols.Intern(kind, string(text))
	d.lexemes = append(d.lexemes, v)
	return v
}

func (d *Decoder) fuzzy() value.Value {
	of := d.Name()
	name := d.Name()
	count := d.Count()
	var set fuzzy.Set
	for ; count > 0 && d.err == nil; count-- {
		set = append(set, fuzzy.Point{X: d.Float(), Y: d.Float()})
	}
	if !isSet(set) {
		d.fail(Damage("the points of a fuzzy value make no set"))
	}
	if d.err != nil {
		return value.Nil
	}
	variable, err := d.variable(of)
	if !d.check(err) {
		return value.Nil
	}
	if _, err := variable.Reach().Term(set...); err != nil {
		d.fail(diag.New(diag.FuzzySetID, "a saved value is no set of %s as that is now defined: %w", of, err))
		return value.Nil
	}
	return value.Fuzzy(fuzzy.Value{Variable: variable, Name: name, Set: set})
}

func isSet(points []fuzzy.Point) bool {
	previous := math.Inf(-1)
	for _, p := range points {
		if p.X < previous || math.IsNaN(p.X) {
			return false
		}
		previous = p.X
	}
	return len(points) > 0
}
