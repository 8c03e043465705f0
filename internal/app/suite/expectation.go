package suite

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/app/table/cell"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/spelling"
)

// An expectation is what the cells of a row say about one output.
type expectation struct {
	*Options
	output           *heading.Output
	value, certainty cell.Cell
	// hasValue is false if there is only a column of certainties.
	hasValue bool
	// column is that of the value.
	column *heading.Column
}

func (t *tableTest) expectationOf(r *table.Row, columns heading.Expected) expectation {
	e := expectation{Options: &t.Options, output: &t.table.Outputs()[columns.Output], hasValue: columns.Value >= 0}
	if e.hasValue {
		e.value, e.column = r.Cells[columns.Value], &r.Layout().Columns[columns.Value]
	}
	if columns.Certainty >= 0 {
		e.certainty = r.Cells[columns.Certainty]
	}
	return e
}

// isMetBy returns an error if the cells make no sense for the output.
func (e *expectation) isMetBy(conclusions []table.Conclusion) (bool, error) {
	switch {
	case e.Table.All:
		return e.matchAll(conclusions)
	case e.value.Kind == cell.Empty && e.certainty.Kind == cell.Empty:
		return len(conclusions) == 0, nil
	case e.certainty.HasSeveral():
		return false, errors.New("the row expects several conclusions, which only --all compares")
	case len(conclusions) == 0:
		return false, nil
	}
	return e.match(e.value, e.certainty, conclusions[0])
}

// check says how the conclusions differ from what is expected, or returns "".
func (e *expectation) check(conclusions []table.Conclusion) string {
	isMet, err := e.isMetBy(conclusions)
	if err != nil {
		return err.Error()
	}
	if isMet {
		return ""
	}
	text := fmt.Sprintf("%s: expected %s, but got %s", e.output.Heading, e.describeCells(), e.describe(conclusions))
	if distance, ok := e.distance(conclusions); ok && distance > e.Tolerance {
		text += fmt.Sprintf(", which is off by %.3g", distance)
		// Such a number has most likely been rounded.
		if distance < 0.005*math.Abs(conclusions[0].Fields[0].Float()) {
			text += fmt.Sprintf("; --tolerance allows %g", e.Tolerance)
		}
	}
	return text
}

// distance is how far one number is from the one expected.
func (e *expectation) distance(conclusions []table.Conclusion) (_ float64, ok bool) {
	if !e.hasValue || len(conclusions) != 1 || len(conclusions[0].Fields) != 1 || !e.isNumber(conclusions[0].Fields[0]) {
		return 0, false
	}
	value := e.value
	if len(value.Items) == 1 {
		value = value.Items[0]
	}
	want, err := value.Number(e.output.Unit(), e.column.Note)
	return math.Abs(want.Float() - conclusions[0].Fields[0].Float()), err == nil
}

// isNumber reports whether a result is to be compared as one.
func (e *expectation) isNumber(v clp.Value) bool {
	return v.IsNumber() && e.column.Type != heading.Text
}

// matchAll lets conclusions of equal certainty come in any order.
func (e *expectation) matchAll(conclusions []table.Conclusion) (bool, error) {
	values, certainties := e.value.Split(), e.certainty.Split()
	if values == nil {
		values = make([]cell.Cell, len(certainties))
	}
	if certainties == nil {
		certainties = make([]cell.Cell, len(values))
	}
	if len(values) != len(conclusions) || len(certainties) != len(conclusions) {
		return false, nil
	}
	left := slices.Clone(conclusions)
	for i := range values {
		var fault error
		found := slices.IndexFunc(left, func(c table.Conclusion) bool {
			isMatch, err := e.match(values[i], certainties[i], c)
			fault = err
			return isMatch && c.Certainty == left[0].Certainty
		})
		if found < 0 {
			return false, fault
		}
		left = slices.Delete(left, found, found+1)
	}
	return true, nil
}

// match compares one conclusion. An empty certainty matches any.
func (e *expectation) match(value, certainty cell.Cell, c table.Conclusion) (bool, error) {
	if certainty.Kind != cell.Empty {
		want, err := certainty.Certainty()
		if err != nil {
			return false, certainty.Fault(e.output.Heading+heading.CertaintySuffix, err)
		}
		if !isWithin(want, c.Certainty, e.CertaintyTolerance) {
			return false, nil
		}
	}
	switch {
	case !e.hasValue:
		return true, nil
	case len(c.Fields) == 1 && value.Kind != cell.List:
		return e.matchField(value, c.Fields[0])
	case value.Kind != cell.List && value.Text == spelling.Trim(plainText(c.Fields)):
		return true, nil
	}
	fields := value.Fields()
	if len(fields) != len(c.Fields) {
		return false, nil
	}
	for i := range fields {
		if isMatch, err := e.matchField(fields[i], c.Fields[i]); !isMatch {
			return false, err
		}
	}
	return true, nil
}

func (e *expectation) matchField(want cell.Cell, got clp.Value) (bool, error) {
	if !e.isNumber(got) {
		truth, isTruth := want.AsTruth()
		return want.Text == spelling.Trim(table.PlainText(got)) || isTruth && truth.Equal(got), nil
	}
	number, err := want.Number(e.output.Unit(), e.column.Note)
	variable := e.output.Variable
	switch {
	case err == nil && number.Kind() == clp.KindInteger && got.Kind() == clp.KindInteger && e.Tolerance < 1:
		return number.Equal(got), nil
	case err == nil:
		return isWithin(number.Float(), got.Float(), e.Tolerance), nil
	case !errors.Is(err, numeral.ErrNotNumber):
		return false, want.Fault(e.output.Heading, err)
	case variable == nil || want.Kind == cell.Empty:
		return false, nil
	}
	if term := cell.TermLike(variable, want.Text); term != "" {
		return slices.Contains(bestTerms(variable, got.Float()), term), nil
	}
	if _, hasUnit := errors.AsType[*cell.UnitError](err); !hasUnit {
		err = cell.NoTerm(variable)
	}
	return false, want.Fault(e.output.Heading, err)
}

// isWithin allows for the digits that are lost when a number is printed.
func isWithin(want, got, tolerance float64) bool {
	const printingError = 1e-14
	return math.Abs(want-got) <= tolerance+printingError*math.Abs(want)
}

// bestTerms returns those that fit a number best, or none if none fits it at all.
func bestTerms(v *fuzzy.Variable, x float64) (names []string) {
	best := 0.0
	for _, term := range v.Terms() {
		switch degree := term.Set.Membership(x); {
		case degree > best:
			best, names = degree, []string{term.Name}
		case degree == best && degree > 0:
			names = append(names, term.Name)
		}
	}
	return names
}

func plainText(fields []clp.Value) string {
	words := make([]string, len(fields))
	for i, v := range fields {
		words[i] = table.PlainText(v)
	}
	return strings.Join(words, " ")
}

const nothing = "no conclusion"

func (e *expectation) describeCells() string {
	switch {
	case e.certainty.Kind != cell.Empty:
		return strings.TrimSpace(e.value.Text + " CF " + e.certainty.Text)
	case e.value.Kind != cell.Empty:
		return e.value.Text
	}
	return nothing
}

func (e *expectation) describe(conclusions []table.Conclusion) string {
	if len(conclusions) == 0 {
		return nothing
	}
	var values, certainties []string
	for _, c := range conclusions {
		text := plainText(c.Fields)
		if v := e.output.Variable; v != nil && len(c.Fields) == 1 && cell.TermLike(v, e.value.Text) != "" {
			if terms := bestTerms(v, c.Fields[0].Float()); terms != nil {
				text += " (" + strings.Join(terms, " or ") + ")"
			}
		}
		values = append(values, text)
		certainties = append(certainties, clp.Float(c.Certainty).String())
	}
	text := strings.Join(values, cell.Separator)
	if e.certainty.Kind != cell.Empty {
		text += " CF " + strings.Join(certainties, cell.Separator)
	}
	return text
}
