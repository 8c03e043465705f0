package rete

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/value"
)

// sameField is the test of a join that two entities have the same field. It counts its
// work, and has no hash for a negative field.
type sameField struct {
	*Network
	tests, hashes int
}

func (s *sameField) left() value.Value  { return s.Left(new(Position{}.In(1))) }
func (s *sameField) right() value.Value { return s.Right(new(Field)) }

func (s *sameField) holds() bool {
	s.tests++
	return s.left() == s.right()
}

func (s *sameField) hash(v value.Value) (uint64, bool) {
	s.hashes++
	return v.Hash(), v.Int() >= 0
}

func (s *sameField) OfToken() (uint64, bool) { return s.hash(s.left()) }
func (s *sameField) OfMatch() (uint64, bool) { return s.hash(s.right()) }

func (r *rig) defineJoin(kind Kind, left, right *Tree) (*sameField, *End) {
	s := &sameField{Network: r.Network}
	a := Alternative{End: new(End), Rule: &agenda.Rule{Queue: r.agenda.Queue("MAIN")}, Elements: []Element{
		{Pattern: anyOf(left)},
		{Kind: kind, Pattern: anyOf(right), Check: Check{Form: "same", Holds: s.holds}, Hashes: s},
	}}
	require.NoError(r, r.Add([]Alternative{a}))
	return s, a.End
}

func (r *rig) fill(tree *Tree, count int) {
	for i := range count {
		r.assert(tree, i)
	}
}

func (r *rig) retractAll(tree *Tree) {
	for _, e := range r.entities[tree] {
		require.NoError(r, r.Retract(e.Entity))
	}
	r.entities[tree] = nil
}

func TestAnEqualityIsTestedOnFewPairs(t *testing.T) {
	const items = 600
	histories := map[string]func(r *rig, left, right *Tree){
		"tokens first":  func(r *rig, left, right *Tree) { r.fill(left, items); r.fill(right, items) },
		"matches first": func(r *rig, left, right *Tree) { r.fill(right, items); r.fill(left, items) },
		"in turns": func(r *rig, left, right *Tree) {
			for i := range items {
				r.assert(left, i)
				r.assert(right, items-1-i)
			}
		},
		"matches go": func(r *rig, left, right *Tree) { r.fill(left, items); r.fill(right, items); r.retractAll(right) },
		"after a value without a hash": func(r *rig, left, right *Tree) {
			r.assert(right, -1)
			r.fill(right, items)
			r.fill(left, 2*upkeep)
			require.NoError(r, r.Retract(r.entities[right][0].Entity))
			r.fill(left, items)
		},
	}
	for name, history := range histories {
		for _, kind := range []Kind{Positive, Negative, Exists} {
			work := func(plain bool) (work, activations int) {
				r, left, right := newRig(t, plain), new(Tree), new(Tree)
				test, end := r.defineJoin(kind, left, right)
				history(r, left, right)
				return test.tests + test.hashes, len(end.Activations())
			}
			hashed, got := work(false)
			scanned, want := work(true)
			assert.Equal(t, want, got, name, kind)
			assert.Less(t, hashed, 50*items, name, kind)
			assert.Greater(t, scanned, items*items/3, name, kind)
		}
	}
}

func TestAValueWithoutAHashMeetsEveryPartner(t *testing.T) {
	const items = 100
	r, left, right := newRig(t, false), new(Tree), new(Tree)
	test, _ := r.defineJoin(Positive, left, right)
	r.fill(left, items)
	r.fill(right, items)
	r.fill(left, items)
	testsFor := func(tree *Tree, field int) int {
		before := test.tests
		r.assert(tree, field)
		return test.tests - before
	}
	assert.Equal(t, 1, testsFor(left, 0))
	assert.Equal(t, 2*items+1, testsFor(right, -1))
	assert.Equal(t, items+1, testsFor(left, 0), "the match without a hash is still there")
}

func TestAnIdleIndexIsDropped(t *testing.T) {
	const items = 100
	r, left, right := newRig(t, false), new(Tree), new(Tree)
	test, end := r.defineJoin(Positive, left, right)
	r.fill(right, items)
	r.fill(left, items)
	r.retractAll(left)
	memory := right.memoriesOf(0)[0]
	require.Len(t, memory.indexes, 1)
	before := test.hashes
	r.fill(right, 10*items)
	assert.Less(t, test.hashes-before, 2*items)
	assert.Empty(t, memory.indexes)

	r.fill(left, items)
	require.Len(t, memory.indexes, 1)
	r.Remove(end)
	assert.Empty(t, memory.indexes)
}
