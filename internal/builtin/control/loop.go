package control

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// loopBody compiles the actions of a loop, which may start with the word do.
func loopBody(c *eval.Compiler, form *reader.Node, nodes []reader.Node, wanted bool) (eval.Code, error) {
	if len(nodes) > 0 && nodes[0].IsSymbol("do") {
		nodes = nodes[1:]
	}
	body, err := c.LoopBody(nodes, form.Pos, wanted)
	return body.Code, err
}

// leave returns the result of a loop whose body ended with v and err. After a
// break, that is usual.
func leave(v value.Value, err error, usual value.Value) (value.Value, error) {
	if eval.Break.Is(err) {
		return usual, nil
	}
	return eval.Outcome(v, err)
}

func parseWhile(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	test, rest, err := first(c, form)
	if err != nil {
		return eval.Expr{}, err
	}
	body, err := loopBody(c, form, rest, false)
	condition, pos := test.Code, form.Pos
	return eval.Expr{Code: func(m *eval.Machine) (value.Value, error) {
		for {
			if err := m.Poll(); err != nil {
				return value.False, diag.Locate(err, pos)
			}
			if holds, err := condition(m); err != nil || !holds.Truth() {
				return value.False, err
			}
			if v, err := body(m); err != nil {
				return leave(v, err, value.False)
			}
		}
	}}, err
}

// A countLoop is a compiled loop-for-count.
type countLoop struct {
	bounds [2]eval.Expr
	slot   int
	body   eval.Code
}

func parseCount(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	args := form.Args()
	if len(args) == 0 {
		return eval.Expr{}, eval.NotAnExpression(form.Pos.Last())
	}
	name, bounds := "", args[:1]
	if items := args[0].Items; len(items) > 0 && items[0].Kind == reader.Variable {
		name, bounds = items[0].Text, items[1:]
	}
	switch {
	case len(bounds) == 0:
		return eval.Expr{}, eval.NotAnExpression(args[0].Pos.Last())
	case len(bounds) > 2:
		return eval.Expr{}, malformed(c, form, bounds[2].Pos, "a range has a start and an end, but no step")
	}
	loop := &countLoop{}
	loop.bounds[0] = eval.Constant(value.Int(1), form.Pos)
	for i := range bounds {
		bound, err := c.Expr(&bounds[i])
		if err != nil {
			return eval.Expr{}, err
		}
		if bound.Types&value.Integers == 0 {
			return eval.Expr{}, malformed(c, form, bound.Pos, "the range needs integers, but this is "+bound.Describe())
		}
		loop.bounds[2-len(bounds)+i] = bound
	}
	counter := c.Scoped(name, "PRCDRPSR1")
	defer c.EndScope(counter)
	var err error
	loop.slot = counter.Slot
	loop.body, err = loopBody(c, form, args[1:], false)
	return eval.Expr{Code: loop.run}, err
}

func (l *countLoop) run(m *eval.Machine) (value.Value, error) {
	var bounds [2]int64
	for i := range bounds {
		v, err := l.bounds[i].Code(m)
		if err == nil && !v.IsNumber() {
			err = diag.At(l.bounds[i].Pos, "ARGACCES5", "the range of loop-for-count needs integers, but this is %s", v.Describe())
		}
		if err != nil {
			return value.False, err
		}
		bounds[i] = v.Int()
	}
	for i := bounds[0]; i <= bounds[1]; i++ {
		if err := m.Poll(); err != nil {
			return value.False, diag.Locate(err, l.bounds[1].Pos)
		}
		m.Locals[l.slot] = value.Int(i)
		if v, err := l.body(m); err != nil {
			return leave(v, err, value.False)
		}
		if i == bounds[1] {
			break // The end may be the largest integer.
		}
	}
	return value.False, nil
}

func parsePrognEach(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	args := form.Args()
	switch {
	case len(args) == 0:
		return eval.Expr{}, eval.NotAnExpression(form.Pos.Last())
	case args[0].Kind != reader.List && !args[0].IsVariable():
		return eval.Expr{}, malformed(c, form, args[0].Pos, "expected a variable and a multifield in parentheses")
	case len(args[0].Items) == 0 || args[0].Items[0].Kind != reader.Variable:
		return parseEach(c, form, "", &args[0], args[1:])
	case len(args[0].Items) == 1:
		return eval.Expr{}, eval.NotAnExpression(args[0].Pos.Last())
	case len(args[0].Items) > 2:
		return eval.Expr{}, malformed(c, form, args[0].Pos, "expected one multifield after the variable")
	}
	return parseEach(c, form, args[0].Items[0].Text, &args[0].Items[1], args[1:])
}

func parseForeach(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	args := form.Args()
	switch {
	case len(args) == 0 || args[0].Kind != reader.Variable:
		return eval.Expr{}, malformed(c, form, construct.PosOf(form, args), "expected a variable and a multifield")
	case len(args) == 1:
		return eval.Expr{}, eval.NotAnExpression(form.Pos.Last())
	}
	return parseEach(c, form, args[0].Text, &args[1], args[2:])
}

// An eachLoop is a compiled progn$ or foreach.
type eachLoop struct {
	keyword      string
	list         eval.Expr
	field, index int
	body         eval.Code
}

func parseEach(c *eval.Compiler, form *reader.Node, name string, source *reader.Node, actions []reader.Node) (eval.Expr, error) {
	list, err := c.Expr(source)
	if err != nil {
		return eval.Expr{}, err
	}
	if list.Types&value.Multifields == 0 {
		return eval.Expr{}, malformed(c, form, list.Pos, "expected a multifield, but this is "+list.Describe())
	}
	field, index := c.Scoped(name, "MULTIFUN2"), c.Scoped(name+"-index", "MULTIFUN2")
	defer c.EndScope(field)
	loop := &eachLoop{keyword: form.Head(), list: list, field: field.Slot, index: index.Slot}
	loop.body, err = loopBody(c, form, actions, true)
	return eval.Expr{Code: loop.run}, err
}

func (l *eachLoop) run(m *eval.Machine) (value.Value, error) {
	list, err := l.list.Code(m)
	if err == nil && !list.IsMultifield() {
		err = diag.At(l.list.Pos, "ARGACCES5", "%s needs a multifield, but got %s", l.keyword, list.Describe())
	}
	if err != nil {
		return value.False, err
	}
	result := value.False
	for i, field := range list.Items() {
		if err := m.Poll(); err != nil {
			return value.False, diag.Locate(err, l.list.Pos)
		}
		m.Locals[l.field], m.Locals[l.index] = field, value.Int(i+1)
		if result, err = l.body(m); err != nil {
			return leave(result, err, value.Void)
		}
	}
	return result, nil
}
