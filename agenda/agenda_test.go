package agenda_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/agenda"
)

// A match is a basis that is known by its name.
type match struct {
	name      string
	stamps    []uint64
	certainty float64
}

func (m match) AppendStamps(stamps []uint64) []uint64 { return append(stamps, m.stamps...) }
func (m match) Certainty() float64                    { return m.certainty }
func (m match) String() string                        { return m.name }

// A bench is an agenda with a listener and a first queue.
type bench struct {
	*agenda.Agenda
	listener *listener
	main     *agenda.Queue
}

func newBench() *bench {
	b := &bench{listener: &listener{}}
	b.Agenda = agenda.New(b.listener)
	b.main = b.Queue("MAIN")
	return b
}

// A listener notes what it hears.
type listener struct{ heard []string }

func (l *listener) Activated(a *agenda.Activation)   { l.hear("+%s at %d", a.Basis, a.Salience()) }
func (l *listener) Deactivated(a *agenda.Activation) { l.hear("-%s at %d", a.Basis, a.Salience()) }
func (l *listener) Focused(q, below *agenda.Queue)   { l.hear("%s onto %s", q.Module(), moduleOf(below)) }
func (l *listener) Unfocused(q, below *agenda.Queue) {
	l.hear("%s off %s", q.Module(), moduleOf(below))
}
func (l *listener) Inspected() {}

func (l *listener) hear(format string, args ...any) {
	l.heard = append(l.heard, fmt.Sprintf(format, args...))
}

func moduleOf(q *agenda.Queue) string {
	if q == nil {
		return "nothing"
	}
	return q.Module()
}

func (b *bench) add(name string, rule agenda.Rule, stamps ...uint64) *agenda.Activation {
	if rule.Queue == nil {
		rule.Queue = b.main
	}
	a := &agenda.Activation{Rule: &rule, Basis: match{name, stamps, 1}}
	b.Add(a)
	return a
}

func (b *bench) order() (names string) {
	for a := range b.main.All() {
		names += a.Basis.String()
	}
	return names
}

func (b *bench) addMixture() {
	b.add("a", agenda.Rule{Complexity: 2}, 1, 5)
	b.add("<", agenda.Rule{Salience: 1}, 1)
	b.add("b", agenda.Rule{Complexity: 1}, 4, 2)
	b.add("c", agenda.Rule{Complexity: 3}, 4, 2)
	b.add(">", agenda.Rule{Salience: -1}, 9)
	b.add("d", agenda.Rule{Complexity: 2}, 3, 5, 0)
	b.add("e", agenda.Rule{Complexity: 1}, 5)
}

func TestStrategies(t *testing.T) {
	for strategy, want := range map[agenda.Strategy]string{
		agenda.Depth: "<edcba>", agenda.Breadth: "<abcde>", agenda.Lex: "<daecb>", agenda.MEA: "<ecbda>",
		agenda.Complexity: "<cadbe>", agenda.Simplicity: "<beadc>",
	} {
		t.Run(strategy.String(), func(t *testing.T) {
			early := newBench()
			early.SetStrategy(strategy)
			early.addMixture()
			assert.Equal(t, want, early.order(), "chosen before the activations")

			late := newBench()
			late.addMixture()
			late.SetStrategy(strategy)
			assert.Equal(t, want, late.order(), "chosen after them")
			assert.Equal(t, late.Strategy().String(), agenda.Strategies()[strategy])

			late.SetStrategy(agenda.Depth)
			assert.Equal(t, "<edcba>", late.order(), "their ages are kept")
		})
	}
}

func TestRandomOrderFollowsTheSeed(t *testing.T) {
	orderFor := func(seed uint64) string {
		b := newBench()
		b.SetStrategy(agenda.Random)
		b.Seed(seed)
		b.addMixture()
		return b.order()
	}
	assert.Regexp(t, "^<[a-e]{5}>$", orderFor(1))
	first, other, again := orderFor(1), orderFor(1000), orderFor(1)
	assert.Equal(t, first, again)
	assert.NotEqual(t, first, other)
}

func TestOnlyTracedRulesAreHeardOf(t *testing.T) {
	b := newBench()
	traced := agenda.Rule{Salience: 3, Traced: new(true)}
	removed, fired := b.add("removed", traced), b.add("fired", traced)
	b.Remove(b.add("quiet", agenda.Rule{}))
	b.Remove(removed)
	b.Remove(removed)
	assert.Equal(t, 1, b.Len())
	assert.True(t, b.Take(fired))
	assert.False(t, fired.Pending())
	assert.Equal(t, []string{"+removed at 3", "+fired at 3", "-removed at 3"}, b.listener.heard)
}

func TestThreshold(t *testing.T) {
	for threshold, fires := range map[float64]bool{0: true, 0.25: true, 0.26: false} {
		b := newBench()
		b.Threshold = threshold
		a := &agenda.Activation{Rule: &agenda.Rule{Queue: b.main, Certainty: 0.5}, Basis: match{certainty: 0.5}}
		b.Add(a)
		assert.Equal(t, fires, b.Take(a), threshold)
		assert.Zero(t, b.Len())
	}
}

func TestSalienceCanChange(t *testing.T) {
	b := newBench()
	rule := &agenda.Rule{Queue: b.main}
	rule.Update = func() { rule.Salience-- }
	for _, name := range []string{"a", "b", "c"} {
		b.Add(&agenda.Activation{Rule: rule, Basis: match{name: name}})
	}
	assert.Equal(t, "abc", b.order())
	b.Reorder(b.main, func(a *agenda.Activation) int { return max(a.Salience(), -2) })
	assert.Equal(t, "acb", b.order())
}

func TestPeekFollowsTheFocus(t *testing.T) {
	b := newBench()
	waiting := b.add("waiting", agenda.Rule{Salience: 9})
	assert.Nil(t, b.Peek(), "nothing is in focus")

	b.Focus(b.main)
	urgent := b.add("urgent", agenda.Rule{Queue: b.Queue("ALARM"), AutoFocus: true})
	require.Same(t, urgent, b.Peek())
	b.Take(urgent)
	require.Same(t, waiting, b.Peek())
	b.Take(waiting)
	assert.Nil(t, b.Peek())
	assert.Equal(t, []string{"MAIN onto nothing", "ALARM onto MAIN", "ALARM off MAIN", "MAIN off nothing"}, b.listener.heard)
}

func TestFocusStack(t *testing.T) {
	b := newBench()
	x, y := b.Queue("X"), b.Queue("Y")
	for _, q := range []*agenda.Queue{x, y, y, x, b.main} {
		b.Focus(q)
	}
	assert.True(t, slices.Equal([]*agenda.Queue{b.main, x, y, x}, b.FocusStack()))
	b.Unfocus(x)
	assert.Same(t, b.main, b.PopFocus())
	assert.True(t, slices.Equal([]*agenda.Queue{y, x}, b.FocusStack()))
	b.ClearFocus()
	assert.Nil(t, b.PopFocus())
}

func TestReservedPlaceKeepsItsTurn(t *testing.T) {
	b := newBench()
	rule := &agenda.Rule{Queue: b.main}
	require.True(t, b.CanReserve(rule))
	assert.False(t, b.CanReserve(&agenda.Rule{AutoFocus: true}))

	b.add("a", *rule)
	place := &agenda.Activation{Rule: rule}
	b.Reserve(place)
	b.add("d", *rule)
	next := place
	for _, name := range []string{"b", "c"} {
		a := &agenda.Activation{Rule: rule, Basis: match{name: name}}
		b.AddBefore(next, a)
		next = a
	}
	b.Remove(place)
	assert.Equal(t, "dcba", b.order())
	b.SetStrategy(agenda.Breadth)
	assert.Equal(t, "abcd", b.order())
	assert.False(t, b.CanReserve(rule))
}
