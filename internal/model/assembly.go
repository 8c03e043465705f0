package model

import (
	"cmp"
	"slices"
	"strconv"
)

// An assembly puts the function blocks of one FCL file side by side. Inputs of
// one name are one input, and an output whose name is taken becomes BLOCK.NAME.
type assembly struct {
	blocks          int
	inputs, outputs index[*variable]
}

// add takes in a block, whose rules the model has already.
func (a *assembly) add(m *model, title string, variables []*variable, rules []*rule) {
	a.blocks++
	m.name = cmp.Or(m.name, title)
	title = cmp.Or(title, strconv.Itoa(a.blocks))
	shared := make(map[*variable]*variable)
	for _, v := range variables {
		switch earlier := a.inputs.exact[v.name]; {
		case v.isOutput:
			if a.outputs.exact[v.name] != nil {
				m.warn(v.pos, "an earlier function block has an output %s too, so this one is named %s.%[1]s",
					v.title(), printable(title))
				v.name = title + "." + v.name
			}
			a.outputs.add(v.name, v)
			m.outputs = append(m.outputs, v)
		case earlier != nil && !earlier.clamped && !v.clamped:
			shared[v] = earlier
			earlier.terms = append(earlier.terms, v.terms...)
			earlier.from = min(earlier.from, v.from)
			earlier.to = max(earlier.to, v.to)
		default:
			a.inputs.add(v.name, v)
			m.inputs = append(m.inputs, v)
		}
	}
	if a.blocks > 1 {
		redirect(title, variables, rules, shared)
	}
}

// redirect makes a later block refer to the inputs that it shares with earlier ones.
func redirect(title string, variables []*variable, rules []*rule, shared map[*variable]*variable) {
	for _, r := range rules {
		r.name = title + "-" + r.name
		r.when.each(func(c *condition) { c.variable = cmp.Or(shared[c.variable], c.variable) })
	}
	for _, v := range variables {
		for _, t := range v.terms {
			t.inputs = slices.Clone(t.inputs)
			for i, input := range t.inputs {
				t.inputs[i] = cmp.Or(shared[input], input)
			}
		}
	}
}
