package lint

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
)

// This file warns of a reset that is missing.

// checkRunWithoutReset warns of a run while what the program starts with still waits for a reset.
func (c *checker) checkRunWithoutReset() {
	startsByResetting := func(r *rule) bool { return !r.needsFacts() && r.Effects.Has(eval.Resets) }
	if c.evaluatesText() || slices.ContainsFunc(c.rules, startsByResetting) {
		return
	}
	var waiting *index.Unit
	suppliedByHand := false
	for i, u := range c.Units {
		switch {
		case isStartingPoint(u) && waiting == nil:
			waiting = u
		case !u.IsCommand():
		case u.Effects.Has(eval.Resets) && !c.runsFirst(u):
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

// runsFirst reports whether a unit is sure to run the rules before it resets.
func (c *checker) runsFirst(u *index.Unit) bool {
	steps := c.plan.stepsOf(u)
	i := slices.IndexFunc(steps, func(s step) bool { return s.kind == resets || s.kind == runs })
	return i >= 0 && steps[i].kind == runs && !steps[i].isOptional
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
