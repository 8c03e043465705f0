package panels

import "fuzzyclips/clp"

// A Rule is a row of the panel of rules.
type Rule struct {
	Module     string `json:"module"`
	Name       string `json:"name"`
	Comment    string `json:"comment"`
	Breakpoint bool   `json:"breakpoint"`
	// Firings counts those of the last step.
	Firings int    `json:"firings"`
	Change  Change `json:"change"`
}

type ruleName struct{ module, name string }

func (s *Step) listRules(window Window) List[Rule] {
	breakpoints := make(map[ruleName]bool)
	for _, r := range s.env.Breakpoints() {
		breakpoints[ruleName{r.Module, r.Name}] = true
	}
	var items []marked[clp.Rule]
	for _, r := range s.env.Rules() {
		change := Unchanged
		if s.firings[ruleName{r.Module, r.Name}] > 0 {
			change = Fired
		}
		items = append(items, marked[clp.Rule]{r, change})
	}
	return layout[clp.Rule, Rule]{
		text: func(r clp.Rule) string { return r.Module + "::" + r.Name },
		row: func(r clp.Rule, change Change) Rule {
			name := ruleName{r.Module, r.Name}
			return Rule{
				Module: r.Module, Name: r.Name, Comment: abridge(r.Comment),
				Breakpoint: breakpoints[name], Firings: s.firings[name], Change: change,
			}
		},
	}.list(items, window)
}
