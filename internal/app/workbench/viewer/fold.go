package viewer

import (
	"cmp"
	"context"
	"slices"

	"fuzzyclips/clp"
)

// isFaint reports whether a firing is too weak to be seen beside the strongest.
// With bell curves every rule fires, most of them by a millionth.
func isFaint(strength, strongest float64) bool { return strength < strongest/200 }

// An entry is a row before it is drawn. Its firing is nil if the rule was silent.
type entry struct {
	order      int
	rule       *clp.RuleLogic
	conditions []clp.Condition
	firing     *firing
}

// sorted holds the entries by what there is to see in them. All but the active fold away.
type sorted struct {
	active, faint, traceless, silent []entry
	rulesFired                       int
}

func (run *inference) addRows(ctx context.Context, view *View, request Request) {
	all := run.sortEntries()
	view.Rules = len(run.rules)
	view.RulesFired = all.rulesFired
	view.Active = len(all.active)
	view.Faint = len(all.faint)
	view.Traceless = len(all.traceless)
	view.Silent = len(all.silent)

	// The strongest are chosen, but stay in the order of the program, so that rows do not jump about.
	slices.SortStableFunc(all.active, strongestFirst)
	shown := firstOf(all.active, request.Rows)
	slices.SortFunc(shown, func(a, b entry) int { return a.order - b.order })
	for _, e := range shown {
		view.Rows = append(view.Rows, run.row(ctx, e))
	}
	for _, e := range firstOf(slices.Concat(all.faint, all.silent, all.traceless), request.FoldedRows) {
		view.Folded = append(view.Folded, run.row(ctx, e))
	}
}

func strongestFirst(a, b entry) int { return cmp.Compare(b.firing.strength(), a.firing.strength()) }

func firstOf(entries []entry, count int) []entry { return entries[:min(max(count, 0), len(entries))] }

func (run *inference) sortEntries() sorted {
	firings := make(map[string][]*firing)
	strongest := make(map[string]float64)
	for _, f := range run.firings {
		firings[f.rule] = append(firings[f.rule], f)
		for _, a := range f.assertions {
			strongest[a.template] = max(strongest[a.template], f.strength())
		}
	}
	all := sorted{rulesFired: len(run.fired)}
	for i := range run.rules {
		rule := &run.rules[i]
		name := qualified(rule.Construct)
		if !run.fired[name] {
			for _, conditions := range rule.Alternatives {
				all.silent = append(all.silent, entry{rule: rule, conditions: conditions})
			}
		}
		for _, f := range firings[name] {
			all.add(entry{order: len(all.active), rule: rule, conditions: f.alternative(rule), firing: f}, strongest)
		}
	}
	return all
}

// add takes a firing, and the greatest strength with which each template was concluded.
func (all *sorted) add(e entry, strongest map[string]float64) {
	assertions := e.firing.assertions
	matters := func(a assertion) bool { return !isFaint(e.firing.strength(), strongest[a.template]) }
	switch {
	case len(assertions) == 0 && fuzzyTests(e.conditions) == nil:
		all.traceless = append(all.traceless, e)
	case len(assertions) == 0 || slices.ContainsFunc(assertions, matters):
		all.active = append(all.active, e)
	default:
		all.faint = append(all.faint, e)
	}
}
