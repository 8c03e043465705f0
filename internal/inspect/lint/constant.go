package lint

import (
	"cmp"
	"slices"
	"strings"

	"fuzzyclips/certainty"
	"fuzzyclips/facts"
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
			if call.IsBuiltIn() && !u.Faulty && !wasMade && !tried.Contains(call.Pos()) {
				cc.check(call)
			}
		}
	})
}

func (c *constantCheck) check(call *index.Call) {
	switch written := call.Expression.(type) {
	case syntax.Call:
		c.checkArguments(call)
	case syntax.Query:
		c.checkQuery(written)
	case syntax.Make:
		c.checkOverrides(call, written.Overrides)
	case syntax.InstanceChange:
		c.checkOverrides(call, written.Overrides)
	}
}

func (c *constantCheck) noteDefinition(u *index.Unit) {
	class, _ := u.Node.(syntax.Class)
	for _, slot := range class.Slots() {
		c.define("slot", cmp.Or(slot.Name, slot.Form).Text)
	}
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

func (c *constantCheck) checkArguments(call *index.Call) {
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
		c.checkInputs(call)
		c.checkSlotArgument(call)
		c.checkAccessor(call)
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

// checkInputs looks at what follows the name of a fuzzy template, or the word CF.
func (c *constantCheck) checkInputs(call *index.Call) {
	if !call.Effects.Has(eval.Asserts) {
		return
	}
	previous, names := new(reader.Node), eval.Names(0)
	for arg, param := range call.Arguments() {
		// What infer-value names first is no input.
		isInput := names.Has(eval.InputName) || names.Has(eval.FuzzyTemplateName) && !call.Effects.Has(eval.Runs)
		if t := c.Facts.Templates.Find(index.ConstantText(previous)); t != nil && isInput {
			c.checkInput(call, t, arg, names)
		}
		if syntax.IsCF(previous) && names == 0 && arg.IsNumber() {
			if err := certainty.Check(arg.Float()); err != nil {
				c.report(diag.Warn(arg.Pos, failingID, "%s will fail, since %v", call.Name(), err))
			}
		}
		previous, names = arg, param.Names
	}
}

func (c *constantCheck) checkInput(call *index.Call, t *facts.Template, given *reader.Node, names eval.Names) {
	switch v := t.Variable; {
	case v == nil && !names.Has(eval.InputName) && c.isSurelyCrisp(t):
		c.report(diag.Warn(call.Pos(), failingID, "%s will fail, since %s is not a fuzzy template", call.Name(), t.Name).
			WithHint(declareHint, t.Name))
	case v == nil:
	case given.IsNumber():
		if _, err := factlang.Measurement(t, given.Float(), 0); err != nil {
			c.report(diag.Warn(given.Pos, failingID, "%s will fail, since %s is outside the range of %s, which is %g to %g",
				call.Name(), given.Text, t.Name, v.From, v.To).
				WithHint("give a number within it, widen it, or put (declare (bounds clamp)) before the terms"))
		}
	case given.Kind == reader.Symbol:
		var terms []string
		for _, term := range v.Terms() {
			terms = append(terms, term.Name)
		}
		if !slices.Contains(terms, given.Text) {
			c.report(diag.Warn(given.Pos, failingID, "%s will fail, since %s is no term of %s", call.Name(), given.Text, t.Name).
				Choices(given.Text, "terms", terms))
		}
	}
}

// isSurelyCrisp is false for an undeclared template in a program without fuzzy ones, which seems to lack a file.
func (c *constantCheck) isSurelyCrisp(t *facts.Template) bool {
	return c.fuzzy[t.Name] == nil && !c.mayDefine && !c.Broken[t.Name] && (!t.Ordered || len(c.fuzzy) > 0)
}

// checkSlotArgument looks at the slot that is named for a fact which the rule has matched.
func (c *constantCheck) checkSlotArgument(call *index.Call) {
	fact, slot := call.Naming(eval.FactName), call.Naming(eval.SlotName)
	if fact != nil && slot != nil && fact.Kind == reader.Variable && !rebinds(call.Unit, fact.Text) {
		c.checkSlot(slot, index.ConstantText(slot), call.Unit.MatchedBy(fact.Text))
	}
}

// checkQuery looks at the slots in variables such as ?f:age.
func (c *constantCheck) checkQuery(q syntax.Query) {
	templates := c.QueryTemplates(q)
	syntax.Walk(q, c.Facts, func(n syntax.Node) bool {
		if token := n.Source(); token.Kind == reader.Variable {
			owner, slot := syntax.SplitMember(token.Text)
			c.checkSlot(token, slot, templates[owner])
		}
		// A query within may give a variable another meaning.
		_, isQuery := n.(syntax.Query)
		return !isQuery || n.Source() == q.Form
	})
}

// checkSlot warns if none of the templates has a slot. They are nil if they are not known.
func (c *constantCheck) checkSlot(at *reader.Node, slot string, templates []*facts.Template) {
	mayHave := func(t *facts.Template) bool { return t.Ordered || t.Variable != nil || t.SlotIndex(slot) >= 0 }
	if slot != "" && templates != nil && !slices.ContainsFunc(templates, mayHave) {
		c.report(diag.Warn(at.Pos, failingID, "this will fail, since %s has no slot %s", templates[0].Name, slot).
			Choices(slot, "slots", templates[0].SlotNames()))
	}
}

// checkAccessor warns of a message such as get-age, if no class has that slot or such a handler.
func (c *constantCheck) checkAccessor(call *index.Call) {
	message := call.Naming(eval.MessageName)
	if message == nil || message.Kind != reader.Symbol || !call.Effects.Has(eval.Calls) || c.Bodies(call) != nil {
		return
	}
	prefix, slot, _ := strings.Cut(message.Text, "-")
	if prefix == "get" || prefix == "put" {
		c.checkClassSlot(call, message.Pos, slot)
	}
}

func (c *constantCheck) checkOverrides(call *index.Call, overrides []reader.Node) {
	for i := range overrides {
		c.checkClassSlot(call, overrides[i].Pos, overrides[i].Head())
	}
}

// checkClassSlot goes by the slots of all the classes, since that of an instance is seldom known.
func (c *constantCheck) checkClassSlot(call *index.Call, at reader.Pos, slot string) {
	slots := c.defined["slot"]
	if slot == "" || slots == nil || c.known[[2]string{"slot", slot}] || c.mayDefine {
		return
	}
	c.report(diag.Warn(at, failingID, "%s will fail, since no class has a slot %s", call.Name(), slot).
		WithHint("if the class is defined in another file, check the two together").Suggest(slot, slots))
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
