package value_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func TestPrintedForms(t *testing.T) {
	for _, test := range []struct {
		v                      value.Value
		prompt, display, exact string
	}{
		{value.Void, "", "", ""},
		{value.Int(-12), "-12", "-12", "-12"},
		{value.Float(3), "3.0", "3.0", "3.0"},
		{value.Float(1e15), "1e+15", "1e+15", "1e+15"},
		{value.Float(1.0 / 3), "0.333333333333333", "0.333333333333333", "0.3333333333333333"},
		{value.Float(math.Inf(-1)), "-inf.0", "-inf.0", "-1e999"},
		{value.InstanceName("p1"), "[p1]", "[p1]", "[p1]"},
		{value.String(`a"\`), `"a"\"`, `a"\`, `"a\"\\"`},
		{list(value.String("a"), value.Nil), `("a" nil)`, `("a" nil)`, `("a" nil)`},
	} {
		assert.Equal(t, test.prompt, test.v.String())
		assert.Equal(t, test.display, string(test.v.AppendDisplay(nil)))
		assert.Equal(t, test.exact, string(test.v.AppendExact(nil)))
	}
}

func TestDescriptions(t *testing.T) {
	assert.Equal(t, "no value", value.Void.Describe())
	assert.Equal(t, "the instance name [p1]", value.InstanceName("p1").Describe())
	assert.Equal(t, "the symbol "+strings.Repeat("ü", 60)+"...", value.Symbol(strings.Repeat("ü", 61)).Describe())

	assert.Equal(t, "any value", value.Anything.String())
	assert.Equal(t, "an integer", value.Integers.String())
	assert.Equal(t, "a number, a symbol or a string", (value.Numbers | value.Lexemes).String())
}

func TestPlainLexemesReadBack(t *testing.T) {
	const longest = 12
	plain := 0
	rapid.Check(t, func(t *rapid.T) {
		kind := rapid.SampledFrom([]value.Kind{value.KindSymbol, value.KindString, value.KindInstanceName}).Draw(t, "kind")
		v := value.Lexeme(kind, rapid.StringOfN(rapid.RuneFrom([]rune(`aeZ19-_.?$[]@ "\é`)), 0, 8, -1).Draw(t, "text"))
		if !v.IsPlain(longest) {
			return
		}
		plain++
		node, err := reader.New(reader.NewSource("", string(v.AppendExact(nil)), 1), reader.Limits{TokenLength: longest}).Read()
		require.NoError(t, err)
		assert.True(t, node.IsConstant() && new(value.Interner).Constant(&node).Equal(v))
	})
	assert.Positive(t, plain)
}

func TestDescribePrintsOnlyTheStartOfAMultifield(t *testing.T) {
	fields := slices.Repeat([]value.Value{value.Symbol(strings.Repeat("x", 1<<20))}, 1<<20)
	assert.Equal(t, "the multifield ("+strings.Repeat("x", 59)+"...", value.Multifield(fields).Describe())
}
