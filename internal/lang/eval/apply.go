package eval

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Apply calls f with arguments that are known only now, on behalf of the code
// at pos.
func (f *Function) Apply(m *Machine, pos reader.Pos, args ...value.Value) (value.Value, error) {
	call, err := m.prepared(application{f, pos, len(args)})
	if err == nil {
		err = m.Enter(1)
	}
	if err != nil {
		return value.False, diag.Locate(err, pos)
	}
	frame := m.Push(len(args))
	copy(frame, args)
	result, err := call.With(m, frame)
	m.Pop(frame)
	m.Leave(1)
	return result, err
}

// An application is what the code of a call of Apply depends on.
type application struct {
	function *Function
	pos      reader.Pos
	count    int
}

// prepared remembers recent calls, since compiling one costs more than running it.
func (m *Machine) prepared(a application) (Prepared, error) {
	const mostKept, longestKept = 256, 16
	if call, known := m.applications[a]; known {
		return call, nil
	}
	f := a.function
	if f.Parse != nil {
		return Prepared{}, diag.New("FUZZYCALL1", "%s has a syntax of its own, and cannot be called with computed arguments", f.Name).
			WithHint("build the call as a string and use eval")
	}
	if err := f.CheckCount(a.count); err != nil {
		return Prepared{}, err
	}
	call := f.Prepare(a.pos, a.count)
	if len(m.applications) == 0 || len(m.applications) == mostKept {
		m.applications = make(map[application]Prepared)
	}
	if a.count <= longestKept {
		m.applications[a] = call
	}
	return call, nil
}

// A Prepared is a call that can be made over and over with other arguments.
type Prepared struct {
	// code takes the arguments for its frame.
	code Code
}

// Prepare returns a call of f, which must be an ordinary function of that many arguments.
func (f *Function) Prepare(pos reader.Pos, count int) Prepared {
	site := newSite(f, pos, count)
	for i := range count {
		code := func(m *Machine) (value.Value, error) { return m.Locals[i], nil }
		site.Args[i] = Expr{Code: code, Types: value.Anything, Pos: pos, Variable: &Variable{Slot: i}}
	}
	return Prepared{site.code()}
}

// With makes the call.
func (p Prepared) With(m *Machine, args []value.Value) (value.Value, error) {
	caller := m.Locals
	m.Locals = args
	result, err := p.code(m)
	m.Locals = caller
	return result, err
}
