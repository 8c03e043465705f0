package rete_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// This file makes random rules about facts such as (b 2 0). The relation c has
// the slots x and y, so that its facts can be modified.

type fact struct {
	relation string
	fields   [2]int
}

const slotted = "c"

// form writes a fact or pattern.
func form[Field int | string | field](relation string, x, y Field) string {
	if relation == slotted {
		return fmt.Sprintf("(%s (x %v) (y %v))", relation, x, y)
	}
	return fmt.Sprintf("(%s %v %v)", relation, x, y)
}

func (f fact) String() string { return form(f.relation, f.fields[0], f.fields[1]) }

type operator int

const (
	anything operator = iota
	isConstant
	binds
	equals
	differs
	exceeds
	// These two are written as calls, with the operands the other way round.
	below
	unlike
	// isEither is a variable or 0.
	isEither
)

// A field is a constraint, whose operand is a constant or a variable's number.
type field struct {
	operator operator
	operand  int
}

// A condition is a pattern if it has no keyword, and a group otherwise.
type condition struct {
	keyword  string
	relation string
	fields   [2]field
	group    []condition
}

type rule struct {
	name       string
	salience   int
	conditions []condition
	actions    []string
}

type generator struct {
	*rand.Rand
	// bound lists the variables in scope, of the count made so far.
	bound []int
	count int
}

const values, phases = 4, 2

func newGenerator(seed uint64) *generator { return &generator{Rand: rand.New(rand.NewPCG(seed, 1))} }

func (g *generator) relation() string { return string(rune('a' + g.IntN(3))) }

func (g *generator) fact() fact { return fact{g.relation(), [2]int{g.IntN(values), g.IntN(values)}} }

func (g *generator) field() field {
	switch choice := g.IntN(22); {
	case choice < 2:
		return field{anything, 0}
	case choice < 4:
		return field{isConstant, g.IntN(values)}
	case choice < 11 || len(g.bound) == 0:
		g.count++
		g.bound = append(g.bound, g.count)
		return field{binds, g.count}
	case choice < 16:
		return field{equals, g.bound[g.IntN(len(g.bound))]}
	case choice < 19:
		return field{differs, g.bound[g.IntN(len(g.bound))]}
	}
	return field{exceeds + operator(g.IntN(4)), g.bound[g.IntN(len(g.bound))]}
}

func (g *generator) pattern() condition {
	return condition{relation: g.relation(), fields: [2]field{g.field(), g.field()}}
}

func (g *generator) condition(depth int) condition {
	if depth == 2 || g.IntN(3) > 0 {
		return g.pattern()
	}
	outside := len(g.bound)
	c := condition{keyword: [...]string{"not", "not", "not", "exists", "forall"}[g.IntN(5)], group: []condition{g.pattern()}}
	if c.keyword == "forall" || g.IntN(5) == 0 {
		c.group = append(c.group, g.condition(depth+1))
	}
	g.bound = g.bound[:outside]
	return c
}

// rule mostly starts with a phase, as the rules of larger programs do.
func (g *generator) rule(name string) rule {
	r := rule{name: name, salience: g.IntN(4) / 3}
	g.bound, g.count = nil, 0
	if g.IntN(4) > 0 {
		r.conditions = append(r.conditions, condition{relation: "phase", fields: [2]field{{isConstant, g.IntN(phases)}}})
	}
	for range 1 + g.IntN(4) {
		r.conditions = append(r.conditions, g.condition(0))
	}
	for range 1 + g.IntN(4) {
		r.actions = append(r.actions, g.action(r.conditions))
	}
	return r
}

func (g *generator) action(conditions []condition) string {
	operand := func() string {
		if len(g.bound) > 0 && g.IntN(2) == 0 {
			return fmt.Sprintf("(mod (+ ?v%d %d) %d)", g.bound[g.IntN(len(g.bound))], g.IntN(2), values)
		}
		return fmt.Sprint(g.IntN(values))
	}
	switch i := g.IntN(len(conditions)); {
	case conditions[i].keyword != "" || g.IntN(3) == 0:
		return "(assert " + form(g.relation(), operand(), operand()) + ")"
	case conditions[i].relation == slotted:
		return fmt.Sprintf("(if (fact-existp ?f%d) then (modify ?f%[1]d (y %s)))", i, operand())
	case conditions[i].relation == "phase":
		return fmt.Sprintf("(retract ?f%d) (assert (phase %d 0))", i, g.IntN(phases))
	default:
		return fmt.Sprintf("(retract ?f%d)", i)
	}
}

func (g *generator) rules() []rule {
	rules := make([]rule, 1+g.IntN(6))
	for i := range rules {
		rules[i] = g.rule(fmt.Sprint("r", i))
	}
	return rules
}

func (f field) String() string {
	switch f.operator {
	case anything:
		return "?"
	case isConstant:
		return fmt.Sprint(f.operand)
	case differs:
		return fmt.Sprint("~?v", f.operand)
	case exceeds:
		return fmt.Sprint("?NEW&:(> ?NEW ?v", f.operand, ")")
	case below:
		return fmt.Sprint("?NEW&:(> ?v", f.operand, " ?NEW)")
	case unlike:
		return fmt.Sprint("?NEW&:(neq ?v", f.operand, " ?NEW)")
	case isEither:
		return fmt.Sprint("0|?v", f.operand)
	}
	return fmt.Sprint("?v", f.operand)
}

func (c condition) String() string {
	if c.keyword == "" {
		return form(c.relation, c.fields[0], c.fields[1])
	}
	group := strings.Trim(fmt.Sprint(c.group), "[]")
	if c.keyword == "not" {
		group = "(and " + group + ")"
	}
	return "(" + c.keyword + " " + group + ")"
}

func (r rule) String() string {
	words := []string{fmt.Sprintf("(defrule %s (declare (salience %d))", r.name, r.salience)}
	for i, c := range r.conditions {
		if c.keyword == "" {
			words = append(words, fmt.Sprintf("?f%d <-", i))
		}
		words = append(words, c.String())
	}
	text := strings.Join(slices.Concat(words, []string{"=>"}, r.actions), " ") + ")\n"
	for i := 0; strings.Contains(text, "NEW"); i++ {
		text = strings.Replace(text, "NEW", fmt.Sprint("n", i), 2)
	}
	return text
}
