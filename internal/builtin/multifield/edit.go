package multifield

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// editingFunctions returns those that give a multifield changed at some place.
func editingFunctions() []eval.Function {
	const steps = "(create$ fill heat stir drain)"
	multifield := list("multifield")
	start := place("start")
	end := place("end")
	values := eval.Some("value", value.Anything)
	return []eval.Function{
		{
			Name: "delete$", Params: eval.Params(multifield, start, end),
			Result: value.Multifields, Effects: eval.Pure, Body: editRange,
			Help:    "Gives a copy of a multifield without the values from one position to another, counted from 1.",
			Example: "(delete$ " + steps + " 2 3)",
		},
		{
			Name: "replace$", Params: eval.Params(multifield, start, end, values),
			Result: value.Multifields, Effects: eval.Pure, Body: editRange,
			Help: "Gives a copy of a multifield with new values in place of those from one position to another, " +
				"counted from 1.",
			Example: "(replace$ " + steps + " 2 3 cool)",
		},
		{
			Name: "insert$", Params: eval.Params(multifield, place("place"), values),
			Result: value.Multifields, Effects: eval.Pure, Body: insert,
			Help: "Gives a copy of a multifield with values put in before a position, counted from 1. " +
				"If there is no such position, they go at the end.",
			Example: "(insert$ " + steps + " 2 seal)",
		},
		{
			Name: "mv-delete", Params: eval.Params(place("place"), multifield),
			Result: value.Multifields, Effects: eval.Pure, Body: editField,
			Help:    "Is an older form of delete$, for one field.",
			Example: "(mv-delete 2 " + steps + ")",
		},
		{
			Name: "mv-replace", Params: eval.Params(place("place"), multifield, eval.Arg("value", value.Anything)),
			Result: value.Multifields, Effects: eval.Pure, Body: editField,
			Help:    "Is an older form of replace$, for one field.",
			Example: "(mv-replace 2 " + steps + " cool)",
		},
	}
}

func editRange(c eval.Call) (value.Value, error) {
	return replace(c, c.Args[0], c.Args[1].Int(), c.Args[2].Int(), c.Args[3:])
}

func editField(c eval.Call) (value.Value, error) {
	return replace(c, c.Args[1], c.Args[0].Int(), c.Args[0].Int(), c.Args[2:])
}

func replace(c eval.Call, multifield value.Value, start, end int64, values []value.Value) (value.Value, error) {
	name, count := c.Site.Function.Name, multifield.Len()
	if start > end {
		return eval.Fail(diag.New(rangeID, "%s needs a start that is not after the end, but got %d and %d",
			name, start, end))
	}
	for _, n := range [...]int64{start, end} {
		if n < 1 || n > int64(count) {
			return eval.Fail(diag.New(rangeID, "%s finds no field %d in a multifield of %s",
				name, n, diag.Count(count, "field")).
				WithHint("places go from 1 to the length$"))
		}
	}
	return splice(c, multifield, int(start-1), int(end), values)
}

func insert(c eval.Call) (value.Value, error) {
	multifield, n := c.Args[0], c.Args[1].Int()
	if n < 1 {
		return eval.Fail(diag.New(rangeID, "insert$ cannot insert at place %d", n).WithHint("the front is place 1"))
	}
	offset := int(min(n-1, int64(multifield.Len())))
	return splice(c, multifield, offset, offset, c.Args[2:])
}

// splice returns the multifield with values in place of its items [from:to].
func splice(c eval.Call, multifield value.Value, from, to int, values []value.Value) (value.Value, error) {
	parts := make([]value.Value, 0, 4)
	// A part that is left alone is not copied, and a list that grows at its end may do so in place.
	if from > 0 {
		parts = append(parts, multifield.Slice(0, from))
	}
	parts = append(parts, values...)
	if to < multifield.Len() {
		parts = append(parts, multifield.Slice(to, multifield.Len()))
	}
	return joined(c, parts...)
}
