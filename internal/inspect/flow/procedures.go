package flow

import (
	"slices"

	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/reader"
)

// An assertion is a place where code asserts a fact.
type assertion struct {
	module *construct.Module
	// relation is "" if it is computed.
	relation string
	// fuzzifies is set if the fact is, or probably is, a number made fuzzy.
	fuzzifies bool
}

// procedures holds the deffunctions, methods and message handlers by the name
// that calls them, whatever the module.
type procedures struct {
	bodies map[string][]procedure
	// reach holds, for the names asked about so far, all that a call asserts.
	reach map[string][]assertion
}

type procedure struct {
	module *construct.Module
	form   *reader.Node
}

func findProcedures(modules *construct.Modules) procedures {
	p := procedures{make(map[string][]procedure), make(map[string][]assertion)}
	add := func(h *construct.Header) {
		form, name := formOf(h), h.Name
		if form.Head() == "defmessage-handler" {
			name = form.Items[2].Text
		}
		p.bodies[name] = append(p.bodies[name], procedure{h.Module, form})
	}
	for _, kind := range modules.Kinds() {
		if kind.Members != nil {
			for _, member := range kind.Members() {
				add(member.Header)
			}
		} else if kind.Keyword == "deffunction" {
			for _, c := range kind.All() {
				add(c.Head())
			}
		}
	}
	return p
}

// callee returns the name of the function or message that a call is for.
func callee(call *reader.Node) string {
	if call.Head() == "send" && len(call.Items) > 2 {
		return call.Items[2].Text
	}
	return call.Head()
}

// assertions returns what a call asserts, itself or through procedures. One
// that computes a relation, as a program's own fuzzify does, is taken to assert
// the templates that it is given by name.
func (p procedures) assertions(module *construct.Module, call *reader.Node) []assertion {
	found := direct(module, call)
	for _, a := range p.reached(callee(call)) {
		if found = append(found, a); a.relation == "" {
			for _, arg := range call.Args() {
				if arg.IsConstant() {
					found = append(found, assertion{module, arg.Text, true})
				}
			}
		}
	}
	return found
}

func direct(module *construct.Module, call *reader.Node) (found []assertion) {
	for _, relation := range Asserted(call) {
		found = append(found, assertion{module, relation, call.Head() == "fuzzify"})
	}
	return found
}

// reached returns what the procedures of a name assert, with those that they call.
func (p procedures) reached(name string) []assertion {
	found, known := p.reach[name]
	if known || p.bodies[name] == nil {
		return found
	}
	seen := map[string]bool{name: true}
	for pending := slices.Clone(p.bodies[name]); len(pending) > 0; pending = pending[1:] {
		WalkCalls(pending[0].form, func(call *reader.Node) {
			found = append(found, direct(pending[0].module, call)...)
			if next := callee(call); !seen[next] {
				seen[next], pending = true, append(pending, p.bodies[next]...)
			}
		})
	}
	p.reach[name] = found
	return found
}
