package factinfo

import (
	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

func (f functions) templateFunctions() []eval.Function {
	const listOrFalse = value.Multifields | value.Booleans
	template := eval.Arg("template", value.Symbols).Naming(eval.TemplateName).Strict()
	slot := eval.Params(template, eval.Arg("slot", value.Symbols).Naming(eval.SlotName))
	anySlot := slot[1].MaybeNaming(eval.SlotName)
	facet := eval.Params(template, anySlot, eval.Arg("facet", value.Symbols))
	all := []eval.Function{
		{
			Name: "deftemplate-slot-names", Params: eval.Params(template.Late()), Gives: eval.SlotName,
			Result: listOrFalse, Effects: eval.Reads, Body: f.withTemplate(slotsOfTemplate),
			Help:    "Gives the names of a template's slots.",
			Example: "(deftemplate-slot-names door)",
		},
		{
			Name: "deftemplate-slot-existp", Params: eval.Params(template, anySlot),
			Result: value.Booleans, Effects: eval.Reads, Body: f.withTemplate(hasSlot),
			Help:    "Tells whether a template has a slot.",
			Example: "(deftemplate-slot-existp door state)",
		},
		{
			Name: "deftemplate-slot-singlep", Params: slot,
			Result: value.Booleans, Effects: eval.Reads,
			Body:    f.describe(func(s *facts.Slot) value.Value { return value.Bool(!s.Multi) }),
			Help:    "Tells whether a slot holds exactly one field.",
			Example: "(deftemplate-slot-singlep door state)",
		},
		{
			Name: "deftemplate-slot-multip", Params: slot,
			Result: value.Booleans, Effects: eval.Reads,
			Body:    f.describe(func(s *facts.Slot) value.Value { return value.Bool(s.Multi) }),
			Help:    "Tells whether a slot is a multislot.",
			Example: "(deftemplate-slot-multip door keys)",
		},
		{
			Name: "deftemplate-slot-types", Params: slot,
			Result: value.Multifields, Effects: eval.Reads,
			Body:    f.describe(func(s *facts.Slot) value.Value { return s.Constraint.DescribeTypes() }),
			Help:    "Gives the names of the types that a slot allows.",
			Example: "(deftemplate-slot-types door state)",
		},
		{
			Name: "deftemplate-slot-range", Params: slot,
			Result: listOrFalse, Failure: value.Empty, Effects: eval.Reads,
			Body: f.describe(func(s *facts.Slot) value.Value { return s.Constraint.DescribeRange() }),
			Help: "Gives the least and greatest number that a slot allows, with -oo and +oo for no bound, " +
				"or FALSE if it allows no numbers.",
			Example: "(deftemplate-slot-range door width)",
		},
		{
			Name: "deftemplate-slot-cardinality", Params: slot,
			Result: value.Multifields, Effects: eval.Reads,
			Body:    f.describe(func(s *facts.Slot) value.Value { return s.Constraint.DescribeCardinality(s.Multi) }),
			Help:    "Gives the least and greatest length of a multislot, and an empty multifield for any other slot.",
			Example: "(deftemplate-slot-cardinality door keys)",
		},
		{
			Name: "deftemplate-slot-allowed-values", Params: slot,
			Result: listOrFalse, Failure: value.Empty, Effects: eval.Reads,
			Body:    f.describe(func(s *facts.Slot) value.Value { return s.Constraint.DescribeAllowed() }),
			Help:    "Gives the values that the allowed-... attributes of a slot list, or FALSE if they list none.",
			Example: "(deftemplate-slot-allowed-values door state)",
		},
		{
			Name: "deftemplate-slot-defaultp", Params: slot,
			Result: value.Symbols, Effects: eval.Reads,
			Body:    f.describe(func(s *facts.Slot) value.Value { return s.Default.DescribeKind() }),
			Help:    "Tells whether the default of a slot is static or dynamic, and is FALSE if it has none.",
			Example: "(deftemplate-slot-defaultp door state)",
		},
		{
			Name: "deftemplate-slot-default-value", Params: slot,
			Result: value.Values, Effects: eval.Reads | eval.Calls, Body: f.withSlot(defaultValue),
			Help:    "Gives the default of a slot, evaluating a dynamic one, or ?NONE if it has none.",
			Example: "(deftemplate-slot-default-value door state)",
		},
		{
			Name: "deftemplate-slot-facet-existp", Params: facet,
			Result: value.Booleans, Effects: eval.Reads, Body: f.withTemplate(hasFacet),
			Help:    "Tells whether a slot has a facet or multifacet attribute of that name.",
			Example: "(deftemplate-slot-facet-existp door width unit)",
		},
		{
			Name: "deftemplate-slot-facet-value", Params: facet,
			Result: value.Values, Effects: eval.Reads, Body: f.withTemplate(facetValue),
			Help:    "Gives the value of a slot's facet or multifacet attribute, or FALSE if it has none.",
			Example: "(deftemplate-slot-facet-value door width unit)",
		},
	}
	for i := range all {
		all[i].Example, all[i].Yields = withTemplate+all[i].Example, true
	}
	return all
}

// withTemplate returns the body of a function whose first argument is a template.
func (f functions) withTemplate(do func(eval.Call, *facts.Template) (value.Value, error)) body {
	return func(c eval.Call) (value.Value, error) {
		t, err := f.Templates.Require(c.Args[0].Text())
		if err != nil {
			return c.Complain(c.AtArg(0, err))
		}
		return do(c, t)
	}
}

// withSlot returns the body of a function whose arguments are a template and one of its slots.
func (f functions) withSlot(do func(eval.Call, *facts.Slot) (value.Value, error)) body {
	return f.withTemplate(func(c eval.Call, t *facts.Template) (value.Value, error) {
		i, err := factlang.SlotNamed(t, c.Args[1].Text())
		if err != nil {
			return eval.Fail(c.AtArg(1, err))
		}
		defer eval.Hold(t.Uses())()
		return do(c, &t.Slots[i])
	})
}

// describe is withSlot for an answer that cannot fail.
func (f functions) describe(answer func(*facts.Slot) value.Value) body {
	return f.withSlot(func(_ eval.Call, s *facts.Slot) (value.Value, error) { return answer(s), nil })
}

func slotsOfTemplate(_ eval.Call, t *facts.Template) (value.Value, error) {
	return slotNames(t.SlotNames()), nil
}

func hasSlot(c eval.Call, t *facts.Template) (value.Value, error) {
	return value.Bool(t.SlotIndex(c.Args[1].Text()) >= 0), nil
}

func defaultValue(c eval.Call, s *facts.Slot) (value.Value, error) {
	if s.Default.Required {
		return value.Symbol("?NONE"), nil
	}
	return s.Default.Eval(c.Machine)
}

func hasFacet(c eval.Call, t *facts.Template) (value.Value, error) {
	_, found := facetOf(c, t)
	return value.Bool(found), nil
}

func facetValue(c eval.Call, t *facts.Template) (value.Value, error) {
	if v, found := facetOf(c, t); found {
		return v, nil
	}
	return value.False, nil
}

// facetOf returns the facet that the second and third arguments name.
func facetOf(c eval.Call, t *facts.Template) (v value.Value, found bool) {
	if i := t.SlotIndex(c.Args[1].Text()); i >= 0 {
		v, found = t.Slots[i].Facets[c.Args[2].Text()]
	}
	return v, found
}
