package controller

import (
	"cmp"
	"slices"

	"fuzzyclips/certainty"
	"fuzzyclips/clp"
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/rete"
	compiled "fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/fuzzylang"
	engine "fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A builder makes a controller from what the engine has compiled. Its methods are
// false for what a controller cannot hold.
type builder struct {
	*Controller
	// testOf finds the test for an expression, which the engine shares among rules too.
	testOf map[*fuzzylang.Expression]int
}

// Compile returns the controller for a program, or nil if that is anything more.
// The environment must have taken in the sources without error, and nothing else.
func Compile(env *clp.Environment, sources []*reader.Source) *Controller {
	if slices.ContainsFunc(sources, hasCommands) {
		return nil
	}
	parts := access.Of(env)
	ix := parts.Index()
	b := builder{&Controller{indexes: make(map[string]int)}, make(map[*fuzzylang.Expression]int)}
	// The index has all the templates before the rules.
	for _, u := range ix.Units {
		fits := false
		switch written := u.Node.(type) {
		case syntax.Template:
			fits = b.addVariable(ix.Facts.Templates.Local(u.Module, u.Header.Name))
		case syntax.Rule:
			conclusions := ix.Facts.Conclusions(written.Actions)
			fits = conclusions != nil && b.addRule(parts.Rules().Local(u.Module, u.Header.Name), conclusions)
		}
		if !fits {
			return nil
		}
	}
	if slices.ContainsFunc(b.variables, func(v variable) bool { return v.isInput && v.isOutput }) {
		return nil
	}
	return b.Controller
}

// hasCommands reports whether taking in a source may have done more than define constructs.
func hasCommands(source *reader.Source) bool {
	for r := reader.New(source, reader.Limits{}); ; r.Recycle() {
		form, err := r.Read()
		if err != nil || !syntax.IsKeyword(form.Head()) {
			return form.Kind != reader.End
		}
	}
}

func (b *builder) addVariable(t *facts.Template) bool {
	b.indexes[t.Name] = len(b.variables)
	b.variables = append(b.variables, variable{Variable: t.Variable})
	return t.Variable != nil && t.Variable.Method != nil
}

// addRule adds one for each alternative, since each fires by itself.
func (b *builder) addRule(r *engine.Rule, conclusions []factlang.Conclusion) bool {
	common := rule{weight: r.Weight, or: r.Or}
	if r.And != nil {
		common.and = *r.And
	}
	for _, c := range conclusions {
		if c.Factor != certainty.Certain {
			return false
		}
		common.then = append(common.then, b.conclusion(c, r.Implication))
	}
	for _, a := range r.Alternatives {
		// A controller runs only when every input has a value.
		if a.IsPartial() {
			continue
		}
		if !isPurelyFuzzy(&a.Alternative) {
			return false
		}
		common.when = b.conditions(&a.Alternative)
		b.rules = append(b.rules, common)
	}
	return r.HasUsualTurn()
}

// isPurelyFuzzy reports whether each condition is a linguistic test of a fuzzy template.
func isPurelyFuzzy(a *compiled.Alternative) bool {
	tested := len(a.FuzzyTests)
	for _, e := range a.Eithers {
		tested += len(e.Templates)
	}
	isOther := func(o compiled.Outline) bool { return o.Kind != rete.Positive && o.Kind != rete.Optional }
	return tested == len(a.Outline) && !slices.ContainsFunc(a.Outline, isOther) && !a.RunsCode && !a.Binds && a.Logical == 0
}

func (b *builder) conditions(a *compiled.Alternative) (all condition) {
	for _, t := range a.FuzzyTests {
		all.tests = append(all.tests, b.test(t.Expression))
	}
	for _, e := range a.Eithers {
		all.nested = append(all.nested, b.branch(e.Branch))
	}
	return all
}

func (b *builder) branch(branch *compiled.Branch) condition {
	joined := condition{isOr: !branch.All}
	for i := range branch.Operands {
		if operand := &branch.Operands[i]; operand.Template != nil {
			joined.tests = append(joined.tests, b.test(operand.Expression))
		} else {
			joined.nested = append(joined.nested, b.branch(operand))
		}
	}
	return joined
}

func (b *builder) test(e *fuzzylang.Expression) int {
	i, known := b.testOf[e]
	if !known {
		i = len(b.tests)
		b.testOf[e] = i
		b.tests = append(b.tests, test{e.Pattern, b.input(e.Variable.Name)})
	}
	return i
}

func (b *builder) input(template string) int {
	i := b.Index(template)
	b.variables[i].isInput = true
	return i
}

func (b *builder) conclusion(c factlang.Conclusion, stated fuzzy.Implication) conclusion {
	then := conclusion{output: b.Index(c.Template.Name)}
	v := &b.variables[then.output]
	v.isOutput = true
	then.implication = cmp.Or(stated, v.Method.Implication, fuzzy.Cutting)
	switch {
	case c.Linear != nil:
		then.plane = &plane{constant: c.Linear.Constant, factors: c.Linear.Factors}
		for _, input := range c.Linear.Inputs {
			then.plane.inputs = append(then.plane.inputs, b.input(input.Name))
		}
	case v.Method.Sugeno:
		const peak = 1 // A constant term is a spike of three points.
		then.plane = &plane{constant: c.Value.Fuzzy().Set[peak].X}
	default:
		then.set = c.Value.Fuzzy().Set
	}
	return then
}
