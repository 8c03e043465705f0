package lint

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file warns of actions that load, but do not do what they seem to.

// checkActions looks for calls without parentheses in the constructs that have actions.
func (c *checker) checkActions() {
	c.inEachModule(func(u *index.Unit) {
		if u.Header == nil {
			return
		}
		switch written := u.Node.(type) {
		case syntax.Procedure:
			c.checkBlock(written.Actions, true)
		case syntax.Rule:
			c.checkBlock(written.Actions, false)
		}
	})
}

// checkBlock warns of the first name of a function that stands by itself. If
// the actions give a result, the last of them may be any symbol.
func (c *checker) checkBlock(actions []reader.Node, giveResult bool) {
	for i := range actions {
		switch action, isResult := &actions[i], giveResult && i == len(actions)-1; {
		case action.Kind == reader.List:
			c.checkNested(action, isResult)
		case action.IsSymbol(syntax.Arrow):
			c.report(diag.Warn(action.Pos, bareNameID, "a second => does nothing").WithHint("each rule has one; begin another with defrule"))
			return
		case action.Kind == reader.Symbol && !isResult && c.Machine.Functions.Find(action.Text) != nil:
			c.reportBareName(action)
			return
		}
	}
}

func (c *checker) reportBareName(name *reader.Node) {
	arguments := argumentsOf(c.Machine.Functions.Find(name.Text))
	d := diag.Warn(name.Pos, bareNameID, "without parentheses, %s is just a symbol, and does nothing", name.Text).
		WithHint("a call has its name inside parentheses: (%s)", name.Text+arguments)
	if arguments == "" {
		d = diag.Fixing(d, name.Pos, "("+name.Text+")")
	}
	c.report(d)
}

func argumentsOf(f *eval.Function) string {
	if f.Parse == nil && len(f.Params) == 0 {
		return ""
	}
	return " ..."
}

func (c *checker) checkNested(call *reader.Node, giveResult bool) {
	switch written := syntax.ParseExpression(call, c.Facts).(type) {
	case syntax.Block:
		c.checkBlock(written.Actions, giveResult)
	case syntax.While:
		c.checkBlock(written.Actions, giveResult)
	case syntax.Count:
		c.checkBlock(written.Actions, giveResult)
	case syntax.Each:
		c.checkBlock(written.Actions, giveResult)
	case syntax.If:
		c.checkBlock(written.Then, giveResult)
		c.checkBlock(written.Else, giveResult)
	}
}

// checkCalls looks at what is bound and what is printed.
func (c *checker) checkCalls() {
	opened := c.openedNames()
	for call := range c.calls {
		switch {
		case call.Is("bind"):
			c.checkBind(call.Args())
			c.checkBoundValue(call)
		case call.Is("printout") && len(call.Args()) > 0:
			c.checkPrintout(call.Args(), opened)
		case call.Is("print") || call.Is("println"):
			c.checkLineBreaks(call.Args())
		}
	}
}

// openedNames returns the logical names that the program gives to files. One that is computed is "".
func (c *checker) openedNames() map[string]bool {
	opened := make(map[string]bool)
	for call := range c.calls {
		if block, opensFile := call.Expression.(syntax.WithFile); opensFile {
			opened[index.ConstantText(block.Opening.Item(1))] = true
		} else if call.Is("open") {
			opened[index.ConstantText(call.Source().Item(2))] = true
		}
	}
	return opened
}

// checkBind warns of a bind that makes a multifield of what was meant as a sum.
func (c *checker) checkBind(args []reader.Node) {
	switch {
	case len(args) > 2 && args[1].IsSymbol("="):
		d := diag.Warn(args[1].Pos, infixID, "this binds a multifield that starts with the symbol =").
			WithHint("leave out the =: (bind %s %s)", reader.Quote(args[0]), reader.Quote(args[2:]...))
		c.report(diag.Rewriting(d, args[1:3], args[2].Pos.Text()))
	case len(args) == 4 && isInfix(args[1:]):
		d := diag.Warn(args[2].Pos, infixID, "this computes nothing, but binds a multifield of three fields").
			WithHint("the operator comes first, inside parentheses: (bind %s %s)", reader.Quote(args[0]), eval.Prefixed(args[1:]))
		c.report(diag.Rewriting(d, args[1:], eval.Prefixed(args[1:])))
	}
}

// checkBoundValue warns of a variable that is given the result of a function that has none, and is then used.
func (c *checker) checkBoundValue(bind *index.Call) {
	args := bind.Args()
	if len(args) != 2 || args[1].Kind != reader.List {
		return
	}
	given := bind.Unit.CallAt(args[1].Pos)
	if given == nil || !given.IsBuiltIn() || given.Function.Result != value.Voids {
		return
	}
	isUse := func(n *reader.Node) bool {
		return n.Kind == args[0].Kind && n.Text == args[0].Text && n.Pos != args[0].Pos
	}
	if !syntax.IsGlobal(&args[0]) && !bind.Unit.IsCommand() && !holdsNode(bind.Unit.Node.Source().Items, isUse) {
		return
	}
	d := diag.Warn(args[1].Pos, noValueID, "%s gives no value, so %s gets none", given.Name(), reader.Quote(args[0]))
	if given.Is("infer") {
		d = d.WithHint("infer only prints; (infer-value OUTPUT NAME VALUE...) gives the number")
	}
	c.report(d)
}

// isInfix reports whether three nodes are like ?n + 1.
func isInfix(nodes []reader.Node) bool {
	isOperand := func(n *reader.Node) bool { return n.IsNumber() || n.Kind == reader.Variable || n.Kind == reader.Global }
	return nodes[1].Kind == reader.Symbol && slices.Contains([]string{"+", "-", "*", "/"}, nodes[1].Text) &&
		isOperand(&nodes[0]) && isOperand(&nodes[2]) && (!nodes[0].IsNumber() || !nodes[2].IsNumber())
}

func (c *checker) checkPrintout(args []reader.Node, opened map[string]bool) {
	if name := &args[0]; name.Kind == reader.String || name.IsSymbol("crlf") || len(args) == 1 && !name.IsConstant() {
		c.checkLogicalName(name, opened)
	}
	c.checkLineBreaks(args[1:])
	if i := slices.IndexFunc(args[1:], func(n reader.Node) bool { return n.IsSymbol("t") }); i >= 0 {
		d := diag.Warn(args[1+i].Pos, lineBreakID, "this prints the letter t, where FuzzyCLIPS 6.10d began a new line").
			WithHint(`write crlf for a new line, or "t" for the letter`)
		c.report(diag.Fixing(d, d.Pos, "crlf"))
	}
}

func (c *checker) checkLineBreaks(printed []reader.Node) {
	for _, n := range printed {
		word := strings.ToLower(n.Text)
		isSlip := len(word) <= len("crlff") && !strings.ContainsAny(word, "aeiouy") && diag.Distance(word, "crlf") <= 1
		isJumbled := len(word) == len("crlf") && string(slices.Sorted(slices.Values([]byte(word)))) == "cflr"
		if n.Kind == reader.Symbol && n.Text != "crlf" && (isSlip || isJumbled || word == "endl" || word == `\n`) {
			c.report(diag.Meaning(diag.Warn(n.Pos, lineBreakID, "this prints %s, and begins no new line", n.Text), n.Text, "crlf"))
		}
	}
}

// checkLogicalName warns of text that stands where printout takes a logical name.
func (c *checker) checkLogicalName(name *reader.Node, opened map[string]bool) {
	_, isKnown := c.Machine.IO.Find(name.Text)
	mayBeOpened := opened[name.Text] || (opened[""] || c.Unseen.IsValid()) && !strings.ContainsAny(name.Text, " :,")
	if name.Kind != reader.String || !isKnown && !mayBeOpened && name.Text != "nil" {
		d := diag.Warn(name.Pos, noRouterID, "printout takes this for the name of the place to print to").
			WithHint("put t, the terminal, before it: (printout t %s ...)", reader.Quote(*name))
		c.report(diag.Fixing(d, name.Pos, "t "+name.Pos.Text()))
	}
}
