package heading

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/diag"
)

// An Expected says where the expected values of an output are.
type Expected struct {
	// Output is an index into those of the schema. Value and Certainty are
	// indexes of columns, of which one may be -1.
	Output, Value, Certainty int
}

func (l *Layout) expects(t *Target) bool {
	return slices.ContainsFunc(l.Expected, func(e Expected) bool { return l.schema.Outputs[e.Output].Target == t })
}

// CheckExpected returns an error if no column names an output, or if one seems to misspell it.
func (l *Layout) CheckExpected() error {
	if l.misspelling != nil || len(l.Expected) > 0 {
		return l.misspelling
	}
	var headings []string
	for _, o := range l.schema.Outputs {
		headings = append(headings, o.Heading)
	}
	return fmt.Errorf("no column names an output, so there is nothing to compare; the rules conclude %s, "+
		"and --map HEADING=NAME says which column holds the expected values", diag.List(headings))
}

// findExpected takes the columns that name outputs out of the inputs.
func (l *Layout) findExpected() error {
	// marked and plain list the columns for each output, by whether they say "expected".
	marked, plain := make([][]int, len(l.schema.Outputs)), make([][]int, len(l.schema.Outputs))
	for i := range l.Columns {
		switch output, isMarked := l.outputOf(&l.Columns[i]); {
		case output < 0:
		case isMarked:
			marked[output] = append(marked[output], i)
		default:
			plain[output] = append(plain[output], i)
		}
	}
	isResult := l.followFromOthers()
	// Of the other steps on the way, the last is the result if nothing else is.
	lastStep := Expected{Value: -1}
	for output, o := range l.schema.Outputs {
		columns := plain[output]
		if len(marked[output]) > 0 {
			l.withholdResults(columns)
			columns = marked[output]
		}
		switch {
		case len(columns) == 0:
		case len(columns) > 1:
			return bothStandFor(l.Columns[columns[0]].Heading, l.Columns[columns[1]].Heading, o.Name)
		case !o.isStep || len(marked[output]) > 0 || !l.Columns[columns[0]].IsInput(), isResult[columns[0]]:
			l.expect(output, columns[0])
		case columns[0] > lastStep.Value:
			lastStep = Expected{Output: output, Value: columns[0]}
		}
	}
	if len(l.Expected) == 0 && lastStep.Value >= 0 {
		l.expect(lastStep.Output, lastStep.Value)
	}
	l.expectStrayCertainties()
	return l.checkUnits()
}

// followFromOthers says of each column whether rules conclude it from another. If
// such a one were asserted, the rules that should conclude it would go untested.
func (l *Layout) followFromOthers() []bool {
	follows := make([]bool, len(l.Columns))
	for i, c := range l.Columns {
		follows[i] = c.IsInput() && slices.ContainsFunc(l.Columns, func(other Column) bool {
			return other.IsInput() && c.Target.followsFrom(other.Target) && !other.Target.followsFrom(c.Target)
		})
	}
	return follows
}

func (l *Layout) expect(output, column int) {
	c := &l.Columns[column]
	c.withhold()
	if c.Certainty >= 0 {
		l.Columns[c.Certainty].withhold()
	}
	l.Expected = append(l.Expected, Expected{output, column, c.Certainty})
}

// expectStrayCertainties takes a column such as fan_cf that has no column fan to go with.
func (l *Layout) expectStrayCertainties() {
	for i := range l.Columns {
		c := &l.Columns[i]
		name, isCertainty := cutCertainty(cutExpected(c.Heading))
		output := l.outputNamed(name)
		if !isCertainty || output < 0 || !l.isUnused(i) {
			continue
		}
		switch at := slices.IndexFunc(l.Expected, func(e Expected) bool { return e.Output == output }); {
		case at < 0:
			l.Expected = append(l.Expected, Expected{output, -1, i})
		case l.Expected[at].Certainty < 0:
			l.Expected[at].Certainty = i
		default:
			continue
		}
		c.withhold()
	}
}

// cutExpected returns a folded heading without the word that marks it as expected.
func cutExpected(heading string) string {
	return strings.TrimSuffix(strings.TrimPrefix(spelling.Fold(heading), "expected-"), "-expected")
}

// withholdResults leaves out what table has written beside the expected values.
func (l *Layout) withholdResults(columns []int) {
	for _, i := range columns {
		if c := &l.Columns[i]; c.Certainty >= 0 || !c.IsInput() || !c.Target.isTested {
			c.withhold()
		}
	}
}

// outputOf returns the index of the output that a column names, or -1.
func (l *Layout) outputOf(c *Column) (output int, isMarked bool) {
	if c.IsInput() {
		return l.schema.outputFor(c.Target), false
	}
	if c.Withheld {
		return -1, false
	}
	if output = l.outputNamed(c.Heading); output >= 0 {
		return output, false
	}
	name, note := splitNote(c.Heading)
	unmarked := cutExpected(name)
	if output = l.outputNamed(unmarked); output >= 0 {
		c.Note = note
	}
	return output, unmarked != spelling.Fold(name) || strings.EqualFold(note, "expected")
}

// outputNamed goes by the closest spelling that any output has. It returns -1 if none fits.
func (l *Layout) outputNamed(name string) int {
	for _, key := range []func(string) string{spelling.Trim, spelling.Fold, spelling.Letters} {
		wanted := key(name)
		i := slices.IndexFunc(l.schema.Outputs, func(o Output) bool {
			return slices.Contains([]string{key(o.Heading), key(o.Name), key(o.unqualified()), key(o.Slot)}, wanted)
		})
		if i >= 0 && wanted != "" {
			return i
		}
	}
	return -1
}

func (l *Layout) checkUnits() error {
	for _, e := range l.Expected {
		if e.Value < 0 {
			continue
		}
		c, o := l.Columns[e.Value], l.schema.Outputs[e.Output]
		if numeral.IsUnit(c.Note) && numeral.IsUnit(o.Unit()) && !numeral.SameUnit(c.Note, o.Unit()) {
			return fmt.Errorf("the column %s is in %s, but %s is in %s; convert it",
				spelling.Quote(c.Heading), c.Note, o.Name, o.Unit())
		}
	}
	return nil
}
