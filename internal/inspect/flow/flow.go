// Package flow reads from the text of a program which facts its rules test and
// which they assert, and so which are its inputs and which its outputs.
package flow

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rules/pretty"
	"fuzzyclips/reader"
)

// A Use is what a program does with the facts of one template.
type Use struct {
	Template *facts.Template
	// Asserters, Retracters and Modifiers are the rules that do so, in order of definition.
	// What a function asserts counts for the rules that call it.
	Asserters, Retracters, Modifiers []*construct.Header

	// tested is set by any pattern, and needed by one that is not negated.
	tested, needed bool
	// stated is set by a deffacts, and concluded by an assertion that does more
	// than make a number fuzzy.
	stated, concluded bool
	// testedSlots and changedSlots have an entry for each slot.
	testedSlots, changedSlots []bool
}

// IsStated reports whether a deffacts holds such a fact.
func (u *Use) IsStated() bool { return u.stated }

// IsInput reports whether rules test facts that only the outside can supply.
func (u *Use) IsInput() bool { return u.tested && !u.stated && len(u.Asserters) == 0 }

// IsInputSlot reports whether rules test slot i of a template, and only the
// outside can give that slot a value.
func (u *Use) IsInputSlot(i int) bool {
	slot := &u.Template.Slots[i]
	return u.testedSlots[i] && !u.changedSlots[i] && (slot.Default.Required || slot.Default.IsDerived())
}

// IsOutput reports whether rules conclude facts of the template.
func (u *Use) IsOutput() bool {
	return u.concluded || len(u.Asserters) > 0 && !u.tested || slices.Contains(u.changedSlots, true)
}

// IsOutputSlot reports whether rules give slot i of a template its value.
func (u *Use) IsOutputSlot(i int) bool { return u.changedSlots[i] || len(u.Asserters) > 0 }

// A Survey holds the uses of a program's templates.
type Survey struct {
	// Uses has an entry for each template, in order of definition.
	Uses []*Use
	// Needed holds the inputs whose presence some rule asks for, and FuzzyOutputs
	// the fuzzy templates that rules conclude.
	Needed, FuzzyOutputs []*Use

	revision   int
	modules    *construct.Modules
	templates  construct.Table[*facts.Template]
	byTemplate map[*facts.Template]*Use
	procedures procedures
}

// New surveys a program. It takes about as long as reading its text.
func New(modules *construct.Modules, templates construct.Table[*facts.Template]) *Survey {
	s := &Survey{
		revision: modules.Revision(), modules: modules, templates: templates,
		byTemplate: make(map[*facts.Template]*Use), procedures: findProcedures(modules),
	}
	for _, t := range templates.All() {
		s.Uses = append(s.Uses, s.Of(t))
	}
	for h := range modules.Constructs() {
		switch h.Kind.Keyword {
		case "deffacts":
			s.noteDeffacts(h)
		case "defrule":
			s.noteRule(h)
		}
	}
	for _, u := range s.Uses {
		s.noteMethod(u)
	}
	for _, u := range s.Uses {
		if u.needed && u.IsInput() {
			s.Needed = append(s.Needed, u)
		}
		if u.Template.Variable != nil && u.IsOutput() {
			s.FuzzyOutputs = append(s.FuzzyOutputs, u)
		}
	}
	return s
}

// IsCurrent reports whether the program is still the one that was surveyed.
func (s *Survey) IsCurrent() bool { return s.revision == s.modules.Revision() }

// Of returns the use of a template.
func (s *Survey) Of(t *facts.Template) *Use {
	u := s.byTemplate[t]
	if u == nil {
		u = &Use{Template: t, testedSlots: make([]bool, len(t.Slots)), changedSlots: make([]bool, len(t.Slots))}
		s.byTemplate[t] = u
	}
	return u
}

// named returns the use of the template that a module means by a name, or nil.
func (s *Survey) named(module *construct.Module, name string) *Use {
	if t, ok := s.templates.Visible(module, name).(*facts.Template); ok && name != "initial-fact" {
		return s.Of(t)
	}
	return nil
}

// formOf returns a definition, which is empty if nobody wrote it.
func formOf(h *construct.Header) *reader.Node {
	form, _ := pretty.Read(h.Text)
	return &form
}

func (s *Survey) noteDeffacts(h *construct.Header) {
	for _, fact := range formOf(h).Args() {
		if u := s.named(h.Module, fact.Head()); u != nil {
			u.stated = true
		}
	}
}

func (s *Survey) noteRule(rule *construct.Header) {
	form := formOf(rule)
	arrow := Arrow(form)
	if arrow < 0 {
		return
	}
	matched := make(map[string]*Use)
	for _, p := range Patterns(form.Items[2:arrow]) {
		if u := s.named(rule.Module, p.Form.Head()); u != nil {
			u.tested, u.needed, matched[p.Address] = true, u.needed || !p.Negated, u
			u.mark(u.testedSlots, p.Form.Args())
		}
	}
	WalkCalls(&reader.Node{Kind: reader.List, Items: form.Items[arrow:]}, func(call *reader.Node) {
		for _, a := range s.procedures.assertions(rule.Module, call) {
			if u := s.named(a.module, a.relation); u != nil {
				u.Asserters, u.concluded = appendOnce(u.Asserters, rule), u.concluded || !a.fuzzifies
			}
		}
		noteChange(rule, call, matched)
	})
}

// noteChange looks at what a call does to the facts that the rule has matched.
func noteChange(rule *construct.Header, call *reader.Node, matched map[string]*Use) {
	for _, arg := range call.Args() {
		switch u, name := matched[arg.Text], call.Head(); {
		case arg.Kind != reader.Variable || u == nil:
		case name == "retract":
			u.Retracters = appendOnce(u.Retracters, rule)
		case name == "modify", name == "duplicate":
			u.Modifiers = appendOnce(u.Modifiers, rule)
			u.mark(u.changedSlots, call.Args())
		}
	}
}

// mark sets the entries of the slots that forms start with.
func (u *Use) mark(slots []bool, forms []reader.Node) {
	for i := range forms {
		if slot := u.Template.SlotIndex(forms[i].Head()); slot >= 0 {
			slots[slot] = true
		}
	}
}

func appendOnce(rules []*construct.Header, rule *construct.Header) []*construct.Header {
	if len(rules) > 0 && rules[len(rules)-1] == rule {
		return rules
	}
	return append(rules, rule)
}
