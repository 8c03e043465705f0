package model

import "slices"

// settle checks a model as a whole, and fills in what the file left unsaid.
func (m *model) settle() error {
	if len(m.rules) == 0 {
		return fault(m.end, "the model has no rules")
	}
	used := make(map[*term]bool)
	conclusions := make(map[*variable][]clause)
	for _, r := range m.rules {
		r.then = slices.DeleteFunc(r.then, func(c clause) bool { return c.variable.disabled })
	}
	m.rules = slices.DeleteFunc(m.rules, func(r *rule) bool { return len(r.then) == 0 || r.when.isConstant() && r.when.isOr })
	for _, r := range m.rules {
		if err := r.settle(); err != nil {
			return err
		}
		for _, c := range r.then {
			used[c.term] = true
			conclusions[c.variable] = append(conclusions[c.variable], c)
		}
	}
	for _, v := range m.outputs {
		m.settleSpikes(v, conclusions[v])
	}
	for _, v := range slices.Concat(m.inputs, m.outputs) {
		if err := v.settle(used); err != nil {
			return err
		}
	}
	return m.relay()
}

func (r *rule) settle() error {
	for _, c := range r.then {
		if len(c.hedges) > 0 && c.term.isSugeno() {
			return unsupported(c.pos, "NOT or a hedge before the single value %s", c.term.title())
		}
	}
	return r.when.walk(func(c *condition) error {
		switch {
		case len(c.operands) == 0:
			return nil
		case c.isOr:
			return disjunction.choose(&r.or, c.method, "a rule with NOT before parentheses")
		}
		return conjunction.choose(&r.and, c.method, "a rule with NOT before parentheses")
	})
}

func (v *variable) settle(used map[*term]bool) error {
	if len(v.terms) == 0 {
		// A template needs a term, even if the variable only feeds linear terms.
		v.terms = []*term{{named: named{name: "any", pos: v.pos}, shape: through(0, 1)}}
	}
	if v.isOutput {
		if err := v.settleOutput(used); err != nil {
			return err
		}
	}
	return v.settleRange()
}
