package pattern

import (
	"fmt"
	"slices"

	"fuzzyclips/internal/object/class"
)

// A filter is what decides whether a change reaches a pattern: the classes
// that the pattern is about, and the slots that it mentions. Beside a
// slot, the name counts as one too.
type filter struct {
	// classes is indexed by the ID of the class.
	classes []bool
	columns []int
}

func newFilter(classes []*class.Class, columns []int) *filter {
	f := &filter{columns: slices.Sorted(slices.Values(columns))}
	for _, c := range classes {
		if missing := c.ID + 1 - len(f.classes); missing > 0 {
			f.classes = append(f.classes, make([]bool, missing)...)
		}
		f.classes[c.ID] = true
	}
	return f
}

// Form implements [rete.Filter].
func (f *filter) Form() string { return fmt.Sprint(f.classes, f.columns) }

func (f *filter) admits(c *class.Class) bool { return c.ID < len(f.classes) && f.classes[c.ID] }

func (f *filter) mentions(column int) bool { return slices.Contains(f.columns, column) }
