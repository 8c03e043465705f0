package fuzzy

import (
	"fmt"
	"math"
)

// The memberships at the nine evenly spaced points of each curve.
var (
	sCurve  = [9]float64{0, 1. / 32, 1. / 8, 9. / 32, 1. / 2, 23. / 32, 7. / 8, 31. / 32, 1}
	zCurve  = [9]float64{1, 31. / 32, 7. / 8, 23. / 32, 1. / 2, 9. / 32, 1. / 8, 1. / 32, 0}
	piCurve = [9]float64{0, 1. / 8, 1. / 2, 7. / 8, 1, 7. / 8, 1. / 2, 1. / 8, 0}
)

// S returns the curve that rises from 0 at a to 1 at c.
func (u Universe) S(a, c float64) (Set, error) { return u.ramp(a, c, &sCurve) }

// Z returns the curve that falls from 1 at a to 0 at c.
func (u Universe) Z(a, c float64) (Set, error) { return u.ramp(a, c, &zCurve) }

func (u Universe) ramp(a, c float64, curve *[9]float64) (Set, error) {
	a, err := u.admit(a)
	if err != nil {
		return nil, err
	}
	if c, err = u.admit(c); err != nil {
		return nil, err
	}
	switch {
	case a > c:
		return nil, fmt.Errorf("the curve starts at %g, which is after its end at %g", a, c)
	case a == c:
		return Set{{a, curve[0]}, {a, curve[8]}}, nil
	}
	set := appendSteps(make(Set, 0, len(curve)), a, (c-a)/8, c, curve[:8])
	return append(set, Point{c, curve[8]}), nil
}

// PI returns the bell that peaks at b and reaches 0 at a distance d on each side.
func (u Universe) PI(d, b float64) (Set, error) {
	b, err := u.admit(b)
	if err != nil {
		return nil, err
	}
	if d < 0 {
		return nil, fmt.Errorf("the half-width %g is negative", d)
	}
	for _, end := range [...]float64{b - d, b + d} {
		if _, err := u.admit(end); err != nil {
			return nil, err
		}
	}
	if !u.Contains(b-d) || !u.Contains(b+d) {
		d = min(b-u.From, u.To-b)
	}
	if d == 0 {
		return Set{{b, 0}, {b, 1}, {b, 0}}, nil
	}
	from, to := max(b-d, u.From), min(b+d, u.To)
	set := appendSteps(make(Set, 0, len(piCurve)), from, d/4, b, piCurve[:4])
	return append(appendSteps(set, b, d/4, to, piCurve[4:8]), Point{to, 0}), nil
}

// appendSteps adds up the step rather than multiplying it, to round as
// FuzzyCLIPS does. No point goes past limit.
func appendSteps(set Set, start, step, limit float64, heights []float64) Set {
	offset := 0.0
	for _, y := range heights {
		set = append(set, Point{min(start+offset, limit), y})
		offset += step
	}
	return set
}

// Triangle returns the set that rises from 0 at a to 1 at b, and falls to 0 at c.
func (u Universe) Triangle(a, b, c float64) (Set, error) { return u.Trapezoid(a, b, b, c) }

// Trapezoid returns the set that rises from 0 at a, is 1 from b to c, and
// falls to 0 at d.
func (u Universe) Trapezoid(a, b, c, d float64) (Set, error) {
	return u.Set(Point{a, 0}, Point{b, 1}, Point{c, 1}, Point{d, 0})
}

// Crisp returns the set for a measurement x: a spike if spread is 0, and
// otherwise a triangle whose feet are that far from x, or at the limits of u.
func (u Universe) Crisp(x, spread float64) (Set, error) {
	x, err := u.admit(x)
	switch {
	case err != nil:
		return nil, err
	case spread < 0 || math.IsNaN(spread):
		return nil, fmt.Errorf("the spread %g is negative", spread)
	case spread == 0:
		return Set{{x, 0}, {x, 1}, {x, 0}}, nil
	}
	return u.Triangle(max(x-spread, u.From), x, min(x+spread, u.To))
}

// Gaussian returns the bell curve, to within 0.002. It is 0 beyond four
// standard deviations, and is cut off at the limits of u.
func (u Universe) Gaussian(mean, deviation float64) (Set, error) {
	const deviations, stepsPerDeviation = 4, 8
	mean, err := u.admit(mean)
	switch {
	case err != nil:
		return nil, err
	case deviation <= 0 || math.IsNaN(deviation) || math.IsInf(deviation, 0):
		return nil, fmt.Errorf("the standard deviation %g is not a positive number", deviation)
	}
	var points []Point
	for step := -deviations * stepsPerDeviation; step <= deviations*stepsPerDeviation; step++ {
		x := mean + deviation*float64(step)/stepsPerDeviation
		p := Point{X: u.clamp(x)}
		if z := (p.X - mean) / deviation; p.X != x || max(step, -step) < deviations*stepsPerDeviation {
			p.Y = math.Exp(-z * z / 2)
		}
		points = append(points, p)
	}
	return u.Set(points...)
}
