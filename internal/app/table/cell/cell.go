// Package cell turns the cells of a row into facts. Whatever a cell says, it is
// never read as code.
//
// A cell cannot say whether 01234 is a number or a code, or whether 39.0 is 39.
// So each [Column] goes by what the user has declared and by what the rules do
// with its values, and warns where neither settles it.
package cell

import (
	"errors"
	"fmt"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/spelling"
)

// A Kind is what the format of a file says about a cell.
type Kind uint8

// The kinds. Those after Plain come only from JSON.
const (
	Empty Kind = iota
	Plain
	String
	Number
	Truth
	List
	Object
)

// A Cell is text without blanks around it.
type Cell struct {
	Text     string
	Kind     Kind
	Notation numeral.Notation
	// Items holds those of a List.
	Items []Cell
}

// Separator stands between the conclusions in a cell of CSV.
const Separator = " | "

// Split returns the cells of several conclusions, which are a list or have [Separator] between them.
func (c Cell) Split() (cells []Cell) {
	if c.Kind == List || c.Kind == Empty {
		return c.Items
	}
	for text := range strings.SplitSeq(c.Text, Separator) {
		c.Text = spelling.Trim(text)
		cells = append(cells, c)
	}
	return cells
}

// HasSeveral reports whether a cell of certainties is for several conclusions.
func (c Cell) HasSeveral() bool { return c.Kind == List || strings.Contains(c.Text, Separator) }

// Fields returns the items of a list, or the words of any other cell.
func (c Cell) Fields() (cells []Cell) {
	if c.Kind == List {
		return c.Items
	}
	for word := range strings.FieldsSeq(c.Text) {
		c.Text = word
		cells = append(cells, c)
	}
	return cells
}

var errNotCertainty = errors.New("is not a certainty, which is from 0 to 1")

// Certainty reads a number from 0 to 1, or a percentage. An empty cell is certain.
func (c Cell) Certainty() (float64, error) {
	if c.Kind == Empty {
		return 1, nil
	}
	text, isPercentage := strings.CutSuffix(c.Text, "%")
	v, err := c.Notation.Parse(spelling.Trim(text))
	x := v.Float()
	if isPercentage {
		x /= 100
	}
	if err != nil || x < 0 || x > 1 {
		return 0, errNotCertainty
	}
	return x, nil
}

// Number reads a number that may have a unit: that of its template, or the one in its heading.
// If it has another, the error is an [*UnitError].
func (c Cell) Number(templateUnit, headingUnit string) (clp.Value, error) {
	v, err := c.Notation.Parse(c.Text)
	if !errors.Is(err, numeral.ErrNotNumber) {
		return v, err
	}
	number, unit := numeral.CutUnit(c.Text)
	v, err = c.Notation.Parse(number)
	switch {
	case errors.Is(err, numeral.ErrNotNumber), numeral.SameUnit(unit, templateUnit), numeral.SameUnit(unit, headingUnit):
		return v, err
	case unit == "°" && numeral.IsInDegrees(templateUnit):
		return v, err
	case numeral.IsUnit(unit):
		return clp.Value{}, &UnitError{number, unit}
	}
	return clp.Value{}, numeral.ErrNotNumber
}

// A UnitError says that a number is in a unit other than that of its column.
type UnitError struct{ number, unit string }

func (e *UnitError) Error() string { return "is in " + e.unit }

// Unwrap makes it a kind of [numeral.ErrNotNumber].
func (e *UnitError) Unwrap() error { return numeral.ErrNotNumber }

// Fault puts the heading and the cell before an error, which completes the sentence.
func (c Cell) Fault(heading string, err error) error {
	return fmt.Errorf("%s: %s %w", strings.Join(strings.Fields(heading), " "), spelling.Quote(c.Text), err)
}
