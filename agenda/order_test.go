package agenda_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/agenda"
)

// A plainAgenda is one list, which is searched from the front as CLIPS does it.
type plainAgenda struct {
	strategy agenda.Strategy
	list     []*agenda.Activation
	age      map[*agenda.Activation]int
}

func latestFirst(a *agenda.Activation) []uint64 {
	stamps := a.Basis.AppendStamps(nil)
	slices.Sort(stamps)
	slices.Reverse(stamps)
	return stamps
}

func (p *plainAgenda) outranks(a, b *agenda.Activation) bool {
	complexity := a.Rule.Complexity - b.Rule.Complexity
	lex := cmp.Or(slices.Compare(latestFirst(a), latestFirst(b)), complexity)
	lead := map[agenda.Strategy]int{
		agenda.Depth: p.age[a] - p.age[b], agenda.Complexity: complexity, agenda.Simplicity: -complexity, agenda.Lex: lex,
		agenda.MEA: cmp.Or(cmp.Compare(a.Basis.AppendStamps(nil)[0], b.Basis.AppendStamps(nil)[0]), lex),
	}[p.strategy]
	return cmp.Or(lead, p.age[b]-p.age[a]) > 0
}

func (p *plainAgenda) add(a *agenda.Activation) {
	p.age[a] = len(p.age) + 1
	start, end := 0, 0
	for _, other := range p.list {
		if other.Rule.Salience > a.Rule.Salience {
			start++
		}
		if other.Rule.Salience >= a.Rule.Salience {
			end++
		}
	}
	place := end
	if end > start && !p.outranks(p.list[end-1], a) {
		place = start + slices.IndexFunc(p.list[start:], func(other *agenda.Activation) bool { return !p.outranks(other, a) })
	}
	p.list = slices.Insert(p.list, place, a)
}

// Time stamps rise while activations wait, as those of instances do.
func TestOrderIsThatOfAPlainList(t *testing.T) {
	for seed := range uint64(24) {
		draw, b := rand.New(rand.NewPCG(seed, 0)), newBench()
		plain := plainAgenda{strategy: agenda.Strategy(seed % 6), age: make(map[*agenda.Activation]int)}
		b.SetStrategy(plain.strategy)
		for step := range uint64(500) {
			switch choice, i := draw.IntN(20), draw.IntN(max(1, len(plain.list))); {
			case choice < 15 || len(plain.list) == 0:
				stamps := []uint64{draw.Uint64N(40), draw.Uint64N(40), draw.Uint64N(3)}[:1+draw.IntN(3)]
				plain.add(b.add("", agenda.Rule{Salience: draw.IntN(8) / 3 * draw.IntN(2), Complexity: draw.IntN(9)}, stamps...))
			case choice < 19:
				b.Remove(plain.list[i])
				plain.list = slices.Delete(plain.list, i, i+1)
			default:
				plain.list[i].Basis.(match).stamps[0] += draw.Uint64N(20)
			}
			require.True(t, slices.Equal(plain.list, slices.Collect(b.main.All())), "%s, seed %d, step %d", plain.strategy, seed, step)
			some := slices.DeleteFunc(slices.Clone(plain.list), func(*agenda.Activation) bool { return draw.IntN(20) > 0 })
			shuffled := slices.Clone(some)
			draw.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
			require.True(t, slices.Equal(some, b.Sorted(b.main, shuffled)), "some of them: %s, seed %d, step %d", plain.strategy, seed, step)
		}
	}
}

func TestRandomOrderIsTheSameWhenSortedAfresh(t *testing.T) {
	b := newBench()
	b.SetStrategy(agenda.Random)
	for range 500 {
		b.add("", agenda.Rule{})
	}
	inserted := slices.Collect(b.main.All())
	b.Reorder(b.main, (*agenda.Activation).Salience)
	require.True(t, slices.Equal(inserted, slices.Collect(b.main.All())))
}

func TestActivationsOfOnePlaceAreSortedAsTheyStand(t *testing.T) {
	b := newBench()
	last := b.add("", agenda.Rule{})
	first := &agenda.Activation{Rule: last.Rule, Basis: match{}}
	b.AddBefore(last, first)
	for _, some := range [][]*agenda.Activation{{first, last}, {last, first}} {
		require.True(t, slices.Equal([]*agenda.Activation{first, last}, b.Sorted(b.main, some)))
	}
}

func TestARandomOrderDependsOnlyOnTheSeedAndOnWhatWaits(t *testing.T) {
	order := func(before agenda.Strategy, unseen int) (names []string) {
		g := newBench()
		rule := &agenda.Rule{Queue: g.main}
		g.Seed(42)
		g.SetStrategy(before)
		for i := range 10 {
			for range unseen {
				passing := &agenda.Activation{Rule: rule, Basis: match{}}
				g.Add(passing)
				g.Remove(passing)
			}
			g.Add(&agenda.Activation{Rule: rule, Basis: match{name: fmt.Sprint("early", i)}})
		}
		g.SetStrategy(agenda.Random)
		for i := range 10 {
			g.Add(&agenda.Activation{Rule: rule, Basis: match{name: fmt.Sprint("late", i)}})
		}
		for a := range g.main.All() {
			names = append(names, a.Basis.String())
		}
		return names
	}
	for _, before := range []agenda.Strategy{agenda.Depth, agenda.Breadth, agenda.Lex} {
		require.Equal(t, order(agenda.Depth, 0), order(before, 3), before)
	}
}
