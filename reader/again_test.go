package reader_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/reader"
)

func TestAPlaceCanBeReadAgain(t *testing.T) {
	source := reader.NewSource("a.clp", "(a\n  (b ; why\n  \"é;\" ) c)", 1)
	whole := source.Whole().Form()
	inner := whole.Items[1].Pos
	again := inner.Form()

	assert.Equal(t, whole.Items[1], again)
	assert.Same(t, source, inner.Source())
	assert.Equal(t, "a.clp:2:3", inner.String())
	assert.Equal(t, "a.clp:3:9", inner.End().String())
	assert.Equal(t, `(b "é;")`, inner.OneLine())
	assert.True(t, whole.Pos.Contains(inner))
	assert.False(t, inner.Contains(whole.Pos))
	assert.False(t, reader.NewSource("a.clp", source.Text(), 1).Whole().Contains(inner))

	tokens := slices.Collect(inner.Tokens())
	require.Len(t, tokens, 5)
	assert.Equal(t, reader.Comment, tokens[2].Kind)
	assert.Equal(t, "; why", tokens[2].Pos.Text())
	assert.Equal(t, reader.String, tokens[3].Kind)

	assert.Empty(t, slices.Collect(reader.Pos{}.Tokens()))
	assert.Equal(t, reader.Node{}, reader.Pos{}.Form())
}

// outline writes a list that was never closed with > for its end.
func outline(n reader.Node) string {
	if n.Kind != reader.List {
		return n.Text
	}
	var items []string
	for _, item := range n.Items {
		items = append(items, outline(item))
	}
	if n.IsUnclosed() {
		return "(" + strings.Join(items, " ") + ">"
	}
	return "(" + strings.Join(items, " ") + ")"
}

func TestMendGivesWhatThereIsAndGoesOn(t *testing.T) {
	for text, want := range map[string][]string{
		"(def a (b (c) ":          {"(def a (b (c)>>"},
		"(def a (b\n(def z)":      {"(def a (b>>", "(def z)"},
		`(def a "open`:            {"(def a open>"},
		"(def a \x01 b) (def z)":  {"(def a \x01 b)", "(def z)"},
		"(a (b (c (d)))) (def z)": {"(a (b (c>>>", "(def z)"},
	} {
		r := reader.New(reader.NewSource("", text, 1), reader.Limits{Nesting: 3})
		form, err := r.Read()
		require.Error(t, err, text)
		got := []string{outline(r.Mend(form.Pos, func(symbol string) bool { return symbol == "def" }))}
		if next, err := r.Read(); err == nil {
			got = append(got, outline(next))
		}
		assert.Equal(t, want, got, text)
	}
}
