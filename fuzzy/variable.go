package fuzzy

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Variable is a linguistic variable: a universe with named terms.
type Variable struct {
	Name string
	Universe
	Units string
	// Method is nil for a variable that computes as in FuzzyCLIPS. It must be
	// set before the terms are defined.
	Method *Method

	terms []Pattern
}

// Define adds a term. Unless the bounds are strict, its points may lie outside
// the universe.
func (v *Variable) Define(name string, set Set) error {
	switch {
	case v.Method == nil:
		return v.define(name, set, Curve{})
	case v.Method.Sugeno:
		return v.define(name, set, set.curve())
	}
	return v.define(name, v.clip(set), set.curve())
}

// DefineCurve adds a term that is given by a formula. The variable must have a [Method].
func (v *Variable) DefineCurve(name string, c Curve) error {
	if v.Method == nil {
		return fmt.Errorf("%s has no method, and so cannot keep the formula of %s", v.Name, name)
	}
	return v.define(name, v.Trace(c), c)
}

// DefineAs adds a term that means the same as a pattern over earlier terms.
func (v *Variable) DefineAs(name string, p Pattern) error { return v.define(name, p.Set, p.curve) }

func (v *Variable) define(name string, set Set, c Curve) error {
	if v.term(name) != nil {
		return fmt.Errorf("%s has a term named %s already", v.Name, name)
	}
	v.terms = append(v.terms, Pattern{Value{v, name, set}, c})
	return nil
}

func (v *Variable) term(name string) *Pattern {
	for i := range v.terms {
		if v.terms[i].Name == name {
			return &v.terms[i]
		}
	}
	return nil
}

// Term returns the term of that name.
func (v *Variable) Term(name string) (Value, bool) {
	if term := v.term(name); term != nil {
		return term.Value, true
	}
	return Value{}, false
}

// Terms returns the terms in order of definition.
func (v *Variable) Terms() []Value {
	var terms []Value
	for _, term := range v.terms {
		terms = append(terms, term.Value)
	}
	return terms
}

// Value returns set as a value of v that has no name.
func (v *Variable) Value(set Set) Value { return Value{v, Unnamed, set} }

// Unnamed is the name of a value that no linguistic expression describes.
const Unnamed = "???"

// longestName keeps a value that is merged again and again from growing for ever.
const longestName = 4096

// A Value is a set of a variable, with the expression that it came from.
type Value struct {
	Variable *Variable
	Name     string
	Set      Set
}

// String returns the name.
func (v Value) String() string { return v.Name }

// Check returns an error unless v has a variable, and its set is a [Set] over
// that variable's [Variable.Reach]. The values that this package makes always pass.
func (v Value) Check() error {
	if v.Variable == nil || len(v.Set) == 0 {
		return errors.New("a fuzzy value needs a variable and at least one point")
	}
	for i, p := range v.Set {
		if !v.Variable.Reach().Contains(p.X) || i > 0 && p.X < v.Set[i-1].X || !(Universe{0, 1}).Contains(p.Y) {
			return fmt.Errorf("the point (%g %g) is out of place in a set of %s", p.X, p.Y, v.Variable.Name)
		}
	}
	return nil
}

// Equal reports whether the variable, the name and the points are all the same.
func (v Value) Equal(other Value) bool {
	return v.Variable == other.Variable && v.Name == other.Name && slices.Equal(v.Set, other.Set)
}

// Union returns the union with another value of the same variable.
func (v Value) Union(other Value) Value {
	return v.derive(v.Variable.Union(v.Set, other.Set), "[ "+v.Name+" ] OR [ "+other.Name+" ]")
}

// Intersection returns the intersection with another value of the same variable.
func (v Value) Intersection(other Value) Value {
	return v.derive(v.Variable.Intersection(v.Set, other.Set), "[ "+v.Name+" ] AND [ "+other.Name+" ]")
}

// Merge returns what is known once another value is contributed to v. It is
// the union, named only if both are.
func (v Value) Merge(other Value) Value {
	switch {
	case v.Equal(other):
		return v
	case v.Name == Unnamed || other.Name == Unnamed:
		return v.Variable.Value(v.Variable.Union(v.Set, other.Set))
	}
	return v.Union(other)
}

// Modify returns v changed by the hedge, which is called name.
func (v Value) Modify(name string, hedge Hedge) (Value, error) {
	set, err := hedge(v.Variable.Universe, v.Set)
	if err != nil {
		return Value{}, err
	}
	return v.derive(set, strings.ToLower(name)+" "+v.Name), nil
}

func (v Value) derive(set Set, name string) Value {
	if len(name) > longestName {
		name = Unnamed
	}
	return Value{v.Variable, name, set}
}
