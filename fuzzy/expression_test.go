package fuzzy_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/fuzzy"
)

var slow, steady, fast = points(1, 1, 5, 0), points(2, 0, 5, 1, 8, 0), points(4, 0, 9, 1)

func newSpeed(tb testing.TB) *fuzzy.Variable {
	tb.Helper()
	speed := &fuzzy.Variable{Name: "speed", Universe: ten}
	require.NoError(tb, errors.Join(speed.Define("slow", slow), speed.Define("steady", steady), speed.Define("fast", fast)))
	return speed
}

func TestParse(t *testing.T) {
	or, and := ten.Union, ten.Intersection
	for text, want := range map[string]struct {
		name string
		set  fuzzy.Set
	}{
		"slow":                         {"slow", slow},
		"NOT Very slow":                {"not very slow", hedged(t, "very", ten, slow).Complement()},
		"not slow and fast":            {"not slow AND fast", and(slow.Complement(), fast)},
		"not [ slow AND fast ]":        {"not [ slow AND fast ]", and(slow, fast).Complement()},
		"slow or steady and fast":      {"slow OR steady AND fast", or(slow, and(steady, fast))},
		"[ slow or steady ] and fast":  {"[ slow OR steady ] AND fast", and(or(slow, steady), fast)},
		"slow or steady OR fast":       {"slow OR steady OR fast", or(slow, or(steady, fast))},
		"slow and steady and not fast": {"slow AND steady AND not fast", and(and(slow, steady), fast.Complement())},
	} {
		speed, words := newSpeed(t), strings.Fields(text)
		got, err := speed.Parse(words, nil)
		require.NoError(t, err)
		assert.Equal(t, fuzzy.Value{Variable: speed, Name: want.name, Set: want.set}, got)
		assert.Equal(t, strings.Fields(text), words, "the words have changed")
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]fuzzy.ParseError{
		"":             {Index: 0, Message: "expected a term of speed, found nothing"},
		"very":         {Index: 1, Message: "expected a term of speed, found nothing"},
		"slow or":      {Index: 2, Message: "expected a term of speed, found nothing"},
		"slow and ]":   {Index: 2, Message: "expected a term of speed, found ]"},
		"or slow":      {Index: 0, Message: "expected a term of speed, found or"},
		"very Slow":    {Index: 1, Unknown: true, Message: "Slow is neither a term of speed nor a hedge"},
		"[ slow":       {Index: 2, Message: "expected ], found nothing"},
		"slow Or fast": {Index: 1, Message: "expected and, or, or the end of the expression, found Or"},

		strings.Repeat("[ ", 5000): {Message: "the expression has more than 2000 words"},
	} {
		_, err := newSpeed(t).Parse(strings.Fields(text), nil)
		assert.Equal(t, &want, err)
	}
}

func TestHedgesCannotGrowASetWithoutEnd(t *testing.T) {
	_, err := newSpeed(t).Parse(strings.Fields(strings.Repeat("slightly ", 100)+"steady"), nil)
	assert.EqualError(t, err, "the set after slightly has more than 100000 points")
}

func TestAHedgeWinsOverATermAndMayFail(t *testing.T) {
	var hedges fuzzy.Hedges
	broken := errors.New("broken")
	require.NoError(t, hedges.Add("steady", func(fuzzy.Universe, fuzzy.Set) (fuzzy.Set, error) { return nil, broken }))
	_, err := newSpeed(t).Parse([]string{"slow", "and", "steady", "fast"}, &hedges)
	assert.ErrorIs(t, err, broken)
}

// An expression gives an error that points into it, or a proper value whose name gives that value again.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"slow", "very [ slow or not fast ] AND steady", "slightly above norm below intensify steady", "[ [ ] or", "PLUS more-or-less quick",
		strings.Repeat("slightly ", 6) + "steady", strings.Repeat("extremely ", 30) + "norm slow", strings.Repeat("norm extremely ", 50) + "[ slow and fast ]",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		speed, words := newSpeed(t), strings.Fields(text)
		got, err := speed.Parse(words, nil)
		if fault, ok := errors.AsType[*fuzzy.ParseError](err); ok {
			require.LessOrEqual(t, fault.Index, len(words))
			return
		}
		require.NoError(t, err)
		require.NoError(t, got.Check())
		again, err := speed.Parse(strings.Fields(got.Name), nil)
		require.NoError(t, err)
		require.True(t, got.Equal(again))
	})
}
