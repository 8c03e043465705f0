package message

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A frame is one handler's turn at a message.
type frame struct {
	// chain holds the applicable handlers in the order in which they may run.
	chain []*handler
	at    int
	// args starts with the receiver.
	args []value.Value
	pos  reader.Pos
}

// chain returns the handlers that apply to a message: around, before and
// primary from the most specific class on, then after from the most general.
func (d *Dispatcher) chain(c *class.Class, message string) ([]*handler, error) {
	if t := d.table(c); t.revision != d.revision || t.chains == nil {
		t.chains, t.revision = make(map[string][]*handler), d.revision
	} else if chain := t.chains[message]; chain != nil {
		return chain, nil
	}
	var chain []*handler
	for _, r := range allRoles {
		start := len(chain)
		for _, owner := range c.Precedence {
			if h := d.find(owner, message, r); h != nil {
				chain = append(chain, h)
			}
		}
		switch {
		case r == primary && len(chain) == start:
			return nil, d.notUnderstood(c, message)
		case r == after:
			slices.Reverse(chain[start:])
		}
	}
	d.table(c).chains[message] = chain
	return chain, nil
}

// A route is the chain that a place in the program found last, and what for.
// Most places send one message to one class over and over.
type route struct {
	class    *class.Class
	message  string
	revision int
	chain    []*handler
}

// find is [Dispatcher.chain], which it spares if it can. The route may be nil.
func (r *route) find(d *Dispatcher, c *class.Class, message string) ([]*handler, error) {
	if r != nil && c == r.class && message == r.message && d.revision == r.revision {
		return r.chain, nil
	}
	chain, err := d.chain(c, message)
	if r != nil && err == nil {
		*r = route{c, message, d.revision, chain}
	}
	return chain, err
}

// Send delivers a message to an instance, on behalf of the code at pos.
func (d *Dispatcher) Send(pos reader.Pos, to *instance.Instance, message string, values ...value.Value) (value.Value, error) {
	args := d.m.Push(1 + len(values))
	args[0] = to.Address()
	copy(args[1:], values)
	result, err := d.deliver(nil, pos, message, args)
	d.m.Pop(args)
	return result, err
}

// callee is what the errors in the arguments of a message call its handlers.
const callee = "the handler"

// SendComputed delivers a message whose arguments are still to be evaluated.
func (d *Dispatcher) SendComputed(pos reader.Pos, to value.Value, message string, exprs []eval.Expr) (value.Value, error) {
	args := d.m.Push(1 + len(exprs))
	args[0] = to
	result, err := value.False, procedure.EvalArguments(d.m, callee, exprs, args[1:])
	switch {
	case err != nil:
	case eval.Expands(exprs):
		result, err = d.deliver(nil, pos, message, eval.AppendExpanded([]value.Value{to}, exprs, args[1:]))
	default:
		result, err = d.deliver(nil, pos, message, args)
	}
	d.m.Pop(args)
	return result, err
}

// deliver sends a message to args[0], and turns a name there into an address.
func (d *Dispatcher) deliver(last *route, pos reader.Pos, message string, args []value.Value) (value.Value, error) {
	if args[0].Is(value.InstanceNames) {
		named := d.instances.Find(args[0].Text())
		if named == nil {
			return value.False, diag.Locate(d.instances.Missing("MSGPASS2", args[0]), pos)
		}
		args[0] = named.Address()
	}
	c, err := d.instances.ClassOf(args[0])
	var chain []*handler
	if err == nil {
		chain, err = last.find(d, c, message)
	}
	if err == nil {
		err = d.m.Enter(1)
	}
	if err != nil {
		return value.False, diag.Locate(err, pos)
	}
	d.m.Depth++
	watched := d.watchMessages.On
	if watched {
		procedure.Trace(d.m, "MSG >>", message, args)
	}
	c.Busy++
	result, err := d.proceed(&frame{chain: chain, args: args, pos: pos})
	c.Busy--
	if watched {
		procedure.Trace(d.m, "MSG <<", message, args)
	}
	d.m.Depth--
	d.m.Leave(1)
	return result, err
}

// proceed runs the around handler whose turn it is or, if none is left, the
// before handlers, the first primary and the after handlers.
func (d *Dispatcher) proceed(f *frame) (result value.Value, err error) {
	if f.chain[f.at].role == around {
		return d.run(f)
	}
	for ; f.at < len(f.chain) && err == nil; f.at++ {
		switch {
		case f.chain[f.at].role != primary:
			_, err = d.run(f)
		case f.at == 0 || f.chain[f.at-1].role != primary:
			result, err = d.run(f)
		}
	}
	if err != nil {
		return value.False, err
	}
	return result, nil
}

// run runs the handler whose turn it is.
func (d *Dispatcher) run(f *frame) (value.Value, error) {
	h := f.chain[f.at]
	watched := h.watched
	if watched {
		d.trace("HND >>", h, f.args)
	}
	var result value.Value
	var err error
	if !h.Accepts(len(f.args)) {
		err = h.wrongCount(len(f.args))
	} else {
		d.running = append(d.running, *f)
		result, err = h.body(d.m, f.args)
		d.running = d.running[:len(d.running)-1]
		if err != nil && h.header != nil {
			err = diag.Inside(err, h.title(), f.pos)
		}
	}
	if watched {
		d.trace("HND <<", h, f.args)
	}
	if err != nil {
		return value.False, diag.Locate(err, f.pos)
	}
	return result, nil
}

func (h *handler) wrongCount(count int) error {
	wanted := diag.Count(h.Required-1, "argument")
	if h.Wildcard {
		wanted = "at least " + wanted
	}
	return diag.New("MSGFUN2", "the %s takes %s, but got %d", h.title(), wanted, count-1)
}

func (d *Dispatcher) trace(lead string, h *handler, args []value.Value) {
	procedure.Trace(d.m, lead, h.describe(d.m.Modules.Current)+"\n      ", args)
}

// isHandling reports whether a handler of the class applies to a message that
// is being delivered.
func (d *Dispatcher) isHandling(c *class.Class) bool {
	return slices.ContainsFunc(d.running, func(f frame) bool {
		return slices.ContainsFunc(f.chain, func(h *handler) bool { return h.class == c })
	})
}

// Self returns the instance whose handler is running, and the class that the
// handler belongs to. The function that wants them is named in errors.
func (d *Dispatcher) Self(function string) (*instance.Instance, *class.Class, error) {
	if len(d.running) == 0 {
		return nil, nil, diag.New("MSGFUN4", "%s acts on the receiver of a message, and so works only in a message handler", function)
	}
	f := &d.running[len(d.running)-1]
	switch self := instance.Of(f.args[0]); {
	case self == nil:
		return nil, nil, diag.New("MSGFUN5", "%s acts on an instance, but the message was sent to %s", function, f.args[0].Describe())
	case self.Deleted():
		return nil, nil, instance.Stale(f.args[0])
	default:
		return self, f.chain[f.at].class, nil
	}
}
