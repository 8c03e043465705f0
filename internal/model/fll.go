package model

import (
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/reader"
)

var fuzzyliteShapes = map[string]signature{
	"triangle": signed(triangle, 0, 1, 2), "trapezoid": signed(trapezoid, 0, 1, 2, 3), "rectangle": signed(rectangle, 0, 1),
	"ramp": signed(ramp, 0, 1), "binary": signed(step, 0, 1), "discrete": signed(points),
	"gaussian": signed(gauss, 0, 1), "gaussianproduct": signed(gauss2, 0, 1, 2, 3), "bell": signed(bell, 0, 1, 2),
	"sigmoid": signed(sigmoid, 0, 1), "sigmoiddifference": signed(sigmoidDifference, 0, 1, 3, 2),
	"sigmoidproduct": signed(sigmoidProduct, 0, 1, 3, 2),
	"sshape":         signed(sCurve, 0, 1), "zshape": signed(zCurve, 0, 1), "pishape": signed(piCurve, 0, 1, 2, 3),
	"cosine": signed(cosine, 0, 1), "concave": signed(concave, 0, 1), "spike": signed(spike, 0, 1),
	"constant": signed(constant, 0), "linear": signed(linear),
}

// addNamedShape adds a term that is written as the name of one of the shapes,
// its numbers, and perhaps a height.
func (m *model) addNamedShape(v *variable, name span, shapes map[string]signature, words *cursor) error {
	typeName := words.take()
	sig, known := shapes[strings.ToLower(typeName.text())]
	switch {
	case typeName.isEmpty():
		return typeName.unexpected("the shape of the term")
	case typeName.is("function"):
		return unsupported(typeName.pos(), "a term that is a formula (%s)", typeName.text()).
			WithHint("if it is linear, write Linear, a factor for each input, and a constant")
	case !known:
		return unsupported(typeName.pos(), "the shape %s", printable(typeName.text()))
	}
	given, err := numbers(words.words)
	if err != nil {
		return err
	}
	s, surplus, err := sig.arrange(typeName, given)
	if err != nil {
		return err
	}
	if _, hasHeight := fuzzyliteShapes[strings.ToLower(typeName.text())]; len(surplus) > 1 ||
		len(surplus) == 1 && !hasHeight {
		return fault(typeName.pos(), "%s needs %d numbers, but has %d", typeName.text(), len(s.numbers), len(given))
	}
	t, err := m.addTerm(v, name.text(), name.pos(), s)
	if err != nil || len(surplus) == 0 {
		return err
	}
	if s.isSugeno() {
		m.warnOfSurplus(typeName, words.words[len(given)-1:])
		return nil
	}
	return t.lower(v, surplus[0])
}

var fllKeys = []string{
	"InputVariable", "OutputVariable", "RuleBlock", "enabled", "range", "lock-range", "term", "aggregation", "accumulation",
	"defuzzifier", "default", "conjunction", "disjunction", "implication", "activation", "rule",
}

// An fllParser reads the format of fuzzylite.
type fllParser struct {
	*model
	// set takes a setting of the current section.
	set    func(key, value span) error
	blocks []*block
}

func parseFLL(m *model, source *reader.Source) error {
	m.keys = fllKeys
	p := &fllParser{model: m}
	p.set = p.engine
	for line := range lines(source) {
		line, _, _ = line.cut("#")
		key, value, found := line.cut(":")
		if !found {
			return line.unexpected("a line of the form key: value")
		}
		if err := p.line(key, value); err != nil {
			return err
		}
	}
	for _, v := range m.outputs {
		m.addsUp(v)
		m.checkRange(v)
		for _, t := range v.terms {
			m.bindFactors(t, m.inputs, true)
		}
	}
	return m.addBlocks(p.blocks, &grammar{model: m, known: m.vocabularyOf(slices.Concat(m.inputs, m.outputs)),
		isFuzzylite: true})
}

func (p *fllParser) line(key, value span) error {
	switch {
	case key.is("Engine"):
		p.name = value.text()
		p.set = p.engine
	case key.is("InputVariable", "OutputVariable"):
		v := p.addVariable(value.text(), value.pos(), key.is("OutputVariable"))
		p.set = func(key, value span) error { return p.variable(v, key, value) }
	case key.is("RuleBlock"):
		b := &block{name: value.text()}
		p.blocks = append(p.blocks, b)
		p.set = func(key, value span) error { return p.block(b, key, value) }
	default:
		return p.set(key, value)
	}
	return nil
}

func (p *fllParser) engine(key, value span) error {
	if !key.is("description") {
		return key.unexpected("InputVariable, OutputVariable or RuleBlock")
	}
	p.description = value.text()
	return nil
}

// over returns a cursor on the words of a value.
func over(value span, marks string) *cursor {
	return &cursor{value.words("", marks), span{value.source, value.end, value.end}}
}

func (p *fllParser) variable(v *variable, key, value span) error {
	switch words := over(value, ""); strings.ToLower(key.text()) {
	case "range":
		return p.setRange(v, value, words.words)
	case "term":
		return p.addNamedShape(v, words.take(), fuzzyliteShapes, words)
	case "aggregation", "accumulation":
		p.setMethod(&v.aggregation, value)
		v.hasOwnAggregation = v.aggregation.keyword != ""
	case "defuzzifier":
		// What follows is a resolution, or a kind of inference that the terms show.
		p.setMethod(&v.defuzzifier, words.take())
	case "rule", "conjunction", "disjunction", "implication", "activation":
		return fault(key.pos(), "this %s stands outside any block", key.text()).
			WithHint("put the line RuleBlock: before it")
	default:
		return p.setOption(v, key, value)
	}
	return nil
}

func (p *fllParser) block(b *block, key, value span) error {
	switch strings.ToLower(key.text()) {
	case "rule":
		b.sentences = append(b.sentences, sentence{strconv.Itoa(len(b.sentences) + 1), value.pos(), over(value, "(),")})
	case "conjunction":
		p.setMethod(&b.and, value)
	case "disjunction":
		p.setMethod(&b.or, value)
	case "implication":
		p.setMethod(&b.implication, value)
	case "aggregation", "accumulation":
		p.setMethod(&b.aggregation, value)
	case "activation":
		return p.setActivation(b, over(value, "").take())
	case "enabled":
		on, err := value.truth()
		b.disabled = !on
		return err
	case "description":
	default:
		return p.unknownSetting(key, value)
	}
	return nil
}

// setActivation takes what says which rules fire, or before version 6 the implication.
func (p *fllParser) setActivation(b *block, name span) error {
	switch {
	case name.is("First", "Last", "Highest", "Lowest", "Threshold", "Proportional"):
		return unsupported(name.pos(), "the activation %s", name.text()).WithHint("with General, all the rules fire")
	case !name.is("General", "none", ""):
		p.setMethod(&b.implication, name)
	}
	return nil
}
