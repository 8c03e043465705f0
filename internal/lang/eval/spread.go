package eval

import (
	"slices"

	"fuzzyclips/internal/value"
)

// Expands reports whether any of the arguments is a multifield to expand.
func Expands(args []Expr) bool {
	return slices.ContainsFunc(args, func(arg Expr) bool { return arg.spread })
}

// AppendExpanded appends the results of args to list, with the fields of each
// multifield that is to be expanded in its place.
func AppendExpanded(list []value.Value, args []Expr, results []value.Value) []value.Value {
	for i, v := range results {
		if args[i].spread {
			list = value.AppendFields(list, v)
		} else {
			list = append(list, v)
		}
	}
	return list
}
