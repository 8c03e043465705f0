package model

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

var fisShapes = map[string]signature{
	"trimf": signed(triangle, 0, 1, 2), "trapmf": signed(trapezoid, 0, 1, 2, 3),
	"gaussmf": signed(gauss, 1, 0), "gauss2mf": signed(gauss2, 1, 0, 3, 2), "gbellmf": signed(bell, 2, 0, 1),
	"sigmf": signed(sigmoid, 1, 0), "dsigmf": signed(sigmoidDifference, 1, 0, 3, 2),
	"psigmf": signed(sigmoidProduct, 1, 0, 3, 2),
	"smf":    signed(sCurve, 0, 1), "zmf": signed(zCurve, 0, 1), "pimf": signed(piCurve, 0, 1, 2, 3),
	"linsmf": signed(rising, 0, 1), "linzmf": signed(falling, 0, 1),
	"constant": signed(constant, 0), "linear": signed(linear),
	// fuzzylite adds these.
	"rampmf": signed(ramp, 0, 1), "rectmf": signed(rectangle, 0, 1), "binarymf": signed(step, 0, 1),
	"discretemf": signed(points),
	"cosinemf":   signed(cosine, 0, 1), "concavemf": signed(concave, 0, 1), "spikemf": signed(spike, 0, 1),
}

var fisKeys = []string{
	"AndMethod", "OrMethod", "ImpMethod", "AggMethod", "DefuzzMethod", "Name", "Range", "MF", "Enabled", "Default",
	"LockRange",
}

// A fisParser reads the format of MATLAB and Octave.
type fisParser struct {
	*model
	// section reads a line of the current section.
	section   func(line span) error
	ruleLines []span

	and, or, implication, aggregation, defuzzifier method
	// isFuzzylite is set if that wrote the file, and not MATLAB or Octave.
	isFuzzylite bool
	// kind is the value of Type, and counts holds those of NumInputs and its kin.
	kind   span
	counts []statedCount

	// termSyntax takes the type and numbers from the right, since a name may hold anything.
	termSyntax, decimalCommas *regexp.Regexp
}

// A statedCount is a line that says how many things there are.
type statedCount struct {
	value  span
	noun   string
	actual func() int
}

func parseFIS(m *model, source *reader.Source) error {
	p := &fisParser{
		model:         m,
		kind:          span{source: source},
		section:       func(line span) error { return line.unexpected("[System]") },
		termSyntax:    regexp.MustCompile(`^(.*?):[\s\pZ]*['"]?(\w+)['"]?[\s\pZ]*,?[\s\pZ]*(\[[^\]]*\]|[-+.\deE]+)[\s\pZ;,]*([%#].*|[^'"]*)$`),
		decimalCommas: regexp.MustCompile(`^[-−]?\d+(,\d+)?(\s+[-−]?\d+(,\d+)?)+$`),
	}
	m.keys = fisKeys
	p.isFuzzylite = slices.ContainsFunc(m.preface,
		func(line string) bool { return strings.Contains(line, "generated with fuzzylite") })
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
		v.implication = p.implication
		v.aggregation = p.aggregation
		v.defuzzifier = p.defuzzifier
		p.checkKind(v)
		m.addsUp(v)
		m.checkRange(v)
		for _, t := range v.terms {
			m.bindFactors(t, m.inputs, p.isFuzzylite)
		}
	}
	for i, line := range p.ruleLines {
		if err := p.rule(strconv.Itoa(i+1), line); err != nil {
			return err
		}
	}
	p.checkCounts()
	return nil
}

// checkCounts only warns, since counts are often left behind by edits. But they also show a file that was cut short.
func (p *fisParser) checkCounts() {
	for _, count := range p.counts {
		stated, err := count.value.number()
		if actual := count.actual(); err != nil || stated != float64(actual) {
			p.warn(count.value.pos(), "this count is wrong: the model is run with the %s that the file has",
				diag.Count(actual, count.noun))
		}
	}
}

func (p *fisParser) noteCount(value span, noun string, actual func() int) {
	p.counts = append(p.counts, statedCount{value, noun, actual})
}

// checkKind warns if the terms of an output belong to another kind of model than Type says.
func (p *fisParser) checkKind(v *variable) {
	hasValues := slices.ContainsFunc(v.terms, (*term).isSugeno)
	switch {
	case p.kind.is("mamdani") && hasValues:
		p.warn(p.kind.pos(), "%s has single values for terms, so it is run as a Sugeno output", v.title())
	case p.kind.is("sugeno") && !hasValues && len(v.terms) > 0:
		p.warn(p.kind.pos(), "%s has sets for terms, so it is run as a Mamdani output", v.title())
	}
}

// checkPlace warns if the number in a heading or key is not the place that it has in the file.
func (p *fisParser) checkPlace(label span, noun string, place int) {
	number := strings.TrimLeftFunc(label.text(), func(r rune) bool { return r < '1' || r > '9' })
	if number != "" && number != strconv.Itoa(place) {
		p.warn(label.pos(), "rules know this %s by its place, %d, and not by this number", noun, place)
	}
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
		place := len(p.inputs)
		if v.isOutput {
			place = len(p.outputs)
		}
		p.checkPlace(title, name, place)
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

func (p *fisParser) system(key, value span) error {
	value = unquoted(value)
	switch strings.ToLower(key.text()) {
	case "name":
		p.name = value.text()
	case "andmethod":
		p.setMethod(&p.and, value)
	case "ormethod":
		p.setMethod(&p.or, value)
	case "impmethod":
		p.setMethod(&p.implication, value)
	case "aggmethod":
		p.setMethod(&p.aggregation, value)
	case "defuzzmethod":
		p.setMethod(&p.defuzzifier, value)
	case "typereductionmethod":
		return unsupported(key.pos(), "a type-2 system")
	case "type":
		p.kind = value
	case "version":
		// MATLAB and Octave give the version of the format, and fuzzylite its own, which is higher.
		const firstOfFuzzylite = 5
		version, _ := value.number()
		p.isFuzzylite = p.isFuzzylite || version >= firstOfFuzzylite
	case "numinputs":
		p.noteCount(value, "input", func() int { return len(p.inputs) })
	case "numoutputs":
		p.noteCount(value, "output", func() int { return len(p.outputs) })
	case "numrules":
		p.noteCount(value, "rule", func() int { return len(p.ruleLines) })
	case "disablestructuralchecks":
	default:
		return p.unknownSetting(key, value)
	}
	return nil
}

func (p *fisParser) variable(v *variable, key, value span) error {
	switch name := strings.ToLower(strings.TrimRight(key.text(), " 0123456789")); name {
	case "name":
		v.name = unquoted(value).text()
		v.pos = value.pos()
	case "range":
		list, _, _ := value.cut("%#")
		inside, rest, _ := list.cut("]")
		rest = unquoted(rest)
		if !rest.isEmpty() {
			return rest.unexpected("the end of the line")
		}
		return p.setRange(v, value, p.list(inside))
	case "mf":
		p.checkPlace(key, "term", len(v.terms)+1)
		return p.term(v, value)
	case "nummfs":
		p.noteCount(unquoted(value), "term", func() int { return len(v.terms) })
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
	name := value.part(at[2], at[3])
	typeName := value.part(at[4], at[5])
	rest := value.part(at[8], at[9])
	sig, known := fisShapes[strings.ToLower(typeName.text())]
	switch {
	case typeName.is("function"):
		return unsupported(typeName.pos(), "a term that is a formula")
	case !known:
		return unsupported(typeName.pos(), "the membership function %s", typeName.text())
	case !unquoted(rest).isEmpty():
		return unsupported(rest.pos(), "a type-2 term, with more after its numbers,")
	}
	words := p.list(value.part(at[6], at[7]))
	given, err := numbers(words)
	if err != nil {
		return err
	}
	s, surplus, err := sig.arrange(typeName, given)
	if err != nil {
		return err
	}
	p.warnOfSurplus(typeName, words[len(words)-len(surplus):])
	if !p.isFuzzylite {
		s = s.asInMATLAB()
	}
	_, err = p.addTerm(v, unquoted(name).text(), value.pos(), s)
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
