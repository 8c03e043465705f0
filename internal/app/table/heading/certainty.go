package heading

import (
	"slices"
	"strings"

	"fuzzyclips/internal/app/table/spelling"
)

// cutCertainty returns the folded name in a heading such as fever_cf.
func cutCertainty(heading string) (name string, found bool) {
	return strings.CutSuffix(spelling.Fold(heading), "-cf")
}

// pairCertainties gives a column such as fever_cf to the column fever. It may
// also be named after that column's template or slot.
func (l *Layout) pairCertainties() {
	for i := range l.Columns {
		certainty := &l.Columns[i]
		name, found := cutCertainty(certainty.Heading)
		if !found || certainty.IsInput() || certainty.Withheld {
			continue
		}
		for j := range l.Columns {
			if c := &l.Columns[j]; c.isCalled(name) {
				c.Certainty = i
				certainty.Withheld = certainty.Withheld || c.IsInput()
			}
		}
	}
}

func (c *Column) isCalled(folded string) bool {
	names := []string{c.Heading}
	for t := c.Target; t != nil; t = t.Parent {
		names = append(names, t.Name, t.unqualified())
	}
	return slices.ContainsFunc(names, func(name string) bool { return spelling.Fold(name) == folded })
}

// isStrayCertainty reports whether a column is headed like a certainty, but is that of no other.
func (l *Layout) isStrayCertainty(i int) bool {
	_, isCertainty := cutCertainty(l.Columns[i].Heading)
	return isCertainty && l.isUnused(i)
}
