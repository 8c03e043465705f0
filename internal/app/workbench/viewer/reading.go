package viewer

import (
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/workbench/shape"
)

// A Reading is the value of a variable, as rules see it.
type Reading struct {
	// Number is set for a crisp value, and otherwise Outline is.
	Number  *float64      `json:"number"`
	Outline shape.Outline `json:"outline,omitempty"`
	// Degrees says how far it fits each term.
	Degrees []float64 `json:"degrees,omitempty"`
}

func (run *inference) readings() map[string]Reading {
	readings := make(map[string]Reading)
	for name, v := range run.variables {
		value, exists := run.valueOf(v)
		if exists && (run.isInput(name) || slices.Contains(run.tested, v)) {
			readings[name] = readingWithDegrees(v, value)
		}
	}
	return readings
}

func (run *inference) noteGiven() error {
	for name, v := range run.variables {
		if value, exists := presentValue(run.env, v); exists {
			run.given[name] = value
		}
	}
	return nil
}

// valueOf returns the value at the end of the run or, if there is none, that at its start.
func (run *inference) valueOf(v *variable) (fuzzy.Value, bool) {
	if value, exists := presentValue(run.env, v); exists {
		return value, true
	}
	value, wasGiven := run.given[v.name]
	return value, wasGiven
}

// presentValue returns that of the newest fact.
func presentValue(env *clp.Environment, v *variable) (fuzzy.Value, bool) {
	facts := factsOf(env, v.template)
	if len(facts) == 0 {
		return fuzzy.Value{}, false
	}
	return v.valueIn(facts[len(facts)-1]), true
}

func readingOf(value fuzzy.Value) Reading {
	if x, isCrisp := shape.Place(value.Set); isCrisp && value.Set.Height() == 1 {
		return Reading{Number: &x}
	}
	return Reading{Outline: shape.Of(value.Set, value.Variable.Universe)}
}

func readingWithDegrees(v *variable, value fuzzy.Value) Reading {
	reading := readingOf(value)
	for _, term := range v.Terms() {
		// As a pattern, a term judges a number by its formula, just as the rules do.
		pattern, err := v.ParsePattern([]string{term.Name}, nil)
		if err != nil {
			pattern = fuzzy.Pattern{Value: term}
		}
		reading.Degrees = append(reading.Degrees, pattern.Possibility(value.Set))
	}
	return reading
}
