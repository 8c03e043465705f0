package value_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/value"
)

func list(items ...value.Value) value.Value { return value.Multifield(items) }

// samples returns values that all differ, newly made at each call.
func samples() []value.Value {
	return []value.Value{
		value.Void, value.Empty, value.True, value.Symbol("FALSE"), value.String("FALSE"),
		value.Int(0), value.Int(1), value.Float(0), value.Float(1),
		// The bits of these are those of other kinds.
		value.Int(int(value.KindMultifield)), value.Float(math.Float64frombits(uint64(value.KindMultifield))),
		value.Symbol("a"), value.String("a"), value.InstanceName("a"), value.Symbol(""),
		list(value.Int(1)), list(value.Float(1)), list(value.Int(1), value.Symbol("a")),
	}
}

func TestValuesAreEqualOnlyToTheirLike(t *testing.T) {
	for i, a := range samples() {
		for j, b := range samples() {
			assert.Equal(t, i == j, a.Equal(b), "%s and %s", a.Describe(), b.Describe())
		}
		assert.Equal(t, a.Mix(7), samples()[i].Mix(7), a.Describe())
	}
}

func TestOnlyTheSymbolFalseIsFalse(t *testing.T) {
	for _, v := range samples() {
		assert.Equal(t, !v.IsSymbol("FALSE"), v.Truth(), v.Describe())
	}
}

func TestFloatsTruncateAndSaturate(t *testing.T) {
	for f, want := range map[float64]int64{2.9: 2, -2.9: -2, 1e19: math.MaxInt64, math.Inf(-1): math.MinInt64} {
		assert.Equal(t, want, value.Float(f).Int())
	}
}

func TestSlicesShareItemsButCannotOverwriteThem(t *testing.T) {
	whole := list(value.Int(1), value.Int(2), value.Int(3), value.Int(4))
	middle := whole.Slice(1, 4).Slice(0, 2)
	fresh := list(value.Int(2), value.Int(3))

	assert.Same(t, &whole.Items()[1], &middle.Items()[0])
	assert.True(t, middle.Equal(fresh))
	assert.Equal(t, fresh.Mix(0), middle.Mix(0))
	assert.Equal(t, []int{-1, 1, -1}, []int{middle.Index(value.Int(1)), middle.Index(value.Int(3)), middle.Index(value.Int(4))})

	_ = append(middle.Items(), value.Nil)
	assert.Equal(t, "(1 2 3 4)", whole.String())
}

func TestFlattenSplicesAndDropsVoid(t *testing.T) {
	parts := []value.Value{value.Int(1), value.Void, list(value.Int(2), value.Int(3)), value.Empty}
	assert.Equal(t, 3, value.CountFields(parts))
	assert.Equal(t, "(1 2 3)", value.Flatten(parts).String())
}

func TestAddressesAreEqualByHandle(t *testing.T) {
	a, b := value.Placeholder(value.KindFactAddress, "<Fact-1>"), value.Placeholder(value.KindFactAddress, "<Fact-1>")
	assert.Equal(t, 1, list(a, b).Index(b))
	assert.Equal(t, "<Fact-1>", a.Object().String())
	assert.Nil(t, value.Int(1).Object())
}

func TestALexemeAsAnotherKindIsLikeANewOne(t *testing.T) {
	kinds := []value.Kind{value.KindSymbol, value.KindString, value.KindInstanceName}
	for _, text := range []string{"pump", "", "TRUE", "FALSE"} {
		for _, from := range kinds {
			for _, to := range kinds {
				got, want := value.Lexeme(from, text).As(to), value.Lexeme(to, text)
				assert.True(t, got.Equal(want) && got.Truth() == want.Truth() && got.Mix(1) == want.Mix(1), "%s from %s to %s", text, from, to)
			}
		}
	}
}
