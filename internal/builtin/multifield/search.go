package multifield

import (
	"cmp"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// searchingFunctions returns those that look for a field, or for a run of
// fields given as a multifield.
func searchingFunctions() []eval.Function {
	const route = "(create$ north east east south)"
	multifield, sought := list("multifield"), eval.Some("sought", value.Anything)
	finder := eval.Function{
		Name: "member$", Params: eval.Params(eval.Arg("sought", value.Anything), multifield),
		Result: value.Integers | value.Multifields | value.Booleans, Effects: eval.Pure, Handling: eval.Compares,
		Body: member,
		Help: "Gives the position of a value in a multifield, counted from 1, or FALSE if it is not there. " +
			"If what is sought is itself several values, it gives where they start and end.",
		Example: "(member$ east " + route + ")",
	}
	older := finder.Alias("member")
	finder.Tests = true // The older name is more often that of a fact.
	return []eval.Function{
		finder, older,
		{
			Name: "delete-member$", Params: eval.Params(multifield, sought),
			Result: value.Multifields, Effects: eval.Pure, Body: deleteMembers,
			Help:    "Gives the multifield with the fields, or runs of fields, deleted until none is left.",
			Example: "(delete-member$ " + route + " east)",
		},
		{
			Name: "replace-member$", Params: eval.Params(multifield, eval.Arg("new", value.Anything), sought),
			Result: value.Multifields, Effects: eval.Pure, Body: replaceMembers,
			Help:    "Gives the multifield with the new value in place of each of the fields, or runs of fields.",
			Example: "(replace-member$ " + route + " west east)",
		},
	}
}

// match returns how many fields at the front of items, which is not empty,
// make up the first of the sought values to be there; or -1.
func match(items, sought []value.Value) int {
	for _, v := range sought {
		if !v.IsMultifield() {
			if items[0].Equal(v) {
				return 1
			}
		} else if n := v.Len(); n <= len(items) && slices.EqualFunc(items[:n], v.Items(), value.Value.Equal) {
			return n
		}
	}
	return -1
}

func member(c eval.Call) (value.Value, error) {
	sought, multifield := c.Args[0], c.Args[1]
	if !sought.IsMultifield() {
		if i := multifield.Index(sought); i >= 0 {
			return value.Int(i + 1), nil
		}
		return value.False, nil
	}
	items := multifield.Items()
	for i := range items {
		if err := c.Poll(); err != nil {
			return eval.Fail(err)
		}
		if n := match(items[i:], c.Args[:1]); n == 1 {
			return value.Int(i + 1), nil
		} else if n >= 0 {
			return value.Multifield([]value.Value{value.Int(i + 1), value.Int(i + n)}), nil
		}
	}
	return value.False, nil
}

// matchSome is match for a function that takes out what it finds.
func matchSome(c eval.Call, items, sought []value.Value) (int, error) {
	n := match(items, sought)
	if n == 0 {
		return 0, diag.New(rangeID, "%s cannot look for an empty multifield", c.Site.Function.Name)
	}
	return n, c.Poll()
}

func deleteMembers(c eval.Call) (value.Value, error) {
	sought, reach := c.Args[1:], 0
	for _, v := range sought {
		if v.IsMultifield() {
			reach = max(reach, v.Len()-1)
		}
	}
	// The fields still there are items[:kept] and items[next:].
	items, kept := slices.Clone(c.Args[0].Items()), 0
	for next := 0; next < len(items); {
		n, err := matchSome(c, items[next:], sought)
		switch {
		case err != nil:
			return eval.Fail(err)
		case n < 0:
			items[kept] = items[next]
			kept, next = kept+1, next+1
		default:
			// Closing the gap may form a new run, so the last fields are tried again.
			back := min(reach, kept)
			kept, next = kept-back, next+n-back
			copy(items[next:], items[kept:kept+back])
		}
	}
	return value.Multifield(items[:kept]), nil
}

func replaceMembers(c eval.Call) (value.Value, error) {
	items := c.Args[0].Items()
	result := make([]value.Value, 0, len(items))
	for len(items) > 0 {
		n, err := matchSome(c, items, c.Args[2:])
		if n < 0 {
			result, items = append(result, items[0]), items[1:]
		} else {
			result, items = value.AppendFields(result, c.Args[1]), items[n:]
		}
		if err := cmp.Or(err, c.Limits.CheckFields(len(result))); err != nil {
			return eval.Fail(err)
		}
	}
	return value.Multifield(result), nil
}
