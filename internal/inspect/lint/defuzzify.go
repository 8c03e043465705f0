package lint

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// defuzzified returns the variables that code defuzzifies, itself or by way of a deffunction.
func (c *checker) defuzzified(code *reader.Node) (variables []*reader.Node) {
	walkCalls(code, func(call *reader.Node) {
		indexes := c.defuzzifying[call.Head()]
		if f := c.Machine.Functions.BuiltIn(call.Head()); f != nil && isDefuzzifier(f.Name) {
			indexes = []int{0}
		}
		for _, i := range indexes {
			if i >= len(call.Args()) {
				continue
			}
			arg := &call.Args()[i]
			if arg.Head() == "get-fuzzy-slot" && len(arg.Items) > 1 {
				arg = &arg.Items[1]
			}
			if arg.Kind == reader.Variable {
				variables = append(variables, arg)
			}
		}
	})
	return variables
}

func (c *checker) defuzzifiedParameters(function *reader.Node) (indexes []int) {
	parameters := function.Items[slices.IndexFunc(function.Items, func(n reader.Node) bool { return n.Kind == reader.List })].Items
	for _, v := range c.defuzzified(function) {
		if i := slices.IndexFunc(parameters, func(p reader.Node) bool { return p.Text == v.Text }); i >= 0 && !slices.Contains(indexes, i) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (c *checker) checkDefuzzified(r *rule) {
	for _, v := range c.defuzzified(r.actions) {
		i := slices.IndexFunc(r.patterns, func(p pattern) bool { return !p.negated && (p.address == v.Text || mentions(p.form, v.Text)) })
		if i < 0 || rebinds(r.actions, v.Text) {
			continue
		}
		switch p := &r.patterns[i]; {
		case p.template.HasFuzzy():
			c.checkOrder(r, p)
		case !c.broken[p.template.Name] && !c.unseen.IsValid() && (p.address == v.Text || c.holdsOnlyWords(p.template.Name)):
			c.report(diag.Warn(v.Pos, notFuzzyID, "?%s is defuzzified, but %s is not a fuzzy template", v.Text, p.template.Name).
				WithHint(declareHint, p.template.Name))
		}
	}
}

const declareHint = "declare it before anything uses it: (deftemplate %s FROM TO ((TERM SET)...))"

func mentions(form *reader.Node, variable string) (found bool) {
	walk(form, func(list *reader.Node) {
		found = found || slices.ContainsFunc(list.Items, func(n reader.Node) bool { return n.Kind == reader.Variable && n.Text == variable })
	})
	return found
}

func rebinds(code *reader.Node, variable string) (found bool) {
	walkCalls(code, func(call *reader.Node) {
		found = found || call.Head() == "bind" && len(call.Items) > 1 && call.Items[1].Text == variable
	})
	return found
}

// holdsOnlyWords reports whether the facts of a relation are all written like
// linguistic values, so that no field can hold the address of a fuzzy fact.
func (c *checker) holdsOnlyWords(relation string) bool {
	return len(c.asserted[relation]) > 0 && !slices.ContainsFunc(c.asserted[relation], func(fact *reader.Node) bool {
		return fact == nil || len(fact.Items) < 2 || slices.ContainsFunc(fact.Items, func(n reader.Node) bool { return n.Kind != reader.Symbol })
	})
}

// checkDefuzzifiedNumbers warns if a fact is defuzzified by its index, when
// the fuzzy rules conclude only crisp facts that look like linguistic values.
func (c *checker) checkDefuzzifiedNumbers() {
	if c.byNumber == nil || c.unseen.IsValid() {
		return
	}
	var suspects []string
	for _, r := range c.rules {
		for _, relation := range r.asserts {
			t := c.Facts.Templates.Find(relation)
			switch {
			case t == nil || !r.isFuzzy():
			case t.HasFuzzy() || c.broken[relation]:
				return
			case t.Ordered && c.holdsOnlyWords(relation):
				suspects = append(suspects, relation)
			}
		}
	}
	if suspects != nil {
		c.report(diag.Warn(c.byNumber[0].Pos, notFuzzyID, "no rule concludes a fuzzy fact to defuzzify, since %s is not a fuzzy template", suspects[0]).
			WithHint(declareHint, suspects[0]))
	}
}

// isFuzzy reports whether the rule has a fuzzy condition.
func (r *rule) isFuzzy() bool {
	return slices.ContainsFunc(r.patterns, func(p pattern) bool { return !p.negated && len(p.expressions()) > 0 })
}

// checkOrder warns if r can fire while the fact of p is still being merged.
func (c *checker) checkOrder(r *rule, p *pattern) {
	direct := c.contributors(r, p.template.Name)
	if r.salience == nil || !canMerge(direct) {
		return
	}
	// A contributor is also late if a rule that feeds it is.
	all, seen := direct, map[string]bool{p.template.Name: true}
	var late []string
	lowest := *r.salience
	for i := 0; i < len(all); i++ {
		other := all[i]
		if other.salience != nil && *other.salience <= *r.salience && !slices.Contains(late, other.Name) && !c.waitsFor(r, p, other) {
			late, lowest = append(late, other.Name), min(lowest, *other.salience)
		}
		for _, input := range other.patterns {
			if name := input.template.Name; !input.negated && input.template.HasFuzzy() && !seen[name] {
				seen[name], all = true, append(all, c.contributors(r, name)...)
			}
		}
	}
	if late != nil {
		c.report(diag.Warn(r.Pos, earlyID, "%s can defuzzify %s before %s contributed to it", r.Name, p.template.Name, has(late)).
			WithHint("let it wait, with (declare (salience %d))", lowest-1))
	}
}

func has(names []string) string {
	if len(names) == 1 {
		return names[0] + " has"
	}
	return diag.List(names) + " have"
}

// contributors returns the other rules on r's agenda that conclude something
// about a relation, as opposed to asserting a measurement of it.
func (c *checker) contributors(r *rule, relation string) (rules []*rule) {
	for _, other := range c.rules {
		if other != r && other.Module == r.Module && slices.Contains(other.asserts, relation) && (other.isFuzzy() || other.concludesTerm(relation)) {
			rules = append(rules, other)
		}
	}
	return rules
}

// concludesTerm reports whether the rule draws a linguistic value of a relation from other facts.
func (r *rule) concludesTerm(relation string) (found bool) {
	walk(r.actions, func(fact *reader.Node) {
		found = found || fact.Head() == relation && len(fact.Items) > 1 && fact.Items[1].Kind == reader.Symbol
	})
	return found && r.needsFacts()
}

// canMerge reports whether two of the rules may both fire. Those that ask for
// different constants in a crisp fact are taken to be alternatives.
func canMerge(rules []*rule) bool {
	for i, a := range rules {
		for _, b := range rules[:i] {
			exclusive := slices.ContainsFunc(a.patterns, func(p pattern) bool { return !p.template.HasFuzzy() && b.contradicts(&p) })
			if !exclusive || a.isFuzzy() && b.isFuzzy() {
				return true
			}
		}
	}
	return false
}

// contradicts reports whether the rule asks something else of p's template than p does.
func (r *rule) contradicts(p *pattern) bool {
	return slices.ContainsFunc(r.patterns, func(own pattern) bool {
		return own.template == p.template && (own.negated != p.negated || differ(own.form, p.form))
	})
}

// waitsFor reports whether a condition of r besides result may be a control
// fact that holds it back until the contributor has fired.
func (c *checker) waitsFor(r *rule, result *pattern, contributor *rule) bool {
	for _, gate := range r.patterns {
		name := gate.template.Name
		if gate.form == result.form || gate.template.HasFuzzy() && !gate.negated {
			continue
		}
		opensLater := slices.ContainsFunc(c.rules, func(other *rule) bool {
			return other != r && slices.Contains(other.writes, name) && (other.salience == nil || *other.salience < *contributor.salience)
		})
		if c.late[name] || contributor.contradicts(&gate) || opensLater || slices.Contains(contributor.writes, name) {
			return true
		}
	}
	return false
}

// differ reports whether two patterns ask for different constants in one place.
func differ(a, b *reader.Node) bool {
	for i := 1; i < min(len(a.Items), len(b.Items)); i++ {
		x, y := &a.Items[i], &b.Items[i]
		if x.IsConstant() && y.IsConstant() && x.Text != y.Text {
			return true
		}
		if y = slotOf(b, x.Head()); y != nil && differ(x, y) {
			return true
		}
	}
	return false
}

// slotOf returns the part of a fact or pattern that is about a slot, or nil.
func slotOf(form *reader.Node, slot string) *reader.Node {
	if i := slices.IndexFunc(form.Items, func(n reader.Node) bool { return n.Head() == slot }); i >= 0 && slot != "" {
		return &form.Items[i]
	}
	return nil
}
