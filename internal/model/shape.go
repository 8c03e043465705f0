package model

import (
	"math"
	"slices"

	"fuzzyclips/reader"
)

// A shape is the definition of a term as CLIPS writes it.
type shape struct {
	kind    kind
	numbers []float64
}

// A kind is the CLIPS name of a shape.
type kind string

const (
	points            kind = ""
	triangle          kind = "triangle"
	trapezoid         kind = "trapezoid"
	gauss             kind = "gauss-curve"
	gauss2            kind = "gauss2-curve"
	bell              kind = "bell-curve"
	sigmoid           kind = "sigmoid-curve"
	sigmoidDifference kind = "sigmoid-difference"
	sigmoidProduct    kind = "sigmoid-product"
	sCurve            kind = "s-curve"
	zCurve            kind = "z-curve"
	piCurve           kind = "pi-curve"
	cosine            kind = "cosine-curve"
	concave           kind = "concave-curve"
	spike             kind = "spike-curve"
	constant          kind = "constant"
	linear            kind = "linear"

	// These are written as points.
	ramp      kind = "ramp"
	rising    kind = "rising"
	falling   kind = "falling"
	rectangle kind = "rectangle"
	step      kind = "step"
)

// A signature says how a format writes a kind of shape.
type signature struct {
	kind kind
	// order holds, for each number of the CLIPS shape, its index in the model.
	// It is nil for a kind that takes any count.
	order []int
}

func signed(k kind, order ...int) signature { return signature{k, order} }

// arrange returns the shape with the given numbers, and those that are left over.
func (s signature) arrange(name span, given []float64) (shape, []float64, error) {
	switch {
	case len(given) < len(s.order):
		return shape{}, nil, fault(name.pos(), "%s needs %d numbers, but has %d", name.text(), len(s.order), len(given))
	case s.kind == points && len(given) < 2, len(given) == 0:
		return shape{}, nil, fault(name.pos(), "%s has too few numbers", name.text())
	case s.kind == points:
		return shape{points, given[:len(given)&^1]}, given[len(given)&^1:], nil
	case s.order == nil:
		return shape{s.kind, given}, nil, nil
	}
	arranged := make([]float64, len(s.order))
	for i, from := range s.order {
		arranged[i] = given[from]
	}
	return shape{s.kind, arranged}, given[len(s.order):], nil
}

func (s shape) isSugeno() bool { return s.kind == constant || s.kind == linear }

func through(coordinates ...float64) shape { return shape{points, coordinates} }

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// addTerm gives v a term with the shape that CLIPS has for s.
func (m *model) addTerm(v *variable, name string, pos reader.Pos, s shape) (*term, error) {
	t := &term{named: named{name: name, pos: pos}, shape: s}
	v.terms = append(v.terms, t)
	n := s.numbers
	switch s.kind {
	case triangle:
		m.straighten(t, n[0], n[1], n[1], n[2])
	case trapezoid:
		m.straighten(t, n[0], n[1], n[2], n[3])
	case rectangle:
		t.shape = shape{trapezoid, []float64{min(n[0], n[1]), min(n[0], n[1]), max(n[0], n[1]), max(n[0], n[1])}}
		m.straighten(t, t.numbers[0], t.numbers[1], t.numbers[2], t.numbers[3])
	case ramp:
		t.shape = edge(n[0], n[1], n[1])
	case step:
		t.shape = edge(n[0], n[0], n[1])
	case rising:
		t.shape = through(n[0], 0, n[1], 1)
	case falling:
		t.shape = through(n[0], 1, n[1], 0)
	case gauss, bell, spike:
		// The formulas take no notice of the sign of a width.
		n[1] = math.Abs(n[1])
	case gauss2:
		n[1] = math.Abs(n[1])
		n[3] = math.Abs(n[3])
	case sCurve, zCurve, piCurve:
		// In fuzzylite, a side that ends before it starts is a step at its start.
		for side := range slices.Chunk(n, 2) {
			side[1] = max(side[0], side[1])
		}
	case constant:
		if !v.isOutput {
			t.shape = through(0, n[0])
		}
	}
	return t, t.check(v)
}

// edge returns the shape that rises from 0 at foot to 1 at top, and stays 1 on
// the side where toward lies. If that is the foot itself, it never rises.
func edge(foot, top, toward float64) shape {
	switch {
	case toward > foot:
		return through(foot, 0, top, 1)
	case toward == foot:
		return through(foot, 0)
	}
	return through(top, 1, foot, 0)
}

// straighten turns a triangle or trapezoid into points if its corners are
// infinite or out of order. Like fuzzylite, it keeps what lies between the feet.
func (m *model) straighten(t *term, a, b, c, d float64) {
	if a <= b && b <= c && c <= d && isFinite(a) && isFinite(d) || slices.ContainsFunc(t.numbers, math.IsNaN) {
		return
	}
	if !slices.IsSorted(t.numbers) {
		m.warn(t.pos, "the corners of %s are out of order, and only the part between the first and the last counts",
			t.title())
	}
	var outline []float64
	add := func(x, y float64) {
		if isFinite(x) {
			outline = append(outline, x, y)
		}
	}
	add(a, 0)
	// The term is level from an infinite foot to its top.
	if top := min(b, d); a < top && isFinite(a) {
		add(top, (top-a)/(b-a))
	}
	if from, to := max(a, b), min(c, d); from <= to {
		add(from, 1)
		add(to, 1)
	}
	if top := max(a, b, c); top < d && isFinite(d) {
		add(top, (d-top)/(d-c))
	}
	add(d, 0)
	t.shape = through(withoutRepeats(outline)...)
	if len(outline) == 0 {
		t.shape = through(0, 1)
	}
}

func withoutRepeats(coordinates []float64) []float64 {
	return slices.Concat(slices.CompactFunc(slices.Collect(slices.Chunk(coordinates, 2)), slices.Equal)...)
}

// check refuses a shape that has no meaning.
func (t *term) check(v *variable) error {
	n := t.numbers
	switch {
	case slices.ContainsFunc(n, func(x float64) bool { return !isFinite(x) }):
		return fault(t.pos, "the term %s needs finite numbers", t.title())
	case t.kind == linear && !v.isOutput:
		return unsupported(t.pos, "a linear term of an input")
	case slices.Contains([]kind{gauss, gauss2, bell, cosine, spike}, t.kind) && n[1] <= 0, t.kind == gauss2 && n[3] == 0:
		return fault(t.pos, "the term %s has no width", t.title())
	case t.kind != points:
		return nil
	}
	for i := 0; i < len(n); i += 2 {
		if i > 0 && n[i] < n[i-2] {
			return fault(t.pos, "in the term %s, %g comes after %g", t.title(), n[i], n[i-2]).
				WithHint("give the points from left to right")
		}
		if n[i+1] < 0 || n[i+1] > 1 {
			return fault(t.pos, "in the term %s, the membership %g is not between 0 and 1", t.title(), n[i+1])
		}
	}
	return nil
}

// lower scales a term to a height.
func (t *term) lower(v *variable, height float64) error {
	n := t.numbers
	switch {
	case height == 1:
		return nil
	case t.kind == triangle:
		t.shape = through(n[0], 0, n[1], 1, n[2], 0)
	case t.kind == trapezoid:
		t.shape = through(n[0], 0, n[1], 1, n[2], 1, n[3], 0)
	case t.kind != points:
		return unsupported(t.pos, "a height other than 1 for the curve %s", t.title()).
			WithHint("give its rules a weight instead")
	}
	for i := 1; i < len(t.numbers); i += 2 {
		t.numbers[i] *= height
	}
	return t.check(v)
}

// extent returns the stretch that jFuzzyLogic takes a shape to cover. The
// centroid of an output without a range depends on it.
func (s shape) extent() (from, to float64) {
	const deviations, sigmoidReach, bellFloor = 4, 9, 0.001
	n := s.numbers
	around := func(centre, reach float64) (float64, float64) {
		return centre - math.Abs(reach), centre + math.Abs(reach)
	}
	switch s.kind {
	case points:
		return n[0], n[len(n)-2]
	case linear:
		return n[len(n)-1], n[len(n)-1]
	case gauss:
		return around(n[0], deviations*n[1])
	case gauss2:
		return n[0] - deviations*n[1], n[2] + deviations*n[3]
	case bell:
		return around(n[0], n[1]*math.Pow(1/bellFloor-1, 1/(2*n[2])))
	case sigmoid:
		return around(n[0], sigmoidReach/n[1])
	case sigmoidDifference, sigmoidProduct:
		from, to = around(n[0], sigmoidReach/n[1])
		otherFrom, otherTo := around(n[2], sigmoidReach/n[3])
		return min(from, otherFrom), max(to, otherTo)
	case cosine:
		return around(n[0], n[1]/2)
	case spike:
		return around(n[0], n[1])
	}
	return slices.Min(n), slices.Max(n)
}
