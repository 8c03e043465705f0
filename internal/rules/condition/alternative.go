package condition

import (
	"maps"
	"slices"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// An Alternative is one way of satisfying a rule's conditions. It holds what a rule keeps.
type Alternative struct {
	// Logical is how many of the first elements give logical support.
	Logical int
	// RunsCode is set if matching it calls functions, and Binds if it has variables.
	RunsCode, Binds bool
	// FuzzyTests holds the linguistic expressions in the patterns that have a
	// matching fact, in order.
	FuzzyTests []FuzzyTest
	// Eithers holds its fuzzy-ors, in order.
	Eithers []Either
	// Outline describes the elements for people, one for one.
	Outline []Outline
}

// A Compiled is an alternative with what is needed only to define its rule.
type Compiled struct {
	Alternative
	Elements   []rete.Element
	Complexity int
	// Bindings holds the variables that the actions can use.
	Bindings Bindings
	Uses     []*construct.Header
}

// A FuzzyTest is a linguistic expression that a slot of a matched fact overlaps.
type FuzzyTest struct {
	Entry, Slot int
	*fuzzylang.Expression
}

// An Outline says where an element was written and what it is about.
type Outline struct {
	Kind rete.Kind
	// InChoice is set if it belongs to one of several choices of an or.
	InChoice bool
	Pos      reader.Pos
	// Pattern is the place of the pattern within it, and Subject is that of the
	// pattern. A test or a group has neither.
	Pattern reader.Pos
	Subject construct.Construct
	// Tests holds the places of the test elements that were merged into it.
	Tests []reader.Pos
	Group []Outline
}

// Parse reads the conditions of a rule. Errors in its tests will name the rule.
func (p *Parser) Parse(rule *construct.Header, conditions []syntax.Condition) ([]Compiled, error) {
	clauses, err := p.resolveAll(conditions, false)
	if err != nil {
		return nil, err
	}
	p.choosePresences(clauses)
	conjunctions, err := p.alternatives(clauses)
	if err != nil {
		return nil, err
	}
	alternatives := make([]Compiled, len(conjunctions))
	for i, elements := range conjunctions {
		a := analysis{Parser: p, rule: rule, result: &alternatives[i]}
		if err := a.alternative(mergeTests(elements)); err != nil {
			return nil, err
		}
		a.result.Binds = len(a.result.Bindings) > 0
	}
	return alternatives, nil
}

// An analysis works through one alternative from left to right.
type analysis struct {
	*Parser
	rule   *construct.Header
	result *Compiled
	// references lists the earlier values that tests have read so far.
	references []rete.Position
	// depth counts the groups around the element in hand.
	depth int
	// These two decide what an error in a test counts as; see [analysis.runner].
	inNegatedPattern, inMergedTest bool
}

func (a *analysis) alternative(elements conjunction) (err error) {
	if len(elements) == 0 {
		a.result.Elements = []rete.Element{{Kind: rete.Test}}
		a.result.Outline = []Outline{{Kind: rete.Test, Pos: a.rule.Pos}}
		return nil
	}
	a.result.Logical, err = countLogical(elements)
	if err != nil {
		return err
	}
	a.result.Elements, a.result.Outline, err = a.chain(elements, 0)
	return err
}

// chain analyses elements, the first of which makes the given entry of a token.
func (a *analysis) chain(elements conjunction, entry int) ([]rete.Element, []Outline, error) {
	built := make([]rete.Element, len(elements))
	outlines := make([]Outline, len(elements))
	for i, e := range elements {
		e = unfoldExists(e, i == 0 && a.depth > 0)
		built[i].Kind = e.kind
		outlines[i] = Outline{Kind: e.kind, InChoice: e.inChoice, Pos: e.pos}
		for _, test := range slices.Concat(e.tests, e.after) {
			outlines[i].Tests = append(outlines[i].Tests, test.Pos)
		}
		if err := a.element(&e, entry+i, &built[i], &outlines[i]); err != nil {
			return nil, nil, err
		}
	}
	return built, outlines, nil
}

func (a *analysis) element(e *element, entry int, built *rete.Element, outline *Outline) (err error) {
	a.keys = a.keys[:0]
	// What a not or exists binds is unknown after it.
	outside := a.result.Bindings
	scoped := e.kind == rete.Negative || e.kind == rete.Exists
	if scoped {
		a.result.Bindings = maps.Clone(outside)
	}
	switch {
	case e.pattern != nil:
		outline.Pattern = e.pattern.Pos
		outline.Subject = e.pattern.Subject
		err = a.pattern(e, entry, built)
	case e.group != nil:
		err = a.group(e, entry, built, outline)
	}
	if scoped {
		a.result.Bindings = outside
	}
	if err != nil {
		return err
	}
	return a.after(e, entry, built)
}

// after compiles the tests that follow the join of an element.
func (a *analysis) after(e *element, entry int, built *rete.Element) error {
	var after test
	if e.either != nil && e.kind == rete.Optional {
		after = a.either(*e.either, entry)
	}
	tests, err := a.tests(e.after, entry)
	after.and(tests)
	built.After = after.check()
	// CLIPS counts nothing for a test that follows a single negated pattern.
	switch {
	case e.kind == rete.Optional:
		a.result.Complexity += after.complexity
	case e.pattern == nil && e.after != nil:
		a.result.Complexity += 1 + after.complexity
	}
	return err
}

// group analyses the elements of a group. Its key is the outer values that they read.
func (a *analysis) group(e *element, entry int, built *rete.Element, outline *Outline) (err error) {
	before := len(a.references)
	a.depth++
	built.Group, outline.Group, err = a.chain(e.group, entry)
	a.depth--
	var key []rete.Position
	var form []byte
	for _, position := range a.references[before:] {
		if position.Entry < entry {
			key = append(key, position)
			form = position.AppendForm(form)
		}
	}
	// Groups that open at the same pattern all use the key of the outermost.
	for g := built; err == nil && g.Group != nil; g = &g.Group[0] {
		g.Key = key
		g.Check.Form = string(form)
	}
	return err
}
