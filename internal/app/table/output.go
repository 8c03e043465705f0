package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"fuzzyclips/clp"
)

// certaintySuffix makes the name of the column for an output's certainty.
const certaintySuffix = "_cf"

// An output is a template, or a slot of one, that is read after each run.
type output struct {
	heading string
	*target
}

// A result is the value of an output for one row.
type result struct {
	concluded bool
	values    []clp.Value
	certainty float64
}

func (s *schema) outputs(named []Alias) ([]output, error) {
	if len(named) == 0 {
		return s.defaultOutputs()
	}
	var outputs []output
	for _, alias := range named {
		t, err := s.require("output", trim(alias.Name))
		if err != nil {
			return nil, err
		}
		o := output{cmp.Or(trim(alias.Heading), trim(alias.Name)), t}
		if slices.ContainsFunc(outputs, func(earlier output) bool { return earlier.heading == o.heading }) {
			return nil, fmt.Errorf("the output %s is named twice", o.heading)
		}
		outputs = append(outputs, o)
	}
	return outputs, nil
}

// headOutputs gives their headings to the outputs that are mapped and cannot be
// inputs, and returns the rest of the map.
func headOutputs(outputs []output, mapped []binding) []binding {
	return slices.DeleteFunc(mapped, func(b binding) bool {
		i := slices.IndexFunc(outputs, func(o output) bool { return o.target == b.target && o.output && !o.tested })
		if i >= 0 {
			outputs[i].heading = b.heading
		}
		return i >= 0
	})
}

// defaultOutputs returns the fuzzy templates that rules conclude or, if there
// are none, the other conclusions that are not just steps on the way.
func (s *schema) defaultOutputs() (outputs []output, err error) {
	concluded := only(s.templates, func(t *target) bool { return t.output })
	concluded = prefer(concluded, func(t *target) bool { return t.variable != nil })
	for _, template := range prefer(concluded, func(t *target) bool { return t.variable != nil || t.input || !t.tested }) {
		for _, t := range only(template.leaves(), func(leaf *target) bool { return leaf.output }) {
			heading := t.name
			if i := slices.IndexFunc(s.aliases, func(b binding) bool { return b.target == t }); i >= 0 {
				heading = s.aliases[i].heading
			}
			outputs = append(outputs, output{heading, t})
		}
	}
	if outputs == nil {
		err = fmt.Errorf("no rule asserts a fact, so name what is to be read with --output; %s", s.choices())
	}
	return outputs, err
}

// read fills in a result, whose memory it uses again.
func (o output) read(r *result, env *clp.Environment, answers clp.Answers) error {
	*r = result{values: r.values[:0]}
	if o.variable == nil {
		o.readCrisp(r, env)
		return nil
	}
	for i := range answers {
		if a := &answers[i]; a.Template == o.relation && a.Module == o.module {
			*r = result{a.Concluded, append(r.values, clp.Float(a.Crisp)), a.Certainty}
			return nil
		}
	}
	c, err := env.Output(o.qualified())
	if errors.Is(err, clp.ErrNoConclusion) {
		return nil
	}
	*r = result{true, append(r.values, clp.Float(c.Crisp)), c.Certainty}
	return err
}

// readCrisp takes, of several facts, the most certain, and of those the newest.
func (o output) readCrisp(r *result, env *clp.Environment) {
	var best clp.Fact
	for f := range env.FactsOf(o.template) {
		if f.Certainty() >= best.Certainty() {
			best = f
		}
	}
	switch {
	case best.Retracted():
		return
	case o.multi:
		r.values = best.Slot(o.slot).Items()
	case o.slot != "":
		r.values = append(r.values, best.Slot(o.slot))
	default:
		if r.values = best.Values(); len(r.values) == 0 {
			r.values = []clp.Value{clp.Bool(true)}
		}
	}
	r.concluded, r.certainty = true, best.Certainty()
}

// plainText returns a value as printout shows it.
func plainText(v clp.Value) string {
	if v.Kind() == clp.KindString || v.Kind() == clp.KindSymbol {
		return v.Text()
	}
	return v.String()
}
