package pretty

import (
	"strings"

	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/reader"
)

func (p *page) definition(form *reader.Node) {
	p.list(form, func(args []reader.Node) {
		switch keyword := form.Head(); keyword {
		case "defglobal":
			p.beside(args, p.expression)
		case "defmodule":
			p.below(p.heading(args), p.plain)
		default:
			name, body := cut(args, 1)
			p.beside(name, p.qualified)
			p.body(keyword, body)
		}
	})
}

func (p *page) body(keyword string, nodes []reader.Node) {
	switch keyword {
	case "defrule":
		p.rule(p.comment(nodes))
	case "deftemplate":
		p.template(p.comment(nodes))
	case "deffacts":
		if nodes = p.comment(nodes); len(nodes) > 0 {
			p.newline()
			p.facts(nodes)
		}
	case "defclass":
		p.below(p.comment(nodes), p.classMember)
	case "definstances":
		p.instances(nodes)
	case "defmethod":
		p.procedure(p.heading(nodes), p.restrictions)
	case "defmessage-handler":
		rest := p.heading(nodes)
		if len(nodes)-len(rest) == 2 && nodes[1].Kind == reader.String {
			p.write(" ") // CLIPS leaves this blank where the handler's type is not given.
		}
		p.procedure(rest, p.plain)
	default:
		p.procedure(p.comment(nodes), p.plain)
	}
}

// qualified writes the name of the definition with its module.
func (p *page) qualified(name *reader.Node) {
	if !strings.Contains(name.Text, "::") {
		p.write(p.Machine.Modules.Current.Name + "::")
	}
	p.plain(name)
}

// comment writes the comment that nodes may start with, and returns the rest.
func (p *page) comment(nodes []reader.Node) []reader.Node {
	if len(nodes) == 0 || nodes[0].Kind != reader.String {
		return nodes
	}
	p.beside(nodes[:1], p.plain)
	return nodes[1:]
}

// heading writes all that comes before the first list, and returns the rest.
func (p *page) heading(nodes []reader.Node) []reader.Node {
	tokens, rest := cutTokens(nodes)
	p.beside(tokens, p.plain)
	return rest
}

func (p *page) procedure(nodes []reader.Node, parameters layout) {
	list, actions := cut(nodes, 1)
	p.below(list, parameters)
	p.below(actions, p.expression)
}

func (p *page) restrictions(list *reader.Node) {
	defer p.deeper(len("("))()
	p.write("(")
	p.column(list.Items, p.plain)
	p.write(")")
}

func (p *page) template(body []reader.Node) {
	if fuzzylang.IsVariable(body) {
		p.variable(body)
		return
	}
	p.below(body, func(slot *reader.Node) {
		p.list(slot, func(attributes []reader.Node) { p.beside(attributes, p.attribute) })
	})
}

func (p *page) attribute(node *reader.Node) {
	if args := node.Args(); node.Head() == "type" && len(args) == 2 && args[0].IsSymbol("FUZZY-VALUE") {
		if t := p.Templates.Find(args[1].Text); t != nil {
			p.write("(type FUZZY-VALUE " + t.QualifiedName() + ")")
			return
		}
	}
	p.plain(node)
}

func (p *page) classMember(node *reader.Node) {
	if !strings.HasSuffix(node.Head(), "slot") {
		p.plain(node)
		return
	}
	defer p.deeper(step)()
	p.list(node, func(args []reader.Node) { p.below(p.heading(args), p.plain) })
}

func (p *page) instances(nodes []reader.Node) {
	instances := p.heading(nodes)
	if len(instances) == 0 && len(nodes) > 0 {
		p.newline()
	}
	p.below(instances, func(instance *reader.Node) {
		defer p.deeper(step)()
		first, rest := cut(instance.Items, 1)
		p.write("(")
		p.column(first, p.expression)
		p.overrides(rest, creationLength(instance.Items)-1)
		p.write(")")
	})
}
