package generic

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A frame is one method's turn at a call.
type frame struct {
	*Generic
	// at is the place of the method.
	at   int
	args []value.Value
	pos  reader.Pos
	// builtIn, if the arguments are those of a call in the program, is how that
	// call reaches the function that it overloads.
	builtIn *eval.Prepared
}

func (l *library) build(g *Generic, call *eval.Site) eval.Code {
	var builtIn *eval.Prepared
	if g.overloads != nil && g.overloads.CheckCount(len(call.Args)) == nil {
		builtIn = new(g.overloads.Prepare(call.Pos, len(call.Args)))
	}
	return func(m *eval.Machine) (value.Value, error) {
		args := m.Push(len(call.Args))
		result, err := value.False, procedure.EvalArguments(m, g.title, call.Args, args)
		if err == nil {
			result, err = l.dispatch(&frame{g, 0, args, call.Pos, builtIn}, len(g.methods), noMethod)
		}
		m.Pop(args)
		return result, err
	}
}

// dispatch calls the first method that applies, from f's on and before the
// place end. If there is none, the error is the one that refuse gives.
func (l *library) dispatch(f *frame, end int, refuse func(frame) error) (value.Value, error) {
	if err := l.m.Enter(1); err != nil {
		return value.False, diag.Locate(err, f.pos)
	}
	l.enter(f.Generic)
	result := value.False
	found, err := l.seek(f, end)
	switch {
	case err != nil:
		err = diag.Locate(err, f.pos)
	case !found:
		err = diag.Locate(refuse(*f), f.pos)
	case f.watched:
		name := f.NameFrom(l.m.Modules.Current) + " "
		procedure.Trace(l.m, "GNC >>", name, f.args)
		result, err = l.run(f)
		procedure.Trace(l.m, "GNC <<", name, f.args)
	default:
		result, err = l.run(f)
	}
	l.leave(f.Generic)
	l.m.Leave(1)
	return result, err
}

// enter keeps the methods of a function as they are, until leave is called.
func (l *library) enter(g *Generic) {
	g.Busy++
	g.calls++
	l.m.Depth++
}

func (l *library) leave(g *Generic) {
	g.Busy--
	g.calls--
	l.m.Depth--
}

func noMethod(f frame) error {
	return diag.New("GENRCEXE1", "no method of %s applies to the arguments (%s)",
		f.Name, value.AppendAll(nil, f.args, value.Value.Append)).
		WithHint("(list-defmethods %s) shows what they take", f.Name)
}

// seek moves f on to the first method before the place end that applies.
func (l *library) seek(f *frame, end int) (found bool, err error) {
	candidates := f.methods[f.at:end]
	// With few methods, trying them all is faster than looking some up.
	if len(candidates) > fewMethods && len(f.args) > 0 {
		if c, err := l.instances.ClassOf(f.args[0]); err == nil && c != nil {
			candidates = f.relevantTo(c)
		}
	}
	for _, m := range candidates {
		if m.place < f.at || m.place >= end {
			continue
		}
		if found, err = l.applies(m, f.args); found || err != nil {
			f.at = m.place
			return found, err
		}
	}
	return false, nil
}

const fewMethods = 6

// applies tries the restrictions from left to right, and stops at the first that fails.
func (l *library) applies(m *method, args []value.Value) (bool, error) {
	if m.builtIn != nil {
		return takes(m.builtIn, args), nil
	}
	if !m.Accepts(len(args)) {
		return false, nil
	}
	for i, arg := range args {
		r := &m.restrictions[min(i, len(m.restrictions)-1)]
		passes, err := l.belongs(arg, r)
		if passes && r.query != nil {
			passes, err = l.ask(m, r.query, args, arg)
		}
		if !passes {
			return false, err
		}
	}
	return true, nil
}

func (l *library) belongs(arg value.Value, r *restriction) (bool, error) {
	if passes := arg.Is(r.types); passes || !arg.Is(value.Instances) {
		return passes, nil
	}
	actual, err := l.instances.ClassOf(arg)
	if err != nil {
		return false, diag.New("GENRCEXE3",
			"no method can be chosen by the class of %s, since there is no such instance", arg)
	}
	return slices.ContainsFunc(r.classes, actual.Is), nil
}

// ask runs the test of one argument.
func (l *library) ask(m *method, query *eval.Routine, args []value.Value, arg value.Value) (bool, error) {
	locals := l.m.Push(query.Size)
	defer l.m.Pop(locals)
	if err := m.Bind(l.m, locals, args); err != nil {
		return false, err
	}
	locals[len(m.restrictions)] = arg
	answer, err := query.Run(l.m, locals)
	return err == nil && answer.Truth(), err
}

// run runs the method whose turn it is.
func (l *library) run(f *frame) (result value.Value, err error) {
	m := f.methods[f.at]
	if m.watched {
		name := f.NameFrom(l.m.Modules.Current) + ":#" + m.label() + " "
		procedure.Trace(l.m, "MTH >>", name, f.args)
		defer procedure.Trace(l.m, "MTH <<", name, f.args)
	}
	switch {
	case m.builtIn == nil:
	case f.builtIn == nil:
		return m.builtIn.Apply(l.m, f.pos, f.args...)
	default:
		return f.builtIn.With(l.m, f.args)
	}
	l.running = append(l.running, *f)
	result, err = m.actions.Call(l.m, f.args)
	l.running = l.running[:len(l.running)-1]
	if err != nil {
		return value.False, diag.Inside(diag.Locate(err, f.pos), "method #"+m.label()+" of "+f.Name, f.pos)
	}
	return result, nil
}
