package heading

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/diag"
)

// review warns of the columns that are probably not what the user meant.
func (l *Layout) review() {
	unsupplied := l.unsupplied()
	for i := range l.Columns {
		c := &l.Columns[i]
		heading := spelling.Quote(c.Heading)
		switch {
		case c.Withheld:
		case l.isStrayCertainty(i) && !l.schema.hasOutput(strings.TrimSuffix(c.Heading, CertaintySuffix)):
			l.warn("the column %s is not used, since there is no column that it could be the certainty of", heading)
		case !c.IsInput():
			if near := nearest(c.Heading, unsupplied); near != "" && len(c.candidates) == 0 {
				l.warn("the rules do not use the column %s; did you mean %s?", heading, near)
			}
		case c.Target.isOutput && !c.Target.isTested:
			l.warn("the column %s is not an input, since the rules only conclude %s; %s",
				heading, c.Target.Name, l.adviceOnOutput())
			c.withhold()
		case l.schema.outputFor(c.Target) < 0 || l.expects(c.Target):
		case l.schema.options.HasExpected:
			l.warn("the column %s is asserted as an input; to compare it, head it %s, or name the outputs with --output",
				heading, c.Heading+ExpectedSuffix)
		default:
			l.warn("the column %s is asserted like any other, and so affects the output of that name", heading)
		}
	}
}

func (l *Layout) adviceOnOutput() string {
	if l.schema.options.HasExpected {
		return "to compare it, name it in --output"
	}
	return "fuzzyclips test compares it with the results"
}

// unsupplied returns what a column could usefully stand for, and none does.
func (l *Layout) unsupplied() (targets []*Target) {
	for _, t := range l.schema.templates {
		targets = append(targets, only(t.leaves(), func(leaf *Target) bool {
			return !leaf.isOutput && (leaf.IsInput || leaf.Parent == nil)
		})...)
	}
	return slices.DeleteFunc(targets, l.has)
}

func nearest(heading string, targets []*Target) string {
	name, _ := splitNote(heading)
	for _, spell := range []func(*Target) string{(*Target).unqualified, func(t *Target) string { return t.Slot }} {
		names := make([]string, len(targets))
		for i, t := range targets {
			names[i] = spell(t)
		}
		if near := diag.Nearest(spelling.Fold(name), names); near != "" {
			return targets[slices.Index(names, near)].Name
		}
	}
	return ""
}

// BareSlots returns the columns that are taken for a slot, though they do not name its template.
func (l *Layout) BareSlots() []Column {
	return slices.DeleteFunc(slices.Clone(l.Columns), func(c Column) bool {
		if !c.IsInput() || c.Target.Parent == nil || c.rank > bySlot || c.rank == byOtherUnit {
			return true
		}
		withoutSlots := matcher{l.schema, func(*Target) bool { return false }}
		return slices.Contains(withoutSlots.match(c.Heading).candidates, c.Target)
	})
}

// Missing returns the inputs that no column supplies, and a warning if there is cause for one.
func (l *Layout) Missing() (missing []*Target, warning string) {
	missing = slices.DeleteFunc(l.schema.inputs(), l.has)
	switch {
	case len(missing) > 0:
		warning = fmt.Sprintf("the rules test %s, which no column, deffacts or rule supplies", diag.List(namesOf(missing)))
		if unused := l.list(func(c Column) bool { return !c.IsInput() && !c.Withheld }); unused != "" {
			warning += fmt.Sprintf("; --map HEADING=%s takes it from a column that is unused: %s", missing[0].Name, unused)
		}
	case !slices.ContainsFunc(l.Columns, Column.IsInput):
		warning = "the rules use none of the columns; " + l.schema.choices()
	}
	return missing, warning
}
