package explain

import (
	"cmp"
	"fmt"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A probe matches facts against the patterns of a rule once more, to learn what the
// network does not keep: which constraint failed, and on what values.
type probe struct {
	m      *eval.Machine
	parser *condition.Parser
	bound  map[string]value.Value
	// hits holds the constants of patterns that have been found where they are asked for.
	hits []*reader.Node
	// steps counts the ways in which multifields have been tried.
	steps int
}

// A verdict is what a probe can say of a test.
type verdict uint8

const (
	unknown verdict = iota
	holds
	fails
)

// faults says, for each slot or field, why a pattern does not match an entity.
// It binds the pattern's variables.
func (p *probe) faults(pattern *index.Pattern, entity *rete.Entity) (faults []string) {
	f := facts.Of(entity.Address())
	if f == nil {
		return p.instanceFaults(pattern, instance.Of(entity.Address()))
	}
	t := f.Template()
	if t.Ordered {
		return p.listFaults(pattern.Slot(""), "it", "", f.Values())
	}
	for _, slot := range pattern.Slots {
		i := max(t.SlotIndex(slot.Name), 0) // A fuzzy template has one slot, without a name.
		if t.Slots[i].Fuzzy == nil {
			faults = append(faults, p.slotFaults(&slot, f.Slot(i))...)
		} else if variable := slot.Fields[0].Variable; variable != nil {
			p.bound[variable.Text] = f.Slot(i)
		}
	}
	return faults
}

func (p *probe) instanceFaults(pattern *index.Pattern, i *instance.Instance) (faults []string) {
	for _, slot := range pattern.Slots {
		if place := i.Class().SlotIndex(slot.Name); slot.Name == "name" {
			faults = append(faults, p.slotFaults(&slot, i.Name())...)
		} else if place >= 0 {
			faults = append(faults, p.slotFaults(&slot, i.Slot(place))...)
		}
	}
	return faults
}

// canJudge reports whether it can evaluate every call in a pattern.
func (p *probe) canJudge(pattern *index.Pattern) bool {
	isObscure := func(term syntax.Term) bool { return term.IsCall() && !p.canEvaluate(term.Node) }
	for _, slot := range pattern.Slots {
		for _, field := range slot.Fields {
			if slices.ContainsFunc(field.Terms(), isObscure) {
				return false
			}
		}
	}
	return true
}

// canEvaluate reports whether code only computes, and its variables are known.
// Any other code may print, assert or ask, and so is not run a second time.
func (p *probe) canEvaluate(code *reader.Node) bool {
	switch code.Kind {
	case reader.Variable, reader.MultiVariable:
		return !p.bound[code.Text].IsZero()
	case reader.List:
		f := p.m.Functions.Find(code.Head())
		if f == nil || f.Effects != eval.Pure {
			return false
		}
	}
	return !slices.ContainsFunc(code.Items, func(item reader.Node) bool { return !p.canEvaluate(&item) })
}

// evaluate returns the value of a call, or the zero Value if that cannot be had.
func (p *probe) evaluate(call *reader.Node) value.Value {
	if !p.canEvaluate(call) {
		return value.Value{}
	}
	c := p.m.NewCompiler(eval.InCommand)
	c.Outer = func(name string) eval.Code { return eval.Constant(p.bound[name], call.Pos).Code }
	body, err := c.Expr(call)
	if err != nil {
		return value.Value{}
	}
	routine, err := c.Finish(body)
	if err != nil {
		return value.Value{}
	}
	if v, err := routine.Eval(p.m); err == nil {
		return v
	}
	return value.Value{}
}

// judge evaluates a test. If it is an and that fails, part is the operand to blame.
func (p *probe) judge(test *reader.Node) (result verdict, part *reader.Node) {
	if test.Head() != "and" {
		switch v := p.evaluate(test); {
		case v.IsZero():
			return unknown, test
		case v.Truth():
			return holds, test
		}
		return fails, test
	}
	result = holds
	for i := range test.Args() {
		if operand, part := p.judge(&test.Args()[i]); operand == fails {
			return fails, part
		} else if operand == unknown {
			result = unknown
		}
	}
	return result, test
}

// blame returns which of the tests is false, or -1, and its false part if it
// could evaluate that. A test that it cannot is to blame if all the others hold.
func (p *probe) blame(tests []reader.Pos) (index int, part *reader.Node) {
	var doubtful []int
	for i, pos := range tests {
		if result, part := p.judge(p.testAt(pos)); result == fails {
			return i, part
		} else if result == unknown {
			doubtful = append(doubtful, i)
		}
	}
	if len(doubtful) == 1 {
		return doubtful[0], nil
	}
	return -1, nil
}

// testAt returns the call of a test, whether or not pos takes in the word test.
func (p *probe) testAt(pos reader.Pos) *reader.Node {
	form := new(pos.Form())
	written := syntax.ParseCondition(form, p.parser.Facts)
	return cmp.Or(written.Call(), form)
}

// where gives the values of the variables in code, but for the one named, as the
// end of a sentence.
func (p *probe) where(code *reader.Node, except string) string {
	var values []string
	for token := range code.Pos.Tokens() {
		if v := p.valueOf(&token); !v.IsZero() && token.Text != except {
			if text := fmt.Sprintf("%s is %s", token.Pos.Text(), show(v)); !slices.Contains(values, text) {
				values = append(values, text)
			}
		}
	}
	if values == nil {
		return ""
	}
	return ", where " + diag.List(values)
}

// valueOf returns the zero Value for anything but a known variable.
func (p *probe) valueOf(token *reader.Node) value.Value {
	switch token.Kind {
	case reader.Variable, reader.MultiVariable:
		return p.bound[token.Text]
	case reader.Global, reader.MultiGlobal:
		if global := p.m.Globals.Find(token.Text); global != nil {
			return global.Value
		}
	}
	return value.Value{}
}
