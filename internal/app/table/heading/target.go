package heading

import (
	"cmp"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/table/survey"
)

// A Target is a template, or a slot of one, that a column can stand for.
type Target struct {
	// Name is as [clp.Environment.Inputs] writes it.
	Name string
	// Template is the Relation, qualified with the Module.
	Module, Relation, Template string
	// A Slot has its template for a Parent, and that has the Slots.
	Slot   string
	Parent *Target
	Slots  []*Target

	// Variable is set if it is fuzzy.
	Variable *fuzzy.Variable
	IsMulti  bool
	// HasWords is set if each word of a cell is a field of its own.
	HasWords bool
	// A template is an input or an output if one of its slots is.
	IsInput, isOutput, isTested bool
	// Uses says what the rules do with each field, and Constraint what a slot allows.
	Uses       []survey.Field
	Constraint clp.Constraint
	// premises holds the templates from which rules conclude a template.
	premises []*Target
}

// Qualified returns the name with the module.
func (t *Target) Qualified() string {
	if t.Parent != nil {
		return t.Template + "." + t.Slot
	}
	return t.Template
}

func (t *Target) unqualified() string { return strings.TrimPrefix(t.Qualified(), t.Module+"::") }

// Unit returns that of a fuzzy target, or "".
func (t *Target) Unit() string {
	if t.Variable == nil {
		return ""
	}
	return t.Variable.Units
}

// leaves returns the slots of a template, or else the target itself.
func (t *Target) leaves() []*Target {
	if len(t.Slots) > 0 {
		return t.Slots
	}
	return []*Target{t}
}

// template returns that of a slot, or else the target itself.
func (t *Target) template() *Target { return cmp.Or(t.Parent, t) }

// followsFrom reports whether rules conclude t from another target, in any number of steps.
func (t *Target) followsFrom(other *Target) bool {
	seen := make(map[*Target]bool)
	for ahead := slices.Clone(t.template().premises); len(ahead) > 0; ahead = ahead[1:] {
		if premise := ahead[0]; !seen[premise] {
			seen[premise] = true
			ahead = append(ahead, premise.premises...)
		}
	}
	return seen[other.template()]
}

func isInput(t *Target) bool  { return t.IsInput }
func isOutput(t *Target) bool { return t.isOutput }
func isTested(t *Target) bool { return t.isTested }

// only returns the targets that are wanted.
func only(targets []*Target, wanted func(*Target) bool) []*Target {
	return slices.DeleteFunc(slices.Clone(targets), func(t *Target) bool { return !wanted(t) })
}

// prefer is only, unless that leaves none.
func prefer(targets []*Target, wanted func(*Target) bool) []*Target {
	if slices.ContainsFunc(targets, wanted) {
		return only(targets, wanted)
	}
	return targets
}

func namesOf(targets []*Target) []string {
	names := make([]string, len(targets))
	for i, t := range targets {
		names[i] = t.Name
	}
	return names
}
