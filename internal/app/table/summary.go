package table

import (
	"fmt"
	"maps"
	"slices"

	"fuzzyclips/internal/diag"
)

// A Summary counts rows.
type Summary struct {
	// Of all the Rows, some Failed, in some no output was concluded, in some an
	// output had Several conclusions, and in some an input was Clamped.
	Rows, Failed, Inconclusive, Several, Clamped int
	// Lacking counts the rows without each input that the rules test.
	Lacking map[string]int
}

// IsClean reports whether every row had one conclusion, from all its inputs as they stood.
func (s Summary) IsClean() bool {
	return s.Failed+s.Inconclusive+s.Several+s.Clamped+len(s.Lacking) == 0
}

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
	add(s.Several, "with several conclusions")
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

func (s *Summary) add(r *Row) {
	var isConcluded, hasSeveral bool
	for i := range r.Results {
		isConcluded = isConcluded || len(r.Results[i].Conclusions) > 0
		hasSeveral = hasSeveral || r.Results[i].hasSeveral
	}
	s.Rows++
	switch {
	case r.Err != nil:
		s.Failed++
	case !isConcluded:
		s.Inconclusive++
	case hasSeveral:
		s.Several++
	}
	if r.clamped {
		s.Clamped++
	}
	for _, name := range r.lacking {
		if s.Lacking == nil {
			s.Lacking = make(map[string]int)
		}
		s.Lacking[name]++
	}
}
