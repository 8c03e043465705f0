package factlang

import (
	"errors"
	"io"
	"slices"

	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// FactParam is a parameter that takes one of the [References] to a fact.
var FactParam = eval.Arg("fact", References).Naming(eval.FactReference)

func (l *Language) functions() []eval.Function {
	const factOrFalse = value.FactAddresses | value.Booleans
	text := eval.Params(eval.Arg("text", value.Strings))
	return append([]eval.Function{
		{
			Name: "assert", Effects: eval.Changes, Syntax: "(assert FACT [CF CERTAINTY]...)",
			Result: factOrFalse, Parse: l.parseAssert,
			Help: "Adds facts, and gives the address of the last. A fact that is there already is not added again, " +
				"and the result is then FALSE. CF after a fact says how certain it is, from 0 to 1. " +
				"A fuzzy fact is merged with any earlier one of its template. " +
				"In the 6.4 dialect, it gives the address even of a fact that was there already.",
			Example: "(assert (door open) (smoke) CF 0.7)",
		},
		{
			Name: "assert-string", Effects: eval.Changes | eval.Asserts | eval.Evaluates,
			Params: text, Result: factOrFalse, Body: l.assertString,
			Help:    `Asserts a fact that is written in a string, such as "(door open)".`,
			Example: `(assert-string "(door open)")`,
		},
		{
			Name: "str-assert", Effects: eval.Changes | eval.Asserts | eval.Evaluates,
			Params: text, Result: factOrFalse, Body: l.assertString,
			Help: "Is the older name of assert-string.", Example: `(str-assert "(door open)")`,
		},
		{
			Name: "retract", Effects: eval.Changes | eval.Retracts,
			Params: eval.Params(eval.Some("fact", References).Naming(eval.FactReference).Or("*").Late()),
			Result: value.Voids, Body: l.retract,
			Help: "Removes facts. Name each by a variable that <- has bound to it, by its number (4 or f-4), " +
				"or by the name of its fuzzy template. (retract *) removes them all.",
			Example: "(retract (assert (door open)))",
		},
		{
			Name: "modify", Effects: eval.Changes | eval.Retracts, Syntax: "(modify FACT (SLOT VALUE...)...)",
			Result: factOrFalse, Parse: l.parseChange,
			Outline: eval.Params(FactParam), ParamFor: eval.Leading(FactParam),
			Help: "Changes slots of a fact of a template. The old fact is retracted and a changed copy is asserted, so " +
				"rules match it anew. The copy has a new number. " +
				"In the 6.4 dialect the fact keeps its number and address, and nothing happens if no slot changes.",
			Example: "(deftemplate door (slot state))\n(modify (assert (door (state open))) (state shut))",
		},
		{
			Name: "duplicate", Effects: eval.Changes, Syntax: "(duplicate FACT (SLOT VALUE...)...)",
			Result: factOrFalse, Parse: l.parseChange,
			Outline: eval.Params(FactParam), ParamFor: eval.Leading(FactParam),
			Help:    "Asserts a copy of a fact, with other values in the slots that you give. The original stays.",
			Example: "(deftemplate door (slot name))\n(duplicate (assert (door (name front))) (name back))",
		},
	}, eval.Switch("fact-duplication", &l.Base.Duplication, "whether a crisp fact can be asserted although it exists")...)
}

func (l *Language) parseAssert(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	if len(form.Args()) == 0 {
		return eval.Expr{}, diag.Syntax(form.Pos.Last(), "assert needs a fact").WithHint("write (assert (colour red))")
	}
	expr, err := l.compileFacts(c, syntax.ParseAssert(form).Facts)
	return eval.Expr{Code: expr.Code}, err
}

func (l *Language) assertString(c eval.Call) (value.Value, error) {
	r := c.OpenReader(reader.NewSource("<assert-string>", c.Args[0].Text(), 1))
	defer c.CloseReader(r)
	nodes := make([]reader.Node, 0, 1)
	// As in CLIPS, whatever follows the first fact and its certainty is ignored.
	for len(nodes) < 2 || syntax.IsCF(&nodes[1]) && (len(nodes) < 3 || nodes[len(nodes)-1].IsSymbol("=")) {
		node, err := r.Read()
		if errors.Is(err, io.EOF) || err != nil && len(nodes) == 1 {
			break
		}
		if err != nil {
			fault := diag.From(err)
			if node.Kind == reader.Close {
				fault = diag.Syntax(node.Pos, "a fact cannot start with )")
			}
			return eval.Fail(diag.Inside(fault, "assert-string", c.Site.Pos))
		}
		nodes = append(nodes, node)
	}
	if len(nodes) == 0 {
		return eval.Fail(diag.Syntax(c.Site.Pos, "the string holds no fact"))
	}
	if len(nodes) == 2 && !syntax.IsCF(&nodes[1]) {
		nodes = nodes[:1]
	}
	return l.assertSpelled(c, nodes)
}

// assertSpelled asserts the fact and the certainty that assert-string has read.
func (l *Language) assertSpelled(c eval.Call, nodes []reader.Node) (value.Value, error) {
	if t, values := l.plainFact(nodes); t != nil {
		defer t.Hold()()
		result, err := l.Assert(t, values, certainty.Certain)
		if err != nil {
			err = diag.Inside(l.excuseRefusal(diag.Locate(err, nodes[0].Pos)), "assert-string", c.Site.Pos)
		}
		return result, err
	}
	list := syntax.FactList{List: &nodes[len(nodes)-1], Items: nodes}
	routine, err := l.compileStandalone(c.NewCompiler(eval.InCommand), "assert-string", list)
	if err != nil {
		err = diag.Inside(err, "assert-string", c.Site.Pos)
		// As in CLIPS, a fact that is well formed but does not suit its template stops nothing.
		if id := diag.From(err).ID; id != diag.SyntaxID && id != diag.LocalVariableID && !diag.IsAbort(err) {
			return c.Complain(err)
		}
		return eval.Fail(err)
	}
	defer eval.Hold(routine.Uses)()
	result, err := routine.Eval(l.m)
	return result, diag.Inside(err, "assert-string", c.Site.Pos)
}

// plainFact returns the template and values of a sound crisp fact of constants,
// which needs no compiling. For anything else it returns nil, and has run no code.
func (l *Language) plainFact(nodes []reader.Node) (*facts.Template, []value.Value) {
	t := l.Templates.Find(nodes[0].Head())
	if len(nodes) > 1 || t == nil || t.HasFuzzy() {
		return nil, nil
	}
	for i := range t.Slots {
		if t.Slots[i].Default.Dynamic != nil {
			return nil, nil
		}
	}
	isComputed := func(n reader.Node) bool { return !n.IsConstant() }
	for _, field := range nodes[0].Args() {
		if t.Ordered && isComputed(field) || slices.ContainsFunc(field.Items, isComputed) {
			return nil, nil
		}
	}
	t, values, _ := l.Literal(&nodes[0]) // The compiler will word a fault.
	return t, values
}

func (l *Language) retract(c eval.Call) (value.Value, error) {
	if err := l.retractEach(c); err != nil {
		return value.Void, l.excuseRefusal(diag.Locate(err, c.Site.Pos))
	}
	return value.Void, nil
}

func (l *Language) retractEach(c eval.Call) (failures error) {
	for i, arg := range c.Args {
		if f := facts.Of(arg); f != nil {
			failures = diag.Chain(failures, l.Base.Retract(f))
			continue
		}
		if arg.IsSymbol("*") {
			return diag.Chain(failures, l.Base.RetractAll())
		}
		switch f, err := l.Fact(arg); {
		case err == nil:
			failures = diag.Chain(failures, l.Base.Retract(f))
		case arg.IsInt() || !arg.Is(value.FactAddresses) && l.IsReference(arg):
			c.Report(c.AtArg(i, err))
		default:
			failures = diag.Chain(failures, l.NotReference(c.BadArg(i, "a fact address, an index or *"), arg))
		}
	}
	return failures
}
