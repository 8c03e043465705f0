package rete_test

import (
	"fmt"
	"maps"
	"slices"
)

// A naive matcher tries every combination of facts, and remembers nothing.
type naive map[int64]fact

type bindings map[int]int

// activations returns what the rules match, each as in "r1 [3 * 5]".
func (n naive) activations(rules []rule) []string {
	var all []string
	for _, r := range rules {
		n.solve(r.conditions, bindings{}, nil, func(_ bindings, basis []string) { all = append(all, fmt.Sprint(r.name, " ", basis)) })
	}
	return all
}

func (n naive) solve(conditions []condition, bound bindings, basis []string, found func(bindings, []string)) {
	if len(conditions) == 0 {
		found(bound, basis)
		return
	}
	c := conditions[0]
	if c.keyword != "" {
		if n.holds(c, bound) {
			n.solve(conditions[1:], bound, append(slices.Clip(basis), "*"), found)
		}
		return
	}
	for index, f := range n {
		if f.relation != c.relation {
			continue
		}
		if extended := maps.Clone(bound); c.fields[0].fits(f.fields[0], extended) && c.fields[1].fits(f.fields[1], extended) {
			n.solve(conditions[1:], extended, append(slices.Clip(basis), fmt.Sprint(index)), found)
		}
	}
}

func (n naive) holds(c condition, bound bindings) bool {
	if c.keyword != "forall" {
		return n.exists(c.group, bound) == (c.keyword == "exists")
	}
	all := true
	n.solve(c.group[:1], bound, nil, func(each bindings, _ []string) { all = all && n.exists(c.group[1:], each) })
	return all
}

func (n naive) exists(conditions []condition, bound bindings) (some bool) {
	n.solve(conditions, bound, nil, func(bindings, []string) { some = true })
	return some
}

func (f field) fits(value int, bound bindings) bool {
	switch f.operator {
	case isConstant:
		return value == f.operand
	case binds:
		bound[f.operand] = value
	case equals:
		return value == bound[f.operand]
	case below:
		return value < bound[f.operand]
	case isEither:
		return value == 0 || value == bound[f.operand]
	case differs, unlike:
		return value != bound[f.operand]
	case exceeds:
		return value > bound[f.operand]
	}
	return true
}
