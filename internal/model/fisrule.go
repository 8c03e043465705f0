package model

import (
	"math"
	"slices"
	"strings"
)

// rule reads a line such as 2 0 -1, 3 (0.5) : 1.
func (p *fisParser) rule(label string, line span) error {
	line, _, _ = line.cut("%#")
	line, rest, _ := line.cut(";")
	if words := rest.words(",;", ""); len(words) > 0 {
		if _, err := words[0].number(); err == nil {
			return fault(rest.pos(), "each rule needs a line of its own")
		}
	}
	body, connective, _ := line.cut(":")
	body, weighting, hasWeight := body.cut("(")
	words := body.words(",", "")
	left, _, _ := body.cut(",")
	count := len(p.inputs)
	// Commas may also stand between all the numbers.
	commaIsAstray := strings.Count(body.text(), ",") == 1 && len(left.words("", "")) != count
	if len(words) != count+len(p.outputs) || commaIsAstray {
		return fault(line.pos(), "a rule needs a term number for each of the inputs (%d), a comma, and one for "+
			"each of the outputs (%d)", count, len(p.outputs)).
			WithHint("0 leaves a variable out, as in 2 0, 1 (1) : 1")
	}
	r := &rule{named: named{name: label, pos: line.pos()}, weight: 1}
	var err error
	weighting, rest, _ = weighting.cut(")")
	if !rest.isEmpty() {
		return rest.unexpected("a colon, and then 1 for AND or 2 for OR")
	}
	if hasWeight {
		if r.weight, err = weight(weighting); err != nil {
			return err
		}
	}
	joiner := p.and
	switch code, _ := connective.number(); {
	case code == 2:
		r.when, joiner = never, p.or
	case code != 1 && !connective.isEmpty():
		return connective.unexpected("1 for AND or 2 for OR")
	}
	if err := p.clauses(r, words, joiner); err != nil {
		return err
	}
	p.rules = append(p.rules, r)
	return nil
}

// clauses fills in a rule whose condition is still the empty AND or OR.
func (p *fisParser) clauses(r *rule, words []span, joiner method) error {
	isOr, tested := r.when.isOr, false
	for i, v := range slices.Concat(p.inputs, p.outputs) {
		c, used, err := p.numberedClause(v, words[i])
		switch {
		case err != nil:
			return err
		case !used:
		case !v.isOutput:
			r.when = join(r.when, holds(c), isOr, joiner)
			tested = true
		case c.term == nil:
			return unsupported(c.pos, "the hedge any in a conclusion")
		default:
			if p.isFuzzylite && len(c.hedges) > 0 {
				p.warnOfHedgedConclusion(c)
			}
			r.then = append(r.then, c)
		}
	}
	switch {
	case len(r.then) == 0:
		p.warn(r.pos, "this rule concludes nothing, and is left out")
	case !tested && isOr:
		p.warn(r.pos, "this OR rule tests no input, so it never fires")
	case !tested:
		p.warn(r.pos, "this rule tests no input, so it always fires")
	}
	return nil
}

// octaveHedges holds the hedges that Octave writes as hundredths. They are ten times the exponent.
var octaveHedges = map[int][]string{
	0: nil, 5: {"somewhat"}, 10: nil, 20: {"very"}, 30: {"extremely"}, 40: {"very", "very"},
	60: {"very", "extremely"}, 80: {"very", "very", "very"}, 90: {"extremely", "extremely"},
}

// fuzzyliteHedges holds those of fuzzylite, whose .3 is no cube.
var fuzzyliteHedges = map[int][]string{0: nil, 5: {"somewhat"}, 20: {"very"}, 30: {"intensify"}, 40: {"very", "very"}}

func (p *fisParser) numberedClause(v *variable, word span) (c clause, used bool, err error) {
	const anyValue = 99
	code, err := word.number()
	if err != nil || code == 0 {
		return c, false, err
	}
	c = clause{variable: v, pos: word.pos()}
	if code < 0 {
		c.hedges = []string{"not"}
	}
	number, fraction := math.Modf(math.Abs(code))
	hundredths := int(math.Round(100 * fraction))
	hedges, supported := octaveHedges, ".05, .2, .3, .4, .6, .8 and .9"
	if p.isFuzzylite {
		hedges, supported = fuzzyliteHedges, ".05, .2, .3 and .4"
	}
	more, known := hedges[hundredths]
	known = known && math.Abs(100*fraction-float64(hundredths)) < 1e-3
	switch {
	case hundredths == anyValue:
		return c, true, nil
	case !(1 <= number && number <= float64(len(v.terms))):
		return c, false, fault(c.pos, "%s has no term number %g, since it has %d", v.title(), number, len(v.terms))
	case !known:
		return c, false, unsupported(c.pos, "the hedge %s", strings.TrimLeft(word.text(), "+-0123456789")).
			WithHint("the supported ones are %s", supported)
	}
	c.hedges = append(c.hedges, more...)
	c.term = v.terms[int(number)-1]
	return c, true, nil
}
