package syntax

import "fuzzyclips/reader"

// Walk calls visit for a node and, if that returns true, goes on with the nodes
// within it, in the order of the text. Besides constructs and expressions, it
// meets conditions, their patterns, facts and fuzzy sets.
func Walk(n Node, scope Scope, visit func(Node) bool) {
	if visit(n) {
		Children(n, scope, func(child Node) { Walk(child, scope, visit) })
	}
}

// Children calls each for the nodes directly within a node.
func Children(n Node, scope Scope, each func(Node)) {
	c := children{scope, each}
	switch n := n.(type) {
	case Construct:
		c.ofConstruct(n)
	case Expression:
		c.ofExpression(n)
	case Condition:
		c.ofCondition(n)
	case Pattern:
		c.ofPattern(n)
	case Fact:
		c.slots(n.Slots(scope))
		c.optional(n.Certainty)
	case Set:
		c.ofSet(n)
	}
}

type children struct {
	scope Scope
	each  func(Node)
}

func (c children) ofConstruct(n Construct) {
	switch n := n.(type) {
	case Rule:
		for _, property := range n.Properties() {
			c.all(property.Args())
		}
		for _, condition := range n.Conditions(c.scope) {
			c.each(condition)
		}
		c.all(n.Actions)
	case Template:
		c.defaults(n.Slots)
	case Class:
		c.defaults(n.Slots())
	case Deffacts:
		c.facts(n.Facts)
	case Definstances:
		for _, instance := range n.Instances {
			c.each(instance)
		}
	case Globals:
		for _, global := range n.Variables {
			c.optional(global.Value)
		}
	case Procedure:
		if n.Parameters != nil {
			for i := range n.Parameters.Items {
				c.optional(ParseParameter(&n.Parameters.Items[i]).Query)
			}
		}
		c.all(n.Actions)
	}
}

func (c children) ofCondition(n Condition) {
	if n.Kind.IsPattern() {
		c.each(ParsePattern(n.Form, c.scope))
	}
	c.optional(n.Call())
	for _, operand := range n.Operands {
		c.each(operand)
	}
}

func (c children) ofPattern(n Pattern) {
	for _, slot := range n.Slots {
		for _, field := range slot.Fields {
			c.optional(field.Variable)
			for _, term := range field.Terms() {
				c.optional(term.Node)
			}
			if field.Set != nil {
				c.each(*field.Set)
			}
		}
	}
}

func (c children) ofSet(n Set) {
	c.optional(n.Variable())
	if shape := n.Shape(); shape != nil {
		c.all(WithoutEquals(shape.Args()))
	}
	for _, point := range n.Points() {
		c.all(WithoutEquals(point.Items))
	}
}

func (c children) ofExpression(n Expression) {
	switch n := n.(type) {
	case Call:
		c.all(n.Args)
	case Block:
		c.all(n.Actions)
	case If:
		c.optional(n.Test)
		c.all(n.Then, n.Else)
	case Switch:
		c.optional(n.Subject)
		for _, clause := range n.Clauses {
			c.optional(clause.Label)
			c.all(clause.Actions)
		}
	case While:
		c.optional(n.Test)
		c.all(n.Actions)
	case Count:
		c.optional(n.Start, n.End)
		c.all(n.Actions)
	case Each:
		c.optional(n.List)
		c.all(n.Actions)
	case Try:
		c.all(n.Actions, n.Catch)
	case Return:
		c.optional(n.Value)
	case Bind:
		c.optional(n.Target)
		c.all(n.Values)
	case WithFile:
		c.all(n.Opening.Items, n.Actions)
	case Query:
		for _, variable := range n.Variables {
			c.all(variable.Groups)
		}
		c.optional(n.Test)
		c.all(n.Actions)
	case Assert:
		c.facts(n.Facts)
	case Change:
		c.optional(n.Target)
		c.slots(n.Slots())
	case FuzzyValue:
		c.each(n.Set)
	case Make:
		c.optional(n.Name, n.Class)
		c.overrides(n.Overrides)
	case InstanceChange:
		c.optional(n.Instance, n.Copy)
		c.overrides(n.Overrides)
	}
}

// optional takes expressions that may be nil or missing.
func (c children) optional(forms ...*reader.Node) {
	for _, form := range forms {
		if form != nil && form.Kind != reader.Close {
			c.each(ParseExpression(form, c.scope))
		}
	}
}

// all takes rows of expressions.
func (c children) all(rows ...[]reader.Node) {
	for _, row := range rows {
		for i := range row {
			c.optional(&row[i])
		}
	}
}

func (c children) defaults(slots []SlotDefinition) {
	for _, slot := range slots {
		c.all(slot.DefaultValues())
	}
}

func (c children) facts(list FactList) {
	for fact := range list.All() {
		c.each(fact)
	}
}

func (c children) slots(slots []SlotValue) {
	for _, slot := range slots {
		c.all(slot.Values)
		if slot.Set != nil {
			c.each(*slot.Set)
		}
	}
}

// overrides takes the slots of an instance, whose names may be computed too.
func (c children) overrides(forms []reader.Node) {
	for i := range forms {
		c.all(forms[i].Items)
	}
}
