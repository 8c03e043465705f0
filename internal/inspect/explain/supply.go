package explain

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file finds where a missing fact should have come from.

// A want is a fact that a pattern lacks. Without a pattern, any of the template will do.
type want struct {
	template *facts.Template
	pattern  *index.Pattern
	// isBranch is set for one of the templates of a fuzzy-or.
	isBranch bool
}

// narrowing returns the pattern, or nil if it does not narrow the search.
func (w want) narrowing() *index.Pattern {
	if w.template.Variable != nil {
		return nil
	}
	return w.pattern
}

// constants returns text that is the same for wants with the same constants.
func (w want) constants() string {
	pattern := w.narrowing()
	if pattern == nil {
		return ""
	}
	var text strings.Builder
	for _, slot := range pattern.Slots {
		text.WriteString(slot.Name)
		for _, field := range slot.Fields {
			if constant := field.Constant(); constant != nil {
				text.WriteString(constant.Text)
			}
			text.WriteString(";")
		}
	}
	return text.String()
}

// mayMatch reports whether a pattern, which may be nil, leaves room for the values.
func mayMatch(pattern *index.Pattern, slots []syntax.SlotValue) bool {
	return pattern == nil || !pattern.Rejects(slots)
}

// supply says what could have met a want, unless the report has said so already.
func (r *report) supply(level int, w want) error {
	t, pattern := w.template, w.narrowing()
	key := t.QualifiedName() + w.constants()
	if r.traced[key] {
		return nil
	}
	r.traced[key] = true
	use := r.program.Index().Relation(t)
	stated, suppliers := r.deffacts(level, use, pattern), r.suppliers(use, pattern)
	switch cure := r.slip(t, pattern); {
	case stated || suppliers != nil:
		if len(use.Retracters) > 0 && t.Len() == 0 {
			r.line(level, "%s such facts", withVerb(headersOf(use.Retracters), "retracts", "retract"))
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

func headersOf(units []*index.Unit) (headers []*construct.Header) {
	for _, u := range units {
		headers = append(headers, u.Header)
	}
	return headers
}

// deffacts reports whether it has named one that holds the fact.
func (r *report) deffacts(level int, use *index.Relation, pattern *index.Pattern) bool {
	for _, a := range use.Assertions {
		if !a.IsStated() || !mayMatch(pattern, a.Slots) {
			continue
		}
		switch d := r.facts.Deffacts.Local(a.Unit.Module, a.Unit.Header.Name); {
		case !d.Asserted:
			r.line(level, "%s has one, and waits for (reset)", d.Title())
			return true
		case use.Template.Len() == 0:
			r.line(level, "%s had one, which has gone since; (reset) asserts it again", d.Title())
			return true
		}
	}
	return false
}

// slip returns the cure for a pattern that was not meant as it is read, or "".
func (r *report) slip(t *facts.Template, pattern *index.Pattern) string {
	form := new(reader.Node)
	if pattern != nil && t.Ordered {
		form = pattern.Form
	}
	if _, cure := condition.Compared(form); cure != "" {
		return cure
	}
	if t.Len() > 0 {
		return ""
	}
	if other := r.program.Index().Namesake(t, pattern); other != nil {
		return fmt.Sprintf("the facts of %s that are asserted in %s have a template of their own; to share one, %s",
			t.Name, other.Template.Module.Name, construct.HowToShare(&t.Header, &other.Template.Header))
	}
	if cure := condition.Misread(&r.m.Functions, form); cure != "" {
		return cure
	}
	var supplied []string
	for _, other := range r.program.Index().Relations() {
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
// modify one so that it may. The pattern may be nil.
func (r *report) suppliers(use *index.Relation, pattern *index.Pattern) (found []*rule.Rule) {
	isFound := make(map[*index.Unit]bool)
	add := func(u *index.Unit) {
		if !isFound[u] {
			isFound[u] = true
			found = append(found, r.rules.Local(u.Module, u.Header.Name))
		}
	}
	for _, u := range use.Asserters {
		if mayAssert(u, use.Template, pattern) {
			add(u)
		}
	}
	for _, change := range use.Changes {
		if change.Matched && use.Template.Len() > 0 && mayModify(change, pattern) {
			add(change.Call.Unit)
		}
	}
	return found
}

// mayAssert is for a rule that is known to assert facts of the template.
func mayAssert(u *index.Unit, t *facts.Template, pattern *index.Pattern) bool {
	written := false
	for _, a := range u.Assertions {
		if a.Template != t {
			continue
		}
		if mayMatch(pattern, a.Slots) {
			return true
		}
		written = true
	}
	return !written
}

// mayModify reports whether a change sets a slot that the pattern restricts, and sets none amiss.
func mayModify(change *index.Change, pattern *index.Pattern) bool {
	isRestricted := func(set syntax.SlotValue) bool {
		slot := pattern.Slot(set.Name)
		return slot != nil && (len(slot.Fields) != 1 || slot.Fields[0].Choices != nil || slot.Fields[0].Set != nil)
	}
	return pattern != nil && slices.ContainsFunc(change.Slots, isRestricted) && !pattern.Rejects(change.Slots)
}
