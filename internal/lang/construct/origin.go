package construct

import (
	"fuzzyclips/fuzzy"
	"fuzzyclips/reader"
)

// An Origin is what it takes, besides the text, to make a definition again
// with the same meaning.
type Origin struct {
	// Pos is the place of the whole form.
	Pos reader.Pos
	// Serial rises with each definition in an environment.
	Serial int
	Modes  Modes
	// Hedged holds the sets that were computed with a user's hedge, which may
	// have changed or gone since.
	Hedged []Hedged

	// takeovers are the constructs that the definition may change in place.
	takeovers []takeover
}

// Modes are the settings that shaped a definition, a bit for each.
type Modes uint8

// The modes. Their values are part of the format of images.
const (
	SequenceExpansion Modes = 1 << iota
	ClassConservation

	AllModes = SequenceExpansion | ClassConservation
)

// A Hedged is the value of a linguistic expression.
type Hedged struct {
	// Variable and Words are the fuzzy template and the expression as written.
	Variable, Words string
	// Name is the expression in its standard spelling.
	Name string
	Set  fuzzy.Set
}

// A takeover has happened once the construct has moved to pos.
type takeover struct {
	of  *Header
	pos reader.Pos
}

// Defining returns the origin of the definition that is being made, or nil.
func (m *Modules) Defining() *Origin { return m.defining }

// beginDefinition gives a new origin to the headers made until end is called.
func (m *Modules) beginDefinition(kind *Kind, form reader.Pos) (end func()) {
	// An expression in the definition must not clear the environment.
	release := m.Main().Hold()
	outer := m.defining
	m.serial++
	origin := &Origin{Pos: form, Serial: m.serial, Modes: m.host.ModesFor(kind)}
	m.defining = origin
	return func() {
		for _, t := range origin.takeovers {
			if t.of.Pos == t.pos {
				t.of.Origin = origin
			}
		}
		origin.takeovers, m.defining = nil, outer
		release()
	}
}
