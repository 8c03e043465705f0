package multifield

import (
	"math"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// selectingFunctions returns those that measure a multifield or give a part
// of it. None of them copies.
func selectingFunctions() []eval.Function {
	const days = "(create$ mon tue wed thu)"
	multifield := list("multifield")
	counter := eval.Function{
		Name: "length$", Params: eval.Params(eval.Arg("value", value.Multifields|value.Lexemes)),
		Result: value.Integers, Failure: value.Int(-1), Effects: eval.Pure, Build: eval.Unary(length),
		Help: "Gives the number of values in a multifield. Given a string or a symbol, it counts bytes; " +
			"to count characters, use str-length.",
		Example: "(length$ " + days + ")",
	}
	picker := eval.Function{
		Name: "nth$", Params: eval.Params(place("place"), multifield),
		Result: value.Fields, Failure: value.Nil, Effects: eval.Pure, Build: eval.Binary(nth),
		Help: "Gives one value of a multifield, by its position counted from 1. " +
			"It gives nil if there is no such position.",
		Example: "(nth$ 2 " + days + ")",
	}
	return []eval.Function{
		counter, counter.Alias("length"), picker, picker.Alias("nth"),
		{
			Name: "first$", Params: eval.Params(multifield),
			Result: value.Multifields, Effects: eval.Pure,
			Build:   eval.Unary(func(v value.Value) (value.Value, error) { return between(v, 1, 1), nil }),
			Help:    "Gives a multifield that holds only the first value. For the value itself, use (nth$ 1 ...).",
			Example: "(first$ " + days + ")",
		},
		{
			Name: "rest$", Params: eval.Params(multifield),
			Result: value.Multifields, Effects: eval.Pure,
			Build:   eval.Unary(func(v value.Value) (value.Value, error) { return between(v, 2, math.MaxInt64), nil }),
			Help:    "Gives a multifield without its first value.",
			Example: "(rest$ " + days + ")",
		},
		{
			Name: "subseq$", Params: eval.Params(multifield, place("start"), place("end")),
			Result: value.Multifields, Effects: eval.Pure,
			Body: func(c eval.Call) (value.Value, error) {
				return between(c.Args[0], c.Args[1].Int(), c.Args[2].Int()), nil
			},
			Help:    "Gives the part of a multifield from one position to another, counted from 1.",
			Example: "(subseq$ " + days + " 2 3)",
		},
		{
			Name: "mv-subseq", Params: eval.Params(place("start"), place("end"), multifield),
			Result: value.Multifields, Effects: eval.Pure,
			Body: func(c eval.Call) (value.Value, error) {
				return between(c.Args[2], c.Args[0].Int(), c.Args[1].Int()), nil
			},
			Help:    "Is an older form of subseq$, with the multifield last.",
			Example: "(mv-subseq 2 3 " + days + ")",
		},
	}
}

func length(v value.Value) (value.Value, error) {
	if v.IsMultifield() {
		return value.Int(v.Len()), nil
	}
	return value.Int(len(v.Text())), nil
}

func nth(place, multifield value.Value) (value.Value, error) {
	if n := place.Int(); 1 <= n && n <= int64(multifield.Len()) {
		return multifield.Items()[n-1], nil
	}
	return value.Nil, nil
}

// between returns those fields from start to end that the multifield has.
func between(multifield value.Value, start, end int64) value.Value {
	start, end = max(start, 1), min(end, int64(multifield.Len()))
	if start > end {
		return value.Empty
	}
	return multifield.Slice(int(start-1), int(end))
}
