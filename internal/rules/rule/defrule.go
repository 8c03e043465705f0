package rule

import (
	"fuzzyclips/agenda"
	"fuzzyclips/certainty"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

func (e *Engine) parse(form *reader.Node) (construct.Install, error) {
	written := syntax.ParseRule(form)
	h, err := e.HeaderOf(written.Heading)
	if err != nil {
		return nil, err
	}
	r := &Rule{Header: h, Certainty: certainty.Certain, Weight: 1}
	if err := e.Claim(&r.Header); err != nil {
		return nil, err
	}
	var uses []*construct.Header
	if written.Declare != nil {
		uses, err = e.parseDeclare(r, written.Declare)
		if err != nil {
			return nil, err
		}
	}
	compiled, err := e.Conditions.Parse(&r.Header, written.Conditions(e.facts))
	if written.Arrow == nil {
		return nil, missingArrow(written, err)
	}
	if err != nil {
		return nil, err
	}
	for i := range compiled {
		r.Alternatives = append(r.Alternatives, &Alternative{Alternative: compiled[i].Alternative, Owner: r})
		uses = append(uses, compiled[i].Uses...)
	}
	if err := e.compileActions(r, compiled, written.Actions); err != nil {
		return nil, err
	}
	r.conclusions = plainConclusions(r, e.facts.Conclusions(written.Actions))
	return func() error { return e.add(r, compiled, append(uses, r.actions.Uses...)) }, nil
}

// missingArrow is given the error, if any, of reading the whole rule as conditions.
func missingArrow(written syntax.Rule, asConditions error) error {
	d := diag.Syntax(written.Form.Pos.Last(), "the rule has no => between its conditions and its actions")
	// A syntax error would only come from reading the actions as conditions.
	if asConditions != nil && diag.From(asConditions).ID != d.ID {
		return asConditions
	}
	if list, arrow := written.SwallowedArrow(); list != nil {
		d.Pos = list.Pos
		return d.WithHint("the => on line %d is inside this parenthesis; close it sooner", arrow.Pos.Line())
	}
	return d.WithHint("write (defrule NAME CONDITION... => ACTION...), with a blank on each side of =>")
}

// alternatives are those of a rule that is being defined.
type alternatives []condition.Compiled

// compileActions compiles them once for all the alternatives, each of which
// gets its own way to fill in the variables.
func (e *Engine) compileActions(r *Rule, compiled alternatives, nodes []reader.Node) error {
	c := e.m.NewCompiler(eval.InProcedure)
	c.Known = compiled.subjectOf
	body, err := c.Actions(nodes, r.Pos)
	if err != nil {
		return err
	}
	for _, v := range c.Variables() {
		for i, a := range r.Alternatives {
			if err := compiled.provide(i, a, v); err != nil {
				return err
			}
		}
	}
	r.actions, err = c.Finish(body)
	if err == nil {
		r.actions.Owner = &r.Header
	}
	return err
}

// subjectOf returns the template or class of a variable that is bound to a
// pattern, if all the alternatives agree.
func (all alternatives) subjectOf(variable string) construct.Construct {
	var subject construct.Construct
	for i := range all {
		b := all[i].Bindings[variable]
		if b == nil || b.Pattern == nil || i > 0 && b.Pattern.Subject != subject {
			return nil
		}
		subject = b.Pattern.Subject
	}
	return subject
}

// provide has a, which is alternative i, fill in a variable of the actions.
func (all alternatives) provide(i int, a *Alternative, v *eval.Variable) error {
	types := v.Assigned
	if b, bound := all[i].Bindings[v.Name]; bound {
		v.Given = true
		types = types | b.Types() | b.Excluded
		a.loads = append(a.loads, load{v.Slot, b.In(len(all[i].Elements))})
	} else if types == 0 {
		return all.undefined(i, v)
	}
	return condition.CheckDemands("RULECSTR3", v, types)
}

func (all alternatives) undefined(i int, v *eval.Variable) error {
	d := diag.At(v.Pos, diag.UndefinedVariableID, "neither a pattern nor a bind gives the variable ?%s a value", v.Name)
	for _, other := range all {
		if _, bound := other.Bindings[v.Name]; bound {
			return d.WithHint("every choice of an or must bind it")
		}
	}
	return d.WithHint("what is bound inside not, exists or forall stays inside").
		Suggest("?"+v.Name, all[i].Bindings.Names())
}

func (e *Engine) add(r *Rule, compiled alternatives, uses []*construct.Header) error {
	if err := e.Network.CheckIdle(rete.BusyID, "a rule cannot be defined"); err != nil {
		return err
	}
	if err := e.CheckReplaceable(&r.Header, uses); err != nil {
		return err
	}
	r.watchFirings, r.watchActivations = e.watchFirings.On, e.watchActivations.On
	if old := e.Local(r.Module, r.Name); old != nil {
		r.Breakpoint = old.Breakpoint
		r.watchFirings, r.watchActivations = r.watchFirings || old.watchFirings, r.watchActivations || old.watchActivations
	}
	r.SetUses(uses)
	e.Add(r)
	e.noteOutputs(r)
	built := make([]rete.Alternative, len(r.Alternatives))
	for i, a := range r.Alternatives {
		a.scheduled = agenda.Rule{
			Name: r.Name, Queue: e.QueueOf(r.Module), Salience: r.Salience, Certainty: r.Certainty,
			Complexity: compiled[i].Complexity, AutoFocus: r.autoFocus, Traced: &r.watchActivations, Definition: a,
		}
		if r.salience != nil || r.certainty != nil {
			a.scheduled.Update = func() { e.update(a) }
		}
		built[i] = rete.Alternative{Elements: compiled[i].Elements, Logical: a.Logical, Rule: &a.scheduled, End: &a.End}
	}
	return e.Network.Add(built)
}
