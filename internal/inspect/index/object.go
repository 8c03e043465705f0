package index

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
)

// ConcernsObjects reports whether the text of u defines, matches, makes or asks
// about classes or instances.
func (u *Unit) ConcernsObjects() bool {
	switch n := u.Node.(type) {
	case syntax.Class, syntax.Definstances:
		return true
	case syntax.Procedure:
		if n.Message != nil {
			return true
		}
	}
	isOfObjects := func(p *Pattern) bool { return syntax.KindOf(p.Form.Head()) == syntax.ObjectPattern }
	return slices.ContainsFunc(u.Patterns, isOfObjects) || slices.ContainsFunc(u.Calls, (*Call).concernsObjects)
}

func (c *Call) concernsObjects() bool {
	switch e := c.Expression.(type) {
	case syntax.Make, syntax.InstanceChange:
		return true
	case syntax.Query:
		return !e.IsOfFacts()
	}
	if !c.IsBuiltIn() || c.Effects == eval.Pure {
		return false
	}
	takesInstances := func(p eval.Param) bool {
		isChoosy := p.Types&value.Numbers == 0
		return p.Names.Has(eval.ClassName|eval.MessageName) || isChoosy && p.Types&value.Instances != 0
	}
	// What a file holds is not known.
	return c.Effects.Has(eval.External) || slices.ContainsFunc(c.Function.Params, takesInstances)
}
