package lint

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file warns of calls that must fail, given the constants in them.

// A constantCheck looks at the calls of one program.
type constantCheck struct {
	*checker
	// defined holds the names that each keyword was ever given, in any module.
	defined map[string][]string
	known   map[[2]string]bool
	// mayDefine is set if constructs can come from where the index cannot see.
	mayDefine bool
}

func (c *checker) checkConstantArguments() {
	cc := constantCheck{checker: c, defined: make(map[string][]string), known: make(map[[2]string]bool)}
	cc.mayDefine = c.evaluatesText()
	for _, u := range c.Units {
		cc.noteDefinition(u)
	}
	for h := range c.Machine.Modules.Constructs() {
		cc.define(h.Kind.Keyword, h.Name)
	}
	for _, name := range c.Machine.Modules.Names() {
		cc.define("defmodule", name)
	}
	c.inEachModule(func(u *index.Unit) {
		var tried reader.Pos
		for _, call := range u.Calls {
			if _, isTry := call.Expression.(syntax.Try); isTry && !tried.Contains(call.Pos()) {
				tried = call.Pos()
			}
			// The dry run has made such a command already, and reported how it went.
			wasMade := u.IsCommand() && call.Effects.Has(eval.Declares)
			_, isOrdinary := call.Expression.(syntax.Call)
			if isOrdinary && call.IsBuiltIn() && !u.Faulty && !wasMade && !tried.Contains(call.Pos()) {
				cc.check(call)
			}
		}
	})
}

func (c *constantCheck) noteDefinition(u *index.Unit) {
	switch written := u.Node.(type) {
	case syntax.Globals:
		for _, global := range written.Variables {
			c.define("defglobal", global.Name.Text)
		}
	case syntax.Construct:
		if h := written.Head(); h.Name != nil {
			c.define(strings.Replace(h.Keyword(), "defmethod", "defgeneric", 1), syntax.Unqualified(h.Name.Text))
		}
	}
}

func (c *constantCheck) define(keyword, name string) {
	if !c.known[[2]string{keyword, name}] {
		c.known[[2]string{keyword, name}] = true
		c.defined[keyword] = append(c.defined[keyword], name)
	}
}

func (c *constantCheck) check(call *index.Call) {
	before := len(c.findings)
	for arg, param := range call.Arguments() {
		switch {
		case arg.Kind != reader.Symbol && arg.Kind != reader.String || param.HasWord(arg.Text):
		case param.IsClosed() && arg.Kind == reader.Symbol:
			c.report(diag.Warn(arg.Pos, failingID, "%s will fail, since it does not know the word %s", call.Name(), arg.Text).
				Choices(arg.Text, "choices", param.Words()))
		case !param.MayBeMissing && !c.mayDefine:
			c.checkName(call, arg, param.Names)
		}
	}
	if len(c.findings) == before {
		c.checkMeasurements(call)
		c.checkByTrying(call)
	}
}

// checkName passes over a parameter that can name anything but a construct or a function.
func (c *constantCheck) checkName(call *index.Call, arg *reader.Node, names eval.Names) {
	name := syntax.Unqualified(arg.Text)
	if names.Has(eval.InputName) {
		name, _, _ = strings.Cut(name, ".")
	}
	keywords := names.Keywords()
	if names.Has(eval.FuzzyTemplateName|eval.InputName) && !names.Has(eval.TemplateName) {
		keywords = append(keywords, "deftemplate")
	}
	if names.Has(eval.FunctionName) {
		keywords = append(keywords, "deffunction", "defgeneric")
	}
	isDefined := func(keyword string) bool { return c.known[[2]string{keyword, name}] }
	switch {
	case keywords == nil || names.Has(eval.FactName) || c.Broken[name] || slices.ContainsFunc(keywords, isDefined):
		return
	case names.Has(eval.FunctionName) && c.Machine.Functions.BuiltIn(name) != nil:
		return
	}
	var candidates []string
	for _, keyword := range keywords {
		candidates = append(candidates, c.defined[keyword]...)
	}
	kinds := strings.Join(keywords, " or ")
	c.report(diag.Warn(arg.Pos, failingID, "%s will fail, since there is no %s %s", call.Name(), kinds, name).
		WithHint("if it is defined in another file, check the two together").Suggest(name, candidates))
}

// checkMeasurements looks at the numbers that follow the name of a fuzzy template.
func (c *constantCheck) checkMeasurements(call *index.Call) {
	if !call.Effects.Has(eval.Asserts) {
		return
	}
	var name *reader.Node
	for arg, param := range call.Arguments() {
		if name != nil && arg.IsNumber() {
			c.checkMeasurement(call, name, arg)
		}
		name = nil
		if param.Names.Has(eval.FuzzyTemplateName|eval.InputName) && arg.IsConstant() {
			name = arg
		}
	}
}

func (c *constantCheck) checkMeasurement(call *index.Call, name, number *reader.Node) {
	t := c.Facts.Templates.Find(name.Text)
	if t == nil || t.Variable == nil {
		return
	}
	if _, err := factlang.Measurement(t, number.Float(), 0); err != nil {
		c.report(diag.Warn(number.Pos, failingID, "%s will fail, since %s is outside the range of %s, which is %g to %g",
			call.Name(), number.Text, t.Name, t.Variable.From, t.Variable.To).
			WithHint("give a number within it, widen it, or put (declare (bounds clamp)) before the terms"))
	}
}

// checkByTrying makes a call that has only constants, and only computes or changes a setting.
// That leaves no trace outside the scratch environment.
func (c *constantCheck) checkByTrying(call *index.Call) {
	isComputed := func(n reader.Node) bool { return !n.IsConstant() }
	if call.Effects != eval.Pure && call.Effects != eval.Lasts || len(call.Args()) == 0 || slices.ContainsFunc(call.Args(), isComputed) {
		return
	}
	// Whether a name is in scope depends on when the call is made.
	if call.Naming(^eval.Names(0)) != nil {
		return
	}
	var heard trial
	leave := c.Machine.Rehearse(&heard)
	_, err := c.Machine.Evaluate(call.Source())
	leave()
	if err != nil && !diag.IsAbort(err) {
		heard.Diagnose(diag.From(err))
	}
	fault := heard.fault
	// If no argument is to blame, a setting is refused for the state of things, which may be another by then.
	if fault != nil && (call.Effects == eval.Pure || fault.Pos != call.Pos()) {
		c.report(diag.Warn(call.Pos(), failingID, "this will fail: %s", fault.Message).WithHint("%s", fault.Hint))
	}
}

// A trial hears the first error of a call.
type trial struct{ fault *diag.Diagnostic }

func (t *trial) Diagnose(d *diag.Diagnostic) {
	if t.fault == nil && !d.Warning {
		t.fault = d
	}
}

func (*trial) Announce(*construct.Header, construct.Construct) {}
