package message

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/value"
)

// The commands that the examples start with.
const (
	withDoor    = "(defclass DOOR (is-a USER) (slot state))\n(make-instance front of DOOR)\n"
	withHandler = withDoor + "(defmessage-handler DOOR open () (bind ?self:state open))\n"
)

func (d *Dispatcher) sendFunctions() []eval.Function {
	arguments := eval.Rest("argument", value.Anything)
	return []eval.Function{
		{
			Name: "send",
			Params: eval.Params(
				eval.Arg("object", value.Anything),
				eval.Arg("message", value.Symbols).Naming(eval.MessageName),
				arguments,
			),
			Result: value.Anything, Effects: eval.Changes | eval.Calls, Build: d.buildSend,
			Help: "Asks an instance to do something, and gives its answer. (send [p1] get-rate) " +
				"reads the slot rate, and (send [p1] put-rate 5) changes it. Other " +
				"messages are defined by defmessage-handler.",
			Example: withDoor + "(send [front] put-state open)",
		},
		{
			Name: "next-handlerp", Result: value.Booleans, Effects: eval.Reads, Body: d.hasNext,
			Help: "Tells whether the running handler hides another that call-next-handler could run.",
			Example: withDoor + "(defmessage-handler DOOR print () (if (next-handlerp) " +
				"then (call-next-handler)))\n(send [front] print)",
		},
		{
			Name: "call-next-handler", Result: value.Anything, Effects: eval.Changes | eval.Calls,
			Body: func(c eval.Call) (value.Value, error) { return d.next(c, false) },
			Help: "Runs what an around or primary handler hides, with the same arguments, and gives its result.",
			Example: withDoor +
				"(defmessage-handler DOOR get-state around () (upcase (call-next-handler)))\n(send [front] get-state)",
		},
		{
			Name: "override-next-handler", Params: eval.Params(eval.Rest("argument", value.Values)),
			Result: value.Anything, Effects: eval.Changes | eval.Calls,
			Body: func(c eval.Call) (value.Value, error) { return d.next(c, true) },
			Help: "Is call-next-handler with other arguments.",
			Example: withDoor + "(defmessage-handler DOOR put-state around (?new) (override-next-handler (lowcase " +
				"?new)))\n(send [front] put-state OPEN)",
		},
	}
}

func (d *Dispatcher) buildSend(site *eval.Site) eval.Code {
	constant, exprs := site.Args[1].Const, slices.Concat(site.Args[:1], site.Args[2:])
	return func(m *eval.Machine) (_ value.Value, err error) {
		message := constant
		if !message.Is(value.Symbols) {
			if message, err = site.Eval(m, 1); err != nil {
				return value.False, err
			}
		}
		args := m.Push(len(exprs))
		result := value.False
		if err = procedure.EvalArguments(m, callee, exprs, args); err == nil {
			result, err = d.deliver(site.Pos, message.Text(), args)
		}
		m.Pop(args)
		return result, err
	}
}

// hidesAnother reports whether the handler whose turn it is has a next one to call. The frame may be nil.
func (f *frame) hidesAnother() bool {
	if f == nil {
		return false
	}
	current := f.chain[f.at].role
	return current == around || current == primary && f.at+1 < len(f.chain) && f.chain[f.at+1].role == primary
}

func (d *Dispatcher) hasNext(eval.Call) (value.Value, error) {
	return value.Bool(d.innermost().hidesAnother()), nil
}

func (d *Dispatcher) next(c eval.Call, overrides bool) (result value.Value, err error) {
	current := d.innermost()
	if !current.hidesAnother() {
		return eval.Fail(diag.New("MSGPASS1", "there is no next handler to call here").
			WithHint("only an around handler, or a primary one that hides another, has one; ask next-handlerp"))
	}
	args := current.args
	if overrides {
		args = c.Push(1 + len(c.Args))
		defer c.Pop(args)
		args[0] = current.args[0]
		copy(args[1:], c.Args)
	}
	f := d.push(current.chain, current.at+1, args, c.Site.Pos)
	if current.chain[current.at].role == around {
		result, err = d.proceed(f)
	} else {
		result, err = d.run(f)
	}
	d.pop()
	return result, err
}
