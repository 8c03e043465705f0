package matches

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/internal/rete"
)

// An entry is one place in a partial match: an element of the rule, with the
// numbers of the first and last pattern in it.
type entry struct {
	first, last int
	group       bool
}

// A join is an element in the network, with the entries of what passes it.
type join struct {
	*rete.Stage
	entries []entry
}

// joinsOf lists the joins of an alternative, each group after its elements.
func joinsOf(end *rete.End) []join {
	var joins []join
	patterns := 0
	var add func(stages []rete.Stage, before []entry)
	add = func(stages []rete.Stage, before []entry) {
		for i := range stages {
			stage, first := &stages[i], patterns+1
			if stage.Group == nil {
				patterns++
			}
			add(stage.Group, before)
			before = append(slices.Clip(before), entry{first, patterns, stage.Group != nil})
			joins = append(joins, join{stage, before})
		}
	}
	add(end.Stages(), nil)
	return joins
}

func (j join) own() entry { return j.entries[len(j.entries)-1] }

func (j join) followsGroup() bool {
	return slices.ContainsFunc(j.entries, func(e entry) bool { return e.group })
}

// label names the element of the join, as in "2" or "2 (P2 - P3)".
func (j join) label() string {
	if !j.followsGroup() {
		return fmt.Sprint(len(j.entries))
	}
	return j.own().label(len(j.entries))
}

// span names all the elements up to the join, as in "1 - 3" or
// "1 (P1) - 2 (P2) , 3 (P3 - P4)".
func (j join) span() string {
	if !j.followsGroup() {
		return fmt.Sprintf("1 - %d", len(j.entries))
	}
	var runs []string
	for start, end := 0, 0; start < len(j.entries); start = end {
		end++
		for end < len(j.entries) && !j.entries[start].group && !j.entries[end].group {
			end++
		}
		run := j.entries[start].label(start + 1)
		if end > start+1 {
			run += " - " + j.entries[end-1].label(end)
		}
		runs = append(runs, run)
	}
	return strings.Join(runs, " , ")
}

func (e entry) label(number int) string {
	if e.first == e.last {
		return fmt.Sprintf("%d (P%d)", number, e.first)
	}
	return fmt.Sprintf("%d (P%d - P%d)", number, e.first, e.last)
}
