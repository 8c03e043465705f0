package procedure

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// build returns the code of a call. In the usual case the arguments are
// evaluated straight into the new frame.
//
//go:noinline
func (f *Deffunction) build(site *eval.Site) eval.Code {
	operands := eval.Operands(site.Args)
	return func(m *eval.Machine) (value.Value, error) {
		p := f.procedure
		if p.Required != len(operands) || p.Wildcard || f.watched {
			return f.callSlowly(m, site)
		}
		frame := m.Push(p.Size)
		m.Depth++
		for i := range operands {
			var err error
			v := operands[i].Peek(m)
			if v.IsZero() {
				v, err = operands[i].Code(m)
			}
			if err != nil || v.IsVoid() {
				m.Depth--
				m.Pop(frame)
				return value.False, argumentError(f.title, &site.Args[i], err)
			}
			frame[i] = v
		}
		f.enter()
		result, err := p.invoke(m, frame)
		f.leave()
		m.Depth--
		m.Pop(frame)
		if err != nil {
			return result, diag.Inside(err, f.title, site.Pos)
		}
		return result, nil
	}
}

func (f *Deffunction) callSlowly(m *eval.Machine, site *eval.Site) (value.Value, error) {
	// The function may have been redefined since the call was compiled.
	if err := f.Function.CheckCount(len(site.Args)); err != nil {
		return value.False, diag.Locate(err, site.Pos)
	}
	p := f.procedure
	args := m.Push(len(site.Args))
	defer m.Pop(args)
	if err := EvalArguments(m, f.title, site.Args, args); err != nil {
		return value.False, err
	}
	m.Depth++
	f.enter()
	defer func() {
		f.leave()
		m.Depth--
	}()
	if f.watched {
		name := f.NameFrom(m.Modules.Current)
		Trace(m, "DFN >>", name, args)
		defer Trace(m, "DFN <<", name, args)
	}
	result, err := p.Call(m, args)
	if err != nil {
		return result, diag.Inside(diag.Locate(err, site.Pos), f.title, site.Pos)
	}
	return result, nil
}

func (f *Deffunction) enter() {
	f.Busy++
	f.calls++
}

func (f *Deffunction) leave() {
	f.Busy--
	f.calls--
}
