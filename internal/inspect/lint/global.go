package lint

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file warns of a value in a global that a reset takes away too soon.

// A globalCheck looks at the globals of one program.
type globalCheck struct {
	*checker
	// initial holds the text of the first value of each.
	initial map[string]string
	// byRules holds one step for each that a rule binds.
	byRules []step
	blamed  map[string]bool
}

func (c *checker) checkResetGlobals() {
	if c.plan.blocks == nil || c.changesSetting("set-reset-globals", "TRUE") {
		return
	}
	gc := globalCheck{checker: c, initial: c.initialValues(), byRules: c.boundByRules(), blamed: make(map[string]bool)}
	for _, b := range c.plan.blocks {
		if b.kind != once {
			gc.checkRound(b)
		}
	}
	for _, b := range c.plan.blocks {
		for wasted, reset := range b.undone {
			if wasted.kind == binds && !reset.call.Function.KeepsGlobals {
				gc.blame(wasted, reset, "this value of ?*%s* is never used", "bind it after the reset")
			}
		}
	}
}

func (c *checker) initialValues() map[string]string {
	initial := make(map[string]string)
	for _, u := range c.Units {
		written, _ := u.Node.(syntax.Globals)
		for _, global := range written.Variables {
			initial[global.Name.Text] = reader.Quote(*global.Value)
		}
	}
	return initial
}

func (c *checker) boundByRules() (steps []step) {
	seen := make(map[string]bool)
	for _, r := range c.rules {
		for _, s := range c.plan.stepsOf(r.Unit) {
			if s.kind == binds && !seen[s.global] {
				seen[s.global] = true
				s.isOptional, s.isRepeated = true, true
				steps = append(steps, s)
			}
		}
	}
	return steps
}

// blame passes over a bind that only does what the reset does.
func (c *globalCheck) blame(bind, reset step, format, cure string) {
	values := valuesOf(bind)
	if c.blamed[bind.global] || len(values) == 0 || reader.Quote(values...) == c.initial[bind.global] {
		return
	}
	c.blamed[bind.global] = true
	c.report(diag.Warn(bind.call.Pos(), resetGlobalID, format+", since the %s at %s gives it its first value again",
		bind.global, reset.call.Name(), reset.call.Pos()).WithHint("%s, or first call (set-reset-globals FALSE)", cure))
}

func valuesOf(s step) []reader.Node {
	bind, _ := s.call.Expression.(syntax.Bind)
	return bind.Values
}

// checkRound is for a block that may be done again and again. It warns of a
// global that is meant to take a value from each round to the next.
func (c *globalCheck) checkRound(b block) {
	at := slices.IndexFunc(b.steps, step.isSureReset)
	reset, rest := b.steps[at], b.steps[at+1:]
	if reset.call.Function.KeepsGlobals || reset.isRepeated {
		return
	}
	if b.kind == loopBody {
		rest = slices.Concat(rest, b.steps[:at])
	}
	seen := make(map[string]bool)
	for _, s := range rest {
		if s.kind != reads || seen[s.global] {
			continue
		}
		seen[s.global] = true
		bind, found := carriedBind(c.historyOf(s.global, rest))
		// Outside a loop, a function that counts for another is more likely to add up one run.
		if found && (b.kind != procedureBody || bind.call.Unit == b.unit) {
			c.blame(bind, reset, "?*%s* never gets further", "keep the value in a local variable")
		}
	}
}

// historyOf returns the steps that are about a global, and the runs.
func (c *globalCheck) historyOf(global string, steps []step) (history []step) {
	isAbout := func(s step) bool { return s.global == global }
	for _, s := range steps {
		if isAbout(s) || s.kind == runs {
			history = append(history, s)
		}
		if s.kind != runs {
			continue
		}
		if i := slices.IndexFunc(c.byRules, isAbout); i >= 0 {
			history = append(history, c.byRules[i])
		}
	}
	return history
}

// carriedBind takes the history of a global since a reset. It returns the first
// bind, if the global is read before that as though it had its value from the last round.
func carriedBind(history []step) (bind step, found bool) {
	read, bound := firstOf(history, reads), firstOf(history, binds)
	if bound < read {
		return bind, false
	}
	bind = history[bound]
	if firstOf(history[read:bound], runs) >= 0 {
		return bind, true // The rules were given its value, and then it moved on.
	}
	preparesRun := firstOf(history[:bound], runs) < 0 && firstOf(history[bound:], runs) >= 0
	if preparesRun && !isSteadyCount(bind) {
		return bind, false
	}
	// Several terms make a sum that is complete within the round.
	isTerm := func(s step) bool { return s.kind == binds && !s.isOptional }
	return bind, !bind.isRepeated && !slices.ContainsFunc(history[bound+1:], isTerm)
}

func firstOf(steps []step, kind stepKind) int {
	return slices.IndexFunc(steps, func(s step) bool { return s.kind == kind })
}

// isSteadyCount reports whether a bind computes its global from itself, and from no local variable.
func isSteadyCount(bind step) bool {
	isItself := func(n *reader.Node) bool { return syntax.IsGlobal(n) && n.Text == bind.global }
	isLocal := func(n *reader.Node) bool { return n.IsVariable() && !syntax.IsGlobal(n) }
	return holdsNode(valuesOf(bind), isItself) && !holdsNode(valuesOf(bind), isLocal)
}

// holdsNode looks at the nodes and at all within them.
func holdsNode(nodes []reader.Node, isWanted func(*reader.Node) bool) bool {
	for i := range nodes {
		if isWanted(&nodes[i]) || holdsNode(nodes[i].Items, isWanted) {
			return true
		}
	}
	return false
}
