package fuzzy_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/fuzzy"
)

func TestTerms(t *testing.T) {
	speed := newSpeed(t)
	require.ErrorContains(t, speed.Define("slow", fast), "speed has a term named slow already")
	terms := speed.Terms()
	require.Len(t, terms, 3)
	terms[1].Name = "changed"
	term, ok := speed.Term("steady")
	assert.True(t, ok)
	assert.Equal(t, steady, term.Set)
	_, ok = speed.Term("Steady")
	assert.False(t, ok)
}

func TestNamesOfValues(t *testing.T) {
	speed := newSpeed(t)
	a, b, unnamed := speed.Terms()[0], speed.Terms()[2], speed.Value(steady)
	negated, err := a.Union(b).Modify("NOT", new(fuzzy.Hedges).Find("not"))
	require.NoError(t, err)
	for _, c := range []struct {
		got  fuzzy.Value
		name string
		set  fuzzy.Set
	}{
		{a.Union(unnamed), "[ slow ] OR [ ??? ]", ten.Union(slow, steady)},
		{a.Intersection(b), "[ slow ] AND [ fast ]", ten.Intersection(slow, fast)},
		{a.Merge(a), "slow", slow},
		{a.Merge(b), "[ slow ] OR [ fast ]", ten.Union(slow, fast)},
		{a.Merge(unnamed), "???", ten.Union(slow, steady)},
		{negated, "not [ slow ] OR [ fast ]", ten.Union(slow, fast).Complement()},
	} {
		assert.Equal(t, c.name, c.got.String())
		assert.Equal(t, c.set, c.got.Set)
	}
}

func TestEndlessMergingStaysSmall(t *testing.T) {
	terms := newSpeed(t).Terms()
	merged := terms[0]
	for i := range 2000 {
		merged = merged.Merge(terms[i%len(terms)])
	}
	assert.Equal(t, fuzzy.Unnamed, merged.Name)
	assert.Less(t, len(merged.Set), 10)
}

func TestEqualNeedsTheSameVariableNameAndPoints(t *testing.T) {
	speed := newSpeed(t)
	assert.True(t, speed.Value(slow).Equal(speed.Value(points(1, 1, 5, 0))))
	assert.False(t, speed.Value(slow).Equal(speed.Value(fast)))
	assert.False(t, speed.Value(slow).Equal(speed.Terms()[0]))
	assert.False(t, speed.Value(slow).Equal(newSpeed(t).Value(slow)))
}

func TestCheck(t *testing.T) {
	speed := newSpeed(t)
	require.NoError(t, speed.Value(slow).Check())
	require.Error(t, fuzzy.Value{Set: slow}.Check())
	for _, s := range []fuzzy.Set{nil, points(11, 1), points(2, 0, 1, 1), points(1, 2), points(1, math.NaN())} {
		assert.Error(t, speed.Value(s).Check(), "%v", s)
	}
}
