package model

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/reader"
)

var fisShapes = map[string]signature{
	"trimf": signed(triangle, 0, 1, 2), "trapmf": signed(trapezoid, 0, 1, 2, 3),
	"gaussmf": signed(gauss, 1, 0), "gauss2mf": signed(gauss2, 1, 0, 3, 2), "gbellmf": signed(bell, 2, 0, 1),
	"sigmf": signed(sigmoid, 1, 0), "dsigmf": signed(sigmoidDifference, 1, 0, 3, 2), "psigmf": signed(sigmoidProduct, 1, 0, 3, 2),
	"smf": signed(sCurve, 0, 1), "zmf": signed(zCurve, 0, 1), "pimf": signed(piCurve, 0, 1, 2, 3),
	"linsmf": signed(rising, 0, 1), "linzmf": signed(falling, 0, 1),
	"constant": signed(constant, 0), "linear": signed(linear),
	// fuzzylite adds these.
	"rampmf": signed(ramp, 0, 1), "rectmf": signed(rectangle, 0, 1), "binarymf": signed(step, 0, 1), "discretemf": signed(points),
	"cosinemf": signed(cosine, 0, 1), "concavemf": signed(concave, 0, 1), "spikemf": signed(spike, 0, 1),
}

// A fisParser reads the format of MATLAB and Octave.
type fisParser struct {
	*model
	// section reads a line of the current section.
	section   func(line span) error
	ruleLines []span

	and, or, implication, aggregation, defuzzifier method

	// termSyntax takes the type and numbers from the right, since a name may hold anything.
	termSyntax, decimalCommas *regexp.Regexp
}

func parseFIS(m *model, source *reader.Source) error {
	p := &fisParser{
		model:         m,
		section:       func(line span) error { return line.unexpected("[System]") },
		termSyntax:    regexp.MustCompile(`^(.*?):[\s\pZ]*['"]?(\w+)['"]?[\s\pZ]*,?[\s\pZ]*(\[[^\]]*\]|[-+.\deE]+)[\s\pZ;,]*([%#].*|[^'"]*)$`),
		decimalCommas: regexp.MustCompile(`^[-−]?\d+(,\d+)?(\s+[-−]?\d+(,\d+)?)+$`),
	}
	for line := range lines(source) {
		read := p.section
		if strings.HasPrefix(line.text(), "[") {
			read = p.heading
		}
		if err := read(line); err != nil {
			return err
		}
	}
	for _, v := range m.outputs {
		v.implication, v.aggregation, v.defuzzifier = p.implication, p.aggregation, p.defuzzifier
		v.addsUp()
		for _, t := range v.terms {
			m.bindFactors(t, m.inputs, false)
		}
	}
	for i, line := range p.ruleLines {
		if err := p.rule(strconv.Itoa(i+1), line); err != nil {
			return err
		}
	}
	return nil
}

func (p *fisParser) heading(line span) error {
	title, _, _ := line.part(1, line.end-line.start).cut("]")
	switch name := strings.ToLower(strings.TrimRight(title.text(), " 0123456789")); name {
	case "system":
		p.section = settings(p.system)
	case "rules":
		p.section = func(line span) error {
			p.ruleLines = append(p.ruleLines, line)
			return nil
		}
	case "input", "output":
		v := p.addVariable(strings.ToLower(title.text()), line.pos(), name == "output")
		p.section = settings(func(key, value span) error { return p.variable(v, key, value) })
	default:
		return line.unexpected("[System], [InputN], [OutputN] or [Rules]")
	}
	return nil
}

func settings(set func(key, value span) error) func(line span) error {
	return func(line span) error {
		key, value, found := line.cut("=")
		if !found {
			return line.unexpected("a line of the form Key=value")
		}
		return set(key, value)
	}
}

// unquoted returns a value without its quotes, or without the comment after it.
func unquoted(value span) span {
	text := value.text()
	if text == "" || text[0] != '\'' && text[0] != '"' {
		value, _, _ = value.cut("%#;")
		return value
	}
	// A name may hold quotes, and so may a comment after it.
	for end := 1; end < len(text); end++ {
		if text[end] != text[0] {
			continue
		}
		if rest := strings.TrimLeft(text[end+1:], " \t"); rest == "" || strings.ContainsAny(rest[:1], "%#;") {
			return span{value.source, value.start + 1, value.start + end}
		}
	}
	return value.part(1, len(text))
}

// system ignores the counts, which are often wrong, and Type, which the terms show.
func (p *fisParser) system(key, value span) error {
	switch value = unquoted(value); strings.ToLower(key.text()) {
	case "name":
		p.name = value.text()
	case "andmethod":
		p.and = methodNamed(value)
	case "ormethod":
		p.or = methodNamed(value)
	case "impmethod":
		p.implication = methodNamed(value)
	case "aggmethod":
		p.aggregation = methodNamed(value)
	case "defuzzmethod":
		p.defuzzifier = methodNamed(value)
	case "typereductionmethod":
		return unsupported(key.pos(), "a type-2 system")
	case "type", "version", "numinputs", "numoutputs", "numrules", "disablestructuralchecks":
	default:
		p.ignore(key)
	}
	return nil
}

func (p *fisParser) variable(v *variable, key, value span) error {
	switch name := strings.ToLower(strings.TrimRight(key.text(), " 0123456789")); name {
	case "name":
		v.name, v.pos = unquoted(value).text(), value.pos()
	case "range":
		inside, _, _ := value.cut("]%#")
		return v.setRange(value, p.list(inside))
	case "mf":
		if number := strings.TrimLeft(key.text(), "MFmf 0"); number != strconv.Itoa(len(v.terms)+1) {
			p.warn(key.pos(), "rules know this term by its place, %d, and not by this number", len(v.terms)+1)
		}
		return p.term(v, value)
	case "nummfs":
	default:
		return p.setOption(v, key, unquoted(value))
	}
	return nil
}

// list splits numbers at blanks and commas, unless those are decimal commas as in [0 2,5 5].
func (p *fisParser) list(s span) []span {
	if p.decimalCommas.MatchString(strings.Trim(s.text(), "[ ]")) {
		return s.words("[]", "")
	}
	return s.words("[],;", "")
}

func (p *fisParser) term(v *variable, value span) error {
	at := p.termSyntax.FindStringSubmatchIndex(value.text())
	if at == nil {
		return value.unexpected("a term such as 'low':'trimf',[0 1 2]")
	}
	name, typeName, rest := value.part(at[2], at[3]), value.part(at[4], at[5]), value.part(at[8], at[9])
	sig, known := fisShapes[strings.ToLower(typeName.text())]
	switch {
	case typeName.is("function"):
		return unsupported(typeName.pos(), "a term that is a formula")
	case !known:
		return unsupported(typeName.pos(), "the membership function %s", typeName.text())
	case !unquoted(rest).isEmpty():
		return unsupported(rest.pos(), "a type-2 term, with more after its numbers,")
	}
	given, err := numbers(p.list(value.part(at[6], at[7])))
	if err != nil {
		return err
	}
	s, _, err := sig.arrange(typeName, given)
	if err != nil {
		return err
	}
	_, err = p.addTerm(v, unquoted(name).text(), value.pos(), s.asInMATLAB())
	return err
}

// asInMATLAB gives numbers that are out of order the meaning that they have there.
func (s shape) asInMATLAB() shape {
	switch n := s.numbers; s.kind {
	case trapezoid:
		// Where the top is reversed, the lower of the two sides counts.
		if n[0] <= n[1] && n[2] < n[1] && n[2] <= n[3] && n[0] < n[3] {
			height := (n[3] - n[0]) / (n[1] - n[0] + n[3] - n[2])
			return through(n[0], 0, min(n[0]+height*(n[1]-n[0]), n[3]), height, n[3], 0)
		}
	case sCurve, zCurve, piCurve:
		for side := range slices.Chunk(n, 2) {
			if middle := (side[0] + side[1]) / 2; side[0] > side[1] {
				side[0], side[1] = middle, middle
			}
		}
	}
	return s
}

// rule reads a line such as 2 0 -1, 3 (0.5) : 1.
func (p *fisParser) rule(label string, line span) error {
	line, _, _ = line.cut("%#;")
	body, connective, _ := line.cut(":")
	body, weighting, hasWeight := body.cut("(")
	words := body.words(",", "")
	left, _, hasComma := body.cut(",")
	// Commas may also stand between all the numbers.
	if count := len(p.inputs); len(words) != count+len(p.outputs) || hasComma && strings.Count(body.text(), ",") == 1 && len(left.words("", "")) != count {
		return fault(line.pos(), "a rule needs a term number for each of the inputs (%d), a comma, and one for each of the outputs (%d)", count, len(p.outputs)).
			WithHint("0 leaves a variable out, as in 2 0, 1 (1) : 1")
	}
	r := &rule{named: named{name: label, pos: line.pos()}, weight: 1}
	var err error
	if weighting, _, _ = weighting.cut(")"); hasWeight {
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
		c, used, err := numberedClause(v, words[i])
		switch {
		case err != nil:
			return err
		case !used:
		case !v.isOutput:
			r.when, tested = join(r.when, holds(c), isOr, joiner), true
		case c.term == nil:
			return unsupported(c.pos, "the hedge any in a conclusion")
		default:
			r.then = append(r.then, c)
		}
	}
	if !tested && isOr {
		p.warn(r.pos, "this OR rule tests no input, so it never fires")
	} else if !tested {
		p.warn(r.pos, "this rule tests no input, so it always fires")
	}
	return nil
}

// fisHedges holds the hedges that Octave writes as hundredths. They are ten times the exponent.
var fisHedges = map[int][]string{
	0: nil, 5: {"somewhat"}, 10: nil, 20: {"very"}, 30: {"extremely"}, 40: {"very", "very"},
	60: {"very", "extremely"}, 80: {"very", "very", "very"}, 90: {"extremely", "extremely"},
}

func numberedClause(v *variable, word span) (c clause, used bool, err error) {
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
	more, known := fisHedges[hundredths]
	switch {
	case hundredths == anyValue:
		return c, true, nil
	case !(1 <= number && number <= float64(len(v.terms))):
		return c, false, fault(c.pos, "%s has no term number %g, since it has %d", v.title(), number, len(v.terms))
	case !known:
		return c, false, unsupported(c.pos, "the hedge .%02d", hundredths).WithHint("the supported ones are .05, .2, .3, .4, .6, .8 and .9")
	}
	c.hedges, c.term = append(c.hedges, more...), v.terms[int(number)-1]
	return c, true, nil
}
