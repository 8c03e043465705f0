package clp

import (
	"fuzzyclips/internal/inspect/index"
)

// Inputs names what the rules test and no deffacts or rule supplies: templates,
// and the slots of templates as TEMPLATE.SLOT. A name from a module other than
// MAIN starts with MODULE::.
func (e *Environment) Inputs() []string {
	return e.namesOf((*index.Relation).IsInput, (*index.Relation).IsInputSlot)
}

// Outputs names what the rules assert or modify, as [Environment.Inputs] does.
func (e *Environment) Outputs() []string {
	return e.namesOf((*index.Relation).IsOutput, (*index.Relation).IsOutputSlot)
}

// namesOf gives a template's own name only if none of its slots is wanted.
func (e *Environment) namesOf(
	wanted func(*index.Relation) bool, slotWanted func(*index.Relation, int) bool,
) (names []string) {
	for _, u := range e.index().Relations() {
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
