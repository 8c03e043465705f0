package heading

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/diag"
)

// labels are the usual headings of a column that only tells cases apart. "case" is no misspelt "cause".
var labels = strings.Fields("case comment description label name note notes row test")

// Uncompared returns the headings of the columns that are neither inputs nor expected, unless --map leaves them out.
func (l *Layout) Uncompared() (headings []string) {
	used := l.Used()
	for i, c := range l.Columns {
		isLeftOut := c.rank == byMap && len(c.candidates) == 0
		if !slices.Contains(used, i) && !isLeftOut && c.Heading != "" {
			headings = append(headings, c.Heading)
		}
	}
	return headings
}

// findMisspelling returns an error for an unused column that is headed almost like
// an output, since its cases would pass whatever it holds.
func (l *Layout) findMisspelling() error {
	for i, c := range l.Columns {
		if !l.isUnused(i) {
			continue
		}
		if meant := l.outputMeantBy(c.Heading); meant != "" {
			return fmt.Errorf("the column %s would not be compared; did you mean %s? If not, leave it out with --map %q",
				spelling.Quote(c.Heading), meant, c.Heading+"=")
		}
	}
	return nil
}

// outputMeantBy returns the right spelling of a heading, or "".
func (l *Layout) outputMeantBy(heading string) string {
	name, _ := splitNote(heading)
	if slices.Contains(labels, spelling.Fold(name)) {
		return ""
	}
	owner, isCertainty := cutCertainty(cutExpected(name))
	for _, o := range l.schema.Outputs {
		for _, right := range []string{o.Heading, o.Slot} {
			switch {
			case right == "":
			case isCertainty && isSlip(owner, right):
				return right + CertaintySuffix
			case l.expects(o.Target) || l.has(o.Target):
			case isSlip(cutExpected(name), right):
				return right
			case isSlip(name, right+ExpectedSuffix) && strings.HasPrefix(spelling.Fold(name), spelling.Fold(right)):
				return right + ExpectedSuffix
			}
		}
	}
	return ""
}

// isSlip reports whether a name is one slip of the finger from the right one, or two if that is long.
// Names such as x1 and y1 are too short to tell.
func isSlip(name, right string) bool {
	const short, long = 3, 7
	distance := diag.Distance(spelling.Fold(name), spelling.Fold(right))
	length := utf8.RuneCountInString(right)
	return distance == 1 && length >= short || distance == 2 && length >= long
}
