package fuzzy

import (
	"math"
	"slices"
)

// A Method says how a variable takes part in a model of the kind that other
// fuzzy tools run. Such a variable keeps the formulas of its terms, and the
// faintest memberships; a variable without one computes as FuzzyCLIPS does.
type Method struct {
	Bounds Bounds
	// Implication is how a rule's strength shapes its conclusion, and
	// Aggregation how the conclusions of several rules combine.
	Implication Implication
	Aggregation SNorm
	Defuzzifier Defuzzifier
	// Sugeno is set if the terms are numbers. Each is a spike, and its height
	// is its weight in the centre of gravity.
	Sugeno bool
	// Default, if set, is the result when no rule concludes anything.
	Default *float64
}

// Bounds says what becomes of an x outside the universe.
type Bounds uint8

// The bounds. With the last two, a term is cut off at the limits.
const (
	Strict  Bounds = iota // it is an error
	Open                  // it is taken as it is
	Clamped               // it is moved to the nearer limit
)

// An Implication weakens a conclusion to the strength of its rule.
type Implication uint8

// The implications.
const (
	Unstated    Implication = iota // left to the rule or the environment, and else Cutting
	Cutting                        // min(y, strength)
	Scaling                        // as [Set.Scale], FuzzyCLIPS's max-prod
	Multiplying                    // y · strength
)

// everywhere is the universe in which the sets of a variable without strict
// bounds are written.
var everywhere = Universe{-math.MaxFloat64 / 4, math.MaxFloat64 / 4}

func (v *Variable) bounds() Bounds {
	if v.Method == nil {
		return Strict
	}
	return v.Method.Bounds
}

// Reach returns the range in which the points of v's sets may be written.
func (v *Variable) Reach() Universe {
	if v.bounds() == Strict {
		return v.Universe
	}
	return everywhere
}

// Confine returns s with its points moved into the universe, if the bounds are
// [Clamped], and otherwise s itself.
func (v *Variable) Confine(s Set) Set {
	if v.bounds() != Clamped || v.covers(s) {
		return s
	}
	confined := slices.Clone(s)
	for i, p := range confined {
		confined[i].X = v.clamp(p.X)
	}
	return confined
}

func (u Universe) clamp(x float64) float64 { return min(max(x, u.From), u.To) }

// Crisp is [Universe.Crisp] within the variable's bounds.
func (v Variable) Crisp(x, spread float64) (Set, error) {
	if v.bounds() == Clamped {
		x = v.clamp(x)
	}
	return v.Reach().Crisp(x, spread)
}

// AppendSet is [Universe.Set] within the variable's bounds. It builds the set in
// room, which must be empty.
func (v *Variable) AppendSet(room Set, points ...Point) (Set, error) {
	set, err := v.Reach().appendTerm(room, points, v.Method != nil)
	if err != nil {
		return nil, err
	}
	return v.Confine(trimLevelEnd(set)), nil
}

// Defuzzify returns the number that s stands for, by the variable's defuzzifier.
// If that needs an area and s has none, it is the mean of the highest spikes.
func (v Variable) Defuzzify(s Set) float64 {
	var a Aggregator
	a.Start(&v)
	a.Add(Contribution{Set: s, Strength: 1})
	x, _ := a.Result(v.Defuzzifier())
	return x
}

// Defuzzifier returns that of the variable's method, or else [Centroid].
func (v *Variable) Defuzzifier() Defuzzifier {
	if v.Method == nil {
		return Centroid
	}
	return v.Method.Defuzzifier
}

// Weaken returns the set that a contribution to v adds.
func (v *Variable) Weaken(c Contribution) Set {
	switch {
	case c.Strength >= 1:
		return c.Set
	case c.Implication == Scaling:
		return c.Set.Scale(c.Strength)
	case c.Implication == Multiplying:
		return c.Set.times(c.Strength)
	}
	return v.Cut(c.Set, c.Strength)
}
