package lint

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/reader"
)

// This file warns of actions that load, but do not do what they seem to.

// checkBody looks for calls without parentheses in a construct that has actions.
func (c *checker) checkBody(form *reader.Node) {
	switch form.Head() {
	case "deffunction", "defmethod", "defmessage-handler":
		parameters := slices.IndexFunc(form.Items, func(n reader.Node) bool { return n.Kind == reader.List })
		c.checkActions(form.Items[parameters+1:], true)
	case "defrule":
		c.checkActions(actionsOf(form).Args(), false)
	}
}

// checkActions warns of the first name of a function that stands by itself. If
// the actions give a result, the last of them may be any symbol.
func (c *checker) checkActions(actions []reader.Node, giveResult bool) {
	for i := range actions {
		switch action, isResult := &actions[i], giveResult && i == len(actions)-1; {
		case action.Kind == reader.List:
			c.checkNested(action, isResult)
		case action.IsSymbol("=>"):
			c.report(diag.Warn(action.Pos, bareNameID, "a second => does nothing").WithHint("each rule has one; begin another with defrule"))
			return
		case action.Kind == reader.Symbol && !isResult && c.Machine.Functions.Find(action.Text) != nil:
			c.report(diag.Warn(action.Pos, bareNameID, "without parentheses, %s is just a symbol, and does nothing", action.Text).
				WithHint("a call has its name inside parentheses: (%s)", action.Text+argumentsOf(c.Machine.Functions.Find(action.Text))))
			return
		}
	}
}

func argumentsOf(f *eval.Function) string {
	if f.Parse == nil && len(f.Params) == 0 {
		return ""
	}
	return " ..."
}

func (c *checker) checkNested(call *reader.Node, giveResult bool) {
	switch args := call.Args(); call.Head() {
	case "progn":
		c.checkActions(args, giveResult)
	case "while", "loop-for-count", "progn$", "foreach":
		// The last symbol in the heading of a foreach is a variable, and do is no function.
		c.checkActions(args[min(1, len(args)):], giveResult)
	case "if":
		branches := args[min(2, len(args)):]
		if i := slices.IndexFunc(branches, func(n reader.Node) bool { return n.IsSymbol("else") }); i >= 0 {
			c.checkActions(branches[i+1:], giveResult)
			branches = branches[:i]
		}
		c.checkActions(branches, giveResult)
	}
}

// checkBind warns of a bind that makes a multifield of what was meant as a sum.
func (c *checker) checkBind(args []reader.Node) {
	switch {
	case len(args) > 2 && args[1].IsSymbol("="):
		c.report(diag.Warn(args[1].Pos, infixID, "this binds a multifield that starts with the symbol =").
			WithHint("leave out the =: (bind %s %s)", diag.Quote(args[0]), diag.Quote(args[2:]...)))
	case len(args) == 4 && isInfix(args[1:]):
		c.report(diag.Warn(args[2].Pos, infixID, "this computes nothing, but binds a multifield of three fields").
			WithHint("the operator comes first, inside parentheses: (bind %s %s)", diag.Quote(args[0]), eval.Prefixed(args[1:])))
	}
}

// isInfix reports whether three nodes are like ?n + 1.
func isInfix(nodes []reader.Node) bool {
	isOperand := func(n *reader.Node) bool { return n.IsNumber() || n.Kind == reader.Variable || n.Kind == reader.Global }
	return nodes[1].Kind == reader.Symbol && slices.Contains([]string{"+", "-", "*", "/"}, nodes[1].Text) &&
		isOperand(&nodes[0]) && isOperand(&nodes[2]) && (!nodes[0].IsNumber() || !nodes[2].IsNumber())
}

// notePrintout checks a printout, but for a logical name that may yet be opened.
func (c *checker) notePrintout(args []reader.Node) {
	if len(args) == 0 {
		return
	}
	if name := &args[0]; name.Kind == reader.String || name.IsSymbol("crlf") || len(args) == 1 && !name.IsConstant() {
		c.printedTo = append(c.printedTo, name)
	}
	c.checkLineBreaks(args[1:])
	if i := slices.IndexFunc(args[1:], func(n reader.Node) bool { return n.IsSymbol("t") }); i >= 0 {
		c.report(diag.Warn(args[1+i].Pos, lineBreakID, "this prints the letter t, where FuzzyCLIPS 6.10d began a new line").
			WithHint(`write crlf for a new line, or "t" for the letter`))
	}
}

func (c *checker) checkLineBreaks(printed []reader.Node) {
	for _, n := range printed {
		word := strings.ToLower(n.Text)
		isSlip := len(word) <= len("crlff") && !strings.ContainsAny(word, "aeiouy") && diag.Distance(word, "crlf") <= 1
		isJumbled := len(word) == len("crlf") && string(slices.Sorted(slices.Values([]byte(word)))) == "cflr"
		if n.Kind == reader.Symbol && n.Text != "crlf" && (isSlip || isJumbled || word == "endl" || word == `\n`) {
			c.report(diag.Warn(n.Pos, lineBreakID, "this prints %s, and begins no new line", n.Text).WithHint("did you mean crlf?"))
		}
	}
}

// checkLogicalNames warns of text that stands where printout takes a logical name.
func (c *checker) checkLogicalNames() {
	for _, name := range c.printedTo {
		_, isKnown := c.Machine.IO.Find(name.Text)
		mayBeOpened := c.opened[name.Text] || (c.opened[""] || c.unseen.IsValid()) && !strings.ContainsAny(name.Text, " :,")
		if name.Kind != reader.String || !isKnown && !mayBeOpened && name.Text != "nil" {
			c.report(diag.Warn(name.Pos, noRouterID, "printout takes this for the name of the place to print to").
				WithHint("put t, the terminal, before it: (printout t %s ...)", diag.Quote(*name)))
		}
	}
}
