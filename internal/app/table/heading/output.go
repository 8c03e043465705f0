package heading

import (
	"cmp"
	"fmt"
	"slices"

	"fuzzyclips/internal/app/table/spelling"
)

// The suffixes make, from the heading of a column, those of its certainty and of
// its expected value.
const (
	CertaintySuffix = "_cf"
	ExpectedSuffix  = "_expected"
)

// An Output is a template, or a slot of one, that is read after each run.
type Output struct {
	Heading string
	*Target
	// isStep is set if nobody has named it and rules test it, so that a column
	// for it may just as well be an input.
	isStep bool
}

func (s *Schema) chooseOutputs() error {
	for _, alias := range s.options.Outputs {
		name := spelling.Trim(alias.Name)
		t, err := s.require("output", name)
		if err != nil {
			return err
		}
		heading := cmp.Or(spelling.Trim(alias.Heading), name)
		if s.hasOutput(heading) {
			return fmt.Errorf("the output %s is named twice", heading)
		}
		s.Outputs = append(s.Outputs, Output{Heading: heading, Target: t})
	}
	if len(s.Outputs) == 0 {
		s.addUsualOutputs()
	}
	if len(s.Outputs) == 0 {
		return fmt.Errorf("no rule asserts a fact, so name what is to be read with --output; %s", s.choices())
	}
	// What cannot be an input is mapped so as to give it a heading.
	s.mapped = slices.DeleteFunc(s.mapped, func(b binding) bool {
		i := s.outputFor(b.target)
		isHeading := i >= 0 && b.target.isOutput && !b.target.isTested
		if isHeading {
			s.Outputs[i].Heading = b.heading
		}
		return isHeading
	})
	return nil
}

// addUsualOutputs takes the fuzzy templates that rules conclude or, if there are
// none, the other conclusions that are not just steps on the way. Anything that
// rules conclude can have an expected value.
func (s *Schema) addUsualOutputs() {
	isResult := func(t *Target) bool { return t.Variable != nil || t.IsInput || !t.isTested }
	concluded := only(s.templates, isOutput)
	if !s.options.HasExpected {
		concluded = prefer(concluded, func(t *Target) bool { return t.Variable != nil })
		concluded = prefer(concluded, isResult)
	}
	for _, template := range concluded {
		for _, t := range only(template.leaves(), isOutput) {
			heading := t.Name
			if i := slices.IndexFunc(s.aliases, func(b binding) bool { return b.target == t }); i >= 0 {
				heading = s.aliases[i].heading
			}
			s.Outputs = append(s.Outputs, Output{heading, t, !isResult(template)})
		}
	}
}

func (s *Schema) hasOutput(heading string) bool {
	return slices.ContainsFunc(s.Outputs, func(o Output) bool { return o.Heading == heading })
}

// outputFor returns the index of the output for a target, or -1.
func (s *Schema) outputFor(t *Target) int {
	return slices.IndexFunc(s.Outputs, func(o Output) bool { return o.Target == t })
}
