// Package instlang is the part of the language that makes, changes and deletes
// instances: make-instance and its kin, definstances, and the handlers of USER.
package instlang

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/object/message"
	"fuzzyclips/internal/object/pattern"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Language holds the definstances of an environment, and acts on its instances.
type Language struct {
	m            *eval.Machine
	classes      *class.Registry
	instances    *instance.Store
	messages     *message.Dispatcher
	matcher      *pattern.Matcher
	definstances construct.Table[*Definstances]
}

// The commands that the examples start with.
const (
	withClass = "(defclass DOOR (is-a USER) (slot state) (multislot keys (default brass iron)))\n"
	withDoor  = withClass + "(make-instance front of DOOR)\n"
)

// Install adds the language of instances to m.
func Install(
	m *eval.Machine, instances *instance.Store, messages *message.Dispatcher, matcher *pattern.Matcher,
) *Language {
	l := &Language{m: m, classes: instances.Classes, instances: instances, messages: messages, matcher: matcher}
	l.definstances = construct.NewTable[*Definstances](m.Modules, l.definstancesKind())
	instances.Withdraw = func(i *instance.Instance) error { return l.sendDelete(reader.Pos{}, i) }
	for _, functions := range [...][]eval.Function{l.forms(), l.functions(), l.selfFunctions(), l.multislotFunctions()} {
		m.Functions.Add("Instances", functions)
	}
	return l
}

// Part returns the steps that objects add to reset and clear.
func (l *Language) Part() eval.Lifecycle {
	return eval.Lifecycle{
		Empty: func() error { return l.matcher.Promptly(l.empty) },
		Fill:  func() error { return l.matcher.Promptly(l.makeDefinstances) },
		Leave: l.leave,
		Start: l.start,
		Clear: func() {
			l.instances.Clear()
			l.matcher.Clear()
		},
	}
}

func (l *Language) start() {
	l.classes.Start()
	user := l.classes.Builtin("USER")
	add := func(message string, arguments int, body message.Body) {
		l.messages.AddSystem(user, message, procedure.Parameters{Required: 1 + arguments}, body)
	}
	add("init", 0, l.onSelf("init", initSlots))
	add("delete", 0, l.onSelf("delete", l.deleteSelf))
	add("create", 0, func(*eval.Machine, []value.Value) (value.Value, error) { return value.True, nil })
	add("print", 0, l.onSelf("print", l.print))
	add(directModify, 1, l.onRequest("INSMODDP1", l.modifyDirectly))
	add(messageModify, 1, l.onRequest("INSMODDP1", l.modifyByMessages))
	add(directDuplicate, 2, l.onRequest("INSMODDP2", l.duplicateDirectly))
	add(messageDuplicate, 2, l.onRequest("INSMODDP2", l.duplicateByMessages))
	l.startInitialObject()
}

// IsSystemMessage reports whether the language itself sends a message, and has a handler for it.
func IsSystemMessage(name string) bool {
	return slices.Contains([]string{
		"init", "delete", "create", "print", directModify, messageModify, directDuplicate, messageDuplicate,
	}, name)
}

// onSelf returns the body of a handler that does something to its receiver.
func (l *Language) onSelf(name string, do func(*instance.Instance) (value.Value, error)) message.Body {
	return func(*eval.Machine, []value.Value) (value.Value, error) {
		self, _, err := l.messages.Self(name)
		if err != nil {
			return eval.Fail(err)
		}
		defer l.inMain()()
		return do(self)
	}
}

// inMain enters the module of USER, from which its handlers name classes.
func (l *Language) inMain() (leave func()) { return l.m.Modules.Visit(l.m.Modules.Main()) }

func (l *Language) sendDelete(pos reader.Pos, i *instance.Instance) error {
	_, err := l.messages.Send(pos, i, "delete")
	return err
}

// leave gives the program's delete handlers their turn before a clear, which traces nothing.
func (l *Language) leave() error {
	if !l.messages.Customized("delete") {
		return nil
	}
	for _, item := range l.m.Watches {
		defer func(on bool) { item.On = on }(item.On)
		_ = item.Set(false, nil) // Only arguments can be wrong.
	}
	return l.matcher.Promptly(l.empty)
}

// empty sends delete to every instance from within the module of its class. After
// an interrupt, when no message can be delivered, it deletes the rest directly.
func (l *Language) empty() (err error) {
	defer l.m.Modules.Visit(l.m.Modules.Current)()
	for i := range l.instances.All() {
		l.m.Modules.Current = i.Class().Module
		if !l.m.IsFatal(err) {
			err = diag.Chain(err, l.sendDelete(reader.Pos{}, i))
		}
		if l.m.IsFatal(err) {
			err = diag.Chain(err, l.instances.Delete(i))
		}
	}
	return err
}
