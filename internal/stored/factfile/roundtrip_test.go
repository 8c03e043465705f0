package factfile_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// seeds is how many sets of facts each round trip is tried with. They are the same in every run.
const seeds = 150

func (b *bench) add(relation string, factor float64, values ...value.Value) {
	template, err := b.TemplateNamed(relation, reader.Pos{})
	require.NoError(b.t, err)
	_, err = b.Assert(template, values, factor)
	require.NoError(b.t, err)
}

func lexemes(kind value.Kind, texts *rapid.Generator[string]) *rapid.Generator[value.Value] {
	return rapid.Map(texts, func(text string) value.Value { return value.Lexeme(kind, text) })
}

// textFields gives the fields that text can hold, and allFields any.
var (
	words      = rapid.OneOf(rapid.StringMatching(`[a-zé<=#][a-z0-9é?$*:.\\\[-]{0,6}`), rapid.SampledFrom([]string{"CF", "=", "-", "1e", "nil"}))
	textFields = rapid.OneOf(
		rapid.Map(rapid.Int64(), value.Int[int64]),
		rapid.Map(rapid.Float64(), value.Float),
		rapid.Map(rapid.SampledFrom([]float64{math.Inf(1), math.Inf(-1), math.Copysign(0, -1), math.MaxFloat64, 5e-324, 1e15}), value.Float),
		lexemes(value.KindString, rapid.OneOf(rapid.String(), rapid.StringMatching(`["\\;()\r\n\x00\x1a ]{0,5}`))),
		lexemes(value.KindSymbol, words),
		lexemes(value.KindInstanceName, rapid.StringMatching(`[a-z0-9]{1,4}`)),
	)
	anyText = rapid.OneOf(
		rapid.Map(rapid.SliceOfN(rapid.Byte(), 0, 4), func(b []byte) string { return string(b) }),
		rapid.SampledFrom([]string{"", "12", "1.5", "?x", "[a]", "a b", "a<b", "(", "a;", `"a"`, "\u00a0"}),
	)
	allFields = rapid.OneOf(textFields, rapid.Just(value.Float(math.NaN())),
		lexemes(value.KindString, anyText), lexemes(value.KindSymbol, anyText), lexemes(value.KindInstanceName, anyText))
)

func (b *bench) drawSet(t *rapid.T) value.Value {
	depth := b.Templates.Find("depth").Variable
	expression := rapid.SampledFrom([]string{"deep", "very shallow", "shallow or not deep"}).Draw(t, "expression")
	named, err := depth.Parse(strings.Fields(expression), &b.Sets.Hedges)
	require.NoError(t, err)
	switch rapid.IntRange(0, 2).Draw(t, "form") {
	case 0:
		return value.Fuzzy(named)
	case 1:
		misnamed, err := named.Modify("not", b.Sets.Hedges.Find("not"))
		require.NoError(t, err)
		return value.Fuzzy(misnamed)
	}
	var points []fuzzy.Point
	// Points a little apart, since reading them drops those that are not.
	xs := rapid.SliceOfNDistinct(rapid.IntRange(-999, 999), 1, 8, rapid.ID).Draw(t, "xs")
	for _, x := range slices.Sorted(slices.Values(xs)) {
		points = append(points, fuzzy.Point{X: float64(x) + rapid.Float64Range(0, 0.5).Draw(t, "dx"), Y: rapid.Float64Range(0, 1).Draw(t, "y")})
	}
	set, err := depth.Set(points...)
	require.NoError(t, err)
	return value.Fuzzy(depth.Value(set))
}

// roundTrips saves and loads sets of facts that are made of the given fields.
func roundTrips(t *testing.T, fields *rapid.Generator[value.Value], save, load string, check func(t *testing.T, saver, loader *bench)) {
	t.Helper()
	folder := t.TempDir()
	savers := rapid.Custom(func(draw *rapid.T) *bench {
		b := newBench(t, folder)
		factors, lists := rapid.Float64Range(0, 1), rapid.SliceOfN(fields, 0, 4)
		b.add("row", factors.Draw(draw, "factor"), lists.Draw(draw, "row")...)
		b.add("depth", factors.Draw(draw, "factor"), b.drawSet(draw))
		b.add("probe", 1, fields.Draw(draw, "id"), value.Multifield(lists.Draw(draw, "notes")), b.drawSet(draw))
		return b
	})
	for seed := range seeds {
		saver, loader := savers.Example(seed), newBench(t, folder)
		saver.call(save, "saved")
		loader.call(load, "saved")
		require.Empty(t, loader.reported, "seed %d", seed)
		check(t, saver, loader)
	}
}

func TestTextRoundTrip(t *testing.T) {
	roundTrips(t, textFields, "save-facts", "load-facts", func(t *testing.T, saver, loader *bench) {
		t.Helper()
		require.Equal(t, saver.dump(false), loader.dump(false))
		require.Empty(t, saver.reported)
	})
}

func TestTextWarnsExactlyWhenItLoses(t *testing.T) {
	roundTrips(t, allFields, "save-facts", "load-facts", func(t *testing.T, saver, loader *bench) {
		t.Helper()
		var want []string
		if !slices.Equal(saver.dump(false), loader.dump(false)) {
			want = []string{"FUZZYFACTS1"}
		}
		require.Equal(t, want, saver.reported, "%s", saver.dump(false))
	})
}

func TestImageRoundTrip(t *testing.T) {
	roundTrips(t, allFields, "bsave-facts", "bload-facts", func(t *testing.T, saver, loader *bench) {
		t.Helper()
		require.Equal(t, saver.dump(true), loader.dump(true))
		require.Empty(t, saver.reported)
	})
}
