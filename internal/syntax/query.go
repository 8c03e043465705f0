package syntax

import (
	"strings"

	"fuzzyclips/reader"
)

// A Query is (do-for-all-facts ((?VARIABLE GROUP...)...) TEST ACTION...) or its kin.
type Query struct {
	Written
	Variables []QueryVariable
	// Test is nil if it is missing.
	Test    *reader.Node
	Actions []reader.Node
}

// A QueryVariable is (?VARIABLE GROUP...). A group is the name of a template or
// a class, or else an expression that gives names.
type QueryVariable struct {
	Written
	// Name is nil if no variable comes first.
	Name   *reader.Node
	Groups []reader.Node
}

// ParseQuery parses a call of any of the queries of facts or instances.
func ParseQuery(form *reader.Node) Query {
	c := argsOf(form)
	q := Query{Written: Written{form}}
	declarations := c.expression().Items
	for i := range declarations {
		items := cursor{&declarations[i], declarations[i].Items}
		name := items.take(reader.Variable)
		q.Variables = append(q.Variables, QueryVariable{Written{items.list}, name, items.rest})
	}
	q.Test = c.next()
	q.Actions = c.rest
	return q
}

// IsOfFacts tells a query of facts from one of instances.
func (q Query) IsOfFacts() bool { return strings.Contains(q.Form.Head(), "fact") }

// SplitMember returns the parts of ?owner:slot. The slot is "" if the name has none.
// Such a name reads a slot only where its owner is ?self or the variable of a query.
func SplitMember(variable string) (owner, slot string) {
	owner, slot, _ = strings.Cut(variable, ":")
	return owner, slot
}

// Self is the variable that holds the instance in a message handler.
const Self = "self"

// CurrentArgument is the variable that holds the argument in the test of a method's parameter.
const CurrentArgument = "current-argument"
