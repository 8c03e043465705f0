package flow

import (
	"slices"

	"fuzzyclips/internal/lazy"
	"fuzzyclips/reader"
)

// Arrow returns the index of the => among the items of a rule, or -1.
func Arrow(form *reader.Node) int {
	for i := 2; form.Head() == "defrule" && i < len(form.Items); i++ {
		if form.Items[i].IsSymbol("=>") {
			return i
		}
	}
	return -1
}

// A Pattern is a condition about facts, as it was written.
type Pattern struct {
	Form *reader.Node
	// Address is the variable before <-, if there is one.
	Address string
	// Negated is set inside not or forall.
	Negated bool
}

// Patterns returns the patterns among the conditions of a rule, however deep.
func Patterns(conditions []reader.Node) []Pattern { return appendPatterns(nil, conditions, false) }

func appendPatterns(patterns []Pattern, nodes []reader.Node, negated bool) []Pattern {
	for i := range nodes {
		switch node := &nodes[i]; node.Head() {
		case "", "test", "object", "declare":
		case "and", "or", "exists", "logical", "fuzzy-or":
			patterns = appendPatterns(patterns, node.Args(), negated)
		case "not", "forall":
			patterns = appendPatterns(patterns, node.Args(), true)
		default:
			p := Pattern{Form: node, Negated: negated}
			if i >= 2 && nodes[i-1].IsSymbol("<-") {
				p.Address = nodes[i-2].Text
			}
			patterns = append(patterns, p)
		}
	}
	return patterns
}

// WalkCalls visits the lists in code, but for the facts and slots that assert,
// modify and duplicate are given, which only look like calls.
func WalkCalls(code *reader.Node, visit func(call *reader.Node)) {
	if code.Kind != reader.List {
		return
	}
	visit(code)
	for i := range code.Items {
		item := &code.Items[i]
		if head := code.Head(); head == "assert" || i > 1 && (head == "modify" || head == "duplicate") {
			for j := range item.Items {
				WalkCalls(&item.Items[j], visit)
			}
		} else {
			WalkCalls(item, visit)
		}
	}
}

// Asserted returns the relations of the facts that a call asserts. A relation
// that is computed is "".
func Asserted(call *reader.Node) (relations []string) {
	switch name, args := call.Head(), call.Args(); {
	case name == "assert":
		for i := range args {
			if relation := args[i].Head(); relation != "" {
				relations = append(relations, relation)
			}
		}
	case name == "fuzzify" && len(args) > 0 && args[0].IsConstant():
		relations = []string{args[0].Text}
	case name == "fuzzify", name == "assert-string", name == "str-assert":
		relations = []string{relationInText(args)}
	}
	return relations
}

var opensFact = lazy.Regexp(`^\s*\(\s*([^\s()%]+)[\s()]`)

// relationInText returns the relation of a fact that is built as text, if the
// text starts with it.
func relationInText(args []reader.Node) string {
	switch {
	case len(args) == 0:
	case args[0].Kind == reader.String:
		if match := opensFact().FindStringSubmatch(args[0].Text); match != nil {
			return match[1]
		}
	case args[0].Head() == "str-cat":
		return relationInText(args[0].Args())
	case args[0].Head() == "format" && len(args[0].Items) > 2:
		return relationInText(args[0].Items[2:])
	}
	return ""
}

// Slot returns the part of a fact or pattern that is about a slot, or nil.
func Slot(form *reader.Node, slot string) *reader.Node {
	if i := slices.IndexFunc(form.Items, func(n reader.Node) bool { return n.Head() == slot }); i >= 0 && slot != "" {
		return &form.Items[i]
	}
	return nil
}

// IsPlain reports whether an item of a pattern stands for one field by itself.
func IsPlain(n *reader.Node) bool {
	return n.IsConstant() || n.Kind == reader.Variable || n.Kind == reader.Wildcard
}
