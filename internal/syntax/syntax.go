// Package syntax says what the forms of a program are: it turns the lists of
// package reader into typed nodes. The compilers and every tool work from these,
// so this is the only place that knows the shape of a construct, a condition or
// a special form.
//
// A node holds its parts as forms, and a part is parsed when it is asked for. So
// a compiler makes no tree that it would only throw away, and a tool gets the
// whole tree from [Walk].
//
// Parsing never fails. A part that is missing is nil or [Missing], and a node
// that is malformed has a Fault beside all that could be made out. A compiler
// reports the fault when it gets that far, which keeps errors in the order of the
// text. A tool passes over it, and so works on unfinished text too.
//
// The package needs no environment. What the text alone cannot tell, it asks a [Scope].
package syntax

import (
	"slices"

	"fuzzyclips/reader"
)

// A Node is a construct, a condition, a pattern, a fact or an expression.
type Node interface {
	Source() *reader.Node
}

// Written is the part that every node has.
type Written struct {
	Form *reader.Node
}

// Source returns the form that the node was parsed from.
func (w Written) Source() *reader.Node { return w.Form }

// A Scope knows the definitions that decide how a form is read.
type Scope interface {
	// Layout tells how the facts of a relation are written.
	Layout(relation string) Layout
	// IsFuzzySlot reports whether a slot of a relation holds fuzzy values.
	IsFuzzySlot(relation, slot string) bool
	// Replaces reports whether a function of the program or its host has taken the name.
	Replaces(function string) bool
}

// A Layout is a way of writing facts and patterns.
type Layout uint8

// The layouts. A relation without a deftemplate is ordered.
const (
	Ordered Layout = iota // (door open)
	Slotted               // (door (state open))
	Fuzzy                 // (heat very high)
)

// Missing returns what stands for an expression that a list ends without: its
// closing parenthesis.
func Missing(list *reader.Node) *reader.Node {
	return &reader.Node{Kind: reader.Close, Pos: list.Pos.Last()}
}

// PosOf returns the place of the first of the nodes left in form or, if none
// is left, that of its closing parenthesis.
func PosOf(form *reader.Node, left []reader.Node) reader.Pos {
	if len(left) == 0 {
		return form.Pos.Last()
	}
	return left[0].Pos
}

// A cursor takes the items of a list from the front.
type cursor struct {
	list *reader.Node
	rest []reader.Node
}

// argsOf returns a cursor behind the first item of a list.
func argsOf(list *reader.Node) cursor { return cursor{list, list.Args()} }

// next takes an item, or returns nil if none is left.
func (c *cursor) next() *reader.Node {
	if len(c.rest) == 0 {
		return nil
	}
	item := &c.rest[0]
	c.rest = c.rest[1:]
	return item
}

// expression takes an item, which may be [Missing].
func (c *cursor) expression() *reader.Node {
	if len(c.rest) == 0 {
		return Missing(c.list)
	}
	return c.next()
}

// take takes an item if it is of one of the kinds, and otherwise returns nil.
func (c *cursor) take(kinds ...reader.Kind) *reader.Node {
	if len(c.rest) == 0 || !slices.Contains(kinds, c.rest[0].Kind) {
		return nil
	}
	return c.next()
}

// takeList takes a list if it starts with the keyword, and otherwise returns nil.
func (c *cursor) takeList(keyword string) *reader.Node {
	if len(c.rest) == 0 || c.rest[0].Head() != keyword {
		return nil
	}
	return c.next()
}

// skip takes a symbol if it is there, and reports whether it was.
func (c *cursor) skip(symbol string) bool {
	if len(c.rest) == 0 || !c.rest[0].IsSymbol(symbol) {
		return false
	}
	c.next()
	return true
}

// pos returns the place at which the cursor stands.
func (c *cursor) pos() reader.Pos { return PosOf(c.list, c.rest) }

// cutAt splits nodes around the first of a symbol, which is nil if there is none.
func cutAt(nodes []reader.Node, symbol string) (before []reader.Node, at *reader.Node, after []reader.Node) {
	for i := range nodes {
		if nodes[i].IsSymbol(symbol) {
			return nodes[:i], &nodes[i], nodes[i+1:]
		}
	}
	return nodes, nil, nil
}
