package eval

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/value"
)

// A Listener hears what a machine has to tell.
type Listener interface {
	// Diagnose is given each error or warning that is reported.
	Diagnose(*diag.Diagnostic)
	// Announce is told of each definition once its name has been read, and of
	// the construct that it replaces, if any.
	Announce(h *construct.Header, old construct.Construct)
}

// A Timer measures routines.
type Timer interface {
	// Time runs the body of r, in place of the machine.
	Time(m *Machine, r *Routine) (value.Value, error)
}

// Rehearse starts a dry run that listener hears in place of the usual one. The
// function that it returns ends that, and puts the settings back.
func (m *Machine) Rehearse(listener Listener) (leave func()) {
	settings, usual := m.Settings, m.listener
	m.Settings.DryRun, m.listener = true, listener
	return func() { m.Settings, m.listener = settings, usual }
}

// modulesHost is the machine as a [construct.Host].
type modulesHost struct{ *Machine }

func (h modulesHost) Announce(header *construct.Header, old construct.Construct) {
	h.listener.Announce(header, old)
}

func (h modulesHost) ModesFor(kind *construct.Kind) (modes construct.Modes) {
	if h.Settings.SequenceExpansion {
		modes |= construct.SequenceExpansion
	}
	if h.Settings.ClassConservation && kind.Keyword == "defclass" {
		modes |= construct.ClassConservation
	}
	return modes
}

// Adopt changes the settings to the modes that a definition was made in.
func (s *Settings) Adopt(modes construct.Modes) {
	s.SequenceExpansion = modes&construct.SequenceExpansion != 0
	s.ClassConservation = modes&construct.ClassConservation != 0
}
