package table

import (
	"fmt"
	"maps"
	"slices"

	"fuzzyclips/internal/diag"
)

// A Summary counts the rows that were written.
type Summary struct {
	// Of all the Rows, some Failed, in some no output was concluded, and in some
	// an input was Clamped.
	Rows, Failed, Inconclusive, Clamped int
	// Lacking counts the rows without each input that the rules test.
	Lacking map[string]int
}

// IsClean reports whether every row was concluded from all its inputs as they stood.
func (s Summary) IsClean() bool { return s.Failed+s.Inconclusive+s.Clamped+len(s.Lacking) == 0 }

// String gives the counts in words.
func (s Summary) String() string {
	text := diag.Count(s.Rows, "row")
	add := func(count int, what string) {
		if count > 0 {
			text += fmt.Sprintf(", %d %s", count, what)
		}
	}
	add(s.Failed, "failed")
	add(s.Inconclusive, "without a conclusion")
	add(s.Clamped, "clamped")
	const mostNames = 5
	names := slices.Sorted(maps.Keys(s.Lacking))
	for _, name := range names[:min(len(names), mostNames)] {
		add(s.Lacking[name], "lacking "+name)
	}
	if len(names) > mostNames {
		text += ", and some lacking " + diag.List(names[mostNames:])
	}
	return text
}

func (s *Summary) add(o *outcome) {
	switch {
	case o.err != nil:
		s.Failed++
	case !o.concluded:
		s.Inconclusive++
	}
	if o.clamped {
		s.Clamped++
	}
	for _, name := range o.lacking {
		if s.Lacking == nil {
			s.Lacking = make(map[string]int)
		}
		s.Lacking[name]++
	}
}

// lackOf is the warning for the first row that lacks an input.
func lackOf(name string) string { return "the row lacks " + name + ", which the rules test" }

// report gives the warnings of a row that are new, and its error.
func (t *Table) report(o *outcome) {
	for _, doubt := range o.doubts {
		t.log.warnOnce(o.line, doubt)
	}
	for _, name := range o.lacking {
		if !t.options.Strict {
			t.log.warnOnce(o.line, lackOf(name))
		}
	}
	for _, warning := range o.warnings {
		t.log.explain(o.line, warning)
	}
	if o.err != nil {
		t.log.fail(o.line, o.err)
	}
}
