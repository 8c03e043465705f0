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

var allRoles = []role{around, before, primary, after}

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
	address
	// The parameters count the receiver.
	procedure.Parameters
	body    Body
	watched bool

	// header is nil for a system handler or an accessor, which cannot be changed.
	header  *construct.Header
	uses    []*construct.Header
	removed bool
}

// Removed reports whether the handler has been deleted.
func (h *handler) Removed() bool { return h.removed }

// An address is what tells a handler from all others.
type address struct {
	class   *class.Class
	message string
	role    role
}

// describe returns the line by which a handler is listed in a module.
func (h *handler) describe(module *construct.Module) string {
	return h.message + " " + h.role.String() + " in class " + h.class.NameFrom(module)
}

func (h *handler) title() string { return "handler " + h.describe(h.class.Module) }

// A table holds what one class does with messages.
type table struct {
	// own is in order of definition.
	own construct.List[*handler]
	// chains caches the applicable handlers by message, as they were at a revision.
	chains   map[string][]*handler
	recent   *routes
	revision int
}

// A Dispatcher holds the message handlers of an environment, and delivers messages.
type Dispatcher struct {
	m         *eval.Machine
	host      procedure.Host
	kind      *construct.Kind
	classes   *class.Registry
	instances *instance.Store
	// tables is indexed by the ID of the class.
	tables   []table
	handlers map[address]*handler
	// revision rises whenever a program defines or deletes a handler.
	revision int
	// running is the top of the stack of turns, whose bottom is none.
	running *frame

	watchMessages, watchHandlers *watch.Item
}

// Install adds the defmessage-handler construct and the functions about messages to m.
func Install(m *eval.Machine, instances *instance.Store, host procedure.Host) *Dispatcher {
	d := &Dispatcher{
		m: m, host: host, classes: instances.Classes, instances: instances, handlers: make(map[address]*handler),
		running: new(frame),
	}
	d.kind = construct.NewTable[*construct.Header](m.Modules, construct.Kind{
		Keyword: "defmessage-handler", Plural: "defmessage-handlers", Mark: '~', Parse: d.parse, Members: d.members,
		Syntax: `(defmessage-handler CLASS MESSAGE [primary|around|before|after] ["comment"] (?PARAMETER... ` +
			`[$?REST]) ACTION...)`,
		Help: "Defines what an instance of the class does when send gives it the message. In the " +
			"actions, ?self is that instance, and ?self:SLOT is one of its slots.",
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
	for _, h := range d.own(c) {
		d.unlist(h)
	}
	*d.table(c) = table{}
}

// own returns the handlers of a class in order of definition. The slice is good until one is deleted.
func (d *Dispatcher) own(c *class.Class) []*handler { return d.table(c).own.Items() }

// find returns a class's own handler, or nil.
func (d *Dispatcher) find(c *class.Class, message string, role role) *handler {
	return d.handlers[address{c, message, role}]
}

func (d *Dispatcher) enlist(h *handler) {
	d.handlers[h.address] = h
	d.table(h.class).own.Add(h)
}

func (d *Dispatcher) unlist(h *handler) {
	delete(d.handlers, h.address)
	h.removed = true
	if h.header != nil {
		h.header.SetUses(nil)
	}
}

// AddSystem gives a new class a primary handler that programs cannot change.
// The parameters count the receiver.
func (d *Dispatcher) AddSystem(c *class.Class, message string, parameters procedure.Parameters, body Body) {
	d.enlist(&handler{
		address: address{c, message, primary}, Parameters: parameters, body: body, watched: d.watchHandlers.On,
	})
}

// Customized reports whether the program has defined any handler for a message.
func (d *Dispatcher) Customized(message string) bool {
	for _, h := range d.handlers {
		if h.header != nil && h.message == message {
			return true
		}
	}
	return false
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
		handlers = append(handlers, d.own(c)...)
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
