package payload_test

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stored/payload"
	"fuzzyclips/internal/value"
)

var variable = &fuzzy.Variable{Name: "v", Universe: fuzzy.Universe{From: 0, To: 2}}

func newDecoder(data []byte) *payload.Decoder {
	m := &eval.Machine{Limits: eval.Limits{Fields: 4, StringLength: 4}}
	return payload.NewDecoder(m, data, func(string) (*fuzzy.Variable, error) { return variable, nil })
}

func list(fields ...value.Value) value.Value { return value.Multifield(fields) }

// The bytes are the format: a change here breaks files that users have saved.
func TestFormat(t *testing.T) {
	const one, two = "\x3f\xf0\x00\x00\x00\x00\x00\x00", "\x40\x00\x00\x00\x00\x00\x00\x00"
	set := value.Fuzzy(fuzzy.Value{Variable: variable, Name: "up", Set: fuzzy.Set{{X: 2, Y: 1}}})
	for _, tc := range []struct {
		value value.Value
		data  string
	}{
		{value.Int(-65), "\x01\x81\x01"},
		{value.Int(int64(math.MinInt64)), "\x01\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01"},
		{value.Float(1), "\x02" + one},
		{value.Empty, "\x07\x00"},
		{list(value.Symbol("a"), value.String("a"), value.InstanceName("a"), value.String("a")), "\x07\x04\x03\x01a\x04\x01a\x05\x01a\x06\x01"},
		{set, "\x08\x03\x01v\x03\x02up\x01" + two + one},
		{payload.Dummy(value.KindFactAddress), "\x0a"},
		{payload.Dummy(value.KindInstanceAddress), "\x0b"},
		{payload.Dummy(value.KindExternalAddress), "\x0c"},
	} {
		var e payload.Encoder
		e.Value(tc.value)
		assert.Equal(t, []byte(tc.data), e.Bytes(), "%s", tc.value)

		d := newDecoder([]byte(tc.data))
		assert.True(t, d.Value().Equal(tc.value), "%s", tc.value)
		require.NoError(t, d.Finish())
	}
}

func TestAddressesAreLinkedOrReplaced(t *testing.T) {
	address := func(text string) value.Value { return value.Placeholder(value.KindFactAddress, text) }
	saved, loaded := address("<saved>"), address("<loaded>")
	e := payload.Encoder{Replace: func(v value.Value) value.Value { return value.Int(len(v.String())) }}
	e.Declare(saved)
	e.Value(list(saved, address("<other>")))
	assert.Equal(t, []byte("\x07\x02\x09\x00\x01\x0e"), e.Bytes())

	d := newDecoder(e.Bytes())
	d.Declare(loaded)
	assert.Equal(t, "(<loaded> 7)", d.Value().String())
	require.NoError(t, d.Finish())
}

func TestFaultyPayloads(t *testing.T) {
	for _, tc := range []struct {
		data, want string
		damage     bool
	}{
		{"", "ends too soon", true},
		{"\x02\x00", "ends too soon", true},
		{"\x07\xff\xff\xff\xff\x0f", "ends too soon", true},
		{"\x01\x00\x00", "goes on after its end", true},
		{"\x63", "no field has the tag 99", true},
		{"\x07\x01\x07\x00", "no field has the tag 7", true},
		{"\x06\x00", "does not hold", true},
		{"\x09\x00", "does not hold", true},
		{"\x08\x08", "a name is missing", true},
		{"\x08\x03\x01v\x06\x00\x00", "make no set", true},
		{"\x04\x05seven", "over the limit of 4", false},
		{"\x07\x05\x0a\x0a\x0a\x0a\x0a", "over the limit of 4", false},
	} {
		d := newDecoder([]byte(tc.data))
		d.Value()
		require.ErrorContains(t, d.Finish(), tc.want, "%q", tc.data)
		_, damage := errors.AsType[payload.Damage](d.Err())
		assert.Equal(t, tc.damage, damage, "%q", tc.data)
	}
}
