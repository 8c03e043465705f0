package slotindex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/value"
)

type item struct {
	index int64
	value value.Value
}

func (m *item) Index() int64         { return m.index }
func (m *item) Slot(int) value.Value { return m.value }

// A group keeps a set up to date, as a template or a class does.
type group struct {
	Set[*item]
	items []*item
	next  int64
}

func (g *group) add(v value.Value) {
	g.next++
	g.items = append(g.items, &item{g.next, v})
	g.Add(g.items[len(g.items)-1])
}

func (g *group) remove(i int) {
	g.Remove(g.items[i])
	g.items = slices.Delete(g.items, i, i+1)
}

func (g *group) change(i int, v value.Value) {
	g.Change(g.items[i], 0, v)
	g.items[i].value = v
}

// indexed searches until there is an index.
func (g *group) indexed() *Index[*item] {
	for {
		if x := g.Search(0, slices.Values(g.items)); x != nil {
			return x
		}
	}
}

// stops returns the members at which a query for the key would stop.
func (g *group) stops(key value.Value, numeric bool) (stops []*item) {
	x := g.indexed()
	filter := &Filter{Numeric: numeric, Key: func() (value.Value, bool) { return key, true }}
	for i := 0; i < len(g.items); i++ {
		found, ok := x.Seek(g.items[i], filter)
		if !ok {
			break
		}
		i += slices.Index(g.items[i:], found)
		stops = append(stops, found)
	}
	return stops
}

func TestNoMemberWithTheKeyIsPassedOver(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	const keys = 3
	anyKey := func() value.Value { return value.Int(random.IntN(keys)) }
	g := new(group)
	for range 3 * keys * longestShift {
		g.add(anyKey())
	}
	overflowed := false
	for step := 0; len(g.items) > 0; step++ {
		if step%200 == 0 {
			key := anyKey()
			lacksKey := func(m *item) bool { return !m.value.Equal(key) }
			want := slices.DeleteFunc(slices.Clone(g.items), lacksKey)
			require.True(t, slices.Equal(want, slices.DeleteFunc(g.stops(key, false), lacksKey)), "step %d", step)
			overflowed = overflowed || g.indexed().buckets[hashOf(key)].overflow > 0
		}
		i := random.IntN(len(g.items))
		switch random.IntN(6) {
		case 0:
			g.add(anyKey())
		case 1:
			g.change(i, anyKey())
		default:
			g.remove(i)
		}
	}
	assert.True(t, overflowed)
}

func TestABucketThatHasShrunkIsListedAgain(t *testing.T) {
	g := new(group)
	for i := range 8 * longestShift {
		g.add(value.Int(i % 2))
	}
	g.indexed()
	for i := len(g.items) / 2; i < len(g.items); i += 2 {
		g.change(i, value.Int(1))
	}
	for i := 20; i < len(g.items)/2; i += 2 {
		g.change(i, value.Int(1))
	}
	assert.Len(t, g.stops(value.Int(0), false), 10)
}

func TestAQueueKeepsItsBucket(t *testing.T) {
	g := new(group)
	for range 4 * longestShift {
		g.add(value.Symbol("open"))
	}
	for i := range len(g.items) - 1 {
		g.indexed()
		g.change(i, value.Symbol("done"))
	}
	assert.Len(t, g.stops(value.Symbol("open"), false), 1)
}

func TestNumbersThatAreEqualShareABucket(t *testing.T) {
	g := new(group)
	for _, v := range []value.Value{value.Int(1), value.Float(1), value.Int(0), value.Float(math.Copysign(0, -1)), value.Int(7)} {
		g.add(v)
	}
	assert.Equal(t, g.items[:2], g.stops(value.Float(1), true))
	assert.Equal(t, g.items[2:4], g.stops(value.Int(0), true))
	assert.Equal(t, g.items, g.stops(value.Symbol("one"), true), "= fails on the first")

	g.add(value.Nil)
	assert.Equal(t, g.items, g.stops(value.Int(7), true), "= may come to the symbol")
	assert.Len(t, g.stops(value.Int(7), false), 1)
}

func TestAnIndexThatNobodyUsesGoes(t *testing.T) {
	g := new(group)
	g.add(value.Int(1))
	x := g.indexed()
	for i := range 100 {
		g.change(0, value.Int(i))
	}
	assert.False(t, x.isBuilt())
}
