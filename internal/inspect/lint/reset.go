package lint

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file warns of a reset that is missing, and of one that undoes more than was meant.

// checkRunWithoutReset warns of a run while what the program starts with still waits for a reset.
func (c *checker) checkRunWithoutReset() {
	if c.evaluatesText() || slices.ContainsFunc(c.rules, func(r *rule) bool { return r.Effects.Has(eval.Resets) }) {
		return
	}
	var waiting *index.Unit
	suppliedByHand := false
	for i, u := range c.Units {
		switch {
		case isStartingPoint(u) && waiting == nil:
			waiting = u
		case !u.IsCommand():
		case u.Effects.Has(eval.Resets):
			waiting, suppliedByHand = nil, false
		case u.Effects.Has(eval.Runs) && waiting != nil:
			// A file may well try some facts by hand before it turns to its deffacts.
			if !suppliedByHand || !slices.ContainsFunc(c.Units[i:], isReset) {
				c.reportRun(u, waiting)
			}
			return
		case u.Effects.Has(eval.Changes):
			suppliedByHand = true
		}
	}
}

func isStartingPoint(u *index.Unit) bool {
	switch written := u.Node.(type) {
	case syntax.Deffacts:
		return u.InForce() && len(written.Facts.Items) > 0
	case syntax.Definstances:
		return u.InForce() && len(written.Instances) > 0
	}
	return false
}

func isReset(u *index.Unit) bool { return u.IsCommand() && u.Effects.Has(eval.Resets) }

func (c *checker) reportRun(run, waiting *index.Unit) {
	d := diag.Warn(run.Node.Source().Pos, noResetID, "this runs the rules without what %s holds, since no (reset) has come after that",
		waiting.Header.Title()).WithHint("put (reset) before it")
	c.report(diag.Fixing(d, d.Pos, "(reset)\n"+d.Pos.Text()))
}

// checkResetGlobals warns of a global that is computed from its own value once
// for each reset, which puts it back each time.
func (c *checker) checkResetGlobals() {
	if c.callsBuiltIn("set-reset-globals") {
		return
	}
	for _, u := range c.Units {
		if u.Effects.Has(eval.Resets) && !u.Faulty {
			c.checkUpdates(u)
		}
	}
}

// An assignment is a bind of a global, or the call of a function that has one.
type assignment struct {
	// site is the call in the unit at hand.
	site *index.Call
	bind syntax.Bind
}

func (c *checker) checkUpdates(u *index.Unit) {
	assignments := c.assignmentsIn(u)
	for _, a := range assignments {
		name := a.bind.Target.Text
		round := innermostLoop(u, a.site)
		// Outside a loop, a function that counts is more likely to add up one run.
		if !readsGlobal(a.bind.Values, name) || round == nil && (a.site.Source() != a.bind.Form || u.IsCommand()) {
			continue
		}
		scope := u.Node.Source().Pos
		if round != nil {
			scope = round.Pos()
		}
		isRival := func(other assignment) bool {
			return other.site != a.site && other.bind.Target.Text == name && scope.Contains(other.site.Pos())
		}
		if reset := c.resetWithin(u, round); reset != nil && !slices.ContainsFunc(assignments, isRival) {
			c.report(diag.Warn(a.bind.Form.Pos, resetGlobalID, "?*%s* never gets further, since the %s on line %d gives it its first value again",
				name, reset.Name(), reset.Pos().Line()).
				WithHint("keep the value in a local variable, or first call (set-reset-globals FALSE)"))
		}
	}
}

// assignmentsIn returns those of a unit, and those outside any loop in the functions that it calls.
func (c *checker) assignmentsIn(u *index.Unit) (all []assignment) {
	for _, call := range u.Calls {
		if bind, isGlobal := globalBind(call); isGlobal {
			all = append(all, assignment{call, bind})
		}
		for _, body := range c.Bodies(call) {
			for _, inner := range body.Calls {
				if bind, isGlobal := globalBind(inner); isGlobal && innermostLoop(body, inner) == nil {
					all = append(all, assignment{call, bind})
				}
			}
		}
	}
	return all
}

func globalBind(call *index.Call) (bind syntax.Bind, isGlobal bool) {
	bind, isBind := call.Expression.(syntax.Bind)
	return bind, isBind && bind.Target != nil && bind.Target.Kind == reader.Global
}

func readsGlobal(values []reader.Node, name string) bool {
	return slices.ContainsFunc(values, func(n reader.Node) bool {
		return (n.Kind == reader.Global || n.Kind == reader.MultiGlobal) && n.Text == name || readsGlobal(n.Items, name)
	})
}

// innermostLoop returns the loop of a unit that a call stands in, or nil.
func innermostLoop(u *index.Unit, inner *index.Call) (loop *index.Call) {
	for _, call := range u.Calls {
		if call == inner {
			break
		}
		switch call.Expression.(type) {
		case syntax.While, syntax.Count, syntax.Each, syntax.Query:
			if call.Pos().Contains(inner.Pos()) {
				loop = call
			}
		}
	}
	return loop
}

// resetWithin returns a call that resets the globals in a loop or, if that is nil, anywhere in a unit.
func (c *checker) resetWithin(u *index.Unit, loop *index.Call) *index.Call {
	resetsGlobals := func(call *index.Call) bool { return call.Effects.Has(eval.Resets) && !call.Function.KeepsGlobals }
	hasReset := func(body *index.Unit) bool { return slices.ContainsFunc(body.Calls, resetsGlobals) }
	for _, call := range u.Calls {
		if loop != nil && !loop.Pos().Contains(call.Pos()) {
			continue
		}
		if resetsGlobals(call) || slices.ContainsFunc(index.Reach(c.Bodies(call)...), hasReset) {
			return call
		}
	}
	return nil
}
