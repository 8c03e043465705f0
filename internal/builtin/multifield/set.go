package multifield

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// setFunctions returns those that take multifields as sets.
func setFunctions() []eval.Function {
	const two = " (create$ tea milk jam) (create$ jam bread))"
	lists := eval.Params(eval.Rest("multifield", value.Multifields))
	subset := eval.Function{
		Name: "subsetp", Params: eval.Params(list("part"), list("whole")),
		Result: value.Booleans, Effects: eval.Pure, Handling: eval.Compares, Body: isSubset,
		Help:    "Is TRUE if each field of the part is somewhere in the whole.",
		Example: "(subsetp (create$ jam tea) (create$ tea milk jam))",
	}
	older := subset.Alias("subset")
	subset.Tests = true // The older name is more often that of a fact.
	return []eval.Function{
		subset, older,
		{
			Name: "union$", Params: lists, Result: value.Multifields, Effects: eval.Pure, Yields: true, Body: union,
			Help:    "Gives the fields that are in any of the multifields, each once.",
			Example: "(union$" + two,
		},
		{
			Name: "intersection$", Params: lists, Result: value.Multifields, Effects: eval.Pure, Yields: true,
			Body:    sift(true),
			Help:    "Gives the fields that are in all the multifields, each once.",
			Example: "(intersection$" + two,
		},
		{
			Name: "difference$", Params: eval.Params(eval.Some("multifield", value.Multifields)),
			Result: value.Multifields, Effects: eval.Pure, Yields: true, Body: sift(false),
			Help:    "Gives the fields of the first multifield that are in none of the others, each once.",
			Example: "(difference$" + two,
		},
	}
}

// A set holds fields in order. It hashes them once they are too many to go
// through one by one.
type set struct {
	fields []value.Value
	byHash map[uint64][]value.Value
	hashed int
}

func (s *set) has(field value.Value) bool {
	const few = 32
	if len(s.fields) <= few {
		return slices.ContainsFunc(s.fields, field.Equal)
	}
	if s.byHash == nil {
		s.byHash = make(map[uint64][]value.Value, len(s.fields))
	}
	for _, fresh := range s.fields[s.hashed:] {
		hash := fresh.Mix(0)
		s.byHash[hash] = append(s.byHash[hash], fresh)
	}
	s.hashed = len(s.fields)
	return slices.ContainsFunc(s.byHash[field.Mix(0)], field.Equal)
}

// gather adds those of the fields that are new and wanted.
func (s *set) gather(c eval.Call, fields []value.Value, wanted func(value.Value) bool) error {
	for _, field := range fields {
		if err := c.Poll(); err != nil {
			return err
		}
		if wanted(field) && !s.has(field) {
			s.fields = append(s.fields, field)
		}
	}
	return c.Limits.CheckFields(len(s.fields))
}

func isSubset(c eval.Call) (value.Value, error) {
	whole := set{fields: c.Args[1].Items()}
	for _, field := range c.Args[0].Items() {
		if err := c.Poll(); err != nil || !whole.has(field) {
			return value.False, err
		}
	}
	return value.True, nil
}

func union(c eval.Call) (value.Value, error) {
	var all set
	for _, multifield := range c.Args {
		if err := all.gather(c, multifield.Items(), func(value.Value) bool { return true }); err != nil {
			return eval.Fail(err)
		}
	}
	return value.Multifield(all.fields), nil
}

// sift keeps the fields of the first multifield that all the others have, or
// that they all lack.
func sift(present bool) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		if len(c.Args) == 0 {
			return value.Empty, nil
		}
		others := make([]set, len(c.Args)-1)
		for i := range others {
			others[i].fields = c.Args[i+1].Items()
		}
		var kept set
		err := kept.gather(c, c.Args[0].Items(), func(field value.Value) bool {
			for i := range others {
				if others[i].has(field) != present {
					return false
				}
			}
			return true
		})
		if err != nil {
			return eval.Fail(err)
		}
		return value.Multifield(kept.fields), nil
	}
}
