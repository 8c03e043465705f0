package heading

import (
	"fmt"
	"slices"

	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/diag"
)

// A Column says what the cells under a heading are asserted as.
type Column struct {
	Heading string
	// Target is nil unless the column is an input.
	Target *Target
	Type   Type
	// Certainty is the index of the column that holds this one's certainty, or -1.
	Certainty int
	// Withheld is set if the column must not reach the rules, though it names something.
	Withheld bool
	match
}

// IsInput reports whether the column has a target.
func (c Column) IsInput() bool { return c.Target != nil }

func (c *Column) withhold() { c.Target, c.Withheld = nil, true }

// A Layout is what a set of headings stands for.
type Layout struct {
	Columns []Column
	// Expected is empty unless the options say that the table has expected values.
	Expected []Expected
	// Warnings are about the headings.
	Warnings []string

	schema *Schema
	// misspelling says why a column that is not compared was probably meant to be.
	misspelling error
}

// Layout takes slots for those of the templates that nothing else supplies.
// Only if that leaves the table unused will any template that is tested do.
func (s *Schema) Layout(headings []string) (*Layout, error) {
	l, err := matcher{s, isInput}.layOut(headings)
	if l.named() == 0 || len(l.Expected) > 0 && !slices.ContainsFunc(l.Columns, Column.IsInput) {
		return matcher{s, isTested}.layOut(headings)
	}
	return l, err
}

func (m matcher) layOut(headings []string) (*Layout, error) {
	l := &Layout{schema: m.Schema}
	for _, heading := range headings {
		heading = spelling.Trim(heading)
		l.Columns = append(l.Columns, Column{Heading: heading, Certainty: -1, match: m.match(heading)})
	}
	l.applyOptions()
	if !m.options.HasExpected {
		l.withholdEarlierOutputs()
	}
	if err := l.chooseTargets(); err != nil {
		return l, err
	}
	l.pairCertainties()
	if m.options.HasExpected {
		if err := l.findExpected(); err != nil {
			return l, err
		}
	}
	err := l.dropDuplicates()
	l.dropStraySlots()
	if m.options.HasExpected {
		l.misspelling = l.findMisspelling()
	}
	l.review()
	return l, err
}

func (l *Layout) warn(format string, args ...any) {
	l.Warnings = append(l.Warnings, fmt.Sprintf(format, args...))
}

func (l *Layout) has(t *Target) bool {
	return slices.ContainsFunc(l.Columns, func(c Column) bool { return c.Target == t })
}

// Used returns the indexes of the inputs, the expected values, and their certainties.
func (l *Layout) Used() (columns []int) {
	for i, c := range l.Columns {
		if c.IsInput() {
			columns = append(columns, i, c.Certainty)
		}
	}
	for _, e := range l.Expected {
		columns = append(columns, e.Value, e.Certainty)
	}
	slices.Sort(columns)
	return slices.DeleteFunc(slices.Compact(columns), func(i int) bool { return i < 0 })
}

// isUnused reports whether a column names nothing, and is not the certainty of another.
func (l *Layout) isUnused(i int) bool {
	c := l.Columns[i]
	isOwner := func(other Column) bool { return other.Certainty == i }
	return !c.IsInput() && !c.Withheld && !slices.ContainsFunc(l.Columns, isOwner)
}

// named counts the columns that name something.
func (l *Layout) named() (n int) {
	for _, c := range l.Columns {
		if c.IsInput() || c.Withheld || len(c.candidates) > 1 {
			n++
		}
	}
	return n
}

// indexOf finds a heading as it was typed on a command line, where a line break
// is hard to write.
func (l *Layout) indexOf(heading string) int {
	if i := slices.IndexFunc(l.Columns, func(c Column) bool { return c.Heading == heading }); i >= 0 {
		return i
	}
	return slices.IndexFunc(l.Columns, func(c Column) bool { return spelling.Fold(c.Heading) == spelling.Fold(heading) })
}

func (l *Layout) applyOptions() {
	for _, b := range l.schema.mapped {
		if i := l.indexOf(b.heading); i >= 0 {
			c := &l.Columns[i]
			_, note := splitNote(c.Heading)
			c.match, c.Withheld = match{rank: byMap, Note: note}, b.target == nil
			if b.target != nil {
				c.candidates = []*Target{b.target}
			}
		}
	}
	for _, d := range l.schema.options.Types {
		if i := l.indexOf(d.Heading); i >= 0 {
			l.Columns[i].Type = d.Type
		}
	}
}

// CheckOptions returns an error if --map or --type names a heading that is not there.
func (l *Layout) CheckOptions() error {
	const format = "%s names the heading %s, but the headings are %s"
	all := l.list(func(Column) bool { return true })
	for _, b := range l.schema.mapped {
		if l.indexOf(b.heading) < 0 {
			return fmt.Errorf(format, "--map", spelling.Quote(b.heading), all)
		}
	}
	for _, d := range l.schema.options.Types {
		if l.indexOf(d.Heading) < 0 {
			return fmt.Errorf(format, "--type", spelling.Quote(d.Heading), all)
		}
	}
	return nil
}

func (l *Layout) list(wanted func(Column) bool) string {
	var headings []string
	for _, c := range l.Columns {
		if c.Heading != "" && wanted(c) {
			headings = append(headings, spelling.Quote(c.Heading))
		}
	}
	return diag.List(headings)
}

// chooseTargets settles the headings that could stand for several things.
func (l *Layout) chooseTargets() error {
	hasSibling := func(slot *Target) bool {
		return slices.ContainsFunc(l.Columns, func(c Column) bool {
			return len(c.candidates) == 1 && c.candidates[0].Parent == slot.Parent
		})
	}
	for i := range l.Columns {
		c := &l.Columns[i]
		found := c.candidates
		switch {
		case len(found) <= 1:
		case c.rank == byMap:
			// A model may give one name to several variables, which then come in order.
			found = prefer(found, func(t *Target) bool { return !l.has(t) })[:1]
		case c.rank == byName:
			return ambiguity(c.Heading, found)
		default:
			found = prefer(prefer(found, hasSibling), isInput)
		}
		if len(found) == 1 {
			c.Target = found[0]
		} else if slices.ContainsFunc(found, isInput) {
			l.warn("the column %s is not used, since it could be %s or %s; say which with --map",
				spelling.Quote(c.Heading), found[0].Name, found[1].Name)
		}
	}
	return nil
}

// dropDuplicates leaves each target at most one column.
func (l *Layout) dropDuplicates() error {
	columns := slices.Clone(l.Columns)
	for i, c := range columns {
		if !c.IsInput() {
			continue
		}
		isEqual := func(other Column) bool { return other.Target == c.Target && other.rank == c.rank }
		isCloser := func(other Column) bool { return other.Target == c.Target && other.rank > c.rank }
		duplicate := slices.IndexFunc(columns[:i], isEqual)
		name, unit := c.Target.Name, c.Target.Unit()
		switch {
		case slices.ContainsFunc(columns, isCloser):
			l.Columns[i].withhold()
		case duplicate >= 0:
			return bothStandFor(columns[duplicate].Heading, c.Heading, name)
		case c.rank != byOtherUnit || slices.ContainsFunc(columns[i+1:], isEqual):
		case numeral.IsUnit(c.Note) && numeral.IsUnit(unit):
			return fmt.Errorf("the column %s is in %s, but %s is in %s; convert it, or take it as it is with --map %q",
				spelling.Quote(c.Heading), c.Note, name, unit, c.Heading+"="+name)
		default:
			l.warn("the column %s is taken for %s; say so with --map %q, or leave it out with --map %q",
				spelling.Quote(c.Heading), withUnit(c.Target), c.Heading+"="+name, c.Heading+"=")
		}
	}
	return nil
}

func bothStandFor(first, second, name string) error {
	return fmt.Errorf("the columns %q and %q both stand for %s; rename one, or choose with --map", first, second, name)
}

func withUnit(t *Target) string {
	if t.Unit() == "" {
		return t.Name
	}
	return t.Name + ", in " + t.Unit()
}

// dropStraySlots keeps a heading such as "name" from making a fact on its own,
// when the rules test other slots of that.
func (l *Layout) dropStraySlots() {
	for i, c := range l.Columns {
		if !c.IsInput() || c.Target.Parent == nil || c.rank > bySlot {
			continue
		}
		inputs := only(c.Target.Parent.Slots, isInput)
		if len(inputs) > 0 && !slices.ContainsFunc(inputs, l.has) {
			l.Columns[i].Target = nil
		}
	}
}
