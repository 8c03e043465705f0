package clp

import (
	"fuzzyclips/internal/inspect/flow"
)

// Inputs names what the rules test and no deffacts or rule supplies: templates,
// and the slots of templates as TEMPLATE.SLOT. A name from a module other than
// MAIN starts with MODULE::.
func (e *Environment) Inputs() []string {
	return e.namesOf((*flow.Use).IsInput, (*flow.Use).IsInputSlot)
}

// Outputs names what the rules assert or modify, as [Environment.Inputs] does.
func (e *Environment) Outputs() []string {
	return e.namesOf((*flow.Use).IsOutput, (*flow.Use).IsOutputSlot)
}

// namesOf gives a template's own name only if none of its slots is wanted.
func (e *Environment) namesOf(wanted func(*flow.Use) bool, slotWanted func(*flow.Use, int) bool) (names []string) {
	for _, u := range e.survey().Uses {
		if !wanted(u) {
			continue
		}
		t, before := u.Template, len(names)
		name := t.NameFrom(e.m.Modules.Main())
		for i := range t.Slots {
			if !t.Ordered && t.Variable == nil && slotWanted(u, i) {
				names = append(names, name+"."+t.Slots[i].Name)
			}
		}
		if len(names) == before {
			names = append(names, name)
		}
	}
	return names
}

// survey returns what the program's rules test and conclude.
func (e *Environment) survey() *flow.Survey {
	if e.surveyed == nil || !e.surveyed.IsCurrent() {
		e.surveyed = flow.New(e.m.Modules, e.facts.Templates)
	}
	return e.surveyed
}
