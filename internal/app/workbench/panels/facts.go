package panels

import (
	"fmt"
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/workbench/shape"
)

// A Fact is a row of the panel of facts.
type Fact struct {
	Index     int64   `json:"index"`
	Text      string  `json:"text"`
	Certainty float64 `json:"certainty"`
	Sets      []Set   `json:"sets,omitempty"`
	Change    Change  `json:"change"`
}

// A Set is a fuzzy value in a fact.
type Set struct {
	Range   shape.Range   `json:"range"`
	Outline shape.Outline `json:"outline"`
	// Number is what it defuzzifies to, if anything.
	Number *float64 `json:"number"`
	Units  string   `json:"units"`
}

type formerFact struct {
	fact      clp.Fact
	certainty float64
}

func (s *Step) rememberFacts() {
	// Only in this dialect do the values of a fact change.
	if s.env.Dialect() == clp.Dialect64 {
		s.values = make(map[clp.Fact][]clp.Value)
	}
	for fact := range s.env.Facts() {
		s.facts = append(s.facts, formerFact{fact, fact.Certainty()})
		if s.values != nil {
			s.values[fact] = fact.Values()
		}
	}
}

// markFacts relies on the order of facts: the former ones keep theirs, and all
// that is new comes after them.
func (s *Step) markFacts() []marked[clp.Fact] {
	items := make([]marked[clp.Fact], 0, len(s.facts))
	newest := int64(-1)
	for _, former := range s.facts {
		items = append(items, marked[clp.Fact]{former.fact, s.changeTo(former)})
		if !former.fact.Retracted() {
			newest = former.fact.Index()
		}
	}
	for fact := range s.env.Facts() {
		if fact.Index() <= newest {
			continue
		}
		// After a reset the numbers are used again, and the old facts would only confuse.
		if len(items) > 0 && fact.Index() <= items[len(items)-1].item.Index() {
			items = items[:0]
		}
		items = append(items, marked[clp.Fact]{fact, Added})
	}
	return items
}

func (s *Step) changeTo(former formerFact) Change {
	fact := former.fact
	switch {
	case fact.Retracted():
		return Removed
	case fact.Certainty() != former.certainty:
		return Changed
	case s.values != nil && !slices.EqualFunc(s.values[fact], fact.Values(), clp.Value.Equal):
		return Changed
	}
	return Unchanged
}

func (s *Step) listFacts(window Window) List[Fact] {
	s.shown = make(map[int64]clp.Fact)
	return layout[clp.Fact, Fact]{
		text:        func(f clp.Fact) string { return fmt.Sprintf("f-%d %s", f.Index(), f) },
		row:         s.factRow,
		newestFirst: true,
	}.list(s.markFacts(), window)
}

// Fact finds a fact that exists, or that the latest snapshot shows as gone.
func (s *Step) Fact(index int64) (clp.Fact, bool) {
	if fact, exists := s.env.FindFact(index); exists {
		return fact, true
	}
	fact, shown := s.shown[index]
	return fact, shown
}

func (s *Step) factRow(fact clp.Fact, change Change) Fact {
	s.shown[fact.Index()] = fact
	row := Fact{Index: fact.Index(), Text: abridge(fact.String()), Certainty: fact.Certainty(), Change: change}
	for _, v := range fact.Values() {
		if value, isFuzzy := v.Fuzzy(); isFuzzy {
			row.Sets = append(row.Sets, setOf(fact, value))
		}
	}
	return row
}

func setOf(fact clp.Fact, value fuzzy.Value) Set {
	over := value.Variable.Around(value.Set)
	set := Set{Range: shape.Range(over), Outline: shape.Of(value.Set, over), Units: value.Variable.Units}
	x, ok := clp.Conclusion{Fact: fact, Value: value}.Defuzzify(value.Variable.Defuzzifier())
	if !ok {
		x, ok = shape.Place(value.Set)
	}
	if ok {
		set.Number = &x
	}
	return set
}
