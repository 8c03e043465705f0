package viewer

import (
	"fuzzyclips/internal/app/workbench/shape"
)

// A Model is the part of the picture that does not depend on the inputs.
type Model struct {
	Scope Scope `json:"scope"`
	// Reason says why the viewer chose to run the fuzzy rules alone.
	Reason string `json:"reason"`
	// SetAside names the rules that do not run, and Divisible is set if there could be any.
	SetAside  []string `json:"setAside,omitempty"`
	Divisible bool     `json:"divisible"`

	Inputs    []Input             `json:"inputs"`
	Variables map[string]Variable `json:"variables"`
	// Tested and Concluded name the variables on each side of the rules.
	Tested    []string `json:"tested"`
	Concluded []string `json:"concluded"`
	// Outputs names all that a surface can show.
	Outputs []string `json:"outputs"`
}

// A Variable is a fuzzy template or slot, with its terms.
type Variable struct {
	Units string      `json:"units"`
	Range shape.Range `json:"range"`
	Terms []Term      `json:"terms"`
}

// A Term is a word or an expression, with its set.
type Term struct {
	Name string `json:"name"`
	// Colour is the index of the term among those of its variable, or -1.
	Colour  int           `json:"colour"`
	Outline shape.Outline `json:"outline"`
}

// Model describes the program.
func (v *Viewer) Model() Model {
	m := Model{
		Scope: v.scope, Reason: v.reason, SetAside: v.setAside, Divisible: v.setAside != nil || v.otherRules() != nil,
		Inputs:    append([]Input{}, v.inputs...),
		Variables: make(map[string]Variable),
		Tested:    namesOf(v.tested),
		Concluded: namesOf(v.concluded),
		Outputs:   append(namesOf(v.concluded), v.outputs...),
	}
	for name, variable := range v.variables {
		described := Variable{Units: variable.Units, Range: shape.Range(variable.Universe), Terms: []Term{}}
		for i, term := range variable.Terms() {
			described.Terms = append(described.Terms, Term{term.Name, i, shape.Of(term.Set, variable.Universe)})
		}
		m.Variables[name] = described
	}
	return m
}

func namesOf(variables []*variable) []string {
	names := []string{}
	for _, v := range variables {
		names = append(names, v.name)
	}
	return names
}
