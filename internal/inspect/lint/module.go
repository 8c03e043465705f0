package lint

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
)

// checkFocus warns of a module whose rules can never have their turn.
func (c *checker) checkFocus() {
	focused := map[string]bool{c.Machine.Modules.Main().Name: true}
	for call := range c.calls {
		if !call.Is("focus") {
			continue
		}
		for _, arg := range call.Args() {
			focused[index.ConstantText(&arg)] = true
		}
	}
	// A module without a program around it is a part that something else will focus.
	isWhole := len(focused) > 1 || c.runs || c.hasOwnFacts()
	if focused[""] || !isWhole || c.evaluatesText() || c.hasHostThatMay(eval.Changes) {
		return
	}
	hasRules := make(map[*construct.Module]bool)
	for _, r := range c.rules {
		written, _ := r.Node.(syntax.Rule)
		if automatic := written.Property("auto-focus"); automatic != nil && automatic.IsSymbol("TRUE") {
			focused[r.Module.Name] = true
		}
		hasRules[r.Module] = true
	}
	for _, module := range c.Machine.Modules.All() {
		if hasRules[module] && !focused[module.Name] {
			c.report(diag.Warn(module.Pos, noFocusID, "nothing gives %s the focus, so no rule of it can ever fire", module.Name).
				WithHint("call (focus %s) before the run or in a rule, or give a rule of it (declare (auto-focus TRUE))", module.Name))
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
