package explain

import (
	"fmt"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/flow"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/reader"
)

// This file finds where a missing fact should have come from.

// A want is a fact that a pattern lacks. Without a pattern, any of the template will do.
type want struct {
	template *facts.Template
	pattern  reader.Pos
}

// form returns the pattern, which is empty if its words do not narrow the search.
func (w want) form() *reader.Node {
	if w.pattern.IsValid() && w.template.Variable == nil {
		return patternAt(w.pattern)
	}
	return new(reader.Node)
}

// supply says what could have met a want, unless the report has said so already.
func (r *report) supply(level int, w want) error {
	t, pattern := w.template, w.form()
	key := t.QualifiedName() + constantsOf(pattern)
	if r.traced[key] {
		return nil
	}
	r.traced[key] = true
	use := r.program.Survey().Of(t)
	stated, suppliers := r.deffacts(level, t, pattern), r.suppliers(use, pattern)
	switch cure := r.slip(t, pattern); {
	case stated || suppliers != nil:
		if len(use.Retracters) > 0 && t.Len() == 0 {
			r.line(level, "%s such facts", withVerb(use.Retracters, "retracts", "retract"))
		}
	case cure != "":
		r.line(level, "%s", cure)
	case t.Len() > 0:
	case use.Asserters != nil || use.IsStated():
		r.line(level, "no deffacts or rule asserts one that would match")
	case t.Variable != nil:
		r.line(level, "no deffacts or rule asserts one; give it a value with (fuzzify %s NUMBER), after any (reset)", t.Name)
	default:
		r.line(level, "no deffacts or rule asserts one; assert it after any (reset), or put it in a deffacts")
	}
	return r.explain(level, suppliers, "would supply one")
}

// deffacts reports whether it has named one that holds the fact.
func (r *report) deffacts(level int, t *facts.Template, pattern *reader.Node) bool {
	supplies := func(fact reader.Node) bool { return fact.Head() == t.Name && !conflicts(pattern, &fact) }
	for _, d := range r.facts.Deffacts.All() {
		switch {
		case !d.Module.Sees(&t.Header) || d.Asserted && t.Len() > 0 || !slices.ContainsFunc(formOf(d.Text).Args(), supplies):
			continue
		case d.Asserted:
			r.line(level, "%s had one, which has gone since; (reset) asserts it again", d.Title())
		default:
			r.line(level, "%s has one, and waits for (reset)", d.Title())
		}
		return true
	}
	return false
}

// slip returns the cure for a pattern that was not meant as it is read, or "".
func (r *report) slip(t *facts.Template, pattern *reader.Node) string {
	if _, cure := condition.Compared(pattern); cure != "" && t.Ordered {
		return cure
	}
	if t.Len() > 0 {
		return ""
	}
	if cure := condition.Misread(&r.m.Functions, pattern); cure != "" && t.Ordered {
		return cure
	}
	var supplied []string
	for _, other := range r.program.Survey().Uses {
		if other.Template.Len() > 0 || other.Asserters != nil || other.IsStated() {
			supplied = append(supplied, other.Template.Name)
		}
	}
	// Short names are near to anything, and those that were both declared are no slip.
	const shortest = 4
	near := diag.Nearest(t.Name, supplied)
	other := r.facts.Templates.Find(near)
	if other != nil && (t.Ordered || other.Ordered) && (len(t.Name) >= shortest || diag.Distance(t.Name, near) == 0) {
		return fmt.Sprintf("nothing asserts one; did you mean %s?", near)
	}
	return ""
}

// suppliers returns the rules that assert a fact which may match the pattern, or
// modify one so that it may.
func (r *report) suppliers(use *flow.Use, pattern *reader.Node) (found []*rule.Rule) {
	for _, h := range use.Asserters {
		if mayAssert(formOf(h.Text), use.Template.Name, pattern) {
			found = append(found, r.rules.Local(h.Module, h.Name))
		}
	}
	asserters := len(found)
	for _, h := range use.Modifiers {
		if other := r.rules.Local(h.Module, h.Name); use.Template.Len() > 0 && mayModify(formOf(h.Text), pattern) && !slices.Contains(found[:asserters], other) {
			found = append(found, other)
		}
	}
	return found
}

// mayAssert is for a rule that is known to assert facts of the relation.
func mayAssert(definition *reader.Node, relation string, pattern *reader.Node) bool {
	written, fitting := false, false
	flow.WalkCalls(definition, func(call *reader.Node) {
		for _, fact := range call.Args() {
			if call.Head() == "assert" && fact.Head() == relation {
				written, fitting = true, fitting || !conflicts(pattern, &fact)
			}
		}
	})
	return fitting || !written
}

func mayModify(definition, pattern *reader.Node) (may bool) {
	changesTested := func(change reader.Node) bool {
		slot := flow.Slot(pattern, change.Head())
		return slot != nil && (len(slot.Items) != 2 || slot.Items[1].IsConstant())
	}
	flow.WalkCalls(definition, func(call *reader.Node) {
		if call.Head() == "modify" || call.Head() == "duplicate" {
			may = may || slices.ContainsFunc(call.Args(), changesTested) && !conflicts(pattern, call)
		}
	})
	return may
}

// conflicts reports whether a pattern and a fact have different constants in one place.
func conflicts(pattern, fact *reader.Node) bool {
	for _, slot := range pattern.Args() {
		if given := flow.Slot(fact, slot.Head()); given != nil && conflicts(&slot, given) {
			return true
		}
	}
	if slices.ContainsFunc(pattern.Args(), func(n reader.Node) bool { return !flow.IsPlain(&n) }) {
		return false
	}
	for i := 1; i < min(len(pattern.Items), len(fact.Items)) && fact.Items[i].IsConstant() && !fact.Items[i].IsSymbol("="); i++ {
		if wanted := &pattern.Items[i]; wanted.IsConstant() && wanted.Text != fact.Items[i].Text {
			return true
		}
	}
	return false
}

// constantsOf returns text that is the same for patterns with the same constants.
func constantsOf(pattern *reader.Node) (text string) {
	for _, item := range pattern.Args() {
		if item.IsConstant() {
			text += item.Text
		}
		text += "(" + item.Head() + constantsOf(&item) + ")"
	}
	return text
}
