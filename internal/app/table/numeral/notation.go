package numeral

import (
	"errors"
	"fmt"
	"strconv"

	"fuzzyclips/clp"
)

// ErrNotNumber completes a sentence about a cell.
var ErrNotNumber = errors.New("is not a number")

// A role is what the mark in an ambiguous number such as 4,200 stands for.
type role uint8

const (
	undecided role = iota
	decimals
	thousands
)

// byMark holds something for the point and for the comma.
type byMark[T any] [2]T

func (b *byMark[T]) of(mark Mark) *T {
	if mark == Point {
		return &b[0]
	}
	return &b[1]
}

// A Notation is the way in which a column writes numbers.
type Notation struct {
	// file is the decimal mark of the file. shown is that of the column, or 0
	// if its cells show none, or both.
	file, shown Mark
	roles       byMark[role]
	// declared is set if the user named the mark, so that the other one can
	// only group thousands.
	declared bool
}

// Presumed returns the notation of text whose decimal mark is probably the given one.
func Presumed(mark Mark) Notation {
	n := Notation{file: mark}
	*n.roles.of(mark) = decimals
	return n
}

// Declared returns the notation of text whose decimal mark is known.
func Declared(mark Mark) Notation {
	n := Presumed(mark)
	n.declared = true
	*n.roles.of(mark.other()) = thousands
	return n
}

// decimal returns the mark that the column goes by.
func (n Notation) decimal() Mark {
	if n.shown != 0 {
		return n.shown
	}
	return n.file
}

// Parse reads a number such as -1.5e3, 12,5 or 1 234,5. The error is
// [ErrNotNumber] unless the text could be either of two numbers.
func (n Notation) Parse(text string) (clp.Value, error) {
	if x, mark := plainFraction(text); mark == n.decimal() {
		return clp.Float(x), nil
	}
	parts, ok := split(text)
	if !ok || parts.mark == 0 && parts.groupsBy() == n.decimal() {
		return clp.Value{}, ErrNotNumber
	}
	if parts.isAmbiguous() || n.declared && parts.mark != 0 {
		switch *n.roles.of(parts.mark) {
		case undecided:
			return clp.Value{}, fmt.Errorf("could be %s%s%s or a fraction; %s", parts.sign, parts.whole, parts.fraction, cure)
		case thousands:
			parts.whole += string(parts.mark) + parts.fraction
			parts.mark, parts.fraction = 0, ""
		case decimals:
		}
	}
	return parts.value()
}

const cure = "say which with --decimal point or --decimal comma"

// A Likeness says how much a cell that reads as a number looks like one.
type Likeness uint8

// The likenesses.
const (
	// Plain loses nothing by becoming a number.
	Plain Likeness = iota
	// Amount has thousands set apart, in a column that has fractions.
	Amount
	// Code is such as 01234, +4420, 555 123 or twenty digits.
	Code
)

// Likeness judges text that [Notation.Parse] accepts.
func (n Notation) Likeness(text string) Likeness {
	parts, _ := split(text)
	isGrouped := !allDigits(parts.whole)
	switch {
	case len(parts.whole) > 1 && parts.whole[0] == '0':
		return Code
	case !isGrouped && parts.mark == 0 && parts.exponent == "":
		if _, err := strconv.ParseInt(parts.sign+parts.whole, 10, 64); err != nil || parts.sign == "+" {
			return Code
		}
	case n.declared || parts.mark == n.file:
	case n.shown == n.file && (isGrouped || parts.isAmbiguous()):
		return Amount
	case isGrouped || parts.mark == Comma:
		return Code
	}
	return Plain
}
