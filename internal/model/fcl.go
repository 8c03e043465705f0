package model

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/reader"
)

// fclShapes returns the shapes of jFuzzyLogic along with those of fuzzylite.
func fclShapes() map[string]signature {
	shapes := map[string]signature{
		"trian": signed(triangle, 0, 1, 2), "trape": signed(trapezoid, 0, 1, 2, 3),
		"gauss": signed(gauss, 0, 1), "gauss2": signed(gauss2, 0, 1, 2, 3), "gbell": signed(bell, 2, 0, 1),
		"sigm": signed(sigmoid, 1, 0), "dsigm": signed(sigmoidDifference, 1, 0, 3, 2),
	}
	maps.Copy(shapes, fuzzyliteShapes)
	return shapes
}

// fclSections are the keywords that start a part of a function block, or end it.
var fclSections = []string{"VAR_INPUT", "VAR_OUTPUT", "VAR", "FUZZIFY", "DEFUZZIFY", "RULEBLOCK", "OPTION",
	"END_FUNCTION_BLOCK", "FUNCTION_BLOCK"}

var fclKeys = []string{"TERM", "RANGE", "METHOD", "ACCU", "DEFAULT", "LOCK", "ENABLED", "AND", "OR", "ACT", "RULE"}

// An fclParser reads one function block of IEC 61131-7.
type fclParser struct {
	*model
	*cursor
	shapes    map[string]signature
	title     string
	variables []*variable
	declared  index[*variable]
	blocks    []*block
	// These tell the dialect of fuzzylite from that of jFuzzyLogic and pyfuzzy.
	hasFuzzyliteShape, hasClosedRule bool
}

func parseFCL(m *model, source *reader.Source) error {
	words, err := fclWords(source)
	if err != nil {
		return err
	}
	m.keys = fclKeys
	end, _ := m.end.Span()
	all, shapes := &cursor{words, span{source, end, end}}, fclShapes()
	var whole assembly
	for len(all.words) > 0 {
		p := &fclParser{model: m, cursor: all, shapes: shapes}
		firstRule := len(m.rules)
		if err := p.functionBlock(); err != nil {
			return err
		}
		if err := p.finish(); err != nil {
			return err
		}
		whole.add(m, p.title, p.variables, m.rules[firstRule:])
		if rest := all.until("FUNCTION_BLOCK"); len(rest.words) > 0 {
			m.warn(rest.peek().pos(), "this text stands outside any function block, and is ignored")
		}
	}
	return nil
}

func (p *fclParser) functionBlock() (err error) {
	if opening := p.peek(); p.accept("FUNCTION_BLOCK") {
		p.title = p.header(opening, fclSections...)
	}
	for err == nil && len(p.words) > 0 && !p.peek().is("FUNCTION_BLOCK") && !p.accept("END_FUNCTION_BLOCK") {
		switch keyword := p.take(); strings.ToUpper(keyword.text()) {
		case "VAR_INPUT", "VAR_OUTPUT":
			err = p.declarations(keyword)
		case "FUZZIFY", "DEFUZZIFY":
			err = p.definition(keyword)
		case "RULEBLOCK":
			err = p.ruleBlock(keyword)
		case "VAR", "OPTION":
			// Nothing that is supported can refer to what these hold.
			p.until("END_" + keyword.text())
			err = p.expect("END_" + strings.ToUpper(keyword.text()))
		case ";":
		default:
			err = keyword.unexpected("VAR_INPUT, VAR_OUTPUT, FUZZIFY, DEFUZZIFY, RULEBLOCK or END_FUNCTION_BLOCK")
		}
	}
	return err
}

// header returns the name after a keyword, which may be missing, have blanks or be on the next line.
func (p *fclParser) header(keyword span, followers ...string) string {
	name := p.restOfLine(keyword, followers...)
	if name == "" && len(p.words) > 1 && !p.peek().is(followers...) && p.words[1].is(followers...) {
		return p.take().text()
	}
	return name
}

// statements reads those of a section up to its end. A statement stops at a
// semicolon or, since those get forgotten, before a line that starts with one of the keywords.
func (p *fclParser) statements(opening span, closing string, keywords []string, read func(*cursor) error) error {
	for !p.accept(closing) {
		if p.accept(";") {
			continue
		}
		if len(p.words) == 0 || p.atSection() {
			return fault(opening.pos(), "this %s is never closed", opening.text()).WithHint("end it with %s", closing)
		}
		size := 1
		for size < len(p.words) && !p.endsStatement(size, closing, keywords) {
			size++
		}
		last := p.words[size-1]
		statement := &cursor{p.words[:size], span{last.source, last.end, last.end}}
		p.words = p.words[size:]
		if err := read(statement); err != nil {
			return err
		}
	}
	return nil
}

// atSection reports whether the next word starts a section, and is not a variable named like one.
func (p *fclParser) atSection() bool {
	return p.peek().is(fclSections...) && (len(p.words) == 1 || !p.words[1].is(":", ","))
}

// endsStatement reports whether the word at an index is past the current statement.
func (p *fclParser) endsStatement(i int, closing string, keywords []string) bool {
	word := p.words[i]
	if word.is(";", closing) {
		return true
	}
	if !strings.ContainsFunc(word.source.Text()[p.words[i-1].end:word.start], isLineEnd) {
		return false
	}
	// AND and OR also start the lines of a long rule, but then without a colon.
	return word.is(keywords...) || word.is(fclSections...) || i+1 < len(p.words) && p.words[i+1].is(":")
}

func (p *fclParser) declare(name span, isOutput bool) *variable {
	v := newVariable(name.text(), name.pos(), isOutput)
	p.variables = append(p.variables, v)
	p.declared.add(v.name, v)
	return v
}

// declarations reads lines such as "a, b : REAL;", after which a RANGE may follow.
func (p *fclParser) declarations(keyword span) error {
	var latest []*variable
	return p.statements(keyword, "END_VAR", nil, func(s *cursor) (err error) {
		if len(s.words) < 2 || !s.peek().is("RANGE") || s.words[1].is(":", ",") {
			if latest, err = p.names(s.until(":"), keyword.is("VAR_OUTPUT")); err != nil {
				return err
			}
			p.checkType(s.until("RANGE"))
		}
		if word := s.take(); !word.isEmpty() {
			limits := s.without(":=", "(", "..", ",", ")")
			for _, v := range latest {
				err = cmp.Or(err, p.setRange(v, word, limits))
			}
		}
		return err
	})
}

// checkType warns of what follows the colon and the type in a declaration, such as an initial value.
func (p *fclParser) checkType(words *cursor) {
	words.accept(":")
	words.take()
	if rest := words.peek(); !rest.isEmpty() {
		p.warn(rest.pos(), "what follows the type is ignored; the result for when no rule fires is given by DEFAULT")
	}
}

func (p *fclParser) names(list *cursor, isOutput bool) (variables []*variable, err error) {
	for more := true; more; more = list.accept(",") {
		name := list.take()
		if name.isMark() {
			return nil, name.unexpected("the name of a variable")
		}
		v := p.declared.exact[name.text()]
		if v == nil {
			v = p.declare(name, isOutput)
		} else if v.isOutput != isOutput {
			return nil, fault(name.pos(), "%s cannot be both an input and an output", v.title())
		}
		variables = append(variables, v)
	}
	if len(list.words) > 0 {
		return nil, list.peek().unexpected("a colon and a type, as in speed : REAL;")
	}
	return variables, nil
}

// definition reads a FUZZIFY or DEFUZZIFY section.
func (p *fclParser) definition(keyword span) error {
	name, isOutput := p.take(), keyword.is("DEFUZZIFY")
	if name.isMark() {
		return name.unexpected("the name of a variable")
	}
	v := p.declared.find(name.text())
	if v == nil {
		v = p.declare(name, isOutput)
	} else if isOutput && !v.isOutput {
		return fault(name.pos(), "%s is an input, and cannot be defuzzified", v.title()).
			WithHint("write FUZZIFY, or move it to VAR_OUTPUT")
	}
	v.pos = name.pos()
	keywords := []string{"TERM", "RANGE", "METHOD", "DEFAULT", "ACCU"}
	return p.statements(keyword, "END_"+strings.ToUpper(keyword.text()), keywords,
		func(s *cursor) error { return p.property(v, s) })
}

func (p *fclParser) property(v *variable, s *cursor) error {
	key := s.take()
	if key.is("TERM") {
		return p.term(v, s)
	}
	if !s.accept(":=", ":", "=") && !key.is("RANGE") {
		return key.unexpected("TERM, RANGE, METHOD, ACCU or DEFAULT")
	}
	switch strings.ToUpper(key.text()) {
	case "RANGE":
		return p.setRange(v, key, s.without("(", "..", ",", ")"))
	case "METHOD":
		p.setMethod(&v.defuzzifier, s.take())
	case "ACCU", "ACCUM":
		p.setMethod(&v.aggregation, s.take())
		v.hasOwnAggregation = true
	case "DEFAULT", "LOCK":
		return p.fallback(v, s.without("|"))
	default:
		if err := p.setOption(v, key, s.take()); err != nil {
			return err
		}
	}
	return s.finished()
}

// finished returns an error if a statement goes on.
func (c *cursor) finished() error {
	if len(c.words) > 0 {
		return c.peek().unexpected(";")
	}
	return nil
}

// fallback takes the words of DEFAULT := 0 | NC and of fuzzylite's LOCK : RANGE | PREVIOUS.
func (p *fclParser) fallback(v *variable, words []span) (err error) {
	for i := 0; err == nil && i < len(words); i++ {
		switch word := words[i]; {
		case word.is("NC", "PREVIOUS", "VALID"):
			p.forgetsPrevious(v, word)
		case word.is("RANGE"):
			v.clamped = true
		default:
			err = p.setDefault(v, word)
		}
	}
	return err
}

func (p *fclParser) term(v *variable, s *cursor) error {
	name := s.take()
	if name.isMark() {
		return name.unexpected("the name of a term")
	}
	if !s.accept(":=", "=") {
		return s.peek().unexpected(":=")
	}
	first, written := s.peek(), *s
	s.words = s.without("(", ",", ")")
	if _, err := s.peek().number(); err != nil && !first.is("(") {
		// The COSINE of jFuzzyLogic is another curve than the Cosine of fuzzylite.
		if first.is("cosine") && first.text() != "Cosine" {
			return unsupported(first.pos(), "the shape %s", first.text())
		}
		_, isFuzzylite := fuzzyliteShapes[strings.ToLower(first.text())]
		p.hasFuzzyliteShape = p.hasFuzzyliteShape || isFuzzylite
		return p.addNamedShape(v, name, p.shapes, s)
	}
	given, err := numbers(s.words)
	if err != nil {
		return err
	}
	var outline shape
	switch {
	case len(given) == 1 && v.isOutput:
		outline = shape{constant, given}
	case len(given) == 1:
		outline = through(given[0], 0, given[0], 1, given[0], 0)
	case !arePoints(written):
		return fault(first.pos(), "expected one number, or points such as (0, 1) (5, 0)")
	default:
		outline = through(given...)
	}
	_, err = p.addTerm(v, name.text(), name.pos(), outline)
	return err
}

// arePoints reports whether the words are pairs, each in its own parentheses.
func arePoints(words cursor) bool {
	for words.accept("(") {
		if len(words.until(")").without(",")) != 2 {
			return false
		}
		words.accept(")")
		words.accept(",")
	}
	return len(words.words) == 0
}

func (p *fclParser) ruleBlock(keyword span) error {
	b := &block{name: p.header(keyword, "AND", "OR", "ACT", "ACCU", "RULE", "END_RULEBLOCK")}
	if strings.Contains(b.name, " : ") {
		return fault(keyword.pos(), "expected only a name after RULEBLOCK, found %s", printable(b.name)).
			WithHint("the settings of a block are AND, OR, ACT and ACCU")
	}
	p.blocks = append(p.blocks, b)
	return p.statements(keyword, "END_RULEBLOCK", []string{"RULE"}, func(s *cursor) error {
		key := s.take()
		if key.is("RULE") {
			label := s.until(":", "IF").peek().text()
			s.accept(":")
			p.hasClosedRule = p.hasClosedRule || p.peek().is(";")
			label = cmp.Or(label, strconv.Itoa(len(b.sentences)+1))
			b.sentences = append(b.sentences, sentence{label, key.source.At(key.start, s.end.end), s})
			return nil
		}
		methods := map[string]*method{"AND": &b.and, "OR": &b.or, "ACT": &b.implication, "ACCU": &b.aggregation,
			"ACCUM": &b.aggregation}
		switch chosen := methods[strings.ToUpper(key.text())]; {
		case chosen == nil && !key.is("ENABLED") || !s.accept(":", ":="):
			return key.unexpected("RULE, or AND, OR, ACT or ACCU with a colon")
		case chosen != nil:
			p.setMethod(chosen, s.take())
			return s.finished()
		}
		on, err := s.take().truth()
		b.disabled = !on
		return cmp.Or(err, s.finished())
	})
}

// pairNorms follows jFuzzyLogic, in which naming AND or OR sets both, so that
// the later line wins.
func (p *fclParser) pairNorms(b *block) {
	bothKnown := slices.Contains(conjunction.keywords, b.and.keyword) && slices.Contains(disjunction.keywords, b.or.keyword)
	if !bothKnown || b.and.dual().keyword == b.or.keyword {
		return
	}
	earlier, later := &b.and, &b.or
	andAt, _ := b.and.pos.Span()
	if orAt, _ := b.or.pos.Span(); orAt < andAt {
		earlier, later = later, earlier
	}
	p.warn(earlier.pos, "as in jFuzzyLogic, this gives way to %s, the counterpart of the %s named after it; "+
		"to use both as written, import the model and change the declare of its rules", later.dual().keyword,
		later.pos.Text())
	*earlier = later.dual()
}

// finish reads the rules by the conventions of the dialect.
func (p *fclParser) finish() error {
	isFuzzylite := p.hasFuzzyliteShape || !p.hasClosedRule
	inputs := slices.DeleteFunc(slices.Clone(p.variables), func(v *variable) bool { return v.isOutput })
	for _, v := range p.variables {
		for _, t := range v.terms {
			p.bindFactors(t, inputs, true)
		}
		if isFuzzylite {
			p.addsUp(v)
		} else {
			// jFuzzyLogic keeps the last of two terms of one name.
			slices.Reverse(v.terms)
			defer slices.Reverse(v.terms)
		}
	}
	for _, b := range p.blocks {
		b.and, b.or = cmp.Or(b.and, b.or.dual()), cmp.Or(b.or, b.and.dual())
		if !isFuzzylite {
			p.pairNorms(b)
			b.aggregation = cmp.Or(b.aggregation, method{keyword: "sum"})
		}
	}
	g := &grammar{model: p.model, known: p.vocabularyOf(p.variables), isFuzzylite: isFuzzylite}
	err := p.addBlocks(p.blocks, g)
	if g.regrouped.IsValid() {
		p.warn(g.regrouped, "AND and OR are taken from left to right, as in jFuzzyLogic, so this AND applies to "+
			"the whole OR before it; add parentheses to say what is meant")
	}
	return err
}
