package numeral

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestNumbers(t *testing.T) {
	const none, doubt = "is not a number", "could be"
	notations := []Notation{Presumed(Point), Presumed(Comma), Declared(Point), Declared(Comma)}
	for text, want := range map[string][4]string{
		"−12":                  {"-12", "-12", "-12", "-12"},
		".5":                   {"0.5", "0.5", "0.5", none},
		"12,5":                 {"12.5", "12.5", none, "12.5"},
		"0,125":                {"0.125", "0.125", none, "0.125"},
		"1,234":                {doubt, "1.234", "1234", "1.234"},
		"1.234":                {"1.234", doubt, "1.234", "1234"},
		"1,234.5":              {"1234.5", "1234.5", "1234.5", none},
		"1\u202f234,5":         {"1234.5", "1234.5", none, "1234.5"},
		"1.234.567":            {none, "1234567", none, "1234567"},
		"1,5E3":                {"1500.0", "1500.0", none, "1500.0"},
		"99999999999999999999": {"1e+20", "1e+20", "1e+20", "1e+20"},
	} {
		for i, n := range notations {
			if v, err := n.Parse(text); err != nil {
				assert.ErrorContains(t, err, want[i], "%s in %v", text, n)
			} else {
				assert.Equal(t, want[i], v.String(), "%s in %v", text, n)
			}
		}
	}
	for _, text := range []string{"", "-", ".", "e5", "1e", "1e999", "Inf", "0x10", "1_000", "12 34", "1,2,3", "5%", "--1"} {
		_, err := notations[0].Parse(text)
		assert.ErrorIs(t, err, ErrNotNumber, text)
	}
}

func TestFractionsAreReadExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`-?[0-9]{0,12}\.[0-9]{1,12}`).Draw(t, "text")
		want, err := strconv.ParseFloat(text, 64)
		require.NoError(t, err)
		got, err := Presumed(Point).Parse(text)
		require.NoError(t, err)
		require.Equal(t, math.Float64bits(want), math.Float64bits(got.Float()))
	})
}
