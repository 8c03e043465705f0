package lint

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/flow"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A defuzzified is an argument that is made a number, by a built-in function.
type defuzzified struct {
	arg      *reader.Node
	function string
}

// A parameter is one that a deffunction defuzzifies.
type parameter struct {
	index    int
	function string
}

// defuzzifiedIn returns what code defuzzifies, itself or by way of a deffunction.
func (c *checker) defuzzifiedIn(code *reader.Node) (all []defuzzified) {
	flow.WalkCalls(code, func(call *reader.Node) {
		parameters, isOwn := c.defuzzifying[call.Head()]
		if !isOwn && c.isDefuzzifier(call.Head()) {
			parameters = []parameter{{0, call.Head()}}
		}
		for _, p := range parameters {
			arg := diag.Item(call, 1+p.index)
			if arg.Head() == "get-fuzzy-slot" && len(arg.Items) > 1 {
				arg = &arg.Items[1]
			}
			all = append(all, defuzzified{arg, p.function})
		}
	})
	return all
}

func (c *checker) isDefuzzifier(name string) bool {
	f := c.Machine.Functions.BuiltIn(name)
	return f != nil && f.Defuzzifies != 0
}

func (c *checker) defuzzifiedParameters(function *reader.Node) (found []parameter) {
	parameters := function.Items[slices.IndexFunc(function.Items, func(n reader.Node) bool { return n.Kind == reader.List })].Items
	for _, d := range c.defuzzifiedIn(function) {
		p := parameter{slices.IndexFunc(parameters, func(p reader.Node) bool { return p.Kind == d.arg.Kind && p.Text == d.arg.Text }), d.function}
		if p.index >= 0 && !slices.Contains(found, p) {
			found = append(found, p)
		}
	}
	return found
}

func (c *checker) checkDefuzzified(o *order, r *rule, fuzzyTemplates map[string]*facts.Template) {
	for _, d := range c.defuzzifiedIn(r.actions) {
		v := d.arg
		if v.Kind == reader.Symbol && fuzzyTemplates[bare(v.Text)] != nil {
			c.checkOrder(o, r, bare(v.Text), nil)
		}
		i := slices.IndexFunc(r.patterns, func(p pattern) bool { return !p.Negated && (p.Address == v.Text || mentions(p.Form, v.Text)) })
		if v.Kind != reader.Variable || i < 0 || rebinds(r.actions, v.Text) {
			continue
		}
		switch p := &r.patterns[i]; {
		case p.template.HasFuzzy():
			c.checkOrder(o, r, p.template.Name, p.Form)
			c.checkSpikes(d, variableOf(p, v.Text))
		case !c.broken[p.template.Name] && !c.unseen.IsValid() && (p.Address == v.Text || c.asserted[p.template.Name].holdsOnlyWords()):
			c.report(diag.Warn(v.Pos, notFuzzyID, "?%s is defuzzified, but %s is not a fuzzy template", v.Text, p.template.Name).
				WithHint(declareHint, p.template.Name))
		}
	}
}

// variableOf returns the fuzzy template of what a variable of p holds, or nil.
func variableOf(p *pattern, variable string) *facts.Template {
	for _, slot := range p.template.Slots {
		if form := flow.Slot(p.Form, slot.Name); p.template.Variable != nil || form != nil && mentions(form, variable) {
			return slot.Fuzzy
		}
	}
	return nil
}

// checkReferences warns of symbols that are given for a fact, but stand for none.
func (c *checker) checkReferences(fuzzyTemplates map[string]*facts.Template) {
	names := new(speller)
	for _, t := range c.Facts.Templates.All() {
		if t.Variable != nil {
			names.add(t.Name)
		}
	}
	for _, reference := range c.references {
		name := bare(reference.arg.Text)
		if t := fuzzyTemplates[name]; t != nil {
			c.checkSpikes(reference, t)
			continue
		}
		d := diag.Warn(reference.arg.Pos, notFuzzyID, "%s is given the symbol %s, which is not a fuzzy template", reference.function, name)
		switch near := names.slip(name); {
		case c.broken[name] || c.unseen.IsValid():
		case near != "":
			c.report(d.WithHint("did you mean %s?", near))
		case c.asserted[name] == nil && c.Facts.Templates.Find(name) != nil:
			// A pattern names it too, so its template may be in another file.
		case c.asserted[name] == nil:
			c.report(d.WithHint("if a variable is meant, write ?%s", name))
		case reference.function == "retract":
			c.report(d.WithHint("bind the fact in the conditions, as in ?f <- (%s ...), and write (retract ?f)", name))
		default:
			c.report(d.WithHint(declareHint, name))
		}
	}
}

// noteReferences looks for the name of a template among the arguments that stand for facts.
func (c *checker) noteReferences(f *eval.Function, args []reader.Node) {
	for i := range args {
		arg := &args[i]
		p, _ := f.ParamOf(args, i)
		if arg.Kind == reader.Symbol && p.Names == eval.FactReference && !p.MayBeMissing {
			if _, isLabel := factlang.Index(value.Symbol(arg.Text)); !isLabel && !p.HasWord(arg.Text) {
				c.references = append(c.references, defuzzified{arg, f.Name})
			}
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
	flow.WalkCalls(code, func(call *reader.Node) {
		found = found || call.Head() == "bind" && len(call.Items) > 1 && call.Items[1].Text == variable
	})
	return found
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
			case t.Ordered && c.asserted[relation].holdsOnlyWords():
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
	return slices.ContainsFunc(r.patterns, func(p pattern) bool { return !p.Negated && len(p.expressions()) > 0 })
}
