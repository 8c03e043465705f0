package eval

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// Limits bound what a program may use. See clp.Limits, which has the same fields.
type Limits struct {
	Nesting      int
	TokenLength  int
	CallDepth    int
	Alternatives int
	FuzzyPoints  int
	FormatWidth  int
	StringLength int
	Fields       int
	Matches      int
	Facts        int
	Firings      int
}

// Reader returns the limits that apply to text.
func (l *Limits) Reader() reader.Limits {
	return reader.Limits{Nesting: l.Nesting, TokenLength: l.TokenLength}
}

// CheckFields returns an error if a multifield may not have n fields.
func (l *Limits) CheckFields(n int) error {
	if n > l.Fields {
		return diag.Limit("a multifield of %d fields is over the limit of %d", n, l.Fields)
	}
	return nil
}

// CheckString returns an error if a string or symbol may not have n bytes.
func (l *Limits) CheckString(n int) error {
	if n > l.StringLength {
		return diag.Limit("a string of %d bytes is over the limit of %d", n, l.StringLength)
	}
	return nil
}
