package survey

import (
	"strconv"

	"fuzzyclips/clp"
	"fuzzyclips/internal/inspect/flow"
	"fuzzyclips/reader"
)

// A cell cannot say whether 01234 is a number or a code, or whether 39.0 is 39.
// The rules can: this file follows each field of a fact through their variables,
// to the constants that it is compared with and the functions that it is given to.

// A group is the fields and variables that must hold the same values.
type group struct {
	merged           *group
	numeric, textual bool
	constants        []*reader.Node
}

func (g *group) root() *group {
	for g.merged != nil {
		g = g.merged
	}
	return g
}

// join merges the smaller group into the larger.
func (g *group) join(other *group) {
	if g, other = g.root(), other.root(); len(g.constants) < len(other.constants) {
		g, other = other, g
	}
	if g != other {
		g.numeric, g.textual, g.constants = g.numeric || other.numeric, g.textual || other.textual, append(g.constants, other.constants...)
		other.merged, other.constants = g, nil
	}
}

// A field is a slot of a relation, or a position in its ordered facts.
type field struct{ relation, slot string }

// usages holds the groups of a program. It goes by names, whatever the module.
type usages struct {
	// tested holds the relations that have patterns, and slotted those with slots.
	tested, slotted map[string]bool
	fields          map[field]*group
	// variables holds those of the construct in hand.
	variables map[string]*group
}

func newUsages(templates []clp.Template, forms []reader.Node) *usages {
	u := &usages{tested: make(map[string]bool), slotted: make(map[string]bool), fields: make(map[field]*group), variables: make(map[string]*group)}
	for _, t := range templates {
		u.slotted[t.Name] = len(t.Slots) > 0
	}
	for i := range forms {
		if arrow := flow.Arrow(&forms[i]); arrow >= 0 {
			for _, p := range flow.Patterns(forms[i].Items[2:arrow]) {
				u.tested[p.Form.Head()] = true
			}
		}
	}
	for i := range forms {
		clear(u.variables)
		switch form, arrow := &forms[i], flow.Arrow(&forms[i]); {
		case arrow >= 0:
			u.conditions(form.Items[2:arrow])
			u.calls(form.Items[arrow:])
		case form.Head() == "deffacts":
			u.facts(form.Args())
		}
	}
	return u
}

func groupOf[K comparable](groups map[K]*group, key K) *group {
	if groups[key] == nil {
		groups[key] = new(group)
	}
	return groups[key].root()
}

func (u *usages) conditions(nodes []reader.Node) {
	for i := range nodes {
		switch node := &nodes[i]; node.Head() {
		case "", "declare":
		case "test":
			u.calls(node.Args())
		case "and", "or", "not", "exists", "forall", "logical":
			u.conditions(node.Args())
		default:
			u.facts(nodes[i : i+1])
		}
	}
}

// facts takes in patterns, and facts that are asserted.
func (u *usages) facts(nodes []reader.Node) {
	for i := range nodes {
		relation, args := nodes[i].Head(), nodes[i].Args()
		switch {
		case relation == "":
		case !u.tested[relation]:
			u.fieldsOf(args, func(int) *group { return nil })
		case u.slotted[relation]:
			for _, slot := range args {
				u.fieldsOf(slot.Args(), func(int) *group { return groupOf(u.fields, field{relation, slot.Head()}) })
			}
		default:
			u.fieldsOf(args, func(position int) *group { return groupOf(u.fields, field{relation, strconv.Itoa(position)}) })
		}
	}
}

// fieldsOf puts each constraint or value in the group of its position, if that has one.
func (u *usages) fieldsOf(nodes []reader.Node, at func(position int) *group) {
	position, continued := -1, false
	for i := range nodes {
		node := &nodes[i]
		if node.Kind == reader.And || node.Kind == reader.Or {
			continued = true
			continue
		}
		if !continued {
			position++
		}
		if continued = node.Kind == reader.Not || node.IsSymbol(":") || node.IsSymbol("="); continued {
			continue
		}
		if g := at(position); g != nil {
			u.include(g, node)
		}
		u.calls(nodes[i : i+1])
	}
}

// include notes that a constant, a variable or a list of them meets a group.
func (u *usages) include(g *group, node *reader.Node) {
	switch args := node.Args(); {
	case node.IsConstant():
		g = g.root()
		g.constants = append(g.constants, node)
	case node.IsVariable():
		g.join(groupOf(u.variables, node.Text))
	case node.Head() == "create$":
		for i := range args {
			u.include(g, &args[i])
		}
	case node.Head() == "case" && len(args) > 0:
		u.include(g, &args[0])
	}
}

func (u *usages) calls(nodes []reader.Node) {
	for i := range nodes {
		if nodes[i].Kind != reader.List {
			continue
		}
		name, args := nodes[i].Head(), nodes[i].Args()
		switch name {
		case "assert":
			u.facts(args)
			continue
		case "modify", "duplicate":
			for _, slot := range args {
				u.calls(slot.Args())
			}
			continue
		case "eq", "neq", "member$", "member", "subsetp", "switch", "bind":
			g := new(group)
			for j := range args {
				u.include(g, &args[j])
			}
		case "printout", "print", "println", "str-cat", "sym-cat", "create$", "implode$", "length$", "type", "if", "case", "return",
			"stringp", "symbolp", "lexemep":
		default:
			u.noteArguments(name, args)
		}
		u.calls(args)
	}
}

// noteArguments takes any function that it does not know to want numbers.
func (u *usages) noteArguments(function string, args []reader.Node) {
	for i := range args {
		if !args[i].IsVariable() {
			continue
		}
		switch g := groupOf(u.variables, args[i].Text); function {
		case "str-length", "str-index", "str-compare", "upcase", "lowcase", "string-to-field", "explode$":
			g.textual = true
		case "sub-string":
			g.textual, g.numeric = g.textual || i == 2, g.numeric || i < 2
		default:
			g.numeric = true
		}
	}
}
