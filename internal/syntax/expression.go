package syntax

import (
	"strings"

	"fuzzyclips/reader"
)

// An Atom is an expression that is no list: a constant or a variable.
type Atom struct{ Written }

// A Call is one whose arguments are all expressions.
type Call struct {
	Written
	// Name is "" if the list does not start with a symbol.
	Name string
	Args []reader.Node
}

// An Expression is an [Atom], a [Call] or a special form.
type Expression interface {
	Node
	isExpression()
}

func (Atom) isExpression()           {}
func (Call) isExpression()           {}
func (Block) isExpression()          {}
func (If) isExpression()             {}
func (Switch) isExpression()         {}
func (While) isExpression()          {}
func (Count) isExpression()          {}
func (Each) isExpression()           {}
func (Try) isExpression()            {}
func (Return) isExpression()         {}
func (Bind) isExpression()           {}
func (WithFile) isExpression()       {}
func (Query) isExpression()          {}
func (Assert) isExpression()         {}
func (Change) isExpression()         {}
func (FuzzyValue) isExpression()     {}
func (Make) isExpression()           {}
func (InstanceChange) isExpression() {}

// Parse returns the construct that a form at the top of a file defines, or else
// the expression that it is.
func Parse(form *reader.Node, scope Scope) Node {
	if construct := ParseConstruct(form); construct != nil {
		return construct
	}
	return ParseExpression(form, scope)
}

// ParseExpression parses any expression.
func ParseExpression(form *reader.Node, scope Scope) Expression {
	if form.Kind != reader.List {
		return Atom{Written{form}}
	}
	name := form.Head()
	if name == "" {
		return Call{Written{form}, name, form.Items}
	}
	if special := parseSpecial(form); special != nil && !scope.Replaces(name) {
		return special
	}
	return Call{Written{form}, name, form.Args()}
}

// parseSpecial returns nil for a call that has no syntax of its own.
func parseSpecial(form *reader.Node) Expression {
	switch form.Head() {
	case "progn", "object-pattern-match-delay":
		return ParseBlock(form)
	case "if":
		return ParseIf(form)
	case "switch":
		return ParseSwitch(form)
	case "while":
		return ParseWhile(form)
	case "loop-for-count":
		return ParseCount(form)
	case "foreach":
		return ParseForeach(form)
	case "progn$":
		return ParsePrognEach(form)
	case "try":
		return ParseTry(form)
	case "return":
		return ParseReturn(form)
	case "bind":
		return ParseBind(form)
	case "with-open-file":
		return ParseWithFile(form)
	case "assert":
		return ParseAssert(form)
	case "modify", "duplicate":
		return ParseChange(form)
	case "create-fuzzy-value":
		return ParseFuzzyValue(form)
	case "any-factp", "find-fact", "find-all-facts", "do-for-fact", "do-for-all-facts", "delayed-do-for-all-facts",
		"any-instancep", "find-instance", "find-all-instances",
		"do-for-instance", "do-for-all-instances", "delayed-do-for-all-instances":
		return ParseQuery(form)
	}
	// Each form about instances has a twin whose name starts with active-.
	switch strings.TrimPrefix(form.Head(), "active-") {
	case "make-instance":
		return ParseMake(form)
	case "initialize-instance", "modify-instance", "message-modify-instance":
		return ParseInstanceChange(form)
	case "duplicate-instance", "message-duplicate-instance":
		return ParseInstanceCopy(form)
	}
	return nil
}

// IsGlobal reports whether a node is ?*name* or $?*name*.
func IsGlobal(n *reader.Node) bool { return n.Kind == reader.Global || n.Kind == reader.MultiGlobal }
