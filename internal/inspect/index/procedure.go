package index

import (
	"slices"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file follows calls into deffunctions, methods and message handlers.

// A callee is a deffunction or a generic function, or else a message. The zero
// callee stands for any message.
type callee struct {
	function *construct.Header
	message  string
}

// A procedure is all the code that a callee can run.
type procedure struct {
	bodies, callers []*Unit
	effects         eval.Effects
}

func (ix *Index) procedure(key callee) *procedure {
	p := ix.procedures[key]
	if p == nil {
		p = new(procedure)
		ix.procedures[key] = p
	}
	return p
}

// link connects a new unit with what it calls and what calls it.
func (ix *Index) link(u *Unit) {
	if key, isBody := ix.keyOf(u); isBody {
		u.bodyOf = []*procedure{ix.procedure(key)}
		if key.function == nil {
			u.bodyOf = append(u.bodyOf, ix.procedure(callee{}))
		}
	}
	for _, p := range u.bodyOf {
		p.bodies = append(p.bodies, u)
	}
	effects := u.Effects
	if effects.Has(eval.Calls) {
		effects |= ix.noteCaller(u, callee{})
	}
	for _, c := range u.Calls {
		effects |= c.Effects | ix.linkCall(c)
	}
	u.Effects = 0
	spread(u, effects&^eval.Pure)
}

// keyOf returns the callee that a unit is a body of, if it is one.
func (ix *Index) keyOf(u *Unit) (key callee, isBody bool) {
	p, isProcedure := u.Node.(syntax.Procedure)
	switch {
	case !isProcedure || p.Name == nil:
		return key, false
	case p.Message != nil:
		return callee{message: p.Message.Text}, true
	}
	if f := ix.Machine.Functions.Find(p.Name.Text); f != nil {
		key.function = f.Owner
	}
	return key, key.function != nil
}

// linkCall returns the effects of the code that a call runs.
func (ix *Index) linkCall(c *Call) eval.Effects {
	key, isNamed := ix.calleeOf(c)
	name := c.Naming(eval.FunctionName)
	switch {
	case isNamed:
		if p := ix.procedure(key); !slices.Contains(c.Unit.callees, p) {
			c.Unit.callees = append(c.Unit.callees, p)
		}
		return ix.noteCaller(c.Unit, key) | ix.replacedEffects(c)
	case !c.Effects.Has(eval.Calls):
		return 0
	case name == nil:
		return ix.noteCaller(c.Unit, callee{})
	}
	if f := ix.Machine.Functions.Find(ConstantText(name)); f != nil && !f.FromHost {
		return f.Effects
	}
	return 0
}

// replacedEffects returns those of the built-in that a generic function has as a method.
func (ix *Index) replacedEffects(c *Call) eval.Effects {
	builtIn := ix.Machine.Functions.BuiltIn(c.Name())
	if builtIn == nil || builtIn.Yields {
		return 0
	}
	return builtIn.EffectsOf(c.Args())
}

// calleeOf returns the procedure that a call names, if it names one.
func (ix *Index) calleeOf(c *Call) (key callee, isNamed bool) {
	if c.Function != nil && c.Function.Owner != nil {
		return callee{function: c.Function.Owner}, true
	}
	if !c.Effects.Has(eval.Calls) {
		return key, false
	}
	if message := c.Naming(eval.MessageName); message != nil && message.Kind == reader.Symbol {
		return callee{message: message.Text}, true
	}
	if name := c.Naming(eval.FunctionName); name != nil {
		if f := ix.Machine.Functions.Find(ConstantText(name)); f != nil {
			key.function = f.Owner
		}
	}
	return key, key.function != nil
}

// noteCaller returns the effects of a callee so far. Those that come later are spread to u.
func (ix *Index) noteCaller(u *Unit, key callee) eval.Effects {
	p := ix.procedure(key)
	if len(p.callers) == 0 || p.callers[len(p.callers)-1] != u {
		p.callers = append(p.callers, u)
	}
	return p.effects
}

// spread gives effects to a unit, and to all that calls it.
func spread(first *Unit, effects eval.Effects) {
	for pending := []*Unit{first}; len(pending) > 0; pending = pending[1:] {
		u := pending[0]
		u.Effects |= effects
		for _, p := range u.bodyOf {
			if effects&^p.effects != 0 {
				p.effects |= effects
				pending = append(pending, p.callers...)
			}
		}
	}
}

// Bodies returns the definitions that a call runs by name: those of a
// deffunction, the methods of a generic function, or the handlers of a message.
func (ix *Index) Bodies(c *Call) []*Unit {
	defer ix.Machine.Modules.Visit(c.Unit.Module)()
	if key, isNamed := ix.calleeOf(c); isNamed {
		return ix.procedure(key).bodies
	}
	return nil
}

// Reach returns the units and all that they call by name, directly or not.
func Reach(units ...*Unit) []*Unit {
	reached := slices.Clone(units)
	seen := make(map[*procedure]bool)
	for i := 0; i < len(reached); i++ {
		for _, p := range reached[i].callees {
			if !seen[p] {
				seen[p] = true
				reached = append(reached, p.bodies...)
			}
		}
	}
	return reached
}
