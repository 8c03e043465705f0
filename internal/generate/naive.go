package generate

import (
	"fmt"
	"maps"
	"slices"
)

// A World holds entities by their labels. It is a naive matcher, which tries
// every combination of them and remembers nothing.
type World map[string]Entity

// bindings holds the values of variables by their numbers.
type bindings map[int]int

// Activations returns what the rules match, each as the name of its rule and
// the labels of the entities: "r1 [3 i5]".
func (w World) Activations(rules []Rule) []string {
	var all []string
	for _, r := range rules {
		w.solve(r.conditions, bindings{}, nil, func(_ bindings, basis []string) {
			all = append(all, fmt.Sprint(r.Name, " ", basis))
		})
	}
	return all
}

// solve calls found for each way in which the conditions are met.
func (w World) solve(conditions []condition, bound bindings, basis []string, found func(bindings, []string)) {
	if len(conditions) == 0 {
		found(bound, basis)
		return
	}
	c, rest := conditions[0], conditions[1:]
	switch c.keyword {
	case "":
		for label, e := range w {
			if e.Relation != c.relation {
				continue
			}
			extended := maps.Clone(bound)
			if c.fields[0].fits(e.Fields[0], extended) && c.fields[1].fits(e.Fields[1], extended) {
				w.solve(rest, extended, append(slices.Clip(basis), label), found)
			}
		}
	case "or":
		for _, choice := range c.group {
			w.solve(append([]condition{choice}, rest...), bound, basis, found)
		}
	default:
		if w.holds(c, bound) {
			w.solve(rest, bound, basis, found)
		}
	}
}

func (w World) holds(c condition, bound bindings) bool {
	switch c.keyword {
	case "test":
		return c.compares(c.fields[0].value(bound), c.fields[1].value(bound))
	case "forall":
		all := true
		w.solve(c.group[:1], bound, nil, func(each bindings, _ []string) { all = all && w.exists(c.group[1:], each) })
		return all
	}
	return w.exists(c.group, bound) == (c.keyword == "exists")
}

func (w World) exists(conditions []condition, bound bindings) (some bool) {
	w.solve(conditions, bound, nil, func(bindings, []string) { some = true })
	return some
}

func (c condition) compares(a, b int) bool {
	switch c.relation {
	case "neq":
		return a != b
	case ">":
		return a > b
	}
	return a == b
}

func (f field) value(bound bindings) int {
	if f.operator == isConstant {
		return f.operand
	}
	return bound[f.operand]
}

func (f field) fits(value int, bound bindings) bool {
	switch f.operator {
	case binds:
		bound[f.operand] = value
	case isConstant, equals, alike:
		return value == f.value(bound)
	case differs, unlike:
		return value != f.value(bound)
	case isEither:
		return value == 0 || value == f.value(bound)
	case exceeds:
		return value > f.value(bound)
	case below:
		return value < f.value(bound)
	}
	return true
}
