package eval

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A FieldScanner reads the fields that are written in a string.
type FieldScanner struct {
	call   Call
	arg    int
	tokens *reader.Scanner
}

// ScanFields returns a scanner over the text of argument i.
func (c Call) ScanFields(i int) FieldScanner {
	source := reader.NewSource("", c.Args[i].Text(), 1)
	return FieldScanner{c, i, reader.NewScanner(source, c.Limits.Reader())}
}

// Next returns the next field, or the zero Value after the last. A faulty token
// is reported, and taken as far as it goes.
func (s FieldScanner) Next() (value.Value, error) {
	token, err := s.tokens.Next()
	if err != nil {
		fault := diag.From(err)
		fault.Pos = s.call.Site.Args[s.arg].Pos
		if diag.IsAbort(fault) {
			return Fail(fault)
		}
		s.call.Report(fault)
	}
	switch {
	case token.Kind == reader.End:
		return value.Value{}, nil
	case token.IsConstant():
		return s.call.Symbols.Constant(&token), nil
	}
	return s.call.Punctuation(&token), nil
}

// Punctuation returns the field that is read for a token that is not a constant.
func (m *Machine) Punctuation(token *reader.Node) value.Value {
	if m.Dialect.ReadsPunctuationAsSymbols {
		return m.Symbols.Symbol(token.Pos.Text())
	}
	return m.Symbols.Intern(value.KindString, token.Pos.Text())
}
