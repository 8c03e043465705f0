package fuzzy

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// A Hedge changes the meaning of a set, as "very" does.
type Hedge func(Universe, Set) (Set, error)

// Pointwise returns the hedge that applies f to every membership, and limits
// the result to the range 0 to 1. Slopes are first split into steps of at
// most 0.1, so that the straight pieces follow the curve.
func Pointwise(f func(y float64) (float64, error)) Hedge {
	return func(_ Universe, s Set) (Set, error) {
		result := s.refine()
		for i, p := range result {
			y, err := f(p.Y)
			if err != nil {
				return nil, err
			}
			if math.IsNaN(y) {
				return nil, fmt.Errorf("the hedge gives no number for the membership %g", p.Y)
			}
			result[i].Y = min(max(y, 0), 1)
		}
		return result, nil
	}
}

// Hedges holds the built-in hedges and those that a user added. Names ignore
// case. The zero value has just the built-in ones, and so does a nil pointer.
type Hedges struct {
	added map[string]Hedge
}

// Find returns the hedge of that name, or nil.
func (h *Hedges) Find(name string) Hedge {
	name = strings.ToLower(name)
	if apply, ok := builtInHedges[name]; ok {
		return func(u Universe, s Set) (Set, error) { return apply(u, s), nil }
	}
	if formula, ok := hedgeFormulas[name]; ok {
		return func(_ Universe, s Set) (Set, error) { return s.bend(formula), nil }
	}
	if h == nil {
		return nil
	}
	return h.added[name]
}

// Add gives hedge a name that is not yet taken.
func (h *Hedges) Add(name string, hedge Hedge) error {
	if h.Find(name) != nil {
		return fmt.Errorf("there is a hedge named %s already", name)
	}
	if h.added == nil {
		h.added = make(map[string]Hedge)
	}
	h.added[strings.ToLower(name)] = hedge
	return nil
}

// Remove forgets a hedge that was added. It ignores other names.
func (h *Hedges) Remove(name string) { delete(h.added, strings.ToLower(name)) }

// Names returns the names of all the hedges, sorted.
func (h *Hedges) Names() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(builtInHedges)), maps.Keys(hedgeFormulas))
	if h != nil {
		names = slices.AppendSeq(names, maps.Keys(h.added))
	}
	slices.Sort(names)
	return names
}

// hedgeFormulas holds the built-in hedges that bend each membership by itself.
var hedgeFormulas = map[string]func(y float64) float64{
	"very": power(2), "extremely": power(3), "plus": power(1.25), "somewhat": power(0.5), "more-or-less": power(1. / 3),
	"intensify": intensified,
}

// builtInHedges holds the others.
var builtInHedges = map[string]func(Universe, Set) Set{
	"not":   func(_ Universe, s Set) Set { return s.Complement() },
	"norm":  func(_ Universe, s Set) Set { return s.normalize() },
	"above": func(_ Universe, s Set) Set { return s.above() },
	"below": func(_ Universe, s Set) Set { return s.below() },
	"slightly": func(u Universe, s Set) Set {
		return u.Intersection(s.bend(power(1.25)), s.bend(power(2)).Complement()).normalize().bend(intensified)
	},
}

func power(exponent float64) func(y float64) float64 {
	return func(y float64) float64 { return math.Pow(y, exponent) }
}

func intensified(y float64) float64 {
	if y <= 0.5 {
		return 2 * y * y
	}
	return 1 - 2*(1-y)*(1-y)
}

// refine returns a copy of s in which no slope climbs more than 0.1.
func (s Set) refine() Set {
	refined := Set{s.first()}
	for i, to := range s[1:] {
		if from := s[i]; from.X != to.X {
			parts := math.Ceil(math.Abs(to.Y-from.Y)/0.1 - epsilon)
			p := from
			step := Point{(to.X - from.X) / parts, (to.Y - from.Y) / parts}
			for range int(parts) - 1 {
				p = Point{min(p.X+step.X, to.X), p.Y + step.Y}
				refined = append(refined, p)
			}
		}
		refined = append(refined, to)
	}
	return refined
}

func (s Set) bend(formula func(y float64) float64) Set {
	result := s.refine()
	for i, p := range result {
		result[i].Y = formula(p.Y)
	}
	return result
}

func (s Set) normalize() Set {
	height := s.Height()
	if height == 1 || math.IsInf(1/height, 0) {
		return s
	}
	return s.times(1 / height)
}

// peaks returns the indexes of the first and last highest points, swapped if
// the set does not reach 1: that is how FuzzyCLIPS picks the pivots of
// "above" and "below".
func (s Set) peaks() (above, below int) {
	height := s.Height()
	above = slices.IndexFunc(s, func(p Point) bool { return Reaches(p.Y, height) })
	for i, p := range s {
		if Reaches(p.Y, height) {
			below = i
		}
	}
	if !Reaches(height, 1) {
		return below, above
	}
	return above, below
}

func (s Set) above() Set {
	pivot, _ := s.peaks()
	return s.complementOutside(0, pivot+1)
}

func (s Set) below() Set {
	_, pivot := s.peaks()
	return s.complementOutside(pivot, len(s))
}

// complementOutside returns the complement with the points [from:to] at zero.
func (s Set) complementOutside(from, to int) Set {
	result := s.Complement()
	for i := from; i < to; i++ {
		result[i].Y = 0
	}
	return result
}
