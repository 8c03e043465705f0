package fuzzylang

import (
	"math"
	"slices"
	"strings"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A shape is a set that is written as a name and numbers.
type shape struct {
	// name is in lower case; programs may write it in any.
	name       string
	parameters []string
	set        func(u fuzzy.Universe, n arguments) (fuzzy.Set, error)
}

// arguments has room for the numbers of any shape.
type arguments [4]float64

var shapes = []shape{
	{"s", []string{"START", "END"}, func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) { return u.S(n[0], n[1]) }},
	{"z", []string{"START", "END"}, func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) { return u.Z(n[0], n[1]) }},
	{"pi", []string{"HALF-WIDTH", "CENTRE"}, func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) { return u.PI(n[0], n[1]) }},
	{"triangle", []string{"START", "PEAK", "END"}, func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) {
		return u.Triangle(n[0], n[1], n[2])
	}},
	{"trapezoid", []string{"START", "TOP-START", "TOP-END", "END"}, func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) {
		return u.Trapezoid(n[0], n[1], n[2], n[3])
	}},
	{"gaussian", []string{"MEAN", "DEVIATION"}, func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) { return u.Gaussian(n[0], n[1]) }},
}

// An outline is a shape, or else a list of points, whose numbers may still
// have to be computed.
type outline struct {
	shape   *shape
	numbers []eval.Expr
	pos     reader.Pos
}

// A numberCompiler compiles one of the numbers of an outline.
type numberCompiler func(*reader.Node) (eval.Expr, error)

func literal(node *reader.Node) (eval.Expr, error) {
	if !node.IsNumber() {
		return eval.Expr{}, diag.Syntax(node.Pos, "the terms of a deftemplate can hold only literal numbers")
	}
	return eval.Constant(value.Float(node.Float()), node.Pos), nil
}

func (p *Parser) outline(nodes []reader.Node, form *reader.Node, compile numberCompiler) (*outline, error) {
	o := &outline{pos: form.Pos}
	if name := nodes[0].Head(); name != "" && name != "=" {
		i := slices.IndexFunc(shapes, func(s shape) bool { return strings.EqualFold(s.name, name) })
		switch {
		case i < 0:
			return nil, notAShape(&nodes[0])
		case len(nodes) > 1:
			return nil, diag.Syntax(nodes[1].Pos, "nothing can follow a shape")
		}
		o.shape = &shapes[i]
		return o, o.add(&nodes[0], nodes[0].Args(), o.shape.parameters, compile)
	}
	for i := range nodes {
		if err := o.add(&nodes[i], nodes[i].Items, []string{"X", "MEMBERSHIP"}, compile); err != nil {
			return nil, err
		}
	}
	return o, diag.Locate(p.checkPoints(len(nodes)), form.Pos)
}

func notAShape(node *reader.Node) error {
	names := make([]string, len(shapes))
	for i, s := range shapes {
		names[i] = s.name
	}
	return diag.Syntax(node.Pos, "expected a point or a shape, but %s is neither a number nor a shape", node.Head()).
		WithHint("the shapes are %s; to use the fuzzy value that a call gives, bind it to a variable first", diag.List(names))
}

func (o *outline) add(list *reader.Node, nodes []reader.Node, parameters []string, compile numberCompiler) error {
	if nodes = eval.WithoutEquals(nodes); len(nodes) != len(parameters) {
		return diag.Syntax(list.Pos, "expected %d numbers in parentheses: %s", len(parameters), strings.Join(parameters, " "))
	}
	for i := range nodes {
		number, err := compile(&nodes[i])
		if err != nil {
			return err
		}
		if number.Types&value.Numbers == 0 {
			return diag.Syntax(number.Pos, "expected a number, found %s", number.Describe())
		}
		o.numbers = append(o.numbers, number)
	}
	return nil
}

// constants returns the numbers if all are known, and otherwise nil.
func (o *outline) constants() []float64 {
	numbers := make([]float64, len(o.numbers))
	for i := range o.numbers {
		if !o.numbers[i].IsConstant() {
			return nil
		}
		numbers[i] = o.numbers[i].Const.Float()
	}
	return numbers
}

func (o *outline) set(v *fuzzy.Variable, numbers []float64, join func(fuzzy.Universe, ...fuzzy.Point) (fuzzy.Set, error)) (fuzzy.Set, error) {
	if o.shape != nil {
		var n arguments
		copy(n[:], numbers)
		return o.shape.set(v.Universe, n)
	}
	points := make([]fuzzy.Point, len(numbers)/2)
	for i := range points {
		points[i] = fuzzy.Point{X: numbers[2*i], Y: numbers[2*i+1]}
	}
	return join(v.Universe, points...)
}

func (o *outline) value(v *fuzzy.Variable, numbers []float64) (value.Value, error) {
	set, err := o.set(v, numbers, fuzzy.Universe.Set)
	if err != nil {
		return value.Void, diag.At(o.pos, "FUZZYSET1", "this is no set of %s: %w", v.Name, err).
			WithHint("x must rise from left to right within (get-u-from %s) and (get-u-to %[1]s), and memberships lie within 0 and 1", v.Name)
	}
	return value.Fuzzy(v.Value(set)), nil
}

// A filled outline has its numbers, of which a shape or a triangle has at most six.
type filled struct {
	outline *outline
	bits    [6]uint64
}

//go:noinline
func (p *Parser) code(o *outline, v *fuzzy.Variable) eval.Code {
	return func(m *eval.Machine) (value.Value, error) {
		key := filled{outline: o}
		numbers := make([]float64, 0, len(key.bits))
		for i := range o.numbers {
			n, err := o.numbers[i].Code(m)
			if err == nil && !n.IsNumber() {
				err = diag.At(o.numbers[i].Pos, "FUZZYSET2", "a fuzzy set needs a number here, but got %s", n.Describe())
			}
			if err != nil {
				return value.Void, err
			}
			numbers = append(numbers, n.Float())
		}
		if len(numbers) <= len(key.bits) {
			for i, n := range numbers {
				key.bits[i] = math.Float64bits(n)
			}
			// A faulty set is computed again below, for an error of its own.
			if set := p.computed.Get(key, func() value.Value { set, _ := o.value(v, numbers); return set }); !set.IsVoid() {
				return set, nil
			}
		}
		return o.value(v, numbers)
	}
}
