package lint

import (
	"slices"

	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file lists what code does to the globals, the focus and the run, in the
// order in which it does so, and with the steps of the procedures that it calls.

// A step is one such thing.
type step struct {
	kind stepKind
	// call is nil for a read.
	call *index.Call
	// global is the name of what is read or bound.
	global string
	// isOptional is set within a branch of the block at hand, and isRepeated within a loop of it.
	isOptional, isRepeated bool
}

type stepKind uint8

const (
	reads stepKind = iota
	binds
	focuses
	resets
	runs
	// obscures is for what may look at anything, or leave the block.
	obscures
)

// A block is actions that are done one after another.
type block struct {
	kind  blockKind
	unit  *index.Unit
	steps []step
}

type blockKind uint8

const (
	// once is for the commands, the actions of a rule, and a branch outside any loop.
	once blockKind = iota
	procedureBody
	loopBody
	branchInLoop
)

// mostSteps keeps procedures that call each other from multiplying their steps.
const mostSteps = 1000

// A plan holds the steps of a program.
type plan struct {
	*index.Index
	byUnit map[*index.Unit][]step
	// blocks holds those that reset.
	blocks []block
}

func newPlan(ix *index.Index) *plan {
	p := &plan{Index: ix, byUnit: make(map[*index.Unit][]step)}
	var commands []step
	for _, u := range ix.Units {
		if u.IsCommand() {
			commands = append(commands, p.stepsOf(u)...)
		} else if u.Effects.Has(eval.Resets) {
			p.stepsOf(u)
		}
	}
	p.add(block{kind: once, steps: commands})
	return p
}

func (p *plan) add(b block) {
	if slices.ContainsFunc(b.steps, step.isSureReset) {
		p.blocks = append(p.blocks, b)
	}
}

func (s step) isSureReset() bool { return s.kind == resets && !s.isOptional }

func (p *plan) stepsOf(u *index.Unit) []step {
	if steps, known := p.byUnit[u]; known {
		return steps
	}
	// This is what a recursive call gets.
	p.byUnit[u] = []step{{kind: obscures}}
	if u.Faulty {
		return p.byUnit[u]
	}
	defer p.Machine.Modules.Visit(u.Module)()
	w := stepper{plan: p, unit: u}
	switch written := u.Node.(type) {
	case syntax.Procedure:
		w.block(procedureBody, written.Actions)
	case syntax.Rule:
		w.block(once, written.Actions)
	default:
		w.node(written)
	}
	if len(w.steps) <= mostSteps {
		p.byUnit[u] = w.steps
	}
	return p.byUnit[u]
}

// A stepper lists the steps of one unit.
type stepper struct {
	*plan
	unit   *index.Unit
	steps  []step
	inLoop bool
}

func (w *stepper) node(n syntax.Node) {
	switch n := n.(type) {
	case syntax.Atom:
		if syntax.IsGlobal(n.Form) {
			w.steps = append(w.steps, step{kind: reads, global: n.Form.Text})
		}
	case syntax.Bind:
		w.actions(n.Values)
		if n.Target != nil && syntax.IsGlobal(n.Target) {
			w.steps = append(w.steps, step{kind: binds, call: w.unit.CallAt(n.Form.Pos), global: n.Target.Text})
		}
	case syntax.If:
		w.expr(n.Test)
		w.branch(n.Then)
		w.branch(n.Else)
	case syntax.Switch:
		w.expr(n.Subject)
		for _, clause := range n.Clauses {
			w.branch(clause.Actions)
		}
	default:
		if isLoop(n) {
			w.loop(n)
			return
		}
		syntax.Children(n, w.Facts, w.node)
		if call := w.unit.CallAt(n.Source().Pos); call != nil {
			w.call(call)
		}
	}
}

func isLoop(n syntax.Node) bool {
	switch n.(type) {
	case syntax.While, syntax.Count, syntax.Each, syntax.Query:
		return true
	}
	return false
}

func (w *stepper) expr(n *reader.Node) {
	if n != nil {
		w.node(syntax.ParseExpression(n, w.Facts))
	}
}

func (w *stepper) actions(nodes []reader.Node) {
	for i := range nodes {
		w.expr(&nodes[i])
	}
}

func (w *stepper) block(kind blockKind, actions []reader.Node) {
	first := len(w.steps)
	w.actions(actions)
	w.add(block{kind, w.unit, slices.Clone(w.steps[first:])})
}

func (w *stepper) branch(actions []reader.Node) {
	first := len(w.steps)
	if w.inLoop {
		w.block(branchInLoop, actions)
	} else {
		w.block(once, actions)
	}
	w.makeOptional(first)
}

func (w *stepper) makeOptional(first int) {
	for i := first; i < len(w.steps); i++ {
		w.steps[i].isOptional = true
	}
}

func (w *stepper) loop(n syntax.Node) {
	first, outside := len(w.steps), w.inLoop
	w.inLoop = true
	syntax.Children(n, w.Facts, w.node)
	w.inLoop = outside
	w.add(block{loopBody, w.unit, slices.Clone(w.steps[first:])})
	for i := first; i < len(w.steps); i++ {
		w.steps[i].isRepeated = true
	}
}

func (w *stepper) call(c *index.Call) {
	first, bodies := len(w.steps), w.Bodies(c)
	for _, body := range bodies {
		w.steps = append(w.steps, w.stepsOf(body)...)
	}
	if len(bodies) > 1 {
		w.makeOptional(first)
	}
	const looksAround = eval.Reads | eval.Calls | eval.Evaluates | eval.Defines | eval.External
	isForeign := !c.IsBuiltIn() && bodies == nil
	if isForeign || c.Effects.Has(looksAround) || c.Is("return") || c.Is("break") {
		w.steps = append(w.steps, step{kind: obscures, call: c})
	}
	if c.Is("focus") {
		w.steps = append(w.steps, step{kind: focuses, call: c})
	}
	if c.Effects.Has(eval.Resets) {
		w.steps = append(w.steps, step{kind: resets, call: c})
	}
	if c.Effects.Has(eval.Runs) {
		w.steps = append(w.steps, step{kind: runs, call: c})
	}
}

// undone yields each step that binds or focuses, with a reset that is sure to follow before anything can notice it.
func (b block) undone(yield func(wasted, reset step) bool) {
	var pending []step
	for _, s := range b.steps {
		switch s.kind {
		case binds, focuses:
			// What follows in its loop has gone by already.
			if !s.isRepeated {
				pending = append(pending, s)
			}
		case reads:
			pending = slices.DeleteFunc(pending, func(earlier step) bool { return earlier.global == s.global })
		case resets:
			for _, wasted := range pending {
				if s.isSureReset() && !yield(wasted, s) {
					return
				}
			}
			pending = nil
		default:
			pending = nil
		}
	}
}
