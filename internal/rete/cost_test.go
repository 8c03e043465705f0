package rete

import (
	"math"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/value"
)

// These tests count the work that each special path saves. Each also counts it
// with the paths turned off, which shows that its bound can be missed.

// A rig is a network with no language on top. Its entities have one field.
type rig struct {
	*testing.T
	*Network
	agenda *agenda.Agenda
	// entities holds those of each tree, oldest first.
	entities map[*Tree][]Numbered
}

func newRig(t *testing.T, plain bool) *rig {
	t.Helper()
	r := &rig{T: t, entities: make(map[*Tree][]Numbered)}
	r.agenda = agenda.New(r)
	r.agenda.Focus(r.agenda.Queue("MAIN"))
	r.Network = New(Host{Agenda: r.agenda, Interrupted: new(atomic.Bool), MaxMatches: new(math.MaxInt), Plain: plain})
	r.OnNewRule(func(trees []*Tree) {
		r.ReplayAll(trees, func(tree *Tree) []Numbered { return r.entities[tree] })
	})
	return r
}

func (*rig) Activated(*agenda.Activation)   {}
func (*rig) Deactivated(*agenda.Activation) {}
func (*rig) Focused(_, _ *agenda.Queue)     {}
func (*rig) Unfocused(_, _ *agenda.Queue)   {}
func (r *rig) Inspected()                   { r.CatchUp() }

func (r *rig) assert(tree *Tree, field int) {
	e := &Entity{Stamp: r.NextStamp()}
	e.SetFields([]value.Value{value.Int(field)})
	r.entities[tree] = append(r.entities[tree], Numbered{int64(e.Stamp), e})
	require.NoError(r, r.Assert(tree, e, e.Fields()))
}

func (r *rig) define(patterns ...*Pattern) *End {
	a := Alternative{End: new(End), Rule: &agenda.Rule{Queue: r.agenda.Queue("MAIN")}}
	for _, p := range patterns {
		a.Elements = append(a.Elements, Element{Pattern: p})
	}
	require.NoError(r, r.Add([]Alternative{a}))
	return a.End
}

func anyOf(tree *Tree) *Pattern { return &Pattern{Tree: tree} }

func equalTo(tree *Tree, constant int) *Pattern {
	return &Pattern{Tree: tree, Slots: []SlotPattern{{Fields: []FieldPattern{{Constant: value.Int(constant)}}}}}
}

func TestMatchingThatIsPutOffMakesNoTokens(t *testing.T) {
	const items = 30
	tokens := func(plain bool) int {
		r, control, item := newRig(t, plain), new(Tree), new(Tree)
		end := r.define(anyOf(control), anyOf(item), anyOf(item))
		for i := range items {
			r.assert(item, i)
		}
		before := end.Size()
		r.assert(control, 0)
		next, err := r.Peek()
		require.NoError(t, err)
		require.NotNil(t, next)
		return end.Size() - before
	}
	assert.Less(t, tokens(false), items)
	assert.Greater(t, tokens(true), items*items)
}

func TestLateRulesVisitOnlyTheEntitiesWithTheirConstants(t *testing.T) {
	const items, wanted = 100, 50
	visited := func(plain bool) int {
		r, item := newRig(t, plain), new(Tree)
		for i := range items {
			r.assert(item, i)
		}
		for i := range 5 {
			r.define(equalTo(item, i))
		}
		// Behind the back of the network, every entity now matches if it is visited.
		for _, e := range r.entities[item] {
			e.Fields()[0] = value.Int(wanted)
		}
		return len(r.define(equalTo(item, wanted)).Activations())
	}
	assert.Equal(t, 1, visited(false))
	assert.Equal(t, items, visited(true))
}

func TestAMatchPassesOverJoinsWithoutTokens(t *testing.T) {
	const rules = 200
	visited := func(plain bool) (joins int) {
		r, control, item := newRig(t, plain), new(Tree), new(Tree)
		for i := range rules {
			r.define(equalTo(control, i), anyOf(item))
		}
		r.assert(item, 0)
		r.assert(control, 7)
		readers := &item.memoriesOf(0)[0].readers
		for i := readers.linkedBefore(rules); i >= 0; i = readers.linkedBefore(i) {
			joins++
		}
		return joins
	}
	assert.Equal(t, 1, visited(false))
	assert.Equal(t, rules, visited(true))
}
