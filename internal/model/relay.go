package model

import "slices"

// A relay lets rules test an output as fuzzylite does: "power is low" is as
// true as the strongest earlier rule that concluded just that. A pattern on the
// output itself would also match the terms that overlap low. So the rules
// conclude the same of a second variable, whose terms lie apart.
type relay struct {
	clause
	// stage is the first in which the conclusion is complete.
	stage int
	// firstTest is the first clause that tests it.
	firstTest *clause
}

// relay points the conditions on outputs at relays, and puts the rules in stages.
func (m *model) relay() error {
	relays, err := m.makeRelays()
	if err != nil {
		return err
	}
	for _, r := range m.rules {
		r.when = r.when.relayed(r, relays)
		for _, c := range slices.Clone(r.then) {
			via := relays[c.term]
			if via == nil {
				continue
			}
			if via.firstTest != nil {
				return unsupported(via.firstTest.pos, "a condition on an output that the same or a later rule concludes").
					WithHint("put it after the rule on line %d", r.pos.Line())
			}
			r.then = append(r.then, via.clause)
			via.stage = max(via.stage, r.stage+1)
		}
	}
	return nil
}

// relayed returns a copy of a condition of r that tests relays in place of outputs.
func (c condition) relayed(r *rule, relays map[*term]*relay) condition {
	if via := relays[c.term]; via != nil {
		r.stage = max(r.stage, via.stage)
		if via.firstTest == nil {
			via.firstTest = new(c.clause)
		}
		c.variable, c.term = via.variable, via.term
	}
	c.operands = slices.Clone(c.operands)
	for i, operand := range c.operands {
		c.operands[i] = operand.relayed(r, relays)
	}
	return c
}

// makeRelays returns one for each term of an output that a rule tests.
func (m *model) makeRelays() (map[*term]*relay, error) {
	relays := make(map[*term]*relay)
	carriers := make(map[*variable]*variable)
	visit := func(c *condition) error {
		switch output := c.variable; {
		case output == nil || !output.isOutput:
			return nil
		case len(c.hedges) > 0:
			return unsupported(c.pos, "the hedge %s in a condition on an output", c.hedges[0])
		case output.aggregation.keyword != "max":
			return unsupported(c.pos, "a condition on an output that is aggregated by %s", output.aggregation.keyword)
		case relays[c.term] != nil:
			return nil
		case carriers[output] == nil:
			carriers[output] = newVariable(output.name+"-concluded", output.pos, false)
			carriers[output].description = "How strongly the rules have concluded each term of " + output.name
			m.relays = append(m.relays, carriers[output])
		}
		carrier := carriers[c.variable]
		left := float64(2 * len(carrier.terms))
		t := &term{named: c.term.named, shape: shape{triangle, []float64{left, left + 1, left + 2}}}
		carrier.terms = append(carrier.terms, t)
		carrier.from = 0
		carrier.to = left + 2
		relays[c.term] = &relay{clause: clause{variable: carrier, term: t, pos: c.pos}}
		return nil
	}
	for _, r := range m.rules {
		if err := r.when.walk(visit); err != nil {
			return nil, err
		}
	}
	return relays, nil
}
