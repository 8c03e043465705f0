package generate

import (
	"fmt"
	"slices"
)

const (
	deepest   = 3
	phases    = 2
	instances = 8
)

// A Generator makes rules, and the commands that change what they match.
//
// Faults hide in two kinds of program, so each generator writes one of them. A
// wide one joins many facts by their variables. A narrow one nests conditions
// over so few facts that each negation comes and goes, and its rules share much.
type Generator struct {
	*writer
	relations []string
	// values is how many a field can have.
	values int
	narrow bool

	// earlier holds the rules so far, whose openings a later rule may repeat.
	earlier []Rule
	// bound lists the variables that are in scope, of those that have been numbered.
	bound     []int
	variables int
}

// New returns a generator, which may use instances beside facts.
func New(seed uint64, objects bool) *Generator {
	g := &Generator{writer: newWriter(seed), relations: []string{"a", Slotted, "b"}, values: 4}
	if objects {
		g.relations[0] = Class
	}
	if g.oneIn(2) {
		g.narrow = true
		g.values = 2
		g.relations = g.relations[:2+g.IntN(2)]
	}
	return g
}

func (g *Generator) relation() string { return g.oneOf(g.relations...) }

func (g *Generator) variable() int { return g.bound[g.IntN(len(g.bound))] }

func (g *Generator) newVariable() int {
	g.variables++
	return g.variables
}

func (g *Generator) field() field {
	choice := g.IntN(22)
	switch {
	case choice < 2 || g.narrow && !g.oneIn(3):
		return field{operator: anything}
	case choice < 4 || g.narrow && g.oneIn(3):
		return field{operator: isConstant, operand: g.IntN(g.values)}
	case choice < 11 || len(g.bound) == 0:
		g.bound = append(g.bound, g.newVariable())
		return field{operator: binds, operand: g.variables}
	case choice < 16:
		return field{operator: equals, operand: g.variable()}
	case choice < 19:
		return field{operator: differs, operand: g.variable()}
	}
	return field{isEither + operator(g.IntN(5)), g.variable(), g.newVariable()}
}

func (g *Generator) pattern() condition {
	return condition{relation: g.relation(), fields: [2]field{g.field(), g.field()}}
}

func (g *Generator) test() condition {
	c := condition{keyword: "test", relation: g.oneOf("eq", "neq", "=", ">")}
	for i := range c.fields {
		if len(g.bound) == 0 || g.oneIn(4) {
			c.fields[i] = field{operator: isConstant, operand: g.IntN(g.values)}
		} else {
			c.fields[i] = field{operator: equals, operand: g.variable()}
		}
	}
	return c
}

// condition returns one that nests by at most so many levels.
func (g *Generator) condition(levels int) condition {
	nests := g.oneIn(3) || g.narrow && g.oneIn(2)
	switch {
	case g.oneIn(16):
		return g.test()
	case levels == 0 || !nests:
		return g.pattern()
	}
	c := condition{keyword: g.oneOf("not", "not", "not", "exists", "exists", "forall", "or")}
	size := 1
	if c.keyword == "forall" || c.keyword == "or" || g.oneIn(4) {
		size = 2
	}
	if !g.narrow {
		levels = g.IntN(levels) + 1
	}
	outside := len(g.bound)
	for range size {
		c.group = append(c.group, g.condition(levels-1))
		if c.keyword == "or" {
			g.bound = g.bound[:outside]
		}
	}
	g.bound = g.bound[:outside]
	return c
}

// opening returns the first conditions of a rule. Mostly they are a control fact,
// as in larger programs, or those of an earlier rule, bare or within a group.
func (g *Generator) opening() []condition {
	if len(g.earlier) == 0 || !g.oneIn(2) {
		if g.narrow || g.oneIn(4) {
			return nil
		}
		return []condition{{relation: Phase, fields: [2]field{{operator: isConstant, operand: g.IntN(phases)}}}}
	}
	other := g.earlier[g.IntN(len(g.earlier))].conditions
	opening := slices.Clone(other[:1+g.IntN(len(other))])
	if g.oneIn(3) && alternatives(opening) <= 2 {
		return []condition{{keyword: g.oneOf("not", "exists"), group: opening}}
	}
	for _, c := range opening {
		for _, f := range c.fields {
			if f.operator == binds {
				g.bound = append(g.bound, f.operand)
			}
		}
	}
	return opening
}

// alternatives returns an upper bound on how often the or conditions multiply a rule.
func alternatives(conditions []condition) int {
	count := 1
	for _, c := range conditions {
		if c.keyword == "or" {
			count *= 2
		}
		count *= alternatives(c.group)
	}
	return count
}

// Rule returns a new rule, whose actions assert, change and retract.
func (g *Generator) Rule() Rule {
	const longest = 5
	r := Rule{Name: fmt.Sprint("r", len(g.earlier)), salience: g.IntN(4) / 3}
	g.bound = nil
	r.conditions = g.opening()
	more := 1 + g.IntN(4)
	if g.narrow {
		more = g.IntN(3)
	}
	for ; len(r.conditions) == 0 || more > 0 && len(r.conditions) < longest; more-- {
		r.conditions = append(r.conditions, g.condition(deepest))
	}
	if g.oneIn(10) && r.conditions[0].keyword != "test" {
		r.logical = 1 + g.IntN(len(r.conditions))
	}
	for range 1 + g.IntN(4) {
		r.actions = append(r.actions, g.action(r.conditions))
	}
	g.earlier = append(g.earlier, r)
	return r
}

// selectiveRule returns a rule whose patterns each have a constant or two.
func (g *Generator) selectiveRule() Rule {
	r := Rule{Name: fmt.Sprint("r", len(g.earlier)), conditions: make([]condition, 2)}
	for i := range r.conditions {
		c := &r.conditions[i]
		c.relation = g.relation()
		for range 2 {
			c.fields[g.IntN(2)] = field{operator: isConstant, operand: g.IntN(g.values)}
		}
	}
	g.earlier = append(g.earlier, r)
	return r
}

// operand returns an expression for a field.
func (g *Generator) operand() string {
	if len(g.bound) > 0 && g.oneIn(2) {
		return fmt.Sprintf("(mod (+ ?v%d %d) %d)", g.variable(), g.IntN(2), g.values)
	}
	return fmt.Sprint(g.IntN(g.values))
}

func (g *Generator) action(conditions []condition) string {
	i := g.IntN(len(conditions))
	c := conditions[i]
	switch {
	case c.keyword != "" || g.oneIn(3):
		return g.addition()
	case c.relation == Slotted:
		return fmt.Sprintf("(if (fact-existp ?f%d) then (modify ?f%[1]d (y %s)))", i, g.operand())
	case c.relation == Class:
		change := g.oneOf("delete", "put-x "+g.operand(), "put-y "+g.operand())
		return fmt.Sprintf("(if (instance-existp ?f%d) then (send ?f%[1]d %s))", i, change)
	case c.relation == Phase:
		return fmt.Sprintf("(retract ?f%d) (assert (phase %d 0))", i, g.IntN(phases))
	}
	return fmt.Sprintf("(retract ?f%d)", i)
}

func (g *Generator) addition() string {
	relation := g.relation()
	if relation == Class {
		return fmt.Sprintf("(make-instance i%d of O (x %s) (y %s))", g.IntN(instances), g.operand(), g.operand())
	}
	return "(assert " + form(relation, g.operand(), g.operand()) + ")"
}
