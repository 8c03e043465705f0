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

// applications holds the latest calls, a few for each hash, newest first.
type applications [64][4]struct {
	application
	call Prepared
}

// prepared remembers recent calls. Compiling one costs several times as much as
// running it, and funcall and expand$ mostly make the same call again and again.
func (m *Machine) prepared(a application) (Prepared, error) {
	const longestKept = 16
	if m.applications == nil {
		m.applications = new(applications)
	}
	offset, _ := a.pos.Span()
	hash := uint(offset + a.count)
	for _, letter := range []byte(a.function.Name) {
		hash = 31*hash + uint(letter)
	}
	recent := &m.applications[hash%uint(len(m.applications))]
	for i := range recent {
		if recent[i].application == a {
			return recent[i].call, nil
		}
	}
	f := a.function
	if f.Parse != nil {
		return Prepared{}, diag.New("FUZZYCALL1",
			"%s has a syntax of its own, and cannot be called with computed arguments", f.Name).
			WithHint("build the call as a string and use eval")
	}
	if err := f.CheckCount(a.count); err != nil {
		return Prepared{}, err
	}
	call := f.Prepare(a.pos, a.count)
	if a.count <= longestKept && !m.Plain {
		copy(recent[1:], recent[:])
		recent[0].application, recent[0].call = a, call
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
		site.Args[i] = Expr{Code: code, Types: value.Anything, Pos: pos}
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
