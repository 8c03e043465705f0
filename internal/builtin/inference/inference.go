// Package inference holds the commands that run rules, and those that show
// and steer the agenda and the focus.
package inference

import (
	"slices"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
)

type commands struct {
	*rule.Engine
}

// Install adds the commands to m.
func Install(m *eval.Machine, engine *rule.Engine) {
	e := commands{engine}
	m.Functions.Add("Rules and the agenda", slices.Concat(e.runFunctions(), e.settingFunctions(), e.focusFunctions()))
}

func (e commands) runFunctions() []eval.Function {
	module := eval.Params(eval.ScopeParam)
	ruleName := eval.Params(eval.Arg("rule", value.Symbols).Naming(eval.RuleName))
	const withRule = "(defrule hello => (printout t hello crlf))\n"
	return []eval.Function{
		{
			Name: "run", Params: eval.Params(eval.Opt("limit", value.Integers)),
			Result: value.Voids, Effects: eval.Changes | eval.Runs, Body: e.run,
			Help: "Fires rules, one after another, until none is ready or one calls halt. " +
				"(run 5) stops after five. For programs that Go code feeds with facts, (run -2) " +
				"waits for more instead of stopping, and (run -5) waits in the same way until five rules have fired.",
			Example: withRule + "(run)",
		},
		{
			Name: "halt", Result: value.Voids, Effects: eval.Changes,
			Body:    func(eval.Call) (value.Value, error) { e.Halt(); return value.Void, nil },
			Help:    "Stops the run when the actions of the present rule are done. Another (run) goes on from there.",
			Example: "(defrule stop (alarm) => (halt))",
		},
		{
			Name: "agenda", Params: module, Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: e.list,
			Help: "Lists the rules that are ready to fire, the next one first. " +
				"Each line has the salience, the rule, and the facts that it has matched. Give * to see every module.",
			Example: withRule + "(agenda)",
		},
		{
			Name: "refresh", Params: eval.Params(ruleName[0].Strict()),
			Result: value.Voids, Effects: eval.Changes, Body: e.withRule(e.refresh),
			Help:    "Lets a rule fire again for the facts that it has already fired for.",
			Example: withRule + "(run)\n(refresh hello)",
		},
		{
			Name: "refresh-agenda", Params: module, Result: value.Voids, Effects: eval.Changes | eval.Calls,
			Body:    e.refreshAgenda,
			Help:    "Evaluates the salience of each activation again, and sorts the agenda.",
			Example: "(refresh-agenda)",
		},
		{
			Name: "set-break", Params: ruleName, Result: value.Voids, Effects: eval.Lasts, Body: e.withRule(setBreak),
			Help: "Makes (run) stop just before the rule fires, so that you can look at the facts. " +
				"Another (run) fires it and goes on.",
			Example: withRule + "(set-break hello)",
		},
		{
			Name: "remove-break", Params: eval.Params(eval.Opt("rule", value.Symbols).Naming(eval.RuleName)),
			Result: value.Voids, Effects: eval.Lasts, Body: e.removeBreak,
			Help:    "Removes the breakpoint of a rule, or of all rules.",
			Example: "(remove-break)",
		},
		{
			Name: "show-breaks", Params: module, Result: value.Voids, Effects: eval.Reads | eval.Prints,
			Body:    e.showBreaks,
			Help:    "Lists the rules that have a breakpoint.",
			Example: withRule + "(set-break hello)\n(show-breaks)",
		},
	}
}

func (e commands) settingFunctions() []eval.Function {
	incremental := eval.Switch("incremental-reset", &e.Network.Incremental,
		"whether a new rule matches the facts that exist already")
	incremental[1].Body = e.withoutRules(incremental[0].Body, incremental[1].Body)
	return slices.Concat(
		incremental,
		eval.Choice("strategy", agenda.Strategies(),
			func() int { return int(e.Agenda.Strategy()) },
			func(i int) error {
				return e.Network.Still("the strategy cannot be changed", func() {
					e.Agenda.SetStrategy(agenda.Strategy(i))
				})
			},
			"the strategy that orders activations of equal salience"),
		eval.Choice("salience-evaluation", []string{"when-defined", "when-activated", "every-cycle"},
			func() int { return int(e.SalienceEvaluation) },
			func(i int) error { e.SalienceEvaluation = rule.Evaluation(i); return nil },
			"the time at which a salience that is not a constant is evaluated"),
	)
}

type body = func(eval.Call) (value.Value, error)

// withoutRules lets a setting change only while there are no rules.
func (e commands) withoutRules(get, set body) body {
	return func(c eval.Call) (value.Value, error) {
		if len(e.All()) == 0 {
			return set(c)
		}
		earlier, _ := get(c)
		return earlier, diag.New("INCRRSET1", "this setting cannot be changed while there are rules")
	}
}

func (e commands) run(c eval.Call) (value.Value, error) {
	limit, waits := int64(rule.Unlimited), false
	if len(c.Args) > 0 {
		limit = c.Args[0].Int()
	}
	switch {
	case limit == -2:
		limit, waits = rule.Unlimited, true
	case limit < -2:
		limit, waits = -limit, true
	}
	_, err := e.Run(rule.Plan{Limit: limit, Waits: waits, Remarks: true})
	return value.Void, err
}

func (e commands) list(c eval.Call) (value.Value, error) {
	scope, err := c.Scope(0)
	if err != nil {
		return c.Complain(err)
	}
	if err := e.Network.Resume(); err != nil {
		return eval.Fail(err)
	}
	count := scope.List(c.IO.Out, func(module *construct.Module) (lines []string) {
		for a := range e.QueueOf(module).All() {
			lines = append(lines, rule.Describe(a))
		}
		return lines
	})
	c.IO.Out.Tally(count, "activation", "activations")
	return value.Void, nil
}

func (e commands) withRule(do func(*rule.Rule) error) body {
	return func(c eval.Call) (value.Value, error) {
		r, err := e.Require(c.Args[0].Text())
		if err != nil {
			return c.Complain(c.AtArg(0, err))
		}
		return value.Void, do(r)
	}
}

func (e commands) refresh(r *rule.Rule) (err error) {
	for _, alternative := range r.Alternatives {
		err = diag.Chain(err, e.Network.Refresh(&alternative.End))
	}
	return err
}

func (e commands) refreshAgenda(c eval.Call) (value.Value, error) {
	scope, err := c.Scope(0)
	if err != nil {
		return c.Complain(err)
	}
	return value.Void, e.RefreshSalience(scope.Modules...)
}

func setBreak(r *rule.Rule) error {
	r.Breakpoint = true
	return nil
}

func (e commands) removeBreak(c eval.Call) (value.Value, error) {
	if len(c.Args) == 0 {
		for _, r := range e.All() {
			r.Breakpoint = false
		}
		return value.Void, nil
	}
	return e.withRule(func(r *rule.Rule) error {
		if !r.Breakpoint {
			c.Report(diag.New("FUZZYRULE1", "the rule %s has no breakpoint", r.Name))
		}
		r.Breakpoint = false
		return nil
	})(c)
}

func (e commands) showBreaks(c eval.Call) (value.Value, error) {
	scope, err := c.Scope(0)
	if err != nil {
		return c.Complain(err)
	}
	scope.List(c.IO.Out, func(module *construct.Module) (names []string) {
		for _, r := range e.In(module) {
			if r.Breakpoint {
				names = append(names, r.Name)
			}
		}
		return names
	})
	return value.Void, nil
}
