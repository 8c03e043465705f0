package instlang

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/value"
)

// An edit is a multifield function that can be applied to a multislot.
type edit struct {
	verb   string
	params []eval.Param
	// takesValues is set if the last parameter is for the new fields.
	takesValues bool
	example     string
	// site names the function, once it has been needed.
	site eval.Site
}

// multislotFunctions returns two functions for each edit, each with an older
// name: one that sends a put- message, and one for the receiver's own slots.
func (l *Language) multislotFunctions() []eval.Function {
	start := eval.Arg("start", value.Integers)
	end := eval.Arg("end", value.Integers)
	values := eval.Some("value", value.Anything)
	edits := []edit{
		{"replace", eval.Params(start, end, values), true, " keys 1 1 steel)", eval.Site{}},
		{"insert", eval.Params(eval.Arg("place", value.Integers), values), true, " keys 1 steel)", eval.Site{}},
		{"delete", eval.Params(start, end), false, " keys 1 1)", eval.Site{}},
	}
	whose := eval.Params(
		eval.Arg("instance", instance.References), eval.Arg("slot", value.Symbols).Naming(eval.SlotName).Strict(),
	)
	functions := make([]eval.Function, 0, 4*len(edits))
	for i := range edits {
		e := &edits[i]
		sending := eval.Function{
			Name: "slot-" + e.verb + "$", Params: slices.Concat(whose, e.params),
			Result: value.Anything, Effects: eval.Changes | eval.Calls,
			Body: func(c eval.Call) (value.Value, error) { return l.editBySending(c, e) },
			Help: "Applies " + e.verb +
				"$ to a multislot of an instance, and stores the result with a put- message.",
		}
		sending.Example = withDoor + "(" + sending.Name + " [front]" + e.example
		direct := eval.Function{
			Name: "slot-direct-" + e.verb + "$", Params: sending.Params[1:],
			Result: value.Booleans, Effects: eval.Changes,
			Body: func(c eval.Call) (value.Value, error) { return l.editDirectly(c, e) },
			Help: "Applies " + e.verb + "$ to a multislot of the receiver, and stores the result directly.",
		}
		direct.Example = inHandler + "(" + direct.Name + e.example + ")" + trySending
		functions = append(functions, sending, sending.Alias("mv-slot-"+e.verb), direct,
			direct.Alias("direct-mv-"+e.verb))
	}
	return functions
}

// apply returns the slot that argument first names, and what the arguments
// after it make of its value.
func (e *edit) apply(c eval.Call, i *instance.Instance, first int) (index int, edited value.Value, err error) {
	if index, err = i.Class().SlotNamed("INSFUN3", c.Args[first].Text()); err != nil {
		return 0, edited, c.AtArg(first, err)
	}
	if slot := i.Class().Slots[index]; !slot.Multi {
		return 0, edited, c.AtArg(first,
			diag.New("INSMULT1", "%s needs a multislot, but %s holds one value", c.Site.Function.Name, slot.Place()))
	}
	room := c.Push(len(c.Args) - first)
	defer c.Pop(room)
	args := room
	copy(args, c.Args[first:])
	args[0] = i.Slot(index)
	// One field needs no multifield to hold it.
	if last := len(e.params); e.takesValues && (len(args) > last+1 || !args[last].Is(value.Fields)) {
		if args[last], err = c.Join(args[last:]); err != nil {
			return 0, edited, err
		}
		args = args[:last+1]
	}
	if e.site.Function == nil {
		e.site.Function = c.Functions.BuiltIn(e.verb + "$")
	}
	// The arguments have passed the same checks already.
	edited, err = e.site.Function.Body(eval.Call{Machine: c.Machine, Site: &e.site, Args: args})
	return index, edited, err
}

func (l *Language) editBySending(c eval.Call, e *edit) (value.Value, error) {
	i, err := l.instances.Resolve(c.Args[0])
	if err != nil {
		return eval.Fail(c.AtArg(0, err))
	}
	index, edited, err := e.apply(c, i, 1)
	if err != nil {
		return eval.Fail(err)
	}
	return l.messages.Send(c.Site.Pos, i, i.Class().Slots[index].Message, edited)
}

func (l *Language) editDirectly(c eval.Call, e *edit) (value.Value, error) {
	self, _, err := l.messages.Self(c.Site.Function.Name)
	if err != nil {
		return eval.Fail(err)
	}
	index, edited, err := e.apply(c, self, 0)
	if err == nil {
		_, err = self.Write(index, edited)
	}
	return value.Bool(err == nil), err
}
