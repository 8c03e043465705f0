package instlang

import (
	"cmp"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/object/message"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// An instance is modified or duplicated by sending it one of these, so that a
// program's handlers can step in.
const (
	directModify     = "direct-modify"
	messageModify    = "message-modify"
	directDuplicate  = "direct-duplicate"
	messageDuplicate = "message-duplicate"
)

// A request carries the new values to the handler, as an external address.
type request struct {
	handle   value.Handle
	pos      reader.Pos
	settings []Setting
	// ended is set once the form that made the request has returned.
	ended bool

	// Most requests are for one slot, and then need no more memory than this.
	oneSetting [1]Setting
	oneValue   [1]value.Value
}

func (*request) String() string { return "<Pointer-overrides>" }

func newRequest(pos reader.Pos, settings []Setting) *request {
	r := &request{pos: pos, settings: settings}
	r.handle.Init(value.KindExternalAddress, 0, r)
	return r
}

// Modify changes slots as message-modify-instance does.
func (l *Language) Modify(i *instance.Instance, settings []Setting) error {
	r := newRequest(reader.Pos{}, settings)
	l.matcher.Delay()
	_, err := l.messages.Send(r.pos, i, messageModify, r.handle.Address())
	r.ended = true
	return diag.Chain(err, l.matcher.Resume())
}

func (l *Language) compileModify(message string) compile {
	return func(c *eval.Compiler, form *reader.Node) (eval.Code, error) {
		written := syntax.ParseInstanceChange(form)
		target, err := compileTarget(c, written)
		if err != nil {
			return nil, err
		}
		overrides, err := compileOverrides(c, written.Overrides)
		pos := form.Pos
		return func(*eval.Machine) (value.Value, error) {
			r, err := l.evalRequest(pos, overrides)
			if err != nil {
				return value.False, err
			}
			defer func() { r.ended = true }()
			i, err := l.resolve(&target)
			if err != nil {
				return value.False, err
			}
			return l.messages.Send(pos, i, message, r.handle.Address())
		}, err
	}
}

func (l *Language) compileDuplicate(message string) compile {
	return func(c *eval.Compiler, form *reader.Node) (eval.Code, error) {
		written := syntax.ParseInstanceCopy(form)
		source, err := compileTarget(c, written)
		pos := form.Pos
		name := eval.Expr{Code: func(*eval.Machine) (value.Value, error) { return l.generateName(pos) }}
		if err == nil && written.Copy != nil {
			name, err = c.Single(written.Copy)
		}
		if err := cmp.Or(err, written.Fault); err != nil {
			return nil, err
		}
		overrides, err := compileOverrides(c, written.Overrides)
		return func(*eval.Machine) (value.Value, error) {
			r, err := l.evalRequest(pos, overrides)
			if err != nil {
				return value.False, err
			}
			defer func() { r.ended = true }()
			i, err := l.resolve(&source)
			if err != nil {
				return value.False, err
			}
			to, err := name.Code(l.m)
			if err == nil {
				to, err = l.nameOfCopy(to)
			}
			if err != nil {
				return failed(err, name.Pos)
			}
			return l.messages.Send(pos, i, message, to, r.handle.Address())
		}, err
	}
}

func (l *Language) nameOfCopy(v value.Value) (value.Value, error) {
	if !v.Is(value.Symbols | value.InstanceNames) {
		return v, diag.New(diag.ArgumentTypeID,
			"the name of the copy must be a symbol or an instance name, not %s", v.Describe())
	}
	return l.m.Symbols.Intern(value.KindInstanceName, v.Text()), nil
}

// evalRequest evaluates overrides. Several values for a slot become one multifield.
func (l *Language) evalRequest(pos reader.Pos, overrides []override) (*request, error) {
	r := newRequest(pos, nil)
	r.settings = slices.Grow(r.oneSetting[:0], len(overrides))[:len(overrides)]
	values := slices.Grow(r.oneValue[:0], len(overrides))[:len(overrides)]
	for n := range overrides {
		o, s := &overrides[n], &r.settings[n]
		var err error
		switch s.Slot, err = o.name(l.m, diag.ArgumentTypeID); {
		case err != nil:
		case len(o.values) == 1 && !eval.Expands(o.values):
			values[n], err = o.values[0].Code(l.m)
			s.Values = values[n : n+1]
		default:
			s.Values, err = l.m.Expand(o.values)
			if len(s.Values) > 1 {
				values[n], err = l.m.Combine(s.Values)
				s.Values = values[n : n+1]
			}
		}
		if err != nil {
			return nil, diag.Locate(err, o.slot.Pos)
		}
	}
	return r, nil
}

// onRequest returns the body of a handler whose last argument is a request. If
// it is anything else, the error has the given identifier.
func (l *Language) onRequest(
	id string, do func(self *instance.Instance, r *request, args []value.Value) (value.Value, error),
) message.Body {
	return func(_ *eval.Machine, args []value.Value) (value.Value, error) {
		r, _ := args[len(args)-1].Object().(*request)
		if r == nil || r.ended {
			return value.False, diag.New(id,
				"this message can only pass on the slots that modify-instance or duplicate-instance has sent")
		}
		self, _, err := l.messages.Self("the message")
		if err != nil {
			return value.False, err
		}
		return do(self, r, args)
	}
}

func (l *Language) modifyDirectly(self *instance.Instance, r *request, _ []value.Value) (value.Value, error) {
	return value.True, l.apply(r.pos, self, r.settings, Directly, "INSFUN3")
}

func (l *Language) modifyByMessages(self *instance.Instance, r *request, _ []value.Value) (value.Value, error) {
	return value.True, l.apply(r.pos, self, r.settings, ByMessages, "INSFUN3")
}

func (l *Language) duplicateDirectly(self *instance.Instance, r *request, args []value.Value) (value.Value, error) {
	return l.duplicate(self, args[1], r, Directly)
}

func (l *Language) duplicateByMessages(self *instance.Instance, r *request, args []value.Value) (value.Value, error) {
	return l.duplicate(self, args[1], r, ByMessages)
}

func (l *Language) duplicate(
	original *instance.Instance, name value.Value, r *request, manner Manner,
) (value.Value, error) {
	name, err := l.nameOfCopy(name)
	if err != nil {
		return value.False, err
	}
	if l.instances.Lookup(name) == original {
		return value.False, diag.New("INSMODDP3", "a copy of %s needs another name", original.Name())
	}
	defer l.inMain()()
	return l.make(&creation{r.pos, name, original.Class(), manner, func(copied *instance.Instance) error {
		err := l.apply(r.pos, copied, r.settings, manner, "INSFUN3")
		for index, slot := range original.Class().Slots {
			v := original.Slot(index)
			switch {
			case err != nil:
				return err
			case slot.Shared || slices.ContainsFunc(r.settings, func(s Setting) bool { return s.Slot == slot.Name }):
			case manner == Directly || slot.Access == class.ReadOnly:
				_, err = copied.Put(index, v)
			default:
				_, err = l.messages.Send(r.pos, copied, slot.Message, value.AppendFields(nil, v)...)
			}
		}
		return err
	}})
}
