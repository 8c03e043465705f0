package lint

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/reader"
)

// checkFocus warns of a module whose rules can never have their turn.
func (c *checker) checkFocus() {
	given, isKnown := c.focusGiven()
	// A module without a program around it is a part that something else will focus.
	isWhole := len(given) > 0 || c.runs || c.hasOwnFacts() || slices.ContainsFunc(c.rules, c.startsInMain)
	if !isKnown || !isWhole || c.evaluatesText() || c.hasHostThatMay(eval.Changes) {
		return
	}
	hasRules := make(map[*construct.Module]bool)
	for _, r := range c.rules {
		hasRules[r.Module] = true
	}
	reached := c.modulesReached(given)
	for _, module := range c.Machine.Modules.All() {
		if !hasRules[module] || reached[module.Name] {
			continue
		}
		d := diag.Warn(module.Pos, noFocusID, "nothing gives %s the focus, so no rule of it can ever fire", module.Name).
			WithHint("call (focus %s) before the run or in a rule, or give a rule of it (declare (auto-focus TRUE))", module.Name)
		if i := slices.IndexFunc(given, func(f focus) bool { return f.to == module.Name }); i >= 0 {
			giver := given[i].by
			d = d.WithHint("%s would, but is a rule of %s, which never has the focus; to start with it, name it MAIN::%[1]s",
				giver.Header.Name, giver.Module.Name)
		}
		c.report(d)
	}
}

func (c *checker) startsInMain(r *rule) bool {
	return r.Module == c.Machine.Modules.Main() && !r.needsFacts()
}

// A focus is a module that a unit may give the focus to.
type focus struct {
	by *index.Unit
	to string
}

func (c *checker) focusGiven() (given []focus, isKnown bool) {
	for call := range c.calls {
		if name := call.Naming(eval.FunctionName); name != nil && name.Text == "focus" {
			return nil, false
		}
		if !call.Is("focus") {
			continue
		}
		for arg := range call.Arguments() {
			// A function can also be called from the prompt, with any module.
			supply := c.SupplyOfOperand(arg)
			if supply.LostTrack || supply.Computed != 0 || !arg.IsConstant() && !call.Unit.IsRule() {
				return nil, false
			}
			for _, constant := range supply.Constants {
				given = append(given, focus{call.Unit, constant.String()})
			}
		}
	}
	return given, true
}

// modulesReached returns the names of those that can get the focus.
func (c *checker) modulesReached(given []focus) map[string]bool {
	pending := []string{c.Machine.Modules.Main().Name}
	for _, r := range c.rules {
		if automatic := r.property("auto-focus"); automatic != nil && automatic.IsSymbol("TRUE") {
			pending = append(pending, r.Module.Name)
		}
	}
	next := make(map[string][]string)
	for _, f := range given {
		if f.by.IsRule() && f.by.InForce() {
			next[f.by.Module.Name] = append(next[f.by.Module.Name], f.to)
		} else {
			pending = append(pending, f.to)
		}
	}
	reached := make(map[string]bool)
	for ; len(pending) > 0; pending = pending[1:] {
		if name := pending[0]; !reached[name] {
			reached[name] = true
			pending = append(pending, next[name]...)
		}
	}
	return reached
}

// checkUndoneFocus warns of a focus that comes just before a reset.
func (c *checker) checkUndoneFocus() {
	isOther := func(arg reader.Node) bool { return !arg.IsSymbol(c.Machine.Modules.Main().Name) }
	for _, b := range c.plan.blocks {
		for wasted, reset := range b.undone {
			if wasted.kind == focuses && slices.ContainsFunc(wasted.call.Args(), isOther) {
				c.report(diag.Warn(wasted.call.Pos(), noFocusID, "this has no effect, since the %s at %s gives the focus back to MAIN",
					reset.call.Name(), reset.call.Pos()).WithHint("call focus after the reset, or in a rule of MAIN"))
			}
		}
	}
}

// hasHostThatMay reports whether the program calls a function of its host that can have some effect.
func (c *checker) hasHostThatMay(effects eval.Effects) bool {
	for call := range c.calls {
		if call.Function != nil && call.Function.FromHost && call.Function.Effects.Has(effects) {
			return true
		}
	}
	return false
}
