package lint

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file warns of taking a number from what is not fuzzy.

// A defuzzified is an argument that is made a number, by a built-in function.
type defuzzified struct {
	arg      *reader.Node
	function *eval.Function
}

// A parameter is one that a deffunction defuzzifies.
type parameter struct {
	index    int
	function *eval.Function
}

// defuzzifiers holds the parameters that each deffunction defuzzifies.
type defuzzifiers map[*construct.Header][]parameter

// in returns what a unit defuzzifies, itself or by way of a deffunction.
func (known defuzzifiers) in(u *index.Unit) (all []defuzzified) {
	for _, call := range u.Calls {
		if call.Function == nil {
			continue
		}
		parameters := known[call.Function.Owner]
		if call.Function.Defuzzifies != 0 {
			parameters = []parameter{{0, call.Function}}
		}
		for _, p := range parameters {
			arg := call.Source().Item(1 + p.index)
			if arg.Head() == "get-fuzzy-slot" && len(arg.Items) > 1 {
				arg = arg.Item(1)
			}
			all = append(all, defuzzified{arg, p.function})
		}
	}
	return all
}

func (c *checker) findDefuzzifiers() defuzzifiers {
	known := make(defuzzifiers)
	for _, u := range c.Units {
		written, isProcedure := u.Node.(syntax.Procedure)
		if !isProcedure || u.Header == nil || written.Keyword() != "deffunction" {
			continue
		}
		var found []parameter
		for _, d := range known.in(u) {
			isIt := func(p reader.Node) bool { return p.Kind == d.arg.Kind && p.Text == d.arg.Text }
			p := parameter{slices.IndexFunc(written.Parameters.Items, isIt), d.function}
			if p.index >= 0 && !slices.Contains(found, p) {
				found = append(found, p)
			}
		}
		known[u.Header] = found
	}
	return known
}

// checkDefuzzifying looks at what the rules defuzzify, and when.
func (c *checker) checkDefuzzifying() {
	known, o := c.findDefuzzifiers(), newOrder(c.rules)
	for _, r := range c.rules {
		if c.isInterrupted() {
			return
		}
		for _, d := range known.in(r.Unit) {
			// A test only looks at a value on the way.
			if r.IsAction(d.arg.Pos) {
				c.checkDefuzzified(o, r, d)
			}
		}
		c.checkSums(o, r)
	}
}

func (c *checker) checkDefuzzified(o *order, r *rule, d defuzzified) {
	v := d.arg
	if name := syntax.Unqualified(v.Text); v.Kind == reader.Symbol && c.fuzzy[name] != nil {
		c.checkOrder(o, r, name, nil)
	}
	if v.Kind != reader.Variable || rebinds(r.Unit, v.Text) {
		return
	}
	p, values := r.source(v.Text)
	switch {
	case p == nil:
	case p.Template.HasFuzzy():
		c.checkOrder(o, r, p.Template.Name, p)
		c.checkSpikes(d, values)
	case c.Broken[p.Template.Name] || c.Unseen.IsValid():
	case p.Address == v.Text || c.holdsOnlyWords(p.Template.Name):
		c.report(diag.Warn(v.Pos, notFuzzyID, "?%s is defuzzified, but %s is not a fuzzy template", v.Text, p.Template.Name).
			WithHint(declareHint, p.Template.Name))
	}
}

// source returns the pattern that binds a variable, and the fuzzy template of
// what that holds. Either may be nil.
func (r *rule) source(variable string) (*index.Pattern, *facts.Template) {
	mentions := func(f syntax.Field) bool { return f.Mentions(variable) }
	for _, p := range r.patterns {
		if p.Negated {
			continue
		}
		if p.Address == variable {
			return p, index.FuzzyTemplateOf(p.Template, "")
		}
		for _, slot := range p.Slots {
			if slices.ContainsFunc(slot.Fields, mentions) {
				return p, index.FuzzyTemplateOf(p.Template, slot.Name)
			}
		}
	}
	return nil, nil
}

func rebinds(u *index.Unit, variable string) bool {
	return slices.ContainsFunc(u.Calls, func(call *index.Call) bool {
		bind, isBind := call.Expression.(syntax.Bind)
		return isBind && bind.Target != nil && bind.Target.Text == variable
	})
}

// holdsOnlyWords reports whether the facts of a relation are all written like
// linguistic values, so that no field can hold the address of a fuzzy fact.
func (c *checker) holdsOnlyWords(relation string) bool {
	isNoWord := func(n reader.Node) bool { return n.Kind != reader.Symbol }
	holdsMore := func(a *index.Assertion) bool {
		return a.Call != nil || len(a.Form.Args()) == 0 || slices.ContainsFunc(a.Form.Args(), isNoWord)
	}
	return c.asserted[relation] != nil && !slices.ContainsFunc(c.asserted[relation], holdsMore)
}

// checkReferences warns of symbols that are given for a fact, but stand for none.
func (c *checker) checkReferences() {
	names := new(speller)
	for _, t := range c.Facts.Templates.All() {
		if t.Variable != nil {
			names.add(t.Name)
		}
	}
	for call := range c.calls {
		if _, isOrdinary := call.Expression.(syntax.Call); !isOrdinary {
			continue // The compiler refuses a symbol in a modify.
		}
		for arg, param := range call.Arguments() {
			if standsForFact(arg, param) {
				c.checkReference(defuzzified{arg, call.Function}, names)
			}
		}
	}
}

// standsForFact reports whether an argument can only be the name of a fuzzy template.
func standsForFact(arg *reader.Node, param eval.Param) bool {
	if arg.Kind != reader.Symbol || param.Names != eval.FactReference || param.MayBeMissing {
		return false
	}
	_, isLabel := factlang.Index(value.Symbol(arg.Text))
	return !isLabel && !param.HasWord(arg.Text)
}

func (c *checker) checkReference(reference defuzzified, fuzzyNames *speller) {
	name := syntax.Unqualified(reference.arg.Text)
	if t := c.fuzzy[name]; t != nil {
		c.checkSpikes(reference, t)
		return
	}
	d := diag.Warn(reference.arg.Pos, notFuzzyID, "%s is given the symbol %s, which is not a fuzzy template", reference.function.Name, name)
	near := fuzzyNames.slip(name)
	if near == "" && c.Facts.Templates.Find(name) == nil {
		// The name stands for nothing, so even a short one is likely a slip.
		near = diag.Nearest(name, fuzzyNames.words)
	}
	switch {
	case c.Broken[name] || c.Unseen.IsValid():
	case near != "":
		c.report(diag.Meaning(d, name, near))
	case c.asserted[name] == nil && c.Facts.Templates.Find(name) != nil:
		// A pattern names it too, so its template may be in another file.
	case c.asserted[name] == nil:
		c.report(diag.Fixing(d.WithHint("if a variable is meant, write ?%s", name), d.Pos, "?"+name))
	case reference.function.Effects.Has(eval.Retracts):
		c.report(d.WithHint("bind the fact in the conditions, as in ?f <- (%s ...), and write (%s ?f)", name, reference.function.Name))
	default:
		c.report(d.WithHint(declareHint, name))
	}
}

const declareHint = "declare it before anything uses it: (deftemplate %s FROM TO ((TERM SET)...))"

// checkDefuzzifiedNumbers warns if a fact is defuzzified by its index, when
// the fuzzy rules conclude only crisp facts that look like linguistic values.
func (c *checker) checkDefuzzifiedNumbers() {
	call := c.firstDefuzzifiedNumber()
	if call == nil || c.Unseen.IsValid() {
		return
	}
	suspect := ""
	for _, r := range c.rules {
		for _, a := range r.Assertions {
			switch t := a.Template; {
			case t == nil || !r.isFuzzy():
			case t.HasFuzzy() || c.Broken[t.Name]:
				return
			case suspect == "" && t.Ordered && c.holdsOnlyWords(t.Name):
				suspect = t.Name
			}
		}
	}
	if suspect != "" {
		c.report(diag.Warn(call.Pos(), notFuzzyID, "no rule concludes a fuzzy fact to defuzzify, since %s is not a fuzzy template", suspect).
			WithHint(declareHint, suspect))
	}
}

func (c *checker) firstDefuzzifiedNumber() *index.Call {
	for call := range c.calls {
		if call.IsBuiltIn() && call.Function.Defuzzifies != 0 && call.Source().Item(1).Kind == reader.Integer {
			return call
		}
	}
	return nil
}
