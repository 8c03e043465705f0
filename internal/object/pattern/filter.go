package pattern

import (
	"encoding/binary"
	"slices"

	"fuzzyclips/internal/object/class"
)

// A filter is what decides whether a change reaches a pattern: the classes
// that the pattern is about, and the slots that it mentions. Beside a
// slot, the name counts as one too.
type filter struct {
	// classes holds their IDs. Both lists are sorted.
	classes, columns []int
}

func newFilter(classes []*class.Class, columns []int) *filter {
	f := &filter{classes: make([]int, len(classes)), columns: slices.Sorted(slices.Values(columns))}
	for i, c := range classes {
		f.classes[i] = c.ID
	}
	slices.Sort(f.classes)
	return f
}

// Form implements [rete.Filter].
func (f *filter) Form() string {
	return string(appendNumbers(appendNumbers(nil, f.classes), f.columns))
}

// appendNumbers appends bytes that are the same for equal lists only.
func appendNumbers(b []byte, numbers []int) []byte {
	b = binary.AppendUvarint(b, uint64(len(numbers)))
	for _, n := range numbers {
		b = binary.AppendUvarint(b, uint64(n))
	}
	return b
}

// Sorts implements [rete.Filter].
func (f *filter) Sorts() []int { return f.classes }

func (f *filter) mentionsAny(columns []int) bool {
	for _, column := range columns {
		if slices.Contains(f.columns, column) {
			return true
		}
	}
	return false
}
