package eval

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/value"
)

// Silently runs [Pure] code that the program has not asked to have run. Even such
// code can fail, report an error or change what get-error gives. Here none of that
// shows, and ok is false if it would have.
func (m *Machine) Silently(code Code) (v value.Value, ok bool) {
	listener, errorValue := m.listener, m.ErrorValue
	// No function stores the zero Value, so any other is a sign that something was to show.
	m.ErrorValue = value.Value{}
	m.listener = muted{m}
	v, err := code(m)
	ok = err == nil && m.ErrorValue.IsZero()
	m.listener, m.ErrorValue = listener, errorValue
	return v, ok
}

// muted is the listener during [Machine.Silently].
type muted struct{ m *Machine }

func (l muted) Diagnose(*diag.Diagnostic)                     { l.m.ErrorValue = value.True }
func (muted) Announce(*construct.Header, construct.Construct) {}
