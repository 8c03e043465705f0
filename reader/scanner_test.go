package reader_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/reader"
)

func source(text string) *reader.Source { return reader.NewSource("t.clp", text, 1) }

type token struct {
	kind reader.Kind
	text string
}

func scanAll(t *testing.T, text string) (nodes []reader.Node) {
	t.Helper()
	for scanner := reader.NewScanner(source(text), reader.Limits{}); ; {
		node, err := scanner.Next()
		require.NoError(t, err)
		if node.Kind == reader.End {
			return nodes
		}
		nodes = append(nodes, node)
	}
}

func TestTokens(t *testing.T) {
	for text, want := range map[string][]token{
		" \t\f\v\r\n; only a comment": nil,
		"km/h [pump] [] é":            {{reader.Symbol, "km/h"}, {reader.InstanceName, "pump"}, {reader.Symbol, "[]"}, {reader.Symbol, "é"}},
		`"a \"b\" \\ \n;"x`:           {{reader.String, `a "b" \ n;`}, {reader.Symbol, "x"}},
		"?a $?b ?*c* $?*d*":           {{reader.Variable, "a"}, {reader.MultiVariable, "b"}, {reader.Global, "c"}, {reader.MultiGlobal, "d"}},
		"? $? $ a?b":                  {{reader.Wildcard, ""}, {reader.MultiWildcard, ""}, {reader.Symbol, "$"}, {reader.Symbol, "a?b"}},
		"?x&~a|b": {
			{reader.Variable, "x"}, {reader.And, "&"}, {reader.Not, "~"}, {reader.Symbol, "a"}, {reader.Or, "|"}, {reader.Symbol, "b"},
		},
		"?f<-(a)":               {{reader.Variable, "f"}, {reader.Symbol, "<-"}, {reader.Open, "("}, {reader.Symbol, "a"}, {reader.Close, ")"}},
		"a;b\rc":                {{reader.Symbol, "a"}, {reader.Symbol, "c"}},
		"\ufeffa\u00a0b\u202f°": {{reader.Symbol, "a"}, {reader.Symbol, "b"}, {reader.Symbol, "°"}},
	} {
		var got []token
		for _, node := range scanAll(t, text) {
			got = append(got, token{node.Kind, node.Text})
		}
		assert.Equal(t, want, got, text)
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]int64{"007": 7, "+3": 3, "-12": -12, "99999999999999999999": math.MaxInt64} {
		node := scanAll(t, text)[0]
		assert.Equal(t, reader.Integer, node.Kind, text)
		assert.Equal(t, want, node.Int(), text)
	}
	for text, want := range map[string]float64{"1.": 1, ".5": 0.5, "-2.5E-1": -0.25, "1e3": 1000} {
		node := scanAll(t, text)[0]
		assert.Equal(t, reader.Float, node.Kind, text)
		assert.InDelta(t, want, node.Float(), 0, text)
	}
	for _, node := range scanAll(t, "- . +. 1e 1e+ e3 1.2.3 0x1F 1_000 12a inf NaN") {
		assert.Equal(t, reader.Symbol, node.Kind, node.Text)
	}
}

func TestScanningGoesOnAfterAFault(t *testing.T) {
	scanner := reader.NewScanner(source("\x01 b"), reader.Limits{})
	_, err := scanner.Next()
	require.EqualError(t, err, "t.clp:1:1: the control character U+0001 cannot stand outside a string")
	node, err := scanner.Next()
	require.NoError(t, err)
	assert.True(t, node.IsSymbol("b"))
	assert.Equal(t, 3, scanner.Offset())
}

func TestPositionsCountCharactersAndEveryLineEnd(t *testing.T) {
	var places, lines []string
	for _, node := range scanAll(t, "é b\r\n c\rd\n\n\t\"e\nf\" g") {
		places, lines = append(places, node.Pos.String()), append(lines, node.Pos.SourceLine())
	}
	assert.Equal(t, []string{"t.clp:1:1", "t.clp:1:3", "t.clp:2:2", "t.clp:3:1", "t.clp:5:2", "t.clp:6:4"}, places)
	assert.Equal(t, []string{"é b", "é b", " c", "d", "\t\"e", `f" g`}, lines)
}

func TestZeroPosIsNowhere(t *testing.T) {
	var pos reader.Pos
	assert.False(t, pos.IsValid())
	assert.Equal(t, "-", pos.Last().String())
	assert.Empty(t, pos.File()+pos.Text()+pos.SourceLine())
	assert.Zero(t, pos.Line()+pos.Column())
}

func TestTypographicQuote(t *testing.T) {
	for text, want := range map[string]string{
		"(printout t “a b” crlf)":       "t.clp:1:13",
		"(a)\n(say„so“)":                "t.clp:2:5",
		"(say \"she said “no”\") ; “x”": "-",
		"(it’s – fine)":                 "-",
		"\"unclosed “":                  "-",
	} {
		assert.Equal(t, want, reader.TypographicQuote(source(text)).String(), text)
	}
	assert.Equal(t, "”", reader.TypographicQuote(source("a”b")).Text())
}
