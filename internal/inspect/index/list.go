package index

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file tells which expressions may give a multifield, which takes any number of places in an ordered fact.

// isList may be given nil.
func (t *tracer) isList(node *reader.Node) bool {
	if node == nil {
		return false
	}
	switch node.Kind {
	case reader.MultiVariable, reader.MultiGlobal:
		return true
	case reader.Variable:
		return t.lists[node.Text] || t.isListSlot(node.Text)
	case reader.Global:
		global := t.Machine.Globals.Find(node.Text)
		return global != nil && global.Value.IsMultifield()
	}
	c := t.calls[node.Pos]
	return c != nil && c.Function != nil && t.givesList(c)
}

// isListSlot is for a variable such as ?f:parts. Nothing is known of the slots of instances.
func (t *tracer) isListSlot(variable string) bool {
	owner, slot := syntax.SplitMember(variable)
	templates, isQueried := t.queried[owner]
	if slot == "" || !isQueried && owner != syntax.Self {
		return false
	}
	return templates == nil || slices.ContainsFunc(templates, func(template *facts.Template) bool {
		i := template.SlotIndex(slot)
		return i >= 0 && template.Slots[i].Multi
	})
}

func (t *tracer) givesList(c *Call) bool {
	switch e := c.Expression.(type) {
	case syntax.If:
		return t.isList(lastOf(e.Then)) || t.isList(lastOf(e.Else))
	case syntax.Block:
		return t.isList(lastOf(e.Actions))
	case syntax.Call:
		if c.Function.Owner != nil {
			return t.passedLists[passage{t.Index.procedure(callee{function: c.Function.Owner}), resultPlace}]
		}
		return c.Function.Result&value.Multifields != 0
	}
	return c.Function.Result&^value.Booleans == value.Multifields
}

// noteResult is given what a procedure returns, or nil.
func (t *tracer) noteResult(node *reader.Node) {
	if t.unit.bodyOf != nil && t.isList(node) {
		t.passedLists[passage{t.unit.bodyOf[0], resultPlace}] = true
	}
}

func lastOf(actions []reader.Node) *reader.Node {
	if len(actions) == 0 {
		return nil
	}
	return &actions[len(actions)-1]
}
