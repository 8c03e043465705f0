package facts_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

func newBase(maxFacts int) *facts.Base { return facts.NewBase(rete.New(rete.Host{}), &maxFacts) }

func ordered(name string) *facts.Template { return facts.NewOrdered(construct.Header{Name: name}) }

func add(t require.TestingT, base *facts.Base, template *facts.Template, values ...value.Value) *facts.Fact {
	f, added, err := base.Assert(template, values, 1)
	require.NoError(t, err)
	require.True(t, added)
	return f
}

// room returns a template with a crisp slot and a fuzzy one, and two values for the latter.
func room() (template *facts.Template, cold, hot value.Value) {
	variable := &fuzzy.Variable{Name: "heat", Universe: fuzzy.Universe{From: 0, To: 10}}
	heat := facts.NewFuzzy(construct.Header{Name: "heat"}, variable)
	id := facts.Slot{Name: "id", Constraint: constraint.Any(), Default: constraint.Default{Value: value.Int(1)}}
	return facts.NewTemplate(construct.Header{Name: "room"}, []facts.Slot{id, heat.SlotOfValues("air")}),
		value.Fuzzy(fuzzy.Value{Variable: variable, Name: "cold", Set: fuzzy.Set{{X: 0, Y: 1}, {X: 4, Y: 0}}}),
		value.Fuzzy(fuzzy.Value{Variable: variable, Name: "hot", Set: fuzzy.Set{{X: 6, Y: 0}, {X: 10, Y: 1}}})
}

func TestRepeatedFactKeepsItsHighestCertainty(t *testing.T) {
	base, leak := newBase(0), ordered("leak")
	leak.Watched = true
	var changes []facts.Change
	base.Trace = func(change facts.Change, _ *facts.Fact) { changes = append(changes, change) }
	for i, factor := range []float64{0.5, 0.25, 0.75} {
		f, added, err := base.Assert(leak, nil, factor)
		require.NoError(t, err)
		assert.Equal(t, i == 0, added)
		assert.Same(t, base.Find(0), f)
	}
	assert.InDelta(t, 0.75, base.Find(0).Certainty(), 0)
	assert.Equal(t, []facts.Change{facts.Asserted, facts.Raised}, changes)
}

func TestFactsDifferByTemplateAndType(t *testing.T) {
	base, a := newBase(0), ordered("a")
	add(t, base, a, value.Int(1))
	add(t, base, a, value.Float(1))
	add(t, base, a, value.Int(1), value.Int(1))
	add(t, base, ordered("b"), value.Int(1))
	base.Duplication = true
	add(t, base, a, value.Int(1))
	assert.Equal(t, 5, base.Len())
	assert.Equal(t, 4, a.Len())
}

func TestFuzzyFactMergesWithItsPartner(t *testing.T) {
	base := newBase(0)
	base.Duplication = true
	template, cold, hot := room()
	first, other := add(t, base, template, value.Int(1), cold), add(t, base, template, value.Int(2), cold)

	merged, added, err := base.Assert(template, []value.Value{value.Int(1), hot}, 0.5)

	require.NoError(t, err)
	assert.True(t, added)
	assert.True(t, first.Retracted())
	assert.Equal(t, []*facts.Fact{other, merged}, slices.Collect(base.All()))
	assert.Equal(t, fuzzy.Set{{X: 0, Y: 1}, {X: 4, Y: 0}, {X: 6, Y: 0}, {X: 10, Y: 1}}, merged.Slot(1).Fuzzy().Set)
	assert.InDelta(t, 1, merged.Certainty(), 0)
	assert.Equal(t, "(room (id 1) (air cold))", first.String(), "a retracted fact can still be read")
}

func TestLimitLeavesRoomForMerges(t *testing.T) {
	base := newBase(1)
	template, cold, hot := room()
	add(t, base, template, value.Int(1), cold)
	add(t, base, template, value.Int(1), hot)
	_, _, err := base.Assert(ordered("extra"), nil, 1)
	require.ErrorContains(t, err, "limit of 1 facts")
	assert.Equal(t, 1, base.Len())
}

func TestResetNumbersFromZero(t *testing.T) {
	base, a := newBase(0), ordered("a")
	add(t, base, a)
	require.NoError(t, base.RetractAll())
	assert.Equal(t, "f-1", add(t, base, a).Label())
	require.NoError(t, base.Reset())
	assert.Equal(t, "f-0", add(t, base, a).Label())
}

func TestAddressLeadsToItsFact(t *testing.T) {
	f := add(t, newBase(0), ordered("a"))
	assert.Same(t, f, facts.Of(f.Address()))
	assert.Equal(t, "<Fact-0>", f.Address().String())
	assert.Nil(t, facts.Of(value.Int(0)))
	assert.Nil(t, facts.Of(value.Placeholder(value.KindFactAddress, "<none>")))
}

func TestLayouts(t *testing.T) {
	template, cold, _ := room()
	f := add(t, newBase(0), template, value.Int(1), cold)
	assert.Equal(t, "(room (air cold))", string(f.AppendForm(nil, facts.Layout{OmitDefaults: true})))
	assert.Equal(t, "(room \n   (id 1) \n   (air cold)) CF 1.00 \n\t( (0.0 1.0) (4.0 0.0)  )",
		string(f.AppendListing(nil, facts.Layout{SlotPerLine: true}, 4)))
}

// A chain is a model of the base: a linked list in which a removed link still
// leads to what followed it.
type chain struct {
	live []*facts.Fact
	next map[*facts.Fact]*facts.Fact
}

func (c *chain) add(f *facts.Fact) {
	if len(c.live) > 0 {
		c.next[c.live[len(c.live)-1]] = f
	}
	c.live = append(c.live, f)
}

func (c *chain) remove(i int) {
	if i > 0 {
		c.next[c.live[i-1]] = c.next[c.live[i]]
	}
	c.live = slices.Delete(c.live, i, i+1)
}

func (c *chain) after(f *facts.Fact) *facts.Fact {
	for f = c.next[f]; f != nil && f.Retracted(); {
		f = c.next[f]
	}
	return f
}

func TestWalkFollowsChangesLikeALinkedList(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		base, template := newBase(0), ordered("n")
		model := &chain{next: make(map[*facts.Fact]*facts.Fact)}
		made := 0
		change := func(asserts bool) {
			made++
			if asserts {
				model.add(add(t, base, template, value.Int(made)))
			} else if len(model.live) > 0 {
				i := rapid.IntRange(0, len(model.live)-1).Draw(t, "retracted")
				require.NoError(t, base.Retract(model.live[i]))
				model.remove(i)
			}
		}
		for range rapid.IntRange(1, 20).Draw(t, "facts") {
			change(true)
		}
		due := model.live[0]
		for f := range template.Facts() {
			require.Same(t, due, f)
			for _, asserts := range rapid.SliceOfN(rapid.Bool(), 0, 6).Draw(t, "changes") {
				change(asserts && made < 100)
				// A walk within the walk must not disturb it.
				require.True(t, slices.Equal(model.live, slices.Collect(template.Facts())))
			}
			due = model.after(f)
		}
		require.Nil(t, due)
		require.Equal(t, len(model.live), base.Len())
		for _, f := range model.live {
			require.Same(t, f, base.Find(f.Index()))
		}
	})
}
