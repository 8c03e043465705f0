// Package explain says why a fact holds, and why a rule does not fire. It owns
// the record of assertions that the first needs, and the commands for both.
package explain

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
)

// An Explainer answers for one environment.
type Explainer struct {
	m       *eval.Machine
	facts   *factlang.Language
	rules   *rule.Engine
	program Program
	*Recorder
}

// A Program is what else why-not needs to know of an environment.
type Program interface {
	// Index says which rules assert what.
	Index() *index.Index
	Instances() iter.Seq[*instance.Instance]
}

// The number of rules that why goes back through, unless told otherwise, and at most.
const (
	usualDepth    = 10
	greatestDepth = 200
)

// Install adds the commands to m. The recorder must be that of language and rules.
func Install(m *eval.Machine, language *factlang.Language, rules *rule.Engine, recorder *Recorder, program Program) *Explainer {
	e := &Explainer{m: m, facts: language, rules: rules, program: program, Recorder: recorder}
	const withRule = "(defrule fire (declare (CF 0.9)) (smoke) (heat) => (assert (fire)))\n"
	m.Functions.Add("Explanations", []eval.Function{
		{
			Name: "why", Effects: eval.Reads | eval.Prints, Params: eval.Params(eval.Arg("fact", value.FactAddresses|value.Integers|value.Symbols).Naming(eval.FactName|eval.TemplateName), eval.Opt("depth", value.Integers)),
			Result: value.Voids, Body: e.why, Yields: true,
			Help: "Explains where a fact came from: the rule that asserted it, the facts that the rule matched, and how its certainty was worked out. " +
				"Give the fact's number, or the name of a template for all its facts. DEPTH limits how many steps it goes back.",
			Example: "(set-explain TRUE)\n" + withRule + "(assert (smoke) CF 0.8 (heat))\n(run)\n(why fire)",
		},
		{
			Name: "why-not", Effects: eval.Reads | eval.Prints, Params: eval.Params(eval.Opt("rule-or-template", value.Symbols).Naming(eval.RuleName | eval.TemplateName)), Result: value.Voids, Body: e.whyNot, Yields: true,
			Help: "Explains why a rule does not fire, or why a template has no fact: the condition that fails, with its values, " +
				"and what should have supplied a missing fact. By itself it goes through the rules that have not fired.",
			Example: withRule + "(assert (smoke))\n(why-not fire)",
		},
		{
			Name: "set-explain", Effects: eval.Lasts, Params: eval.Params(eval.Arg("on", value.Anything)), Result: value.Booleans, Yields: true,
			Body: func(c eval.Call) (value.Value, error) {
				earlier := e.journal != nil
				e.Record(c.Args[0].Truth())
				return value.Bool(earlier), nil
			},
			Help: "Sets whether assertions are recorded for why, and gives the earlier setting.", Example: "(set-explain TRUE)",
		},
		{
			Name: "get-explain", Effects: eval.Reads, Result: value.Booleans, Yields: true,
			Body: func(eval.Call) (value.Value, error) { return value.Bool(e.journal != nil), nil },
			Help: "Tells whether assertions are recorded for why.", Example: "(get-explain)",
		},
	})
	return e
}

func (e *Explainer) why(c eval.Call) (value.Value, error) {
	t := e.newTree(e.print)
	if len(c.Args) > 1 {
		if t.depth = c.Args[1].Int(); t.depth < 1 || t.depth > greatestDepth {
			return c.Complain(c.BadArg(1, "a depth from 1 to %d", greatestDepth))
		}
	}
	if e.journal == nil {
		return c.Complain(diag.New("FUZZYWHY1", "assertions are not being recorded").
			WithHint("call (set-explain TRUE) or start with --explain, and then reset and run again"))
	}
	subjects, err := e.subjects(c)
	if err != nil {
		return c.Complain(c.AtArg(0, err))
	}
	for _, f := range subjects {
		if err := t.root(f); err != nil {
			return eval.Fail(err)
		}
	}
	c.Report(e.excuse())
	return value.Void, nil
}

// subjects returns the facts that the first argument stands for. An index may
// be that of a retracted fact, and may be written as it is listed: f-3.
func (e *Explainer) subjects(c eval.Call) ([]*facts.Fact, error) {
	arg := c.Args[0]
	if arg.Is(value.Symbols) {
		index, err := strconv.ParseInt(strings.TrimPrefix(arg.Text(), "f-"), 10, 64)
		if err != nil {
			return e.factsOf(arg.Text())
		}
		arg = value.Int(index)
	}
	f, err := e.facts.Fact(arg)
	if err != nil && arg.IsInt() {
		if f = e.journal.find(arg.Int()); f != nil {
			err = nil
		}
	}
	return []*facts.Fact{f}, err
}

// factsOf takes a name that is not in scope for that of the one module which has such facts.
func (e *Explainer) factsOf(template string) ([]*facts.Fact, error) {
	t := cmp.Or(e.facts.Templates.FindAnywhere(template), e.onlyWithFacts(template))
	if t == nil {
		_, err := e.facts.Templates.Require(template)
		return nil, err
	}
	if t.Len() == 0 {
		return nil, diag.New("PRNTUTIL1", "there is no fact of %s", t.Name).
			WithHint("(why-not %s) tells what should have supplied one", template)
	}
	return slices.Collect(t.Facts()), nil
}

// onlyWithFacts returns the template of a name that has facts, or nil if none or several do.
func (e *Explainer) onlyWithFacts(name string) (only *facts.Template) {
	for _, module := range e.m.Modules.All() {
		t := e.facts.Templates.Local(module, name)
		if t == nil || t.Len() == 0 {
			continue
		}
		if only != nil {
			return nil
		}
		only = t
	}
	return only
}
