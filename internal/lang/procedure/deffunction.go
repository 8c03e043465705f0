package procedure

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Deffunction is a function that a program defines. Redefinition changes it
// in place, so that its callers need not be compiled again.
type Deffunction struct {
	construct.Header
	Function eval.Function

	procedure *Procedure
	title     string
	watched   bool
	// calls counts those now running.
	calls int
}

// Deffunctions holds the deffunctions of an environment.
type Deffunctions struct {
	construct.Table[*Deffunction]

	m     *eval.Machine
	watch *watch.Item
}

// Install adds the deffunction construct to m.
func Install(m *eval.Machine) *Deffunctions {
	d := &Deffunctions{m: m}
	d.Table = construct.NewTable[*Deffunction](m.Modules, construct.Kind{
		Keyword: "deffunction", Plural: "deffunctions", Mark: '!', Portable: true, InPlace: true, Parse: d.parse,
		Syntax: `(deffunction NAME ["comment"] (?PARAMETER... [$?REST]) ACTION...)`,
		Help: "Defines a function of your own. Its result is that of its last action, unless return gives one " +
			"earlier. A last parameter that starts with $? takes all the remaining arguments.",
		Example: "(deffunction area (?r) (* (pi) ?r ?r))",
	})
	d.watch = m.Watches.Add("deffunctions", watch.Constructs(d.Table, func(f *Deffunction) *bool { return &f.watched }))
	m.Functions.AddDefiner(eval.Definer{Kind: d.Kind, Function: func(c construct.Construct) *eval.Function {
		return &c.(*Deffunction).Function
	}})
	return d
}

func (d *Deffunctions) parse(form *reader.Node) (construct.Install, error) {
	written := syntax.ParseProcedure(form)
	h, err := d.Begin(written.Heading)
	if err != nil {
		return nil, err
	}
	f := d.Local(h.Module, h.Name)
	if err := d.checkName(&h, f); err != nil {
		return nil, err
	}
	if written.Parameters == nil {
		return nil, diag.Syntax(syntax.PosOf(form, written.Actions), "expected the list of parameters").
			WithHint("write them in parentheses, as in (deffunction %s (?x ?y) ...), or () if it has none", h.Name)
	}
	c := d.m.NewCompiler(eval.InProcedure)
	parameters, params, err := parseParameters(c, written.Parameters.Items)
	if err != nil {
		return nil, err
	}

	// The actions may call the function itself, with its new parameters.
	if f == nil {
		f = d.newDeffunction(h)
		d.Add(f)
		defer d.Discard(f)
	}
	earlier := f.Function.Params
	f.Function.Params = params
	procedure, err := Compile(c, parameters, written.Actions, &h)
	f.Function.Params = earlier
	if err != nil {
		return nil, err
	}
	return func() error {
		f.Pos = h.Pos
		f.Text = h.Text
		f.Comment = h.Comment
		f.procedure = procedure
		f.Function.Params, f.Function.Help = params, h.Comment
		f.SetUses(procedure.Uses)
		d.Add(f)
		return nil
	}, nil
}

func (d *Deffunctions) checkName(h *construct.Header, old *Deffunction) error {
	taken := d.m.Functions.Find(h.Name)
	switch {
	case d.m.Modules.KindOf(h.Name) != nil:
		return diag.At(h.Pos, "DFFNXPSR1", "%s starts a construct, and cannot name a function", h.Name)
	case old != nil && old.calls > 0:
		return diag.At(h.Pos, "DFNXPSR4", "%s cannot be redefined while it is running", h.Title())
	case taken == nil || taken.Yields:
	case taken.Owner == nil && slices.Contains(dialect.Clips64().FreedNames, h.Name):
		return diag.At(h.Pos, "DFFNXPSR2", "%s is a built-in function, and cannot be redefined", h.Name).
			WithHint("choose another name; %s", dialect.Advice)
	case taken.Owner == nil:
		return diag.At(h.Pos, "DFFNXPSR2", "%s is a built-in function, and cannot be redefined", h.Name).
			WithHint("choose another name")
	case taken.Owner.Kind != d.Kind:
		return diag.At(h.Pos, "DFFNXPSR3", "the name is taken by %s", taken.Owner.Title())
	}
	return nil
}

func parseParameters(c *eval.Compiler, nodes []reader.Node) (parameters Parameters, params []eval.Param, err error) {
	for i := range nodes {
		if err := parameters.Declare(c, &nodes[i]); err != nil {
			return parameters, nil, err
		}
		param := eval.Arg(nodes[i].Text, value.Anything)
		param.Optional, param.Repeated = parameters.Wildcard, parameters.Wildcard
		params = append(params, param)
	}
	return parameters, params, nil
}

func (d *Deffunctions) newDeffunction(h construct.Header) *Deffunction {
	f := &Deffunction{Header: h, title: h.Title(), watched: d.watch.On}
	f.Function = eval.Function{
		Name: h.Name, Effects: eval.Calls, Result: value.Anything, Owner: &f.Header, Build: f.build,
	}
	return f
}
