package table

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
)

// A target is a template, or a slot of one, that a column can stand for.
type target struct {
	// name is as [clp.Environment.Inputs] writes it.
	name string
	// template is the relation, qualified with the module.
	module, relation, template string
	// A slot has its template for a parent, and that has the slots.
	slot   string
	parent *target
	slots  []*target

	variable *fuzzy.Variable
	multi    bool
	// A template is an input or an output if one of its slots is.
	input, output, tested bool
	expects               expectation
}

func (t *target) qualified() string {
	if t.parent != nil {
		return t.template + "." + t.slot
	}
	return t.template
}

func (t *target) unqualified() string { return strings.TrimPrefix(t.qualified(), t.module+"::") }

func (t *target) unit() string {
	if t.variable == nil {
		return ""
	}
	return t.variable.Units
}

// leaves returns the slots of a template, or else the target itself.
func (t *target) leaves() []*target {
	if len(t.slots) > 0 {
		return t.slots
	}
	return []*target{t}
}

// A schema finds the templates and slots of the rules by the names that people give them.
type schema struct {
	templates []*target
	// aliases are tried first, then the names as folded, and then their gists.
	aliases       []binding
	folded, gists index
}

// A binding is an [Alias] that has been resolved.
type binding struct {
	heading string
	target  *target
}

// An index holds targets under their full names, and slots under their own.
type index struct {
	key          func(string) string
	names, slots map[string][]*target
}

func newIndex(key func(string) string) index {
	return index{key, make(map[string][]*target), make(map[string][]*target)}
}

func (x index) add(t *target) {
	for _, key := range []string{x.key(t.unqualified()), x.key(t.qualified())} {
		if key != "" {
			x.names[key] = append(x.names[key], t)
		}
	}
	if key := x.key(t.slot); key != "" {
		x.slots[key] = append(x.slots[key], t)
	}
}

func newSchema(env *clp.Environment, usages *usages, aliases []Alias) (*schema, error) {
	s := &schema{folded: newIndex(fold), gists: newIndex(gist)}
	inputs, outputs := env.Inputs(), env.Outputs()
	add := func(t *target) {
		t.name = strings.TrimPrefix(t.qualified(), "MAIN::")
		t.input, t.output = slices.Contains(inputs, t.name), slices.Contains(outputs, t.name)
		t.tested, t.expects = usages.tested[t.relation], usages.expectation(t.relation, t.slot)
		s.folded.add(t)
		s.gists.add(t)
	}
	for _, template := range env.Templates() {
		if template.Name == "initial-fact" {
			continue
		}
		t := &target{module: template.Module, relation: template.Name, template: template.Module + "::" + template.Name, variable: template.Variable}
		add(t)
		s.templates = append(s.templates, t)
		for _, described := range template.Slots {
			slot := &target{
				module: t.module, relation: t.relation, template: t.template,
				slot: described.Name, parent: t, variable: described.Variable, multi: described.Multi,
			}
			add(slot)
			constraint, err := env.Constraint(t.template, slot.slot)
			if err != nil {
				return nil, err
			}
			slot.expects.constrain(constraint)
			t.slots, t.input, t.output = append(t.slots, slot), t.input || slot.input, t.output || slot.output
		}
	}
	var err error
	s.aliases, err = s.bind(aliases)
	return s, err
}

// bind resolves the names in aliases. An empty one stands for no target.
func (s *schema) bind(aliases []Alias) ([]binding, error) {
	bindings := make([]binding, len(aliases))
	for i, alias := range aliases {
		if bindings[i].heading = trim(alias.Heading); trim(alias.Name) == "" {
			continue
		}
		var err error
		if bindings[i].target, err = s.require("input", trim(alias.Name)); err != nil {
			return nil, err
		}
	}
	return bindings, nil
}

// require returns what a name on the command line stands for, in the role of an
// input or an output. A template with several slots is not enough.
func (s *schema) require(role, name string) (*target, error) {
	found := s.named(s.folded, name)
	isExact := len(found) > 0 && found[0].name == name
	if aliased := s.aliased(name); len(aliased) > 0 && !isExact {
		return aliased[0], nil
	}
	if len(found) == 0 {
		found = s.folded.slots[fold(name)]
	}
	switch {
	case len(found) == 0:
		return nil, s.notFound(role, name)
	case len(found) > 1:
		return nil, ambiguity(name, found)
	case len(found[0].slots) > 1:
		return nil, fmt.Errorf("the %s %q must name a slot: %s", role, name, diag.List(namesOf(found[0].slots)))
	}
	return found[0].leaves()[0], nil
}

func (s *schema) notFound(role, name string) error {
	if dot := strings.LastIndex(name, "."); dot >= 0 {
		if found := s.named(s.folded, name[:dot]); len(found) == 1 && len(found[0].slots) == 0 {
			return fmt.Errorf("there is no %s %q, since %s has no slots", role, name, found[0].name)
		} else if len(found) == 1 {
			return fmt.Errorf("the %s %q must name a slot: %s", role, name, diag.List(namesOf(found[0].slots)))
		}
	}
	suggestion := ""
	if near := diag.Nearest(name, namesOf(s.templates)); near != "" {
		suggestion = " (did you mean " + near + "?)"
	}
	return fmt.Errorf("there is no %s %q%s; %s", role, name, suggestion, s.choices())
}

func ambiguity(name string, found []*target) error {
	spell := func(t *target) string { return t.name }
	if found[0].module != found[1].module {
		spell = (*target).qualified
	}
	return fmt.Errorf("%s could be %s or %s; write one of those", name, spell(found[0]), spell(found[1]))
}

func (s *schema) aliased(heading string) (found []*target) {
	for _, alias := range s.aliases {
		if alias.heading == heading && alias.target != nil {
			found = append(found, alias.target)
		}
	}
	return found
}

// named returns the targets with a full name. Among several, the exact spelling
// decides, and then the module MAIN.
func (s *schema) named(x index, name string) []*target {
	found := x.names[x.key(name)]
	found = prefer(found, func(t *target) bool { return t.unqualified() == name || t.qualified() == name })
	return prefer(found, func(t *target) bool { return t.module == "MAIN" })
}

// only returns the targets that are wanted.
func only(targets []*target, wanted func(*target) bool) []*target {
	return slices.DeleteFunc(slices.Clone(targets), func(t *target) bool { return !wanted(t) })
}

// prefer is only, unless that leaves none.
func prefer(targets []*target, wanted func(*target) bool) []*target {
	if slices.ContainsFunc(targets, wanted) {
		return only(targets, wanted)
	}
	return targets
}

// inputs returns the templates and slots that only the table can supply.
func (s *schema) inputs() (inputs []*target) {
	for _, t := range s.templates {
		if t.input {
			inputs = append(inputs, prefer(t.leaves(), func(leaf *target) bool { return leaf.input })...)
		}
	}
	return inputs
}

func namesOf(targets []*target) []string {
	names := make([]string, len(targets))
	for i, t := range targets {
		names[i] = t.name
	}
	return names
}

func (s *schema) choices() string {
	if len(s.templates) == 0 {
		return "the rules have no templates"
	}
	return "the templates are " + diag.List(namesOf(s.templates))
}

// wanted says what the columns should be named.
func (s *schema) wanted() string {
	if inputs := s.inputs(); len(inputs) > 0 {
		return "the rules test " + diag.List(namesOf(inputs))
	}
	return s.choices()
}
