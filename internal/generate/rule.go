package generate

import (
	"fmt"
	"strings"
)

// The relations. Each has two fields, which are small integers.
const (
	// Slotted is a template with the slots x and y, so that its facts can be modified.
	Slotted = "c"
	// Class has the same slots.
	Class = "O"
	// Phase is the relation of the control fact with which many rules start.
	Phase = "phase"

	// Declarations defines what the rules need.
	Declarations = "(deftemplate c (slot x) (slot y))\n(defclass O (is-a USER) (slot x) (slot y))"
)

// An Entity is a fact, such as (b 2 0), or an instance.
type Entity struct {
	Relation string
	Fields   [2]int
}

// form writes a fact or a pattern.
func form[Field int | string](relation string, x, y Field) string {
	switch relation {
	case Slotted:
		return fmt.Sprintf("(%s (x %v) (y %v))", relation, x, y)
	case Class:
		return fmt.Sprintf("(object (is-a %s) (x %v) (y %v))", relation, x, y)
	}
	return fmt.Sprintf("(%s %v %v)", relation, x, y)
}

type operator int

const (
	anything operator = iota
	isConstant
	binds
	equals
	differs
	// isEither is the variable or 0.
	isEither
	// The others are written as calls.
	exceeds
	below
	unlike
	alike
)

// A field is a constraint, whose operand is a constant or the number of a variable.
type field struct {
	operator operator
	operand  int
	// own numbers the variable that a call needs for the field itself.
	own int
}

func (f field) String() string {
	switch f.operator {
	case anything:
		return "?"
	case isConstant:
		return fmt.Sprint(f.operand)
	case differs:
		return fmt.Sprint("~?v", f.operand)
	case isEither:
		return fmt.Sprint("0|?v", f.operand)
	case exceeds:
		return fmt.Sprintf("?v%d&:(> ?v%[1]d ?v%d)", f.own, f.operand)
	case below:
		return fmt.Sprintf("?v%d&:(> ?v%d ?v%[1]d)", f.own, f.operand)
	case unlike:
		return fmt.Sprintf("?v%d&:(neq ?v%d ?v%[1]d)", f.own, f.operand)
	case alike:
		return fmt.Sprintf("?v%d&:(eq ?v%[1]d ?v%d)", f.own, f.operand)
	}
	return fmt.Sprint("?v", f.operand)
}

// A condition is a pattern if it has no keyword. A test compares two fields,
// each a constant or a variable, and any other keyword has a group.
type condition struct {
	keyword string
	// relation is that of a pattern, or the function of a test.
	relation string
	fields   [2]field
	group    []condition
}

func (c condition) String() string {
	switch c.keyword {
	case "":
		return form(c.relation, c.fields[0].String(), c.fields[1].String())
	case "test":
		return fmt.Sprintf("(test (%s %s %s))", c.relation, c.fields[0], c.fields[1])
	}
	group := strings.Trim(fmt.Sprint(c.group), "[]")
	if c.keyword == "not" && len(c.group) > 1 {
		group = "(and " + group + ")"
	}
	return "(" + c.keyword + " " + group + ")"
}

// A Rule is a defrule.
type Rule struct {
	Name       string
	salience   int
	conditions []condition
	// logical is how many of the conditions give logical support.
	logical int
	actions []string
}

// String returns the definition, on one line.
func (r Rule) String() string {
	var conditions []string
	for i, c := range r.conditions {
		if c.keyword == "" {
			conditions = append(conditions, fmt.Sprintf("?f%d <- %s", i, c))
		} else {
			conditions = append(conditions, c.String())
		}
	}
	left := strings.Join(conditions[r.logical:], " ")
	if r.logical > 0 {
		left = "(logical " + strings.Join(conditions[:r.logical], " ") + ") " + left
	}
	right := strings.Join(r.actions, " ")
	return fmt.Sprintf("(defrule %s (declare (salience %d)) %s => %s)", r.Name, r.salience, left, right)
}
