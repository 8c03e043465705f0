package index

import (
	"maps"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lazy"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A surveyor lists the calls, patterns, assertions and changes of one unit.
type surveyor struct {
	*Index
	unit *Unit
	// negated is set inside not or forall.
	negated bool
	// queried holds the templates of the variables of the queries around the code in hand.
	queried map[string][]*facts.Template
}

func (ix *Index) survey(u *Unit) {
	s := surveyor{Index: ix, unit: u, queried: make(map[string][]*facts.Template)}
	s.node(u.Node)
}

func (s *surveyor) node(n syntax.Node) {
	switch n := n.(type) {
	case syntax.Condition:
		s.condition(n)
		return
	case syntax.Fact:
		s.fact(n)
	case syntax.Atom:
	case syntax.Definstances:
		// Its instances are made as by a call, but are not written as one.
		s.unit.Effects |= eval.Changes | eval.Calls
		for _, instance := range n.Instances {
			syntax.Children(instance, s.Facts, s.node)
		}
		return
	case syntax.Query:
		s.call(n)
		s.query(n)
		return
	case syntax.Expression:
		s.call(n)
	}
	syntax.Children(n, s.Facts, s.node)
}

func (s *surveyor) condition(c syntax.Condition) {
	outside := s.negated
	s.negated = outside || c.Kind == syntax.Not || c.Kind == syntax.Forall
	syntax.Children(c, s.Facts, func(child syntax.Node) {
		if pattern, isPattern := child.(syntax.Pattern); isPattern {
			s.pattern(c, pattern)
		}
		s.node(child)
	})
	s.negated = outside
}

func (s *surveyor) pattern(c syntax.Condition, written syntax.Pattern) {
	p := &Pattern{Pattern: written, Unit: s.unit, Negated: s.negated, Quantified: c.Negated}
	if c.Kind == syntax.FactPattern {
		p.Template = s.Facts.Templates.Find(c.Form.Head())
	}
	if c.Address != nil {
		p.Address = c.Address.Text
	}
	s.unit.Patterns = append(s.unit.Patterns, p)
}

func (s *surveyor) query(q syntax.Query) {
	outside := s.queried
	s.queried = maps.Clone(outside)
	maps.Copy(s.queried, s.QueryTemplates(q))
	syntax.Children(q, s.Facts, s.node)
	s.queried = outside
}

// QueryTemplates returns the templates of each variable of a query. A variable
// has none if they are computed, or if it stands for instances.
func (ix *Index) QueryTemplates(q syntax.Query) map[string][]*facts.Template {
	byVariable := make(map[string][]*facts.Template)
	for _, variable := range q.Variables {
		if variable.Name == nil {
			continue
		}
		var templates []*facts.Template
		for _, group := range variable.Groups {
			t := ix.Facts.Templates.Find(group.Text)
			if t == nil || group.Kind != reader.Symbol || !q.IsOfFacts() {
				templates = nil
				break
			}
			templates = append(templates, t)
		}
		byVariable[variable.Name.Text] = templates
	}
	return byVariable
}

func (s *surveyor) fact(f syntax.Fact) {
	if relation := f.Form.Head(); relation != "" {
		s.assert(&Assertion{Form: f.Form, Relation: relation, Slots: f.Slots(s.Facts), Certainty: f.Certainty})
	}
}

func (s *surveyor) assert(a *Assertion) {
	a.Unit = s.unit
	a.Template = s.Facts.Templates.Find(a.Relation)
	s.unit.Assertions = append(s.unit.Assertions, a)
}

func (s *surveyor) call(e syntax.Expression) {
	c := &Call{Expression: e, Unit: s.unit, Function: s.Machine.Functions.Find(e.Source().Head())}
	if c.IsBuiltIn() {
		c.Effects = c.Function.EffectsOf(c.Args())
	}
	if name := c.Naming(eval.FunctionName); c.Effects.Has(eval.Calls) && name != nil && !name.IsConstant() {
		c.Effects |= eval.Evaluates // Any function at all may be called.
	}
	s.unit.Calls = append(s.unit.Calls, c)
	if change, isChange := e.(syntax.Change); isChange {
		s.change(change.Target, Change{Call: c, Retracts: change.Retracts(), Copies: true, Slots: change.Slots()})
	} else if c.IsBuiltIn() {
		s.builtIn(c)
	}
}

func (s *surveyor) builtIn(c *Call) {
	if c.Effects.Has(eval.Retracts) {
		for arg, param := range c.Arguments() {
			if param.Names.Has(eval.FactName) {
				s.change(arg, Change{Call: c, Retracts: true})
			}
		}
	}
	if c.Effects.Has(eval.Asserts | eval.Evaluates) {
		s.assertUnwritten(c)
	}
}

// change notes one for each template that its target can be a fact of.
func (s *surveyor) change(target *reader.Node, change Change) {
	templates, matched := s.templatesOf(target)
	change.Matched = matched
	if templates == nil {
		templates = []*facts.Template{nil}
	}
	for _, t := range templates {
		change.Template = t
		s.unit.Changes = append(s.unit.Changes, new(change))
	}
}

func (s *surveyor) templatesOf(target *reader.Node) (templates []*facts.Template, matched bool) {
	if target == nil || target.Kind != reader.Variable {
		return nil, false
	}
	if templates, isQueried := s.queried[target.Text]; isQueried {
		return templates, false
	}
	templates = s.unit.MatchedBy(target.Text)
	return templates, templates != nil
}

// MatchedBy returns the templates of the patterns that a variable is bound to with <-.
func (u *Unit) MatchedBy(variable string) (templates []*facts.Template) {
	for _, p := range u.Patterns {
		if p.Address == variable && p.Template != nil && !slices.Contains(templates, p.Template) {
			templates = append(templates, p.Template)
		}
	}
	return templates
}

// assertUnwritten is for a call that can assert facts which are not written out.
func (s *surveyor) assertUnwritten(c *Call) {
	assert := func(relation string, measures bool) {
		s.assert(&Assertion{Form: c.Source(), Relation: relation, Call: c, Measures: measures})
	}
	before := len(s.unit.Assertions)
	for arg, param := range c.Arguments() {
		switch {
		case param.Names.Has(eval.InputName):
			template, _, _ := strings.Cut(ConstantText(arg), ".")
			assert(template, false)
		case param.Names.Has(eval.FuzzyTemplateName) && c.Effects.Has(eval.Runs):
			// It is the output that the run concludes, as in infer-value.
		case param.Names.Has(eval.FuzzyTemplateName):
			assert(ConstantText(arg), true)
		case param.Names == 0 && param.Types == value.Strings && c.Effects.Has(eval.Asserts):
			assert(s.relationInText(arg), false)
		}
	}
	if len(s.unit.Assertions) == before && (len(c.Args()) > 0 || c.Effects.Has(eval.Evaluates)) {
		assert("", false)
	}
}

// ConstantText returns the text of a constant, and "" for anything that is computed.
func ConstantText(n *reader.Node) string {
	if n.IsConstant() {
		return n.Text
	}
	return ""
}

var opensFact = lazy.Regexp(`^\s*\(\s*([^\s()%]+)[\s()]`)

// relationInText returns the relation of a fact that is built as text, if the
// text is sure to start with it, and otherwise "".
func (s *surveyor) relationInText(text *reader.Node) string {
	if text.Kind == reader.String {
		if match := opensFact().FindStringSubmatch(text.Text); match != nil {
			return match[1]
		}
	}
	switch f := s.Machine.Functions.Find(text.Head()); {
	case f == nil:
	case f.Handling == eval.Joins:
		return s.relationInText(text.Item(1))
	case f.Handling == eval.Formats:
		return s.relationInText(text.Item(2))
	}
	return ""
}
