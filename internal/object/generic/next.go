package generic

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// withMethods is what the examples start with.
const withMethods = "(defmethod size ((?x NUMBER)) (abs ?x))\n(defmethod size ((?x LEXEME)) (str-length ?x))\n"

// callFunctions returns the functions that call a method other than the most specific.
func (l *library) callFunctions() []eval.Function {
	arguments := eval.Rest("argument", value.Values)
	return []eval.Function{
		{
			Name: "next-methodp", Result: value.Booleans, Effects: eval.Reads | eval.Calls, Body: l.hasNext,
			Help:    "Tells whether a less specific method than the running one also applies to its arguments.",
			Example: withMethods + "(defmethod size ((?x FLOAT)) (next-methodp))\n(size 2.5)",
		},
		{
			Name: "call-next-method", Result: value.Anything, Effects: eval.Calls, Body: l.callNext,
			Help:    "Calls the next method that applies to the arguments of the running one, and gives its result.",
			Example: withMethods + "(defmethod size ((?x FLOAT)) (round (call-next-method)))\n(size -2.6)",
		},
		{
			Name: "override-next-method", Params: eval.Params(arguments),
			Result: value.Anything, Effects: eval.Calls, Body: l.overrideNext,
			Help:    "Calls the next method after the running one that applies to other arguments.",
			Example: withMethods + "(defmethod size ((?x FLOAT)) (override-next-method (round ?x)))\n(size -2.6)",
		},
		{
			Name: "call-specific-method",
			Params: eval.Params(
				eval.Arg("function", value.Symbols).Naming(eval.GenericName),
				eval.Arg("index", value.Integers),
				arguments,
			),
			Result: value.Anything, Effects: eval.Calls, Body: l.withMethod(l.callSpecific),
			Help:    "Calls the method with an index, whatever its precedence. It must apply to the arguments.",
			Example: withMethods + "(call-specific-method size 1 -4)",
		},
	}
}

// following returns the turn of the method after the running one.
func (l *library) following(c eval.Call) (f frame, inMethod bool) {
	if len(l.running) == 0 {
		return f, false
	}
	f = l.running[len(l.running)-1]
	f.at++
	f.pos = c.Site.Pos
	f.builtIn = nil
	return f, true
}

// shadowed is following for the next method that applies to the same arguments.
func (l *library) shadowed(c eval.Call) (f frame, found bool, err error) {
	if f, found = l.following(c); found {
		found, err = l.seek(&f, len(f.methods))
	}
	return f, found, err
}

func (l *library) hasNext(c eval.Call) (value.Value, error) {
	f, found, err := l.shadowed(c)
	return value.Bool(found && !f.methods[f.at].isHidden()), err
}

func (l *library) callNext(c eval.Call) (value.Value, error) {
	switch f, found, err := l.shadowed(c); {
	case err != nil:
		return eval.Fail(err)
	case !found:
		return eval.Fail(noNextMethod())
	default:
		return l.run(&f)
	}
}

func noNextMethod() error {
	return diag.New("GENRCEXE2", "there is no next method to call here").
		WithHint("only a method that hides another has one; ask next-methodp")
}

func (l *library) overrideNext(c eval.Call) (value.Value, error) {
	f, inMethod := l.following(c)
	if !inMethod {
		return eval.Fail(noNextMethod())
	}
	f.args = c.Args
	return l.dispatch(&f, len(f.methods), noMethod)
}

func (l *library) callSpecific(c eval.Call, g *Generic, m *method) (value.Value, error) {
	return l.dispatch(&frame{g, m.place, c.Args[2:], c.Site.Pos, nil}, m.place+1, func(frame) error {
		return diag.New("GENRCEXE4", "%s #%s does not apply to these arguments", g.Name, m.describe())
	})
}
