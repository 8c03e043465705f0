package rule

import (
	"slices"

	"fuzzyclips/agenda"
	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

// An output is a fuzzy template as a burst sees it.
type output struct {
	template *facts.Template
	// readers holds the patterns that match it.
	readers construct.List[patternOf]
	// users counts those, and the conclusions that point here.
	users int

	// The contributions of the burst in progress, the highest certainty among
	// them, and the number of the latest.
	parts  []value.Contribution
	factor float64
	latest int
}

// A patternOf is a pattern of a fuzzy template in one alternative of a rule.
type patternOf struct {
	*Alternative
	negated bool
	// sensitive is set if it could matter how often the pattern is matched.
	sensitive bool
}

// Removed reports whether the rule has been deleted.
func (p patternOf) Removed() bool { return p.Owner.Removed() }

// A conclusion is one of a rule that does nothing else.
type conclusion struct {
	factlang.Conclusion
	output *output
}

// canWait reports whether the facts that would be merged away while a has its
// turn can be left unmade: no rule would fire on one, or show that it was there.
func (o *output) canWait(a *agenda.Activation, alpha float64) bool {
	for _, p := range o.readers.Items() {
		rule := &p.scheduled
		switch {
		case p.sensitive || rule.Update != nil || rule.AutoFocus || p.Owner.watchActivations:
			return false
		case rule.Queue == a.Rule.Queue && rule.Salience >= a.Salience():
			return false
		case p.negated && alpha > 0:
			// A merged fact blocks whatever its parts did, unless alpha has risen since.
			return false
		}
	}
	return !o.template.Watched
}

func (e *Engine) outputOf(t *facts.Template) *output {
	o := e.outputs[t]
	if o == nil {
		if e.outputs == nil {
			e.outputs = make(map[*facts.Template]*output)
		}
		o = &output{template: t}
		e.outputs[t] = o
	}
	return o
}

// plainConclusions returns those of a rule that can join a burst, or nil.
func plainConclusions(r *Rule, stated []factlang.Conclusion) (conclusions []conclusion) {
	if slices.ContainsFunc(r.Alternatives, func(a *Alternative) bool { return a.Logical > 0 }) {
		return nil
	}
	for _, c := range stated {
		if c.Linear != nil {
			return nil
		}
		conclusions = append(conclusions, conclusion{Conclusion: c})
	}
	return conclusions
}

// noteOutputs enters a new rule with the fuzzy templates that it reads and concludes.
func (e *Engine) noteOutputs(r *Rule) {
	for i := range r.conclusions {
		c := &r.conclusions[i]
		c.output = e.outputOf(c.Template)
		c.output.users++
	}
	for _, a := range r.Alternatives {
		eachFuzzyPattern(a.Outline, false, func(t *facts.Template, kind rete.Kind, inGroup bool) {
			o := e.outputOf(t)
			sensitive := inGroup || a.RunsCode || a.Logical > 0
			o.readers.Add(patternOf{Alternative: a, negated: kind != rete.Positive, sensitive: sensitive})
			o.users++
		})
	}
}

// forgetOutputs undoes noteOutputs for a rule that is being deleted.
func (e *Engine) forgetOutputs(r *Rule) {
	for _, c := range r.conclusions {
		e.releaseOutput(c.output)
	}
	for _, a := range r.Alternatives {
		eachFuzzyPattern(a.Outline, false, func(t *facts.Template, _ rete.Kind, _ bool) {
			e.outputs[t].readers.NoteRemoved()
			e.releaseOutput(e.outputs[t])
		})
	}
}

// releaseOutput forgets an output with its last user, so that its template can be freed.
func (e *Engine) releaseOutput(o *output) {
	o.users--
	if o.users == 0 {
		delete(e.outputs, o.template)
	}
}

// A patternVisitor is told of a pattern of a fuzzy template, and of the kind of its join.
type patternVisitor func(t *facts.Template, kind rete.Kind, inGroup bool)

func eachFuzzyPattern(outlines []condition.Outline, inGroup bool, visit patternVisitor) {
	for i := range outlines {
		if t, ok := outlines[i].Subject.(*facts.Template); ok && t.Variable != nil {
			visit(t, outlines[i].Kind, inGroup)
		}
		eachFuzzyPattern(outlines[i].Group, true, visit)
	}
}
