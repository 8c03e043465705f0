package model

import (
	"slices"
	"strings"

	"fuzzyclips/reader"
)

// deepest bounds the nesting of conditions, and the hedges before a term.
const deepest = 50

// A vocabulary holds the names that rules may use.
type vocabulary struct {
	inputs, outputs index[*variable]
	terms           map[*variable]*index[*term]
}

// vocabularyOf takes the first of two terms of one name.
func (m *model) vocabularyOf(variables []*variable) *vocabulary {
	known := &vocabulary{terms: make(map[*variable]*index[*term])}
	for _, v := range variables {
		side := &known.inputs
		if v.isOutput {
			side = &known.outputs
		}
		if side.exact[v.name] != nil {
			m.warn(v.pos, "there is another variable %s, and rules mean the first", v.title())
		}
		side.add(v.name, v)
		terms := new(index[*term])
		for _, t := range v.terms {
			if used := terms.exact[t.name]; used != nil {
				m.warn(t.pos, "%s has two terms named %s, and rules mean the one on line %d", v.title(), t.title(),
					used.pos.Line())
			}
			terms.add(t.name, t)
		}
		known.terms[v] = terms
	}
	return known
}

// A grammar reads the rules of one block of FCL or FLL:
//
//	IF a IS very b AND NOT (c IS d OR e IS f) THEN g IS h, i IS j WITH 0.5
type grammar struct {
	*cursor
	model   *model
	known   *vocabulary
	and, or method
	// isFuzzylite is set where AND binds tighter than OR, and outputs can be
	// tested. In jFuzzyLogic the two bind equally, from left to right.
	isFuzzylite bool
	nesting     int
	// regrouped is the first AND for which the difference matters.
	regrouped reader.Pos
}

// rules returns the rule that the words spell, or one for each conclusion if they have their own weights.
func (g *grammar) rules(name named, words *cursor) ([]*rule, error) {
	g.cursor = words
	if err := g.expect("IF"); err != nil {
		return nil, err
	}
	when, err := g.condition()
	if err != nil {
		return nil, err
	}
	if !g.accept("THEN") {
		return nil, g.peek().unexpected("AND, OR or THEN")
	}
	var rules []*rule
	var weighted []bool
	for more := true; more; more = g.accept(",", "AND") {
		r := &rule{named: name, when: when, weight: 1}
		if err := g.conclusion(r); err != nil {
			return nil, err
		}
		hasWeight := g.accept("WITH")
		if hasWeight {
			if r.weight, err = weight(g.take()); err != nil {
				return nil, err
			}
		}
		rules = append(rules, r)
		weighted = append(weighted, hasWeight)
	}
	if len(g.words) > 0 {
		return nil, g.peek().unexpected("WITH, another conclusion or the end of the rule")
	}
	// A weight that only the last conclusion has is that of the whole rule.
	last := rules[len(rules)-1]
	if slices.Contains(weighted[:len(rules)-1], true) {
		return rules, nil
	}
	for _, r := range rules[1:] {
		rules[0].then = append(rules[0].then, r.then...)
	}
	rules[0].weight = last.weight
	return rules[:1], nil
}

func (g *grammar) conclusion(r *rule) error {
	enclosed := g.accept("(")
	c, err := g.clause(&g.known.outputs, &g.known.inputs)
	switch {
	case err != nil:
		return err
	case !c.variable.isOutput:
		return fault(c.pos, "%s is an input, so no rule can conclude it", c.variable.title())
	case c.term == nil:
		return unsupported(c.pos, "the hedge any in a conclusion")
	case len(c.hedges) > 0 && g.isFuzzylite:
		g.model.warnOfHedgedConclusion(c)
	}
	r.then = []clause{c}
	if enclosed {
		return g.expect(")")
	}
	return nil
}

func (m *model) warnOfHedgedConclusion(c clause) {
	m.warn(c.pos, "the hedge changes the term %s, whereas fuzzylite would change the rule's strength", c.term.title())
}

func weight(word span) (float64, error) {
	w, err := word.number()
	if err == nil && !(0 <= w && w <= 1) {
		return 0, fault(word.pos(), "the weight %s is not between 0 and 1", word.text())
	}
	return w, err
}

func (g *grammar) condition() (condition, error) {
	// Under fuzzylite's precedence, earlier holds what came before the last OR.
	earlier := never
	current, err := g.operand()
	for afterOr := false; err == nil && g.peek().is("AND", "OR"); {
		connective := g.take()
		var next condition
		next, err = g.operand()
		switch isOr := connective.is("OR"); {
		case isOr && g.isFuzzylite:
			earlier = join(earlier, current, true, g.or)
			current = next
		case isOr:
			current = join(current, next, true, g.or)
			afterOr = true
		default:
			current = join(current, next, false, g.and)
			if afterOr && !g.regrouped.IsValid() {
				g.regrouped = connective.pos()
			}
		}
		if current.depth > deepest {
			return never, fault(connective.pos(), "the conditions are nested more than %d deep", deepest)
		}
	}
	return join(earlier, current, true, g.or), err
}

func (g *grammar) operand() (condition, error) {
	g.nesting++
	if g.nesting > deepest {
		return never, fault(g.peek().pos(), "the conditions are nested more than %d deep", deepest)
	}
	defer func() { g.nesting-- }()
	if g.accept("(") {
		inner, err := g.condition()
		if err == nil && !g.accept(")") {
			err = g.peek().unexpected("AND, OR or )")
		}
		return inner, err
	}
	if len(g.words) > 1 && !g.words[1].is("IS") && g.accept("NOT") {
		inner, err := g.operand()
		return inner.negated(), err
	}
	c, err := g.clause(&g.known.inputs, &g.known.outputs)
	switch {
	case err != nil:
		return never, err
	case c.variable.isOutput && !g.isFuzzylite:
		return never, unsupported(c.pos, "a condition on the output %s, which jFuzzyLogic takes from the run before,",
			c.variable.title())
	}
	return holds(c), nil
}

// hedges holds the CLIPS names of those of fuzzylite.
var hedges = map[string]string{"not": "not", "very": "very", "somewhat": "somewhat", "extremely": "intensify"}

// clause reads VARIABLE IS HEDGE... TERM, looking for the variable first among the likely ones.
func (g *grammar) clause(likely, others *index[*variable]) (clause, error) {
	name := g.take()
	c := clause{variable: likely.find(name.text()), pos: name.pos()}
	if c.variable == nil {
		c.variable = others.find(name.text())
	}
	switch {
	case c.variable == nil && !g.peek().is("IS"):
		return c, name.unexpected("VARIABLE IS TERM")
	case c.variable == nil:
		return c, fault(c.pos, "there is no variable %s", printable(name.text())).
			Choices(name.text(), "variables", slices.Concat(likely.names, others.names))
	}
	if err := g.expect("IS"); err != nil {
		return c, err
	}
	terms := g.known.terms[c.variable]
	for len(c.hedges) <= deepest {
		word := g.take()
		// A term may be named like a hedge, so only its place tells them apart.
		isLast := g.peek().isEmpty() || g.peek().is("AND", "OR", "THEN", "WITH", ")", ",")
		c.term = terms.find(word.text())
		c.pos = name.source.At(name.start, word.end)
		switch hedge := hedges[strings.ToLower(word.text())]; {
		case hedge != "" && !isLast:
			c.hedges = append(c.hedges, hedge)
		case word.is("seldom") && !isLast:
			return c, unsupported(word.pos(), "the hedge seldom")
		case c.term != nil || word.is("any"):
			return c, nil
		case word.isEmpty():
			return c, word.unexpected("a term of " + c.variable.title())
		default:
			return c, fault(word.pos(), "%s has no term %s", c.variable.title(), printable(word.text())).
				Choices(word.text(), "terms", terms.names)
		}
	}
	return c, fault(c.pos, "the term has more than %d hedges", deepest)
}
