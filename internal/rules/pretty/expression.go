package pretty

import (
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

func (p *page) expression(node *reader.Node) {
	p.list(node, func(args []reader.Node) { p.arguments(syntax.ParseExpression(node, p.Facts), args) })
}

// arguments writes what follows the name of a function.
func (p *page) arguments(call syntax.Expression, args []reader.Node) {
	switch call := call.(type) {
	case syntax.Block, syntax.Try:
		p.block(args, 0)
	case syntax.If, syntax.WithFile, syntax.Query:
		p.block(args, 1)
	case syntax.While:
		p.loop(args, nil, call.Actions)
	case syntax.Count:
		p.loop(args, call.Variable, call.Actions)
	case syntax.Each:
		if call.Form.Head() == "foreach" {
			p.block(args, 2)
		} else {
			// Unlike the other loops, this one has any do on a line of its own.
			_, actions := cut(args, 1)
			p.loop(args, call.Variable, actions)
		}
	case syntax.Switch:
		defer p.deeper(step)()
		subject, cases := cut(args, 1)
		p.beside(subject, p.expression)
		p.below(cases, p.switchCase)
	case syntax.Assert:
		defer p.deeper(len("(assert "))()
		p.write(" ")
		p.facts(call.Facts)
	case syntax.Change:
		p.beside(before(args, call.Updates), p.expression)
		p.beside(call.Updates, p.withFields)
	case syntax.FuzzyValue:
		template, set := cut(args, 1)
		p.beside(template, p.expression)
		p.fuzzySet(set)
	case syntax.Make:
		defer p.deeper(step)()
		p.overrides(args, call.Overrides)
	case syntax.InstanceChange:
		defer p.deeper(step)()
		p.beside(before(args, call.Overrides), p.expression)
		if call.Copy == nil {
			p.write(" ")
		}
		p.below(call.Overrides, p.plain)
	default:
		p.beside(args, p.expression)
	}
}

// block writes some arguments on the line of the call, and the rest below.
func (p *page) block(args []reader.Node, onLine int) {
	front, actions := cut(args, onLine)
	p.beside(front, p.expression)
	defer p.deeper(step)()
	p.below(actions, p.expression)
}

func (p *page) loop(args []reader.Node, variable *reader.Node, actions []reader.Node) {
	control, rest := cut(args, 1)
	p.beside(control, p.expression)
	if variable != nil {
		p.write(" ") // CLIPS leaves a stray blank here.
	}
	p.block(rest, len(rest)-len(actions))
}

func (p *page) switchCase(node *reader.Node) {
	p.list(node, func(args []reader.Node) {
		if node.Head() == "case" {
			p.block(args, 2)
			return
		}
		p.write(" ")
		p.block(args, 0)
	})
}

// overrides writes what names an instance on the line, and its slots below.
func (p *page) overrides(args, slots []reader.Node) {
	p.beside(before(args, slots), p.expression)
	p.below(slots, p.plain)
}
