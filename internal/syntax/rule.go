package syntax

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// The two arrows of a rule.
const (
	// Arrow stands between the conditions and the actions.
	Arrow = "=>"
	// Binder stands between a variable and the pattern whose match it holds.
	Binder = "<-"
)

// A Rule is a defrule.
type Rule struct {
	Heading
	// Declare and Arrow are nil if the rule has none.
	Declare, Arrow *reader.Node
	// Left holds the forms of the conditions. Without an arrow, that is all the rest.
	Left, Actions []reader.Node
}

// ParseRule parses a defrule.
func ParseRule(form *reader.Node) Rule {
	h, c := parseHeading(form)
	r := Rule{Heading: h, Declare: c.takeList("declare")}
	r.Left, r.Arrow, r.Actions = cutAt(c.rest, Arrow)
	return r
}

// Properties returns what the rule declares, such as (salience 10).
func (r Rule) Properties() []reader.Node {
	if r.Declare == nil {
		return nil
	}
	return r.Declare.Args()
}

// Property returns the value that the rule declares for a property, or nil.
func (r Rule) Property(name string) *reader.Node {
	for i := range r.Properties() {
		if property := &r.Properties()[i]; PropertyName(property) == name && len(property.Items) > 1 {
			return &property.Items[1]
		}
	}
	return nil
}

// PropertyName returns the name of a property of a rule in its standard spelling.
func PropertyName(property *reader.Node) string {
	if property.Head() == "cf" {
		return "CF"
	}
	return property.Head()
}

// Conditions parses the left side of the rule.
func (r Rule) Conditions(scope Scope) []Condition {
	return parseConditions(r.Left, scope, false)
}

// SwallowedArrow returns a form on the left side that has an arrow among its
// items, and that arrow. Both are nil if there is none.
func (r Rule) SwallowedArrow() (list, arrow *reader.Node) {
	for i := range r.Left {
		if _, arrow, _ := cutAt(r.Left[i].Items, Arrow); arrow != nil {
			return &r.Left[i], arrow
		}
	}
	return nil, nil
}

// A Condition is a conditional element.
type Condition struct {
	Written
	Kind ConditionKind
	// Address is the variable before <-, or nil.
	Address *reader.Node
	// Operands holds the conditions within a group.
	Operands []Condition
	// Negated is set inside not, exists or forall.
	Negated bool
	// Fault comes after those of the operands, and of a pattern.
	Fault error
}

// A ConditionKind says what a [Condition] is.
type ConditionKind uint8

// The kinds of condition. Those from And on are groups.
const (
	Malformed ConditionKind = iota
	FactPattern
	ObjectPattern
	Test
	And
	Or
	Not
	Exists
	Forall
	Logical
	FuzzyOr
)

// IsGroup reports whether conditions of the kind hold others.
func (k ConditionKind) IsGroup() bool { return k >= And }

// IsPattern reports whether conditions of the kind match a fact or an instance.
func (k ConditionKind) IsPattern() bool { return k == FactPattern || k == ObjectPattern }

// KindOf returns the kind of the conditions that start with a word.
func KindOf(word string) ConditionKind {
	switch word {
	case "declare":
		return Malformed
	case "object":
		return ObjectPattern
	case "test":
		return Test
	case "and":
		return And
	case "or":
		return Or
	case "not":
		return Not
	case "exists":
		return Exists
	case "forall":
		return Forall
	case "logical":
		return Logical
	case "fuzzy-or":
		return FuzzyOr
	}
	return FactPattern
}

// IsReserved reports whether a word cannot name a relation. The words that
// FuzzyCLIPS allows there, declare and fuzzy-or, are not reserved.
func IsReserved(word string) bool {
	return !slices.Contains([]ConditionKind{Malformed, FactPattern, FuzzyOr}, KindOf(word))
}

// Call returns what a test evaluates, or nil if that is missing.
func (c *Condition) Call() *reader.Node {
	if c.Kind != Test || len(c.Form.Items) < 2 {
		return nil
	}
	return &c.Form.Items[1]
}

func parseConditions(nodes []reader.Node, scope Scope, negated bool) []Condition {
	conditions := make([]Condition, 0, len(nodes))
	for len(nodes) > 0 {
		if nodes[0].Kind != reader.Variable {
			conditions = append(conditions, parseCondition(&nodes[0], scope, negated))
			nodes = nodes[1:]
			continue
		}
		address := &nodes[0]
		if len(nodes) < 3 || !nodes[1].IsSymbol(Binder) {
			fault := diag.Syntax(address.Pos, "expected <- and a pattern after ?%s", address.Text)
			conditions = append(conditions, Condition{Written: Written{address}, Fault: fault})
			nodes = nodes[1:]
			continue
		}
		conditions = append(conditions, parseBound(address, &nodes[2], scope, negated))
		nodes = nodes[3:]
	}
	return conditions
}

// parseBound parses the condition after "?address <-".
func parseBound(address, form *reader.Node, scope Scope, negated bool) Condition {
	if negated {
		return Condition{Written: Written{form}, Address: address, Fault: diag.At(address.Pos, "RULELHS2",
			"a pattern inside not, exists or forall has no one match for ?%s to hold", address.Text)}
	}
	c := parseCondition(form, scope, negated)
	c.Address = address
	if c.Fault == nil && !c.Kind.IsPattern() {
		c.Fault = diag.Syntax(address.Pos, "only a plain pattern can be bound with <-")
	}
	return c
}

// ParseCondition parses one condition by itself.
func ParseCondition(form *reader.Node, scope Scope) Condition {
	return parseCondition(form, scope, false)
}

func parseCondition(form *reader.Node, scope Scope, negated bool) Condition {
	c := Condition{Written: Written{form}, Kind: KindOf(form.Head()), Negated: negated}
	switch {
	case form.Kind != reader.List:
		c.Kind, c.Fault = Malformed, diag.Syntax(form.Pos, "expected a condition in parentheses, or =>")
	case c.Kind == Malformed:
		c.Fault = diag.Syntax(form.Pos, "declare must come once, before the first condition")
	case c.Kind == Test && (len(form.Items) != 2 || form.Items[1].Kind != reader.List):
		c.Fault = diag.Syntax(PosOf(form, form.Args()), "test takes one call, as in (test (> ?x 0))")
	case c.Kind == Logical && negated:
		c.Kind, c.Fault = Malformed, diag.At(form.Pos, "RULELHS1", "logical cannot stand inside not, exists or forall")
	case c.Kind == FuzzyOr && isOwnRelation(form, scope):
		c.Kind = FactPattern
	case c.Kind.IsGroup():
		negated = negated || c.Kind == Not || c.Kind == Exists || c.Kind == Forall
		c.Operands = parseConditions(form.Args(), scope, negated)
		c.Fault = c.checkCount()
	}
	return c
}

// isOwnRelation tells a pattern of a program's own relation named fuzzy-or from
// the conditional element.
func isOwnRelation(form *reader.Node, scope Scope) bool {
	startsWithCondition := form.Item(1).Kind == reader.List ||
		form.Item(2).IsSymbol(Binder) && form.Item(3).Kind == reader.List
	return !startsWithCondition || scope.Layout(form.Head()) != Ordered
}

func (c *Condition) checkCount() error {
	switch count := len(c.Operands); {
	case count == 0 || c.Kind == Forall && count == 1:
		return diag.Syntax(c.Form.Pos.Last(), "%s needs another condition here", c.Form.Head())
	case c.Kind == Not && count > 1:
		return diag.Syntax(c.Operands[1].Form.Pos, "not takes one condition").
			WithHint("join several with and: (not (and ...))")
	}
	return nil
}
