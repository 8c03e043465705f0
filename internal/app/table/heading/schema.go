// Package heading works out what the headings of a table stand for.
//
// A [Schema] knows the templates and slots of a program, by the names that people
// give them. For a list of headings it makes a [Layout], which says for each
// column whether it is an input, the certainty of one, or an expected output.
package heading

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/app/table/survey"
	"fuzzyclips/internal/diag"
)

// An Alias gives a heading to a template, or to a slot named as TEMPLATE.SLOT.
type Alias struct{ Heading, Name string }

// A Type is what the user says that the cells of a column are.
type Type uint8

// The types.
const (
	Undeclared Type = iota
	Number
	Text
)

// A Declaration gives the column with a heading a type.
type Declaration struct {
	Heading string
	Type    Type
}

// Options are what the user, or a model, says about the headings.
type Options struct {
	// Aliases are further names for templates. They must be spelt exactly, win
	// over the templates' own, and may stand for a Name in Map and Outputs.
	Aliases []Alias
	// Map says what columns of the input stand for. An empty Name leaves one out,
	// and one that the rules only conclude gives that output its heading.
	Map   []Alias
	Types []Declaration
	// Outputs are read after each run; an empty Heading is the Name. If there
	// are none, they are what the rules conclude.
	Outputs []Alias
	// HasExpected is set if the columns that name outputs hold their expected values.
	HasExpected bool
}

// A Schema finds the templates and slots of the rules by the names that people give them.
type Schema struct {
	// Outputs are read after each run.
	Outputs []Output

	options   Options
	templates []*Target
	// aliases are tried first, then the names as folded, and then their letters alone.
	aliases, mapped []binding
	folded, letters index
}

// A binding is an [Alias] that has been resolved.
type binding struct {
	heading string
	target  *Target
}

// An index holds targets under their full names, and slots under their own.
type index struct {
	key          func(string) string
	names, slots map[string][]*Target
}

func newIndex(key func(string) string) index {
	return index{key, make(map[string][]*Target), make(map[string][]*Target)}
}

func (x index) add(t *Target) {
	for _, key := range []string{x.key(t.unqualified()), x.key(t.Qualified())} {
		if key != "" {
			x.names[key] = append(x.names[key], t)
		}
	}
	if key := x.key(t.Slot); key != "" {
		x.slots[key] = append(x.slots[key], t)
	}
}

// NewSchema returns an error if the options name something that the program lacks.
func NewSchema(env *clp.Environment, program *survey.Program, options Options) (*Schema, error) {
	s := &Schema{options: options, folded: newIndex(spelling.Fold), letters: newIndex(spelling.Letters)}
	err := s.addTemplates(env, program)
	if err != nil {
		return nil, err
	}
	if s.aliases, err = s.bind(options.Aliases); err != nil {
		return nil, err
	}
	if s.mapped, err = s.bind(options.Map); err != nil {
		return nil, err
	}
	return s, s.chooseOutputs()
}

func (s *Schema) addTemplates(env *clp.Environment, program *survey.Program) error {
	inputs, outputs := env.Inputs(), env.Outputs()
	add := func(template *clp.Template, t *Target) *Target {
		t.Module, t.Relation = template.Module, template.Name
		t.Template = t.Module + "::" + t.Relation
		t.Name = strings.TrimPrefix(t.Qualified(), "MAIN::")
		t.IsInput, t.isOutput = slices.Contains(inputs, t.Name), slices.Contains(outputs, t.Name)
		relation := program.Relation(t.Module, t.Relation)
		t.isTested = relation.IsTested()
		t.HasWords = t.IsMulti || relation.NeedsSeveralFields()
		t.Uses = relation.Fields(t.Slot)
		s.folded.add(t)
		s.letters.add(t)
		return t
	}
	for _, template := range env.Templates() {
		if template.Name == "initial-fact" {
			continue
		}
		t := add(&template, &Target{Variable: template.Variable})
		s.templates = append(s.templates, t)
		for _, described := range template.Slots {
			constraint, err := env.Constraint(t.Template, described.Name)
			if err != nil {
				return err
			}
			slot := add(&template, &Target{
				Slot: described.Name, Parent: t,
				Variable: described.Variable, IsMulti: described.Multi, Constraint: constraint,
			})
			t.Slots = append(t.Slots, slot)
			t.IsInput = t.IsInput || slot.IsInput
			t.isOutput = t.isOutput || slot.isOutput
		}
	}
	s.linkPremises(program)
	return nil
}

func (s *Schema) linkPremises(program *survey.Program) {
	byName := make(map[string]*Target)
	for _, t := range s.templates {
		byName[t.Template] = t
	}
	for _, t := range s.templates {
		for _, name := range program.Relation(t.Module, t.Relation).Premises() {
			if premise := byName[name]; premise != nil {
				t.premises = append(t.premises, premise)
			}
		}
	}
}

// bind resolves the names in aliases. An empty one stands for no target.
func (s *Schema) bind(aliases []Alias) ([]binding, error) {
	bindings := make([]binding, len(aliases))
	for i, alias := range aliases {
		bindings[i].heading = spelling.Trim(alias.Heading)
		if name := spelling.Trim(alias.Name); name != "" {
			var err error
			if bindings[i].target, err = s.require("input", name); err != nil {
				return nil, err
			}
		}
	}
	return bindings, nil
}

// require returns what a name on the command line stands for, in the role of an
// input or an output. A template with several slots is not enough.
func (s *Schema) require(role, name string) (*Target, error) {
	found := s.folded.named(name)
	isExact := len(found) > 0 && found[0].Name == name
	if aliased := s.aliased(name); len(aliased) > 0 && !isExact {
		return aliased[0], nil
	}
	if len(found) == 0 {
		found = s.folded.slots[spelling.Fold(name)]
	}
	switch {
	case len(found) == 0:
		return nil, s.notFound(role, name)
	case len(found) > 1:
		return nil, ambiguity(name, found)
	case len(found[0].Slots) > 1:
		return nil, needsSlot(role, name, found[0])
	}
	return found[0].leaves()[0], nil
}

func needsSlot(role, name string, template *Target) error {
	return fmt.Errorf("the %s %q must name a slot: %s", role, name, diag.List(namesOf(template.Slots)))
}

func (s *Schema) notFound(role, name string) error {
	if dot := strings.LastIndex(name, "."); dot >= 0 {
		switch found := s.folded.named(name[:dot]); {
		case len(found) != 1:
		case len(found[0].Slots) == 0:
			return fmt.Errorf("there is no %s %q, since %s has no slots", role, name, found[0].Name)
		default:
			return needsSlot(role, name, found[0])
		}
	}
	suggestion := ""
	if near := diag.Nearest(name, namesOf(s.templates)); near != "" {
		suggestion = " (did you mean " + near + "?)"
	}
	return fmt.Errorf("there is no %s %q%s; %s", role, name, suggestion, s.choices())
}

func ambiguity(name string, found []*Target) error {
	first, second := found[0].Name, found[1].Name
	if found[0].Module != found[1].Module {
		first, second = found[0].Qualified(), found[1].Qualified()
	}
	return fmt.Errorf("%s could be %s or %s; write one of those", name, first, second)
}

func (s *Schema) aliased(heading string) (found []*Target) {
	for _, alias := range s.aliases {
		if alias.heading == heading && alias.target != nil {
			found = append(found, alias.target)
		}
	}
	return found
}

// named returns the targets with a full name. Among several, the exact spelling
// decides, and then the module MAIN.
func (x index) named(name string) []*Target {
	found := x.names[x.key(name)]
	found = prefer(found, func(t *Target) bool { return t.unqualified() == name || t.Qualified() == name })
	return prefer(found, func(t *Target) bool { return t.Module == "MAIN" })
}

// HasParts reports whether a JSON object with a name holds slots, or members that are mapped.
func (s *Schema) HasParts(name string) bool {
	return slices.ContainsFunc(s.folded.names[spelling.Fold(name)], func(t *Target) bool { return len(t.Slots) > 0 }) ||
		slices.ContainsFunc(s.mapped, func(b binding) bool { return strings.HasPrefix(b.heading, name+".") })
}

// inputs returns the templates and slots that only the table can supply.
func (s *Schema) inputs() (inputs []*Target) {
	for _, t := range only(s.templates, isInput) {
		inputs = append(inputs, prefer(t.leaves(), isInput)...)
	}
	return inputs
}

func (s *Schema) choices() string {
	if len(s.templates) == 0 {
		return "the rules have no templates"
	}
	return "the templates are " + diag.List(namesOf(s.templates))
}

// wanted says what the columns should be named.
func (s *Schema) wanted() string {
	if inputs := s.inputs(); len(inputs) > 0 {
		return "the rules test " + diag.List(namesOf(inputs))
	}
	return s.choices()
}
