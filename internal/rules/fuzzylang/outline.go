package fuzzylang

import (
	"slices"
	"strings"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// An outline is a shape, a curve or else a list of points, whose numbers may
// still have to be computed.
type outline struct {
	shape   *shape
	curve   *curve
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

func (p *Parser) outline(set syntax.Set, compile numberCompiler) (*outline, error) {
	form, nodes := set.Form, set.Items
	o := &outline{pos: form.Pos}
	if set.Shape() != nil {
		name := set.Shape().Head()
		var written Signature
		// No curve has the name of a shape.
		o.curve = curveOf(nodes)
		if i := slices.IndexFunc(shapes, func(s shape) bool { return strings.EqualFold(s.Name, name) }); i >= 0 {
			o.shape, written = &shapes[i], shapes[i].Signature
		} else if o.curve != nil {
			written = o.curve.Signature
		} else {
			return nil, notAShape(&nodes[0])
		}
		if len(nodes) > 1 {
			return nil, diag.Syntax(nodes[1].Pos, "nothing can follow a shape")
		}
		return o, o.add(&nodes[0], nodes[0].Args(), written.Parameters, compile)
	}
	for i := range nodes {
		if err := o.add(&nodes[i], nodes[i].Items, []string{"X", "MEMBERSHIP"}, compile); err != nil {
			return nil, err
		}
	}
	return o, diag.Locate(p.checkPoints(len(nodes)), form.Pos)
}

func notAShape(node *reader.Node) error {
	d := diag.Syntax(node.Pos, "expected a point or a shape, but %s is neither a number nor a shape", node.Head())
	var names []string
	for _, s := range Signatures() {
		names = append(names, s.Name)
	}
	if near := diag.Nearest(node.Head(), names); near != "" {
		return diag.Meaning(d, node.Head(), near)
	}
	return d.WithHint("the shapes are %s; to use the fuzzy value that a call gives, "+
		"bind it to a variable first", diag.List(names[:len(shapes)]))
}

func (o *outline) add(list *reader.Node, nodes []reader.Node, parameters []string, compile numberCompiler) error {
	nodes = syntax.WithoutEquals(nodes)
	if len(nodes) != len(parameters) {
		return diag.Syntax(list.Pos, "expected %d numbers in parentheses: %s",
			len(parameters), strings.Join(parameters, " "))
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

func (*outline) arguments(numbers []float64) (n arguments) {
	copy(n[:], numbers)
	return n
}

func appendPoints(points []fuzzy.Point, numbers []float64) []fuzzy.Point {
	for ; len(numbers) > 0; numbers = numbers[2:] {
		points = append(points, fuzzy.Point{X: numbers[0], Y: numbers[1]})
	}
	return points
}

// term returns a shape or points as the set of a term.
func (o *outline) term(u fuzzy.Universe, numbers []float64) (fuzzy.Set, error) {
	if o.shape != nil {
		return o.shape.make(u, o.arguments(numbers))
	}
	return u.Term(appendPoints(nil, numbers)...)
}

// usualPoints is how many points fit on the stack.
const usualPoints = 4

func (o *outline) value(v *fuzzy.Variable, numbers []float64) (value.Value, error) {
	var set fuzzy.Set
	var err error
	switch {
	case o.shape != nil:
		set, err = o.shape.make(v.Reach(), o.arguments(numbers))
		if err == nil {
			set = v.Confine(set)
		}
	case o.curve != nil:
		var c fuzzy.Curve
		c, err = o.curve.make(o.arguments(numbers))
		if err == nil {
			set = v.Trace(c)
		}
	default:
		var written [usualPoints]fuzzy.Point
		set, err = v.AppendSet(make(fuzzy.Set, 0, len(numbers)/2), appendPoints(written[:0], numbers)...)
	}
	if err != nil {
		return value.Void, diag.At(o.pos, diag.FuzzySetID, "this is no set of %s: %w", v.Name, err).
			WithHint("%s", o.setHint(v, numbers))
	}
	return value.Fuzzy(v.Value(set)), nil
}

// isReading reports whether numbers are the points of a sound [value.Reading].
func isReading(v *fuzzy.Variable, n []float64) bool {
	return len(n) == 6 && n[1] == 0 && n[3] == 1 && n[5] == 0 &&
		v.From <= n[0] && n[0] <= n[2] && n[2] <= n[4] && n[4] <= v.To
}

// An operand is one of the numbers of an outline that must be computed.
type operand struct {
	eval.Operand
	place int
}

//go:noinline
func (p *Parser) code(o *outline, v *fuzzy.Variable) eval.Code {
	known, operands := make([]float64, len(o.numbers)), []operand(nil)
	for i := range o.numbers {
		if number := &o.numbers[i]; number.IsConstant() {
			known[i] = number.Const.Float()
		} else {
			operands = append(operands, operand{number.Operand(), i})
		}
	}
	return func(m *eval.Machine) (value.Value, error) {
		numbers := append(make([]float64, 0, 2*usualPoints), known...)
		for i := range operands {
			operand := &operands[i]
			n := operand.Peek(m)
			if n.IsZero() {
				var err error
				n, err = operand.Code(m)
				if err != nil {
					return value.Void, err
				}
			}
			if !n.IsNumber() {
				return value.Void, diag.At(o.numbers[operand.place].Pos, "FUZZYSET2",
					"a fuzzy set needs a number here, but got %s", n.Describe())
			}
			numbers[operand.place] = n.Float()
		}
		if o.shape == nil && o.curve == nil && isReading(v, numbers) {
			return value.Reading(v, numbers[0], numbers[2], numbers[4]), nil
		}
		return o.value(v, numbers)
	}
}
