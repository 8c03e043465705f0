package condition

import (
	"maps"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A joining sorts the constraints of one pattern into field tests, which need
// only the entity, and the test of its join.
type joining struct {
	*analysis
	entry int
	// inBasis is set if the pattern has a matching fact in each activation.
	inBasis bool
	built   *rete.Element
	// join holds what needs earlier patterns, apart from the key. Its form covers that too.
	join test
}

func (a *analysis) pattern(e *element, entry int, built *rete.Element) error {
	j := joining{analysis: a, entry: entry, inBasis: a.depth == 0 && e.kind == rete.Positive, built: built}
	p := e.pattern
	a.result.Complexity++
	a.result.Uses = append(a.result.Uses, p.Uses...)
	built.Pattern = &rete.Pattern{Tree: p.Tree, Filter: p.Filter, Slots: make([]rete.SlotPattern, len(p.Slots))}
	built.Pattern.SharesCatchAll = a.Machine.Dialect.SharesCatchAll
	if err := j.bindAddress(e.address, p); err != nil {
		return err
	}
	a.inNegatedPattern = e.kind == rete.Negative
	defer func() { a.inNegatedPattern, a.inMergedTest = false, false }()
	for i := range p.Slots {
		if err := j.slot(&p.Slots[i], &built.Pattern.Slots[i]); err != nil {
			return err
		}
	}
	a.inMergedTest = true
	if e.either != nil && e.kind == rete.Positive {
		j.join.and(a.either(*e.either, entry))
	}
	tests, err := a.tests(e.tests, entry)
	j.join.and(tests)
	// The join runs the comparisons itself, so its check has only the parts after them.
	built.Comparisons = j.join.comparisons
	j.join.parts = j.join.parts[len(j.join.comparisons):]
	built.Check = j.join.check()
	built.Hashes = j.hashes()
	a.result.Complexity += j.join.complexity
	return err
}

func (j *joining) bindAddress(variable *reader.Node, p *Pattern) error {
	if variable == nil {
		return nil
	}
	switch earlier := j.result.Bindings[variable.Text]; {
	case earlier != nil && earlier.Pattern != nil:
		return diag.At(variable.Pos, "ANALYSIS1", "?%s holds the match of an earlier pattern already", variable.Text)
	case earlier != nil:
		return diag.At(variable.Pos, "ANALYSIS2",
			"?%s is bound in an earlier pattern, and cannot also hold this match", variable.Text)
	}
	j.result.Bindings.set(variable.Text, &Binding{
		Position: rete.Position{Entry: j.entry, Field: rete.Address},
		Pattern:  p,
		allowed:  new(constraint.OfTypes(p.Address)),
	})
	return nil
}

func (j *joining) slot(s *Slot, built *rete.SlotPattern) error {
	*built = rete.SlotPattern{Slot: s.Index, Multi: s.Multi, Fields: make([]rete.FieldPattern, len(s.Fields))}
	for i := range s.Fields {
		built.Fields[i] = rete.FieldPattern{Multi: s.Fields[i].Multi, Named: s.Fields[i].Variable != nil}
	}
	if err := j.checkLength(s); err != nil {
		return err
	}
	for i := range s.Fields {
		if err := j.field(s, &s.Fields[i], built.Field(i), &built.Fields[i]); err != nil {
			return err
		}
	}
	return nil
}

func (j *joining) field(s *Slot, f *syntax.Field, at rete.Field, built *rete.FieldPattern) error {
	var own test
	if f.Variable != nil {
		if err := j.repeat(f.Variable, at, &own); err != nil {
			return err
		}
	}
	allowed, err := j.allowed(s, f)
	if err != nil {
		return err
	}
	if f.Variable != nil {
		j.bind(f, at, allowed)
	}
	switch {
	case s.Set != nil:
		own.and(j.overlap(s, at))
	case f.Constant() != nil && own.parts == nil:
		// This is the commonest constraint, and needs nothing compiled.
		built.Constant = j.Machine.Symbols.Constant(f.Constant())
		j.result.Complexity++
		return nil
	case len(f.Choices) == 1:
		err = j.sortTerms(f.Choices[0], at, &own)
	case len(f.Choices) > 1:
		err = j.placeChoices(f.Choices, at, &own)
	}
	j.result.Complexity += own.complexity
	if len(own.parts) == 1 && !own.constant.IsZero() {
		built.Constant = own.constant
	} else {
		built.Check = own.check()
	}
	return err
}

// bind makes the variable of a field stand for that field from here on.
func (j *joining) bind(f *syntax.Field, at rete.Field, allowed *constraint.Constraint) {
	b := &Binding{Position: rete.Position{Entry: j.entry, Field: at}, Multi: f.Multi, allowed: allowed}
	if earlier := j.result.Bindings[f.Variable.Text]; earlier != nil {
		b.Pattern = earlier.Pattern
	}
	j.result.Bindings.set(f.Variable.Text, b)
}

// repeat makes a variable that is bound already into a test for equality. If an
// earlier pattern has bound it, the field becomes a part of the join's key.
func (j *joining) repeat(variable *reader.Node, at rete.Field, own *test) error {
	if _, bound := j.result.Bindings[variable.Text]; !bound {
		return nil
	}
	b, err := j.binding(variable)
	if err != nil {
		return err
	}
	same := test{complexity: 1, form: appendPosition(fieldForm(at, true), b.Position, j.entry)}
	if b.Entry == j.entry {
		same.parts = []func() bool{j.Network.Sameness(rete.Own(at), rete.Operand{Ref: b.In(j.entry)}, true)}
		own.and(same)
		return nil
	}
	j.references = append(j.references, b.Position)
	j.built.Key = append(j.built.Key, b.Position)
	j.built.Pattern.Key = append(j.built.Pattern.Key, at)
	// The join compares its key itself, and needs only the form of this test.
	j.join.and(same)
	return nil
}

// fieldForm starts the form of a test that a field matches something or, if want is false, that it does not.
func fieldForm(at rete.Field, want bool) []byte {
	sign := byte('=')
	if !want {
		sign = '~'
	}
	return at.AppendForm(append(make([]byte, 0, usualForm), sign))
}

// sortTerms places the parts of an & one by one.
func (j *joining) sortTerms(terms []syntax.Term, at rete.Field, own *test) error {
	for i := range terms {
		noted := len(j.keys)
		t, err := j.term(&terms[i], at)
		if err != nil {
			return err
		}
		j.place(t, own, noted)
	}
	return nil
}

// place adds t to the join's test if it reads an earlier pattern. Otherwise it goes to
// the field's own, and the join keeps only the keys that were noted before it.
func (j *joining) place(t test, own *test, noted int) {
	if t.joins {
		j.join.and(t)
		return
	}
	own.and(t)
	j.keys = j.keys[:noted]
}

// placeChoices places a constraint that has a |.
func (j *joining) placeChoices(choices [][]syntax.Term, at rete.Field, own *test) error {
	noted := len(j.keys)
	either, err := j.choices(choices, at)
	// No one choice has to hold, so it gives no key. Without a call it can have no error either.
	j.keys = j.keys[:noted]
	if slices.ContainsFunc(choices, hasCall) {
		j.noteBarrier()
	}
	j.place(either, own, noted)
	return err
}

func hasCall(terms []syntax.Term) bool { return slices.ContainsFunc(terms, syntax.Term.IsCall) }

// choices compiles a constraint that has a |, which is tested as a whole.
func (j *joining) choices(choices [][]syntax.Term, at rete.Field) (test, error) {
	either := test{form: []byte("(or")}
	// A variable of the wrong width is reported before one that is not bound.
	for _, terms := range choices {
		for _, term := range terms {
			if _, bound := j.result.Bindings[term.Node.Text]; bound && term.Kind == syntax.Variable {
				if _, err := j.binding(term.Node); err != nil {
					return test{}, err
				}
			}
		}
	}
	options := make([]func() bool, 0, len(choices))
	for _, terms := range choices {
		// What one choice needs of a variable says nothing about the others.
		var bindings Bindings
		if hasCall(terms) {
			bindings = maps.Clone(j.result.Bindings)
		}
		var all test
		for i := range terms {
			t, err := j.term(&terms[i], at)
			if err != nil {
				return test{}, err
			}
			all.and(t)
		}
		maps.Copy(j.result.Bindings, bindings)
		options = append(options, all.check().Holds)
		either.form = append(append(either.form, '|'), all.form...)
		either.joins = either.joins || all.joins
		either.complexity += all.complexity
	}
	either.form = append(either.form, ')')
	holds := j.oneOf(choices, at)
	if holds == nil {
		holds = anyOf(options)
	}
	either.parts = []func() bool{holds}
	return either, nil
}

func anyOf(options []func() bool) func() bool {
	return func() bool {
		for _, holds := range options {
			if holds() {
				return true
			}
		}
		return false
	}
}

func (j *joining) term(term *syntax.Term, at rete.Field) (test, error) {
	if term.Kind == syntax.Predicate {
		node := term.Node
		if term.Negated {
			node = call("not", node.Pos, node)
		}
		return j.tests([]*reader.Node{node}, j.entry)
	}
	n, want := j.Network, !term.Negated
	t := test{complexity: 1, form: fieldForm(at, want)}
	switch term.Kind {
	case syntax.Constant:
		v := j.Machine.Symbols.Constant(term.Node)
		t.form = append(appendConstant(t.form, v), ' ')
		if want {
			t.constant = v
		}
		t.parts = []func() bool{n.Sameness(rete.Own(at), rete.Operand{Constant: v}, want)}
	case syntax.Variable:
		b, err := j.binding(term.Node)
		if err != nil {
			return test{}, err
		}
		if b.Entry < j.entry {
			j.references = append(j.references, b.Position)
			t.joins = true
			t.comparisons = []rete.Comparison{{Earlier: b.Position, Field: at, Equal: want}}
		}
		j.noteField(at, variableKey(b.Position, j.entry), want)
		t.form = appendPosition(t.form, b.Position, j.entry)
		t.parts = []func() bool{n.Sameness(rete.Own(at), rete.Operand{Ref: b.In(j.entry)}, want)}
	default:
		routine, err := j.compile(term.Node, j.entry, &t)
		if err != nil {
			return test{}, err
		}
		j.noteField(at, j.keyOf(&routine.Body, j.entry, value.Anything), want)
		field := new(at)
		accepts := func(v value.Value) bool { return n.Right(field).Equal(v) == want }
		t.parts = []func() bool{j.runner(routine, accepts, t.joins)}
	}
	return t, nil
}

// binding returns the binding of a variable that a field refers to.
func (a *analysis) binding(variable *reader.Node) (*Binding, error) {
	b, bound := a.result.Bindings[variable.Text]
	switch {
	case !bound:
		return b, a.unbound(variable.Text, variable.Pos)
	case b.Multi != (variable.Kind == reader.MultiVariable):
		return b, diag.At(variable.Pos, "ANALYSIS3",
			"?%s stands for one field in one place, and for many in another", variable.Text)
	}
	return b, nil
}
