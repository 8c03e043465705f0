package explain

import (
	"cmp"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
)

func (e *Explainer) whyNot(c eval.Call) (value.Value, error) {
	r := e.newReport()
	var err error
	if len(c.Args) == 0 {
		err = r.everything()
	} else {
		switch subject := e.subjectNamed(c.Args[0].Text()).(type) {
		case *rule.Rule:
			err = r.explain(0, []*rule.Rule{subject}, "")
		case *facts.Template:
			err = r.template(subject)
		default:
			return c.Complain(c.AtArg(0, e.unknownSubject(c.Args[0].Text())))
		}
	}
	if err != nil {
		return eval.Fail(err)
	}
	if r.waiting {
		r.line(0, "(run) fires the rules that are on the agenda")
	}
	for _, line := range r.lines {
		e.print(line)
	}
	return value.Void, nil
}

// subjectNamed returns a rule, a template or nil. What is in scope comes before
// what another module has.
func (e *Explainer) subjectNamed(name string) construct.Construct {
	rules, templates := e.rules.Kind, e.facts.Templates.Kind
	return cmp.Or(rules.Find(name), templates.Find(name), rules.FindAnywhere(name), templates.FindAnywhere(name))
}

func (e *Explainer) unknownSubject(name string) error {
	d := e.rules.Missing(diag.New("PRNTUTIL1", "there is no rule or template %s", name), name)
	if d.Hint == "" && e.facts.Templates.IsDefinedAnywhere(name) {
		return e.facts.Templates.Missing(d, name)
	}
	if d.Hint == "" {
		return d.WithHint("(why-not) by itself explains every rule").Suggest(name, e.facts.Templates.Names())
	}
	return d
}

// WhyNone returns indented lines that say what could have supplied a fact of t,
// and why it did not.
func (e *Explainer) WhyNone(t *facts.Template) ([]Line, error) {
	r := e.newReport()
	err := r.supply(1, want{template: t})
	return r.lines, err
}

// template is (why-not TEMPLATE).
func (r *report) template(t *facts.Template) error {
	if t.Len() > 0 {
		r.line(0, "there is %s; (why %s) shows how that came about",
			some(slices.Collect(t.Facts()), func(f *facts.Fact) string { return describe(f.Entity()) }), t.Name)
		return r.explain(1, r.unfired(r.suppliers(r.program.Index().Relation(t), nil)), "would add to it")
	}
	r.line(0, "there is no fact of %s", t.Name)
	if t.Variable != nil {
		if x, declared := factlang.Default(t.Variable); declared {
			r.line(1, "so its result is its default, %g", x)
		}
	}
	return r.supply(1, want{template: t})
}

// everything is (why-not), for the rules that have not fired.
func (r *report) everything() error {
	all := r.rules.All()
	switch unfired := r.unfired(all); {
	case len(all) == 0:
		r.line(0, `there are no rules; define some, or (load "FILE")`)
	case len(unfired) == 0:
		r.line(0, "every rule has fired")
	default:
		return r.explain(0, unfired, "")
	}
	return nil
}

// unfired leaves out the rules that are known to have fired, and are not due to again.
func (r *report) unfired(rules []*rule.Rule) []*rule.Rule {
	return slices.DeleteFunc(slices.Clone(rules), func(candidate *rule.Rule) bool {
		// An error comes up again when the rule is explained.
		obstacles, err := r.WhyNot(candidate)
		return err == nil && (obstacles[0].Cause == AlreadyFired || obstacles[0].Cause == Unmatched && r.journal.historyOf(candidate).firings > 0)
	})
}
