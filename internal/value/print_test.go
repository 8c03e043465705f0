package value_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/value"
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
