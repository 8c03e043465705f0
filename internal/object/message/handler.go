// Package message owns message handlers, and the sending of messages.
package message

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/value"
)

// A role says at which stage of a message a handler runs.
type role int

const (
	around role = iota
	before
	primary
	after
)

var roleNames = []string{around: "around", before: "before", primary: "primary", after: "after"}

func (r role) String() string { return roleNames[r] }

func parseRole(name string) (role, error) {
	if i := slices.Index(roleNames, name); i >= 0 {
		return role(i), nil
	}
	return 0, diag.New("MSGFUN7", "%s is not a type of message handler", name).Choices(name, "types", roleNames)
}

// A Body is what a handler does. The first argument is the receiver.
type Body func(m *eval.Machine, args []value.Value) (value.Value, error)

// A handler is what one class does with one message, in one role.
type handler struct {
	class   *class.Class
	message string
	role    role
	// The parameters count the receiver.
	procedure.Parameters
	body    Body
	watched bool

	// header is nil for a system handler or an accessor, which cannot be changed.
	header *construct.Header
	uses   []*construct.Header
}

// describe returns the line by which a handler is listed in a module.
func (h *handler) describe(module *construct.Module) string {
	return h.message + " " + h.role.String() + " in class " + h.class.NameFrom(module)
}

func (h *handler) title() string { return "handler " + h.describe(h.class.Module) }

// A table holds what one class does with messages.
type table struct {
	// own is in order of definition.
	own []*handler
	// chains caches the applicable handlers by message.
	chains map[string][]*handler
}

// A Dispatcher holds the message handlers of an environment, and delivers messages.
type Dispatcher struct {
	m         *eval.Machine
	host      procedure.Host
	kind      *construct.Kind
	classes   *class.Registry
	instances *instance.Store
	// tables is indexed by the ID of the class.
	tables []table
	// running holds the handlers that have begun and not ended, innermost last.
	running []frame

	watchMessages, watchHandlers *watch.Item
}

// Install adds the defmessage-handler construct and the functions about messages to m.
func Install(m *eval.Machine, instances *instance.Store, host procedure.Host) *Dispatcher {
	d := &Dispatcher{m: m, host: host, classes: instances.Classes, instances: instances}
	d.kind = construct.NewTable[*construct.Header](m.Modules, construct.Kind{
		Keyword: "defmessage-handler", Plural: "defmessage-handlers", Mark: '~', Parse: d.parse, Members: d.members,
		Syntax: `(defmessage-handler CLASS MESSAGE [primary|around|before|after] ["comment"] (?PARAMETER... [$?REST]) ACTION...)`,
		Help:   "Defines what the instances of a class do when they are sent a message. ?self is the receiver, and ?self:SLOT one of its slots.",
		Example: "(defclass DOOR (is-a USER) (slot state))\n" +
			"(defmessage-handler DOOR open () (bind ?self:state open))",
	}).Kind
	d.watchMessages, d.watchHandlers = m.Watches.Add("messages", nil), m.Watches.Add("message-handlers", d.watchTargets)
	m.Functions.Add("Messages", d.sendFunctions())
	m.Functions.Add("Messages", d.commands())
	return d
}

// table returns the table of a class. The pointer is good until another class is defined.
func (d *Dispatcher) table(c *class.Class) *table {
	if missing := c.ID + 1 - len(d.tables); missing > 0 {
		d.tables = append(d.tables, make([]table, missing)...)
	}
	return &d.tables[c.ID]
}

// Forget drops the handlers of a class that has been deleted.
func (d *Dispatcher) Forget(c *class.Class) {
	*d.table(c) = table{}
	d.kind.SetMemberUses(&c.Header, nil)
}

// find returns a class's own handler, or nil.
func (d *Dispatcher) find(c *class.Class, message string, role role) *handler {
	for _, h := range d.table(c).own {
		if h.message == message && h.role == role {
			return h
		}
	}
	return nil
}

// AddSystem gives a new class a primary handler that programs cannot change.
// The parameters count the receiver.
func (d *Dispatcher) AddSystem(c *class.Class, message string, parameters procedure.Parameters, body Body) {
	t := d.table(c)
	t.own = append(t.own, &handler{class: c, message: message, role: primary, Parameters: parameters, body: body, watched: d.watchHandlers.On})
}

// setHandlers replaces the handlers of a class.
func (d *Dispatcher) setHandlers(c *class.Class, handlers []*handler) {
	d.table(c).own = handlers
	var uses []*construct.Header
	for _, h := range handlers {
		uses = append(uses, h.uses...)
	}
	// The class goes before its superclasses in any case.
	for _, super := range c.Precedence {
		uses = slices.DeleteFunc(uses, func(used *construct.Header) bool { return used == &super.Header })
	}
	d.kind.SetMemberUses(&c.Header, uses)
	for _, heir := range c.Family() {
		d.table(heir).chains = nil
	}
}

// Customized reports whether the program has defined any handler for a message.
func (d *Dispatcher) Customized(message string) bool {
	return slices.ContainsFunc(d.tables, func(t table) bool {
		return slices.ContainsFunc(t.own, func(h *handler) bool { return h.header != nil && h.message == message })
	})
}

// Inherited returns the handlers of a class and its superclasses, most general
// first, as the lines by which they are listed.
func (d *Dispatcher) Inherited(c *class.Class) []string {
	var lines []string
	for _, h := range d.handlersOf(ancestry(c)) {
		lines = append(lines, h.describe(d.m.Modules.Current))
	}
	return lines
}

func ancestry(c *class.Class) []*class.Class {
	classes := slices.Clone(c.Precedence)
	slices.Reverse(classes)
	return classes
}

func (d *Dispatcher) handlersOf(classes []*class.Class) []*handler {
	var handlers []*handler
	for _, c := range classes {
		handlers = append(handlers, d.table(c).own...)
	}
	return handlers
}

func (d *Dispatcher) members() []construct.Member {
	var members []construct.Member
	for _, h := range d.handlersOf(d.classes.All()) {
		if h.header != nil {
			members = append(members, construct.Member{Header: h.header, Owner: &h.class.Header, Uses: h.uses})
		}
	}
	return members
}
