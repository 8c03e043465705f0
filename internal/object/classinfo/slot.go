package classinfo

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/value"
)

func (f functions) slotFunctions() []eval.Function {
	const listOrFalse = value.Multifields | value.Booleans
	slot := eval.Params(class.Param, eval.Arg("slot", value.Symbols).Naming(eval.SlotName))
	return []eval.Function{
		{
			Name:   "slot-existp",
			Params: eval.Params(class.Param, slot[1].MaybeNaming(eval.SlotName), class.InheritParam),
			Result: value.Booleans, Effects: eval.Reads, Body: f.withClass(hasSlot),
			Help:    "Tells whether a class defines a slot or, with inherit, has it at all.",
			Example: withClasses + "(slot-existp GATE state inherit)",
		},
		{
			Name: "slot-writablep", Params: slot, Result: value.Booleans, Effects: eval.Reads,
			Body:    f.answer(func(s *class.Slot) value.Value { return value.Bool(s.Access == class.ReadWrite) }),
			Help:    "Tells whether a slot can be written at any time.",
			Example: withClasses + "(slot-writablep DOOR state)",
		},
		{
			Name: "slot-initablep", Params: slot, Result: value.Booleans, Effects: eval.Reads,
			Body:    f.answer(func(s *class.Slot) value.Value { return value.Bool(s.Access != class.ReadOnly) }),
			Help:    "Tells whether a slot can be given a value when an instance is made.",
			Example: withClasses + "(slot-initablep DOOR state)",
		},
		{
			Name: "slot-publicp", Params: slot, Result: value.Booleans, Effects: eval.Reads,
			Body:    f.withSlot(isPublic),
			Help:    "Tells whether a slot that a class defines is public.",
			Example: withClasses + "(slot-publicp DOOR state)",
		},
		{
			Name: "slot-direct-accessp", Params: slot,
			Result: value.Booleans, Effects: eval.Reads, Body: f.withSlot(isVisible),
			Help:    "Tells whether the handlers of a class can use a slot directly, as ?self:SLOT.",
			Example: withClasses + "(slot-direct-accessp GATE state)",
		},
		{
			Name: "slot-facets", Params: slot, Result: value.Multifields, Effects: eval.Reads,
			Body:    f.answer(func(s *class.Slot) value.Value { return symbols(facets(s)) }),
			Help:    "Gives the facets of a slot, in the abbreviations and the order of describe-class.",
			Example: withClasses + "(slot-facets DOOR state)",
		},
		{
			Name: "slot-sources", Params: slot, Result: value.Multifields, Effects: eval.Reads,
			Body:    f.answer(func(s *class.Slot) value.Value { return symbols(class.Names(sources(s))) }),
			Help:    "Gives the classes from which a slot has its facets.",
			Example: withClasses + "(slot-sources GATE state)",
		},
		{
			Name: "slot-types", Params: slot, Result: value.Multifields, Effects: eval.Reads,
			Body:    f.answer(func(s *class.Slot) value.Value { return s.Constraint.DescribeTypes() }),
			Help:    "Gives the names of the types that a slot of a class allows.",
			Example: withClasses + "(slot-types DOOR state)",
		},
		{
			Name: "slot-range", Params: slot, Result: listOrFalse, Failure: value.Empty, Effects: eval.Reads,
			Body:    f.answer(func(s *class.Slot) value.Value { return s.Constraint.DescribeRange() }),
			Help:    "Gives the bounds on the numbers in a slot of a class, or FALSE if it allows no numbers.",
			Example: withClasses + "(slot-range DOOR width)",
		},
		{
			Name: "slot-cardinality", Params: slot, Result: value.Multifields, Effects: eval.Reads,
			Body: f.answer(func(s *class.Slot) value.Value { return s.Constraint.DescribeCardinality(s.Multi) }),
			Help: "Gives the bounds on the length of a multislot of a class, and an empty " +
				"multifield for any other slot.",
			Example: withClasses + "(slot-cardinality DOOR keys)",
		},
		{
			Name: "slot-allowed-values", Params: slot,
			Result: listOrFalse, Failure: value.Empty, Effects: eval.Reads,
			Body:    f.answer(func(s *class.Slot) value.Value { return s.Constraint.DescribeAllowed() }),
			Help:    "Gives the values that the allowed-... facets of a slot list, or FALSE if they list none.",
			Example: withClasses + "(slot-allowed-values DOOR state)",
		},
		{
			Name: "slot-allowed-classes", Params: slot,
			Result: listOrFalse, Failure: value.Empty, Effects: eval.Reads, Yields: true,
			Body:    f.answer(allowedClasses),
			Help:    "Gives the classes that the allowed-classes facet of a slot lists, or FALSE if it lists none.",
			Example: withClasses + "(slot-allowed-classes DOOR keys)",
		},
		{
			Name: "slot-default-value", Params: slot,
			Result: value.Values, Effects: eval.Reads | eval.Calls, Body: f.withSlot(defaultValue),
			Help:    "Gives the default of a slot of a class, evaluating a dynamic one, or ?NONE if it has none.",
			Example: withClasses + "(slot-default-value DOOR width)",
		},
	}
}

// withSlot returns the body of a function whose arguments are a class and one of its slots.
func (f functions) withSlot(do func(eval.Call, *class.Class, *class.Slot) (value.Value, error)) body {
	return f.withClass(func(call eval.Call, c *class.Class) (value.Value, error) {
		index, err := c.SlotNamed("INSFUN3", call.Args[1].Text())
		if err != nil {
			return eval.Fail(call.AtArg(1, err))
		}
		return do(call, c, c.Slots[index])
	})
}

// answer is withSlot for what depends on the slot alone, and cannot fail.
func (f functions) answer(of func(*class.Slot) value.Value) body {
	return f.withSlot(func(_ eval.Call, _ *class.Class, s *class.Slot) (value.Value, error) { return of(s), nil })
}

func hasSlot(call eval.Call, c *class.Class) (value.Value, error) {
	index := c.SlotIndex(call.Args[1].Text())
	inherit, err := class.InheritArg(call, 2, diag.ArgumentTypeID)
	return value.Bool(err == nil && index >= 0 && (inherit || c.Slots[index].Owner == c)), err
}

func isPublic(_ eval.Call, c *class.Class, s *class.Slot) (value.Value, error) {
	if s.Owner != c {
		return eval.Fail(diag.New("CLASSEXM1", "%s only inherits the slot %s", c.Name, s.Name).
			WithHint("ask about %s", s.Owner.Name))
	}
	return value.Bool(s.Public), nil
}

func isVisible(_ eval.Call, c *class.Class, s *class.Slot) (value.Value, error) {
	return value.Bool(s.CheckVisible(c) == nil), nil
}

func allowedClasses(s *class.Slot) value.Value {
	if len(s.Constraint.Classes) == 0 {
		return value.False
	}
	return symbols(s.Constraint.Classes)
}

func defaultValue(call eval.Call, c *class.Class, s *class.Slot) (value.Value, error) {
	if s.Default.Required {
		return value.Symbol("?NONE"), nil
	}
	defer c.Hold()()
	return s.Initial(call.Machine)
}

// sources returns the classes that give a slot its facets, most general first.
func sources(s *class.Slot) (classes []*class.Class) {
	for ; s != nil; s = s.Base {
		classes = append(classes, s.Owner)
	}
	slices.Reverse(classes)
	return classes
}

// facets returns the abbreviations that stand under facetHeadings, and then
// the message that fills the slot.
func facets(s *class.Slot) []string {
	either := func(condition bool, yes, no string) string {
		if condition {
			return yes
		}
		return no
	}
	return []string{
		either(s.Multi, "MLT", "SGL"),
		either(s.Default.Required, "NIL", either(s.Default.Dynamic != nil, "DYN", "STC")),
		either(s.NoInherit, "NIL", "INH"),
		[...]string{class.ReadWrite: "RW", class.ReadOnly: "R", class.InitializeOnly: "INT"}[s.Access],
		either(s.Shared, "SHR", "LCL"),
		either(s.NonReactive, "NIL", "RCT"),
		either(s.Composite, "CMP", "EXC"),
		either(s.Public, "PUB", "PRV"),
		either(s.Getter, either(s.Putter, "RW", "R"), either(s.Putter, "W", "NIL")),
		either(s.Access == class.ReadOnly, "NIL", s.Message),
	}
}

const facetHeadings = "FLD DEF PRP ACC STO MCH SRC VIS CRT"
