package control

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// leave returns the result of a loop whose body ended with v and err. After a
// break, that is usual.
func leave(v value.Value, err error, usual value.Value) (value.Value, error) {
	if eval.Break.Is(err) {
		return usual, nil
	}
	return eval.Outcome(v, err)
}

func parseWhile(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	written := syntax.ParseWhile(form)
	test, err := c.Expr(written.Test)
	if err != nil {
		return eval.Expr{}, err
	}
	actions, err := c.LoopBody(written.Actions, form.Pos)
	condition, body := test.Code, actions.Code
	pos := form.Pos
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
	written := syntax.ParseCount(form)
	if written.Fault != nil {
		return eval.Expr{}, malformed(c, form, written.Fault)
	}
	loop := &countLoop{}
	loop.bounds[0] = eval.Constant(value.Int(1), form.Pos)
	for i, node := range [...]*reader.Node{written.Start, written.End} {
		if node == nil {
			continue
		}
		bound, err := c.Expr(node)
		if err != nil {
			return eval.Expr{}, err
		}
		if bound.Types&value.Integers == 0 {
			fault := diag.Syntax(bound.Pos, "the range needs integers, but this is %s", bound.Describe())
			return eval.Expr{}, malformed(c, form, fault)
		}
		loop.bounds[i] = bound
	}
	counter := c.Scoped(nameOf(written.Variable), "PRCDRPSR1")
	defer c.EndScope(counter)
	body, err := c.LoopBody(written.Actions, form.Pos)
	loop.slot, loop.body = counter.Slot, body.Code
	return eval.Expr{Code: loop.run}, err
}

// nameOf returns "" for the variable of a loop that has none.
func nameOf(variable *reader.Node) string {
	if variable == nil {
		return ""
	}
	return variable.Text
}

func (l *countLoop) run(m *eval.Machine) (value.Value, error) {
	var bounds [2]int64
	for i := range bounds {
		v, err := l.bounds[i].Code(m)
		if err == nil && !v.IsNumber() {
			err = diag.At(l.bounds[i].Pos, diag.ArgumentTypeID,
				"the range of loop-for-count needs integers, but this is %s", v.Describe())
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
	return compileEach(c, syntax.ParsePrognEach(form))
}

func parseForeach(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	return compileEach(c, syntax.ParseForeach(form))
}

// An eachLoop is a compiled progn$ or foreach.
type eachLoop struct {
	keyword      string
	list         eval.Expr
	field, index int
	body         eval.Code
}

func compileEach(c *eval.Compiler, written syntax.Each) (eval.Expr, error) {
	form := written.Form
	if written.Fault != nil {
		return eval.Expr{}, malformed(c, form, written.Fault)
	}
	list, err := c.Expr(written.List)
	if err != nil {
		return eval.Expr{}, err
	}
	if list.Types&value.Multifields == 0 {
		fault := diag.Syntax(list.Pos, "expected a multifield, but this is %s", list.Describe())
		return eval.Expr{}, malformed(c, form, fault)
	}
	name := nameOf(written.Variable)
	field, index := c.Scoped(name, "MULTIFUN2"), c.Scoped(name+syntax.IndexSuffix, "MULTIFUN2")
	defer c.EndScope(field)
	body, err := c.LoopBody(written.Actions, form.Pos)
	loop := &eachLoop{keyword: form.Head(), list: list, field: field.Slot, index: index.Slot, body: body.Code}
	return eval.Expr{Code: loop.run}, err
}

func (l *eachLoop) run(m *eval.Machine) (value.Value, error) {
	list, err := l.list.Code(m)
	if err == nil && !list.IsMultifield() {
		err = diag.At(l.list.Pos, diag.ArgumentTypeID, "%s needs a multifield, but got %s", l.keyword, list.Describe())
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
