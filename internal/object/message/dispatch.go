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
	// Frames make a stack, and stay linked for the next message.
	outer, inner *frame
}

// push begins a turn, which pop ends.
func (d *Dispatcher) push(chain []*handler, at int, args []value.Value, pos reader.Pos) *frame {
	f := d.running.inner
	if f == nil {
		f = &frame{outer: d.running}
		d.running.inner = f
	}
	f.chain = chain
	f.at = at
	f.args = args
	f.pos = pos
	d.running = f
	return f
}

func (d *Dispatcher) pop() { d.running = d.running.outer }

// innermost returns the turn of the handler that is running, or nil.
func (d *Dispatcher) innermost() *frame {
	if d.running.outer == nil {
		return nil
	}
	return d.running
}

// chain returns the handlers that apply to a message: around, before and
// primary from the most specific class on, then after from the most general.
func (d *Dispatcher) chain(c *class.Class, message string) ([]*handler, error) {
	t := d.table(c)
	if t.revision != d.revision || t.chains == nil || d.m.Plain {
		t.chains = make(map[string][]*handler)
		t.recent = new(routes)
		t.revision = d.revision
	}
	r := t.recent.placeOf(message)
	if r.message != message || r.chain == nil {
		chain := t.chains[message]
		if chain == nil {
			var err error
			if chain, err = d.applicable(c, message); err != nil {
				return nil, err
			}
			t.chains[message] = chain
		}
		*r = route{message, chain}
	}
	return r.chain, nil
}

func (d *Dispatcher) applicable(c *class.Class, message string) ([]*handler, error) {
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
	return chain, nil
}

// routes holds the chains that a class has used last. A class gets a few messages
// over and over, and this finds them without hashing the name.
type routes [8]route

type route struct {
	message string
	chain   []*handler
}

func (rs *routes) placeOf(message string) *route {
	place := uint(len(message))
	if place > 0 {
		place += 3*uint(message[0]) + 5*uint(message[place-1])
	}
	return &rs[place%uint(len(rs))]
}

// Send delivers a message to an instance, on behalf of the code at pos.
func (d *Dispatcher) Send(
	pos reader.Pos, to *instance.Instance, message string, values ...value.Value,
) (value.Value, error) {
	args := d.m.Push(1 + len(values))
	args[0] = to.Address()
	copy(args[1:], values)
	result, err := d.deliver(pos, message, args)
	d.m.Pop(args)
	return result, err
}

// callee is what the errors in the arguments of a message call its handlers.
const callee = "the handler"

// SendComputed delivers a message whose arguments are still to be evaluated.
func (d *Dispatcher) SendComputed(
	pos reader.Pos, to value.Value, message string, exprs []eval.Expr,
) (value.Value, error) {
	args := d.m.Push(1 + len(exprs))
	args[0] = to
	result, err := value.False, procedure.EvalArguments(d.m, callee, exprs, args[1:])
	switch {
	case err != nil:
	case eval.Expands(exprs):
		result, err = d.deliver(pos, message, eval.AppendExpanded([]value.Value{to}, exprs, args[1:]))
	default:
		result, err = d.deliver(pos, message, args)
	}
	d.m.Pop(args)
	return result, err
}

// deliver sends a message to args[0], and turns a name there into an address.
func (d *Dispatcher) deliver(pos reader.Pos, message string, args []value.Value) (value.Value, error) {
	c, err := d.classOfReceiver(&args[0])
	var chain []*handler
	if err == nil {
		chain, err = d.chain(c, message)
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
	defer c.Hold()()
	result, err := d.proceed(d.push(chain, 0, args, pos))
	d.pop()
	if watched {
		procedure.Trace(d.m, "MSG <<", message, args)
	}
	d.m.Depth--
	d.m.Leave(1)
	return result, err
}

func (d *Dispatcher) classOfReceiver(receiver *value.Value) (*class.Class, error) {
	i := instance.Of(*receiver)
	if receiver.Is(value.InstanceNames) {
		i = d.instances.Find(receiver.Text())
		if i == nil {
			return nil, d.instances.Missing("MSGPASS2", *receiver)
		}
		*receiver = i.Address()
	}
	if i != nil && !i.Deleted() {
		return i.Class(), nil
	}
	return d.instances.ClassOf(*receiver)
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
		result, err = h.body(d.m, f.args)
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
	for f := d.running; f.outer != nil; f = f.outer {
		if slices.ContainsFunc(f.chain, func(h *handler) bool { return h.class == c }) {
			return true
		}
	}
	return false
}

// Self returns the instance whose handler is running, and the class that the
// handler belongs to. The function that wants them is named in errors.
func (d *Dispatcher) Self(function string) (*instance.Instance, *class.Class, error) {
	f := d.innermost()
	if f == nil {
		return nil, nil, diag.New("MSGFUN4",
			"%s acts on the receiver of a message, and so works only in a message handler", function)
	}
	switch self := instance.Of(f.args[0]); {
	case self == nil:
		return nil, nil, diag.New("MSGFUN5", "%s acts on an instance, but the message was sent to %s",
			function, f.args[0].Describe())
	case self.Deleted():
		return nil, nil, instance.Stale(f.args[0])
	default:
		return self, f.chain[f.at].class, nil
	}
}
