package eval

import "fuzzyclips/internal/value"

// lasting is what a reset does not undo. Input that has been read stays read.
const lasting = Lasts | Defines | Deletes | Asks

// LastingChanges returns a number that rises whenever something is done that a
// reset does not undo. While it stays the same, what follows a reset cannot
// depend on what went before.
func (m *Machine) LastingChanges() int { return m.lastingCalls + m.Modules.Revision() }

// counted returns code that counts its runs if their effects last. The code of a
// deffunction or method speaks for itself.
func counted(code Code, effects Effects) Code {
	if !effects.Has(lasting) {
		return code
	}
	return func(m *Machine) (value.Value, error) {
		m.lastingCalls++
		return code(m)
	}
}
