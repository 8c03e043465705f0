package pretty

import (
	"strings"

	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

func (p *page) definition(form *reader.Node) {
	p.list(form, func(args []reader.Node) {
		switch c := syntax.ParseConstruct(form).(type) {
		case syntax.Globals:
			p.beside(args, p.expression)
		case syntax.Module:
			p.below(p.heading(args), p.plain)
		default:
			name, body := cut(args, 1)
			p.beside(name, p.qualified)
			p.body(c, body)
		}
	})
}

// body writes the nodes that follow the name of a construct.
func (p *page) body(c syntax.Construct, nodes []reader.Node) {
	switch c := c.(type) {
	case syntax.Rule:
		p.comment(nodes)
		p.rule(c)
	case syntax.Template:
		p.template(c, p.comment(nodes))
	case syntax.Deffacts:
		if len(p.comment(nodes)) > 0 {
			p.newline()
			p.facts(c.Facts)
		}
	case syntax.Class:
		p.below(p.comment(nodes), p.classMember)
	case syntax.Definstances:
		p.instances(c, nodes)
	case syntax.Procedure:
		p.heading(nodes)
		p.procedure(c)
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

func (p *page) procedure(written syntax.Procedure) {
	if written.Parameters == nil {
		return
	}
	if written.Message != nil && written.Role == nil && written.Comment != nil {
		p.write(" ") // CLIPS leaves this blank where the handler's type is not given.
	}
	p.newline()
	if written.Keyword() == "defmethod" {
		p.restrictions(written.Parameters)
	} else {
		p.plain(written.Parameters)
	}
	p.below(written.Actions, p.expression)
}

func (p *page) restrictions(list *reader.Node) {
	defer p.deeper(len("("))()
	p.write("(")
	p.column(list.Items, p.plain)
	p.write(")")
}

func (p *page) template(t syntax.Template, body []reader.Node) {
	if t.Variable != nil {
		p.variable(body)
		return
	}
	p.below(body, func(slot *reader.Node) {
		p.list(slot, func(attributes []reader.Node) { p.beside(attributes, p.attribute) })
	})
}

func (p *page) attribute(node *reader.Node) {
	if syntax.IsFuzzyType(node) {
		if t := p.Facts.Templates.Find(node.Item(2).Text); t != nil {
			p.write("(type FUZZY-VALUE " + t.QualifiedName() + ")")
			return
		}
	}
	p.plain(node)
}

func (p *page) classMember(node *reader.Node) {
	if !syntax.IsClassSlot(node) {
		p.plain(node)
		return
	}
	defer p.deeper(step)()
	p.list(node, func(args []reader.Node) { p.below(p.heading(args), p.plain) })
}

func (p *page) instances(written syntax.Definstances, nodes []reader.Node) {
	if len(p.heading(nodes)) == 0 && len(nodes) > 0 {
		p.newline()
	}
	for _, instance := range written.Instances {
		p.newline()
		p.instance(instance)
	}
}

func (p *page) instance(written syntax.Make) {
	defer p.deeper(step)()
	first, rest := cut(written.Form.Items, 1)
	p.write("(")
	p.column(first, p.expression)
	p.overrides(rest, written.Overrides)
	p.write(")")
}
