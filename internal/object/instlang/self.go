package instlang

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/value"
)

// selfFunctions returns the functions with which a handler acts on its receiver.
func (l *Language) selfFunctions() []eval.Function {
	onSelf := func(do func(*instance.Instance) (value.Value, error)) func(eval.Call) (value.Value, error) {
		return func(c eval.Call) (value.Value, error) { return l.onSelf(c.Site.Function.Name, do)(c.Machine, nil) }
	}
	slot := eval.Arg("slot", value.Symbols).Naming(eval.SlotName)
	get := eval.Function{
		Name: "dynamic-get", Params: eval.Params(slot),
		Result: value.Values, Effects: eval.Reads, Body: l.dynamicGet,
		Help: "Gives a slot of the receiver. Unlike ?self:SLOT, it takes a computed name, " +
			"and reaches a public slot that a subclass redefines.",
		Example: inHandler + "(dynamic-get state))" + trySending,
	}
	put := eval.Function{
		Name: "dynamic-put", Params: eval.Params(slot, eval.Rest("value", value.Anything)),
		Result: value.Values, Effects: eval.Changes, Body: l.dynamicPut,
		Help: "Sets a slot of the receiver, which it finds as dynamic-get does. " +
			"With no value, the slot gets its default.",
		Example: inHandler + "(dynamic-put state open))" + trySending,
	}
	return []eval.Function{
		get, get.Alias("get"), put, put.Alias("put"),
		{
			Name: "init-slots", Result: value.InstanceAddresses | value.Booleans, Effects: eval.Changes | eval.Calls,
			Body: onSelf(initSlots),
			Help: "Gives their defaults to the slots of the receiver that have not been given a value, " +
				"as the init handler of USER does.",
			Example: withClass + "(defmessage-handler DOOR init () (init-slots))\n(make-instance front of DOOR)",
		},
		{
			Name: "delete-instance", Result: value.Booleans, Effects: eval.Changes, Body: onSelf(l.deleteSelf),
			Help:    "Deletes the receiver, as the delete handler of USER does.",
			Example: inHandler + "(delete-instance))" + trySending,
		},
		{
			Name: "ppinstance", Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: onSelf(l.print),
			Help:    "Prints the receiver with its slots, as the print handler of USER does.",
			Example: inHandler + "(ppinstance))" + trySending,
		},
	}
}

// An example of what works only in a handler stands between these.
const (
	inHandler  = withDoor + "(defmessage-handler DOOR try () "
	trySending = "\n(send [front] try)"
)

func initSlots(self *instance.Instance) (value.Value, error) {
	if !self.Initializing() {
		return value.False, diag.New("INSMNGR15",
			"%s is not being initialized, so its slots cannot be given their defaults", self.Name()).
			WithHint("use (initialize-instance %s)", self.Name())
	}
	if err := self.FillDefaults(); err != nil {
		return value.False, err
	}
	return self.Address(), nil
}

func (l *Language) deleteSelf(self *instance.Instance) (value.Value, error) {
	err := l.instances.Delete(self)
	return value.Bool(err == nil), err
}

func (l *Language) print(self *instance.Instance) (value.Value, error) {
	l.m.IO.Out.Print(self.Describe("\n") + "\n")
	return value.Void, nil
}

// ownSlot returns the receiver and the slot that the first argument names, if
// the running handler may use that directly.
func (l *Language) ownSlot(c eval.Call) (self *instance.Instance, index int, err error) {
	self, handlerClass, err := l.messages.Self(c.Site.Function.Name)
	if err != nil {
		return nil, 0, err
	}
	if index, err = self.Class().SlotNamed("INSFUN3", c.Args[0].Text()); err == nil {
		err = self.Class().Slots[index].CheckVisible(handlerClass)
	}
	return self, index, c.AtArg(0, err)
}

func (l *Language) dynamicGet(c eval.Call) (value.Value, error) {
	self, index, err := l.ownSlot(c)
	if err != nil {
		return eval.Fail(err)
	}
	return self.Slot(index), nil
}

func (l *Language) dynamicPut(c eval.Call) (value.Value, error) {
	self, index, err := l.ownSlot(c)
	if err != nil {
		return eval.Fail(err)
	}
	return self.Write(index, c.Args[1:]...)
}
