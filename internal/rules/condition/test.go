package condition

import (
	"strconv"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A test is a conjunction of compiled checks.
type test struct {
	parts []func() bool
	// form is its text with each variable replaced by its position, by which
	// the network finds what it can share.
	form       []byte
	complexity int
	// joins is set if it reads an earlier pattern.
	joins bool

	// constant is set if the last part tests just that.
	constant value.Value
	// comparisons says the same as the first parts, in the form that a join runs fastest.
	comparisons []rete.Comparison
}

// usualForm is room for the form of most tests.
const usualForm = 32

// and adds the parts of other to t, which may take over its slices.
func (t *test) and(other test) {
	if len(t.parts)+len(t.form) == 0 {
		t.parts = other.parts
		t.form = other.form
		t.comparisons = other.comparisons
	} else {
		// A comparison must not run before a part that was written before it, and may print or fail.
		if len(t.comparisons) == len(t.parts) {
			t.comparisons = append(t.comparisons, other.comparisons...)
		}
		t.parts = append(t.parts, other.parts...)
		t.form = append(t.form, other.form...)
	}
	t.complexity += other.complexity
	t.joins = t.joins || other.joins
	t.constant = other.constant
}

func (t *test) check() rete.Check {
	check := rete.Check{Form: string(t.form)}
	parts := t.parts
	if len(parts) == 1 {
		check.Holds = parts[0]
	} else if len(parts) > 1 {
		check.Holds = func() bool {
			for _, holds := range parts {
				if !holds() {
					return false
				}
			}
			return true
		}
	}
	return check
}

// tests compiles calls that must all give something other than FALSE. They
// belong to the element that makes the given entry.
func (a *analysis) tests(calls []*reader.Node, entry int) (all test, err error) {
	for _, node := range calls {
		var t test
		args := node.Args()
		if node.Head() == "and" && len(args) > 1 && a.Machine.Functions.Find("and").Owner == nil {
			// One test of an "and" shares a join with a test of each argument.
			conjuncts := make([]*reader.Node, len(args))
			for i := range args {
				conjuncts[i] = &args[i]
			}
			t, err = a.tests(conjuncts, entry)
		} else {
			t, err = a.predicate(node, entry)
		}
		if err != nil {
			return test{}, err
		}
		all.and(t)
	}
	return all, nil
}

// countCalls returns what an expression adds to the complexity of its rule, as CLIPS counts it.
func countCalls(node *reader.Node) int {
	switch node.Head() {
	case "":
		return 0
	case "and", "or", "not":
		count := 0
		for i := range node.Args() {
			count += countCalls(&node.Args()[i])
		}
		return count
	}
	return 1
}

// inTest is the context of an expression in the conditions.
var inTest = eval.Context{Undefined: diag.UnboundInPatternID, Unbound: "EVALUATN1"}

// predicate returns the test that an expression is not FALSE.
func (a *analysis) predicate(node *reader.Node, entry int) (test, error) {
	t := test{complexity: countCalls(node), form: make([]byte, 0, usualForm)}
	routine, err := a.compile(node, entry, &t)
	if err != nil {
		return test{}, err
	}
	t.parts = []func() bool{a.runner(routine, nil, t.joins)}
	a.specialize(&t, routine.Body.Call, entry)
	a.noteTest(&routine.Body, entry)
	return t, nil
}

// compile compiles an expression of t, and adds it to the form.
func (a *analysis) compile(node *reader.Node, entry int, t *test) (*eval.Routine, error) {
	a.result.RunsCode = true
	before := len(a.references)
	c := a.Machine.NewCompiler(inTest)
	c.Outer = func(name string) eval.Code {
		b, bound := a.result.Bindings[name]
		if !bound {
			return nil
		}
		return a.fetch(b.Position, entry)
	}
	body, err := c.Expr(node)
	if err == nil {
		err = a.checkVariables(c, node)
	}
	if err != nil {
		return nil, err
	}
	routine, err := c.Finish(body)
	if err != nil {
		return nil, err
	}
	a.result.Uses = append(a.result.Uses, routine.Uses...)
	t.joins = len(a.references) > before
	t.form = a.appendForm(t.form, node, entry)
	// The same name can mean another function or global in another module.
	for _, used := range routine.Uses {
		t.form = append(t.form, used.QualifiedName()...)
	}
	return routine, nil
}

// runner returns the check that runs a routine. It holds if accepts says so of the
// result or, if that is nil, if the result is not FALSE.
//
// After an error the check does not hold. But the join of a "not" would then let the
// token pass, so there the error counts as a match, and blocks it.
//
//go:noinline
func (a *analysis) runner(routine *eval.Routine, accepts func(value.Value) bool, joins bool) func() bool {
	errorBlocks := a.inNegatedPattern && (joins || a.inMergedTest)
	// The check outlives the analysis, and must not keep it in memory.
	m, n := a.Machine, a.Network
	rule := a.rule
	code := routine.Body.Code
	if routine.Size > 0 {
		code = routine.Eval
	}
	return func() bool {
		v, err := code(m)
		switch {
		case err != nil:
			n.Fail(diag.Inside(err, "the conditions of "+rule.Title()+n.Subject(), rule.Pos))
			return errorBlocks && !diag.IsAbort(err)
		case accepts != nil:
			return accepts(v)
		}
		return v.Truth()
	}
}

// fetch returns the code that reads a variable for a test of the given entry.
//
//go:noinline
func (a *analysis) fetch(position rete.Position, entry int) eval.Code {
	n := a.Network
	if position.Entry == entry {
		return func(*eval.Machine) (value.Value, error) { return n.Right(&position.Field), nil }
	}
	a.references = append(a.references, position)
	ref := position.In(entry)
	return func(*eval.Machine) (value.Value, error) { return n.Left(&ref), nil }
}

func (a *analysis) unbound(name string, pos reader.Pos) error {
	return diag.At(pos, diag.UnboundInPatternID, "?%s is used before any pattern binds it", name).
		WithHint("bind it further left; what is bound inside not, exists or forall stays inside").
		Suggest("?"+name, a.result.Bindings.Names())
}

// appendForm appends the text of an expression, with each variable replaced by its position.
func (a *analysis) appendForm(b []byte, node *reader.Node, entry int) []byte {
	binding, bound := a.result.Bindings[node.Text]
	switch {
	case node.Kind == reader.List:
		b = append(b, '(')
		for i := range node.Items {
			b = a.appendForm(b, &node.Items[i], entry)
		}
		return append(b, ')')
	case node.IsConstant():
		b = appendConstant(b, a.Machine.Symbols.Constant(node))
	case bound && node.Kind == reader.MultiVariable && a.Machine.Settings.SequenceExpansion:
		b = appendPosition(append(b, '$'), binding.Position, entry)
	case bound && (node.Kind == reader.Variable || node.Kind == reader.MultiVariable):
		b = appendPosition(b, binding.Position, entry)
	default:
		b = append(b, node.Pos.Text()...)
	}
	return append(b, ' ')
}

func appendPosition(b []byte, position rete.Position, entry int) []byte {
	if position.Entry == entry {
		return position.Field.AppendForm(append(b, '@'))
	}
	return position.AppendForm(b)
}

func appendConstant(b []byte, v value.Value) []byte {
	return v.AppendExact(strconv.AppendInt(append(b, '#'), int64(v.Kind()), 10))
}
