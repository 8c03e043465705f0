package syntax

import (
	"strings"

	"fuzzyclips/reader"
)

// A Construct is a definition.
type Construct interface {
	Node
	Head() Heading
}

// A Heading is how a construct begins.
type Heading struct {
	Written
	// Name is a symbol, which may be qualified. Like Comment, it is nil if there is none.
	Name, Comment *reader.Node
}

// Head returns h, which makes whatever embeds it a [Construct].
func (h Heading) Head() Heading { return h }

// Keyword returns the word that the construct starts with, such as defrule.
func (h Heading) Keyword() string { return h.Form.Head() }

// SplitName returns the parts of MODULE::name. The module is "" if none is named.
func SplitName(qualified string) (module, name string) {
	if module, name, found := strings.Cut(qualified, "::"); found {
		return module, name
	}
	return "", qualified
}

// Unqualified returns a name without its module.
func Unqualified(name string) string {
	_, name = SplitName(name)
	return name
}

// ParseConstruct returns the construct that form defines, or nil if it is none.
func ParseConstruct(form *reader.Node) Construct {
	switch form.Head() {
	case "defrule":
		return ParseRule(form)
	case "deftemplate":
		return ParseTemplate(form)
	case "deffacts":
		return ParseDeffacts(form)
	case "deffunction", "defgeneric", "defmethod", "defmessage-handler":
		return ParseProcedure(form)
	case "defglobal":
		return ParseGlobals(form)
	case "defmodule":
		return ParseModule(form)
	case "defclass":
		return ParseClass(form)
	case "definstances":
		return ParseDefinstances(form)
	}
	return nil
}

// IsKeyword reports whether a list that starts with the symbol is a construct.
func IsKeyword(symbol string) bool {
	form := reader.Node{Kind: reader.List, Items: []reader.Node{{Kind: reader.Symbol, Text: symbol}}}
	return strings.HasPrefix(symbol, "def") && ParseConstruct(&form) != nil
}

// parseName starts on a construct, and leaves its comment to the caller.
func parseName(form *reader.Node) (Heading, cursor) {
	c := argsOf(form)
	return Heading{Written: Written{form}, Name: c.take(reader.Symbol)}, c
}

func parseHeading(form *reader.Node) (Heading, cursor) {
	h, c := parseName(form)
	h.Comment = c.take(reader.String)
	return h, c
}

// A Deffacts is (deffacts NAME FACT...).
type Deffacts struct {
	Heading
	Facts FactList
}

// ParseDeffacts parses a deffacts.
func ParseDeffacts(form *reader.Node) Deffacts {
	h, c := parseHeading(form)
	return Deffacts{h, FactList{form, c.rest}}
}

// A Procedure is a deffunction, a defgeneric, a defmethod or a defmessage-handler.
// The name of a handler is that of its class.
type Procedure struct {
	Heading
	// Index is the number of a method. Message and Role are those of a handler.
	Index, Message, Role *reader.Node
	// Parameters is their list. If that is nil, Actions holds what stands in its place.
	Parameters *reader.Node
	Actions    []reader.Node
}

// ParseProcedure parses any of the four constructs of a [Procedure].
func ParseProcedure(form *reader.Node) Procedure {
	h, c := parseName(form)
	p := Procedure{Heading: h}
	switch form.Head() {
	case "defmethod":
		p.Index = c.take(reader.Integer)
	case "defmessage-handler":
		p.Message = c.take(reader.Symbol)
		p.Role = c.take(reader.Symbol)
	}
	p.Comment = c.take(reader.String)
	if form.Head() != "defgeneric" {
		p.Parameters = c.take(reader.List)
	}
	p.Actions = c.rest
	return p
}

// A Parameter is ?x or $?x or, in a method, (?x CLASS... [QUERY]).
type Parameter struct {
	// Variable is whatever stands in its place.
	Variable *reader.Node
	Classes  []reader.Node
	// Query is nil if there is none, and Extra holds what wrongly follows it.
	Query *reader.Node
	Extra []reader.Node
}

// ParseParameter parses an item of a procedure's list of parameters.
func ParseParameter(form *reader.Node) Parameter {
	if form.Kind != reader.List {
		return Parameter{Variable: form}
	}
	c := cursor{form, form.Items}
	p := Parameter{Variable: c.expression()}
	classes := c.rest
	for c.take(reader.Symbol) != nil {
		p.Classes = classes[:len(p.Classes)+1]
	}
	p.Query = c.next()
	p.Extra = c.rest
	return p
}

// Globals is (defglobal [MODULE] ?*NAME* = VALUE...). Its heading has no name.
type Globals struct {
	Heading
	Module    *reader.Node
	Variables []Global
}

// A Global is one ?*NAME* = VALUE.
type Global struct {
	// Each part is whatever stands in its place, or [Missing].
	Name, Equals, Value *reader.Node
}

// ParseGlobals parses a defglobal.
func ParseGlobals(form *reader.Node) Globals {
	c := argsOf(form)
	g := Globals{Heading: Heading{Written: Written{form}}, Module: c.take(reader.Symbol)}
	for len(c.rest) > 0 {
		g.Variables = append(g.Variables, Global{c.expression(), c.expression(), c.expression()})
	}
	return g
}

// A Module is (defmodule NAME PORT...).
type Module struct {
	Heading
	Ports []Port
}

// A Port is (export [KIND] NAME...) or (import MODULE [KIND] NAME...), or whatever
// stands in the place of one.
type Port struct {
	Written
	// From and Kind are nil if they are not given.
	From, Kind *reader.Node
	// Names may also be just ?ALL or ?NONE.
	Names []reader.Node
}

// ParseModule parses a defmodule.
func ParseModule(form *reader.Node) Module {
	h, c := parseHeading(form)
	m := Module{Heading: h}
	for i := range c.rest {
		items := argsOf(&c.rest[i])
		port := Port{Written: Written{items.list}}
		if port.IsImport() {
			port.From = items.take(reader.Symbol)
		}
		port.Kind = items.take(reader.Symbol)
		port.Names = items.rest
		m.Ports = append(m.Ports, port)
	}
	return m
}

// IsImport reports whether p starts with the word import.
func (p *Port) IsImport() bool { return p.Form.Head() == "import" }

// IsExport reports whether p starts with the word export.
func (p *Port) IsExport() bool { return p.Form.Head() == "export" }
