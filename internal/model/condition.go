package model

import "slices"

// A condition is a clause, or conditions that are joined. An AND of nothing
// always holds, and an OR of nothing never does.
type condition struct {
	clause
	isOr     bool
	method   method
	operands []condition
	depth    int
}

var (
	always = condition{}
	never  = condition{isOr: true}
)

func (c condition) isClause() bool   { return c.variable != nil }
func (c condition) isConstant() bool { return !c.isClause() && len(c.operands) == 0 }

// holds returns the condition that a clause is true. One without a term is true of any value.
func holds(c clause) condition {
	switch {
	case c.variable.disabled:
		return never
	case c.term != nil:
		return condition{clause: c}
	}
	truth := always
	for _, hedge := range c.hedges {
		if hedge == "not" {
			truth = truth.negated()
		}
	}
	return truth
}

// join returns left AND right or left OR right, as flat as it can be. It uses left up.
func join(left, right condition, isOr bool, m method) condition {
	// A constant either has no effect or decides alone.
	switch {
	case left.isConstant() && left.isOr == isOr, right.isConstant() && right.isOr != isOr:
		return right
	case left.isConstant(), right.isConstant():
		return left
	}
	continues := func(c condition) bool { return !c.isClause() && c.isOr == isOr && c.method.keyword == m.keyword }
	if !continues(left) {
		left = condition{isOr: isOr, method: m, operands: []condition{left}, depth: left.depth + 1}
	}
	if continues(right) {
		left.operands = append(left.operands, right.operands...)
		left.depth = max(left.depth, right.depth)
	} else {
		left.operands = append(left.operands, right)
		left.depth = max(left.depth, right.depth+1)
	}
	return left
}

// negated moves a NOT down to the clauses, by De Morgan's laws.
func (c condition) negated() condition {
	switch {
	case !c.isClause():
		c.isOr = !c.isOr
		c.method = c.method.dual()
		c.operands = slices.Clone(c.operands)
		for i, operand := range c.operands {
			c.operands[i] = operand.negated()
		}
	case len(c.hedges) > 0 && c.hedges[0] == "not":
		c.hedges = c.hedges[1:]
	default:
		c.hedges = append([]string{"not"}, c.hedges...)
	}
	return c
}

// walk visits c and all that is within it, up to the first error.
func (c *condition) walk(visit func(*condition) error) error {
	err := visit(c)
	for i := 0; err == nil && i < len(c.operands); i++ {
		err = c.operands[i].walk(visit)
	}
	return err
}

// each is walk for a visit that cannot fail.
func (c *condition) each(visit func(*condition)) {
	_ = c.walk(func(c *condition) error {
		visit(c)
		return nil
	})
}
