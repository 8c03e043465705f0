package table

import (
	"fmt"
	"slices"

	"fuzzyclips/internal/diag"
)

// A column says what the cells under a heading are asserted as.
type column struct {
	heading string
	// target is nil for a column that the rules do not use.
	target *target
	match
	// passed is set if the column must not reach the rules, though it names something.
	passed bool
}

func (c column) known() bool { return c.target != nil }

// A layout is what a set of headings stands for.
type layout struct {
	columns []column
	// doubts are warnings about the headings.
	doubts []string
}

func (l *layout) doubt(format string, args ...any) {
	l.doubts = append(l.doubts, fmt.Sprintf(format, args...))
}

func (l *layout) has(t *target) bool {
	return slices.ContainsFunc(l.columns, func(c column) bool { return c.target == t })
}

// strength counts the columns that name something.
func (l *layout) strength() (n int) {
	for _, c := range l.columns {
		if c.known() || c.passed || len(c.targets) > 1 {
			n++
		}
	}
	return n
}

// newLayout takes slots for those of the templates that nothing else supplies.
// Only if that leaves the table unused will any template that is tested do.
func (t *Table) newLayout(headings []string) (*layout, error) {
	l, err := t.layOut(headings, matcher{t.schema, func(template *target) bool { return template.input }})
	if l.strength() == 0 {
		l, err = t.layOut(headings, matcher{t.schema, func(template *target) bool { return template.tested }})
	}
	return l, err
}

func (t *Table) layOut(headings []string, m matcher) (*layout, error) {
	l := &layout{columns: make([]column, len(headings))}
	for i, heading := range headings {
		l.columns[i] = column{heading: trim(heading), match: m.match(trim(heading))}
	}
	l.applyMap(t.mapped)
	l.passEarlierOutputs(t.outputs)
	err := l.chooseTargets()
	if err == nil {
		err = l.settleRivals()
	}
	l.dropStraySlots()
	l.review(t.schema, t.outputs)
	return l, err
}

// indexOf finds a heading as it was typed on a command line, where a line break
// is hard to write.
func (l *layout) indexOf(heading string) int {
	if i := slices.IndexFunc(l.columns, func(c column) bool { return c.heading == heading }); i >= 0 {
		return i
	}
	return slices.IndexFunc(l.columns, func(c column) bool { return fold(c.heading) == fold(heading) })
}

func (l *layout) applyMap(mapped []binding) {
	for _, b := range mapped {
		if i := l.indexOf(b.heading); i >= 0 {
			c := &l.columns[i]
			_, note := splitNote(c.heading)
			if c.match, c.passed = (match{claim: byMap, note: note}), b.target == nil; !c.passed {
				c.targets = []*target{b.target}
			}
		}
	}
}

// checkMap returns an error if --map names a heading that is not there.
func (l *layout) checkMap(mapped []binding) error {
	for _, b := range mapped {
		if l.indexOf(b.heading) < 0 {
			return fmt.Errorf("--map names the heading %s, but the headings are %s", quote(b.heading), l.list(func(column) bool { return true }))
		}
	}
	return nil
}

func (l *layout) list(wanted func(column) bool) string {
	var headings []string
	for _, c := range l.columns {
		if c.heading != "" && wanted(c) {
			headings = append(headings, quote(c.heading))
		}
	}
	return diag.List(headings)
}

// earlier returns the places of the two columns that an earlier pass wrote for
// a heading, or -1.
func (l *layout) earlier(heading string) (value, certainty int) {
	value, certainty = -1, -1
	for i, c := range l.columns {
		switch c.heading {
		case heading:
			value = i
		case heading + certaintySuffix:
			certainty = i
		}
	}
	if min(value, certainty) < 0 {
		return -1, -1
	}
	return value, certainty
}

// passEarlierOutputs keeps the conclusions of an earlier pass from the rules.
func (l *layout) passEarlierOutputs(outputs []output) {
	for i := range l.columns {
		c := &l.columns[i]
		if len(c.targets) == 0 {
			continue
		}
		switch value, certainty := l.earlier(c.heading); {
		case value != i:
		case slices.ContainsFunc(c.targets, func(t *target) bool { return t.output }):
			c.match, c.passed, l.columns[certainty].passed = match{}, true, true
		case slices.ContainsFunc(outputs, func(o output) bool { return o.heading == c.heading }):
			c.claim = byEarlierPass
		}
	}
}

// chooseTargets settles the headings that could stand for several things.
func (l *layout) chooseTargets() error {
	isFed := func(slot *target) bool {
		return slices.ContainsFunc(l.columns, func(c column) bool { return len(c.targets) == 1 && c.targets[0].parent == slot.parent })
	}
	for i := range l.columns {
		c := &l.columns[i]
		found := c.targets
		switch {
		case len(found) <= 1:
		case c.claim == byMap:
			// A model may give one name to several variables, which then come in order.
			found = prefer(found, func(t *target) bool { return !l.has(t) })[:1]
		case c.claim == byName:
			return ambiguity(c.heading, found)
		default:
			found = prefer(prefer(found, isFed), func(t *target) bool { return t.input })
		}
		if len(found) == 1 {
			c.target = found[0]
		} else if slices.ContainsFunc(found, func(t *target) bool { return t.input }) {
			l.doubt("the column %s is not used, since it could be %s or %s; say which with --map", quote(c.heading), found[0].name, found[1].name)
		}
	}
	return nil
}

// settleRivals leaves each target at most one column.
func (l *layout) settleRivals() error {
	columns := slices.Clone(l.columns)
	for i, c := range columns {
		if !c.known() {
			continue
		}
		isRival := func(other column) bool { return other.target == c.target && other.claim == c.claim }
		isFirmer := func(other column) bool { return other.target == c.target && other.claim > c.claim }
		twin := slices.IndexFunc(columns[:i], isRival)
		switch unit := c.target.unit(); {
		case slices.ContainsFunc(columns, isFirmer):
			l.columns[i].target, l.columns[i].passed = nil, true
		case twin >= 0:
			return fmt.Errorf("the columns %q and %q both stand for %s; rename one, or choose with --map", columns[twin].heading, c.heading, c.target.name)
		case c.claim != byOtherUnit || slices.ContainsFunc(columns[i+1:], isRival):
		case isUnit(c.note) && isUnit(unit):
			return fmt.Errorf("the column %s is in %s, but %s is in %s; convert it, or take it as it is with --map %q",
				quote(c.heading), c.note, c.target.name, unit, c.heading+"="+c.target.name)
		default:
			l.doubt("the column %s is taken for %s; say so with --map %q, or leave it out with --map %q",
				quote(c.heading), withUnit(c.target), c.heading+"="+c.target.name, c.heading+"=")
		}
	}
	return nil
}

func withUnit(t *target) string {
	if t.unit() == "" {
		return t.name
	}
	return t.name + ", in " + t.unit()
}

// dropStraySlots keeps a heading such as "name" from making a fact on its own,
// when the rules test other slots of that.
func (l *layout) dropStraySlots() {
	for i, c := range l.columns {
		if !c.known() || c.target.parent == nil || c.claim > bySlot {
			continue
		}
		inputs := only(c.target.parent.slots, func(slot *target) bool { return slot.input })
		if len(inputs) > 0 && !slices.ContainsFunc(inputs, l.has) {
			l.columns[i].target = nil
		}
	}
}

// review doubts the columns that are probably not what the user meant.
func (l *layout) review(s *schema, outputs []output) {
	var wanting []*target
	for _, t := range s.templates {
		wanting = append(wanting, only(t.leaves(), func(leaf *target) bool { return leaf.input || leaf.parent == nil && !leaf.output })...)
	}
	wanting = slices.DeleteFunc(wanting, l.has)
	for i, c := range l.columns {
		switch {
		case c.passed:
		case !c.known():
			if near := nearest(c.heading, wanting); near != "" && len(c.targets) == 0 {
				l.doubt("the rules do not use the column %s; did you mean %s?", quote(c.heading), near)
			}
		case c.target.output && !c.target.tested:
			l.columns[i].target, l.columns[i].passed = nil, true
			l.doubt("the column %s is not an input, since the rules only conclude %s; rename it to tell the two apart", quote(c.heading), c.target.name)
		case slices.ContainsFunc(outputs, func(o output) bool { return o.target == c.target }):
			l.doubt("the column %s is asserted like any other, and so affects the output of that name", quote(c.heading))
		}
	}
}

func nearest(heading string, targets []*target) string {
	name, _ := splitNote(heading)
	for _, spell := range []func(*target) string{(*target).unqualified, func(t *target) string { return t.slot }} {
		names := make([]string, len(targets))
		for i, t := range targets {
			names[i] = spell(t)
		}
		if near := diag.Nearest(fold(name), names); near != "" {
			return targets[slices.Index(names, near)].name
		}
	}
	return ""
}

// announce gives, before the first row, the doubts about the headings and the
// inputs that none of them supplies.
func (t *Table) announce(line int, l *layout) {
	for _, doubt := range l.doubts {
		t.log.warnOnce(line, doubt)
	}
	missing := slices.DeleteFunc(t.schema.inputs(), l.has)
	if len(missing) == 0 {
		if !slices.ContainsFunc(l.columns, column.known) {
			t.log.warn(line, "the rules use none of the columns; "+t.schema.choices())
		}
		return
	}
	text := fmt.Sprintf("the rules test %s, which no column, deffacts or rule supplies", diag.List(namesOf(missing)))
	if unused := l.list(func(c column) bool { return !c.known() && !c.passed }); unused != "" {
		text += fmt.Sprintf("; --map HEADING=%s takes it from a column that is unused: %s", missing[0].name, unused)
	}
	t.log.warn(line, text)
	for _, input := range missing {
		t.log.isNew(lackOf(input.name))
		if input.parent != nil {
			t.log.isNew(lackOf(input.parent.name))
		}
	}
}
