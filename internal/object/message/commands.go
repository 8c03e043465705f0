package message

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/value"
)

// commands returns the functions that list, show and delete handlers.
func (d *Dispatcher) commands() []eval.Function {
	one := eval.Params(
		class.Param, eval.Arg("message", value.Symbols).Naming(eval.MessageName),
		eval.Opt("type", value.Symbols).OneOf(roleNames...),
	)
	some := eval.Params(class.OptionalParam, class.InheritParam)
	return []eval.Function{
		{
			Name: "list-defmessage-handlers", Params: some,
			Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: d.list,
			Help: "Lists the message handlers of a class, with inherit those of its superclasses too, " +
				"or of all classes in the current module.",
			Example: withHandler + "(list-defmessage-handlers DOOR)",
		},
		{
			Name: "get-defmessage-handler-list", Params: some,
			Result: value.Multifields, Effects: eval.Reads, Body: d.collect,
			Help:    "Gives the class, message and type of each handler that list-defmessage-handlers would list.",
			Example: withHandler + "(get-defmessage-handler-list DOOR)",
		},
		{
			Name: "message-handler-existp", Params: eval.Params(one[0], one[1].MaybeNaming(eval.MessageName), one[2]),
			Result: value.Booleans, Effects: eval.Reads, Body: d.exists,
			Help: "Tells whether a class has a handler of its own for a message. " +
				"The type is primary if it is not given.",
			Example: withHandler + "(message-handler-existp DOOR open)",
		},
		{
			Name: "ppdefmessage-handler", Params: eval.Params(one[0], one[1], one[2], procedure.ShowTo()),
			Result: procedure.Shown, Failure: value.Void, Effects: eval.Reads | eval.Prints, Body: d.show,
			Help:    "Prints the definition of a message handler." + procedure.ShowHelp,
			Example: withHandler + "(ppdefmessage-handler DOOR open)",
		},
		{
			Name: "undefmessage-handler", Params: eval.Params(one[0].Or("*"), one[1].Or("*"), one[2].Or("*")),
			Result: value.Voids, Effects: eval.Deletes | eval.Declares, Body: d.undefine,
			Help:    "Deletes a message handler. The class, the message and the type may each be * for all.",
			Example: withHandler + "(undefmessage-handler DOOR open)",
		},
		{
			Name: "preview-send", Params: one[:2], Result: value.Voids, Effects: eval.Reads | eval.Prints,
			Body:    d.preview,
			Help:    "Shows which handlers a message to an instance of a class could run, and in what order.",
			Example: withHandler + "(preview-send DOOR open)",
		},
	}
}

// selected returns the handlers that the arguments [CLASS [inherit]] ask for.
func (d *Dispatcher) selected(c eval.Call) ([]*handler, error) {
	if len(c.Args) == 0 {
		return d.handlersOf(d.classes.In(c.Modules.Current)), nil
	}
	owner, err := d.classes.Arg(c, 0)
	if err != nil {
		return nil, err
	}
	inherit, err := class.InheritArg(c, 1, diag.SyntaxID)
	if inherit {
		return d.handlersOf(ancestry(owner)), nil
	}
	return d.own(owner), err
}

func (d *Dispatcher) list(c eval.Call) (value.Value, error) {
	handlers, err := d.selected(c)
	if err != nil {
		return eval.Fail(err)
	}
	for _, h := range handlers {
		c.IO.Out.Print(h.describe(c.Modules.Current) + "\n")
	}
	c.IO.Out.Tally(len(handlers), "message-handler", "message-handlers")
	return value.Void, nil
}

func (d *Dispatcher) collect(c eval.Call) (value.Value, error) {
	handlers, err := d.selected(c)
	if err != nil {
		return eval.Fail(err)
	}
	var fields []value.Value
	for _, h := range handlers {
		fields = append(fields, c.Symbols.Symbol(h.class.Name), c.Symbols.Symbol(h.message),
			c.Symbols.Symbol(h.role.String()))
	}
	return value.Multifield(fields), nil
}

// roleArg returns the type of handler that a call names as its third argument.
func roleArg(c eval.Call) (role, error) {
	if len(c.Args) < 3 {
		return primary, nil
	}
	r, err := parseRole(c.Args[2].Text())
	return r, c.AtArg(2, err)
}

func (d *Dispatcher) exists(c eval.Call) (value.Value, error) {
	owner, err := d.classes.Arg(c, 0)
	if err != nil {
		return eval.Fail(err)
	}
	r, err := roleArg(c)
	return value.Bool(err == nil && d.find(owner, c.Args[1].Text(), r) != nil), err
}

func (d *Dispatcher) show(c eval.Call) (value.Value, error) {
	r, err := roleArg(c)
	if err != nil {
		return eval.Fail(err)
	}
	owner, err := d.classes.Require("MSGCOM2", c.Args[0].Text())
	if err != nil {
		return procedure.NotShown(c, 3, c.AtArg(0, err))
	}
	h := d.find(owner, c.Args[1].Text(), r)
	if h == nil {
		return procedure.NotShown(c, 3, noHandler("MSGCOM2", owner, c.Args[1].Text()+" "+r.String()))
	}
	return d.host.Show(c, h.header, 3)
}

func noHandler(id string, owner *class.Class, name string) error {
	return diag.New(id, "class %s has no handler %s of its own", owner.Name, name).
		WithHint("(list-defmessage-handlers %s) lists them", owner.Name)
}

func (d *Dispatcher) undefine(c eval.Call) (value.Value, error) {
	anyRole := len(c.Args) > 2 && c.Args[2].IsSymbol("*")
	r, err := roleArg(c)
	if err != nil && !anyRole {
		return c.Complain(err)
	}
	roles := []role{r}
	if anyRole {
		roles = allRoles
	}
	owner, err := d.classes.Arg(c, 0)
	switch {
	case err == nil:
		err = d.remove(owner, c.Args[1].Text(), roles, true)
	case c.Args[0].IsSymbol("*"):
		err = nil
		for _, owner := range d.classes.In(c.Modules.Current) {
			err = diag.Chain(err, d.remove(owner, c.Args[1].Text(), roles, false))
		}
	}
	return c.Complain(err)
}

// remove deletes handlers of a class. The message * means all, unless a
// handler has that very name. If insist is set, one that is named must exist.
func (d *Dispatcher) remove(owner *class.Class, message string, roles []role, insist bool) error {
	var leaving []*handler
	for _, r := range roles {
		if h := d.find(owner, message, r); h != nil {
			leaving = append(leaving, h)
		}
	}
	switch builtIn := slices.IndexFunc(leaving, func(h *handler) bool { return h.header == nil }); {
	case leaving == nil && message == "*":
		leaving = slices.DeleteFunc(slices.Clone(d.own(owner)), func(h *handler) bool {
			return !slices.Contains(roles, h.role)
		})
	case leaving == nil && insist:
		return noHandler("MSGFUN8", owner, message)
	case leaving == nil:
		return nil
	case builtIn >= 0 && insist:
		return leaving[builtIn].protected()
	}
	if d.isHandling(owner) {
		return diag.New("MSGFUN8", "a handler of %s cannot be deleted while one of its handlers is at work", owner.Name)
	}
	for _, h := range leaving {
		if h.header != nil {
			d.unlist(h)
			d.table(owner).own.NoteRemoved()
		}
	}
	d.revision++
	return nil
}

func (d *Dispatcher) preview(c eval.Call) (value.Value, error) {
	receiver, err := d.classes.Arg(c, 0)
	if err != nil {
		return eval.Fail(err)
	}
	chain, err := d.chain(receiver, c.Args[1].Text())
	if err != nil {
		return eval.Fail(err)
	}
	// open holds the handlers that have begun, and enclose those after them.
	var open []*handler
	line := func(arrows string, h *handler) {
		c.IO.Out.Print(strings.Repeat("| ", len(open)) + arrows + h.describe(c.Modules.Current) + "\n")
	}
	closeWhile := func(ends func(role) bool) {
		for len(open) > 0 && ends(open[len(open)-1].role) {
			h := open[len(open)-1]
			open = open[:len(open)-1]
			line("<< ", h)
		}
	}
	for _, h := range chain {
		closeWhile(func(r role) bool { return r != around && (r != primary || h.role != primary) })
		line(">> ", h)
		open = append(open, h)
	}
	closeWhile(func(role) bool { return true })
	return value.Void, nil
}

// watchTargets reads CLASS MESSAGE TYPE any number of times. The last may stop short.
func (d *Dispatcher) watchTargets(args []value.Value) ([]watch.Target, error) {
	var handlers []*handler
	if len(args) == 0 {
		handlers = d.handlersOf(d.classes.All())
	}
	for spec := range slices.Chunk(args, 3) {
		owner, err := d.classes.Require(diag.ArgumentTypeID, spec[0].String())
		if err != nil {
			return nil, err
		}
		before := len(handlers)
		for _, h := range d.own(owner) {
			if (len(spec) < 2 || spec[1].IsSymbol(h.message)) && (len(spec) < 3 || spec[2].IsSymbol(h.role.String())) {
				handlers = append(handlers, h)
			}
		}
		if len(spec) > 1 && len(handlers) == before {
			return nil, noHandler(diag.ArgumentTypeID, owner, string(value.AppendAll(nil, spec[1:], value.Value.Append)))
		}
	}
	targets := make([]watch.Target, len(handlers))
	for i, h := range handlers {
		targets[i] = watch.Target{
			Module: h.class.Module, Label: h.class.Name + " " + h.message + " " + h.role.String(), On: &h.watched,
		}
	}
	return targets, nil
}
