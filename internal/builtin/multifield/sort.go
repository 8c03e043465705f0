package multifield

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func sortingFunctions() []eval.Function {
	return []eval.Function{{
		Name: "sort",
		Params: eval.Params(
			eval.Arg("function", value.Symbols).Naming(eval.FunctionName),
			eval.Rest("value", value.Anything),
		),
		Result: value.Multifields, Failure: value.False, Effects: eval.Calls, Body: sort,
		Help: "Gives the values in order, as a multifield. The function says when two must change places: " +
			"> sorts numbers from small to large, and < from large to small.",
		Example: "(sort > 30 10 20)",
	}}
}

func sort(c eval.Call) (value.Value, error) {
	f, err := c.Callee(0)
	if err != nil {
		return c.Complain(err)
	}
	if f.CheckCount(2) != nil {
		return c.Complain(c.BadArg(0, "a function of two arguments").WithHint("it is called as %s", f.Signature()))
	}
	unsorted, err := joined(c, c.Args[1:]...)
	if err != nil {
		return eval.Fail(err)
	}
	if err := c.Enter(1); err != nil {
		return eval.Fail(err)
	}
	defer c.Leave(1)
	items := slices.Clone(unsorted.Items())
	s := &sorter{m: c.Machine, spare: make([]value.Value, (len(items)+1)/2)}
	s.belongsAfter = f.Prepare(c.Site.Args[0].Pos, len(s.pair))
	if err := s.sort(items); err != nil {
		return unsorted, err
	}
	return value.Multifield(items), nil
}

// A sorter is a merge sort that asks the questions that CLIPS asks, in the same
// order. That decides the result when the function is not a strict order.
type sorter struct {
	m *eval.Machine
	// belongsAfter compares the two values in pair.
	belongsAfter eval.Prepared
	pair         [2]value.Value
	spare        []value.Value
}

func (s *sorter) sort(items []value.Value) error {
	if len(items) < 2 {
		return nil
	}
	middle := (len(items) + 1) / 2
	if err := s.sort(items[:middle]); err != nil {
		return err
	}
	if err := s.sort(items[middle:]); err != nil {
		return err
	}
	return s.merge(items, middle)
}

func (s *sorter) merge(items []value.Value, middle int) error {
	left, right := s.spare[:middle], items[middle:]
	copy(left, items)
	for ; len(left) > 0 && len(right) > 0; items = items[1:] {
		s.pair = [2]value.Value{left[0], right[0]}
		after, err := s.belongsAfter.With(s.m, s.pair[:])
		if err == nil {
			err = s.m.Poll()
		}
		switch {
		case err != nil:
			return err
		case after.Truth():
			items[0], right = right[0], right[1:]
		default:
			items[0], left = left[0], left[1:]
		}
	}
	copy(items, left)
	return nil
}
