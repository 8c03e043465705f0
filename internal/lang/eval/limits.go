package eval

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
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
	Memory       int64
}

// fitted keeps any one value to a quarter of the memory, since nothing can stop
// the making of a value half-way.
func (l Limits) fitted() Limits {
	const bytesPerField = 16
	if share := l.Memory / 4; share > 0 {
		l.StringLength = int(min(int64(l.StringLength), share))
		l.Fields = int(min(int64(l.Fields), share/bytesPerField))
	}
	return l
}

// Reader returns the limits that apply to text.
func (l *Limits) Reader() reader.Limits {
	return reader.Limits{Nesting: l.Nesting, TokenLength: l.TokenLength}
}

// CheckFields returns an error if a multifield may not have n fields.
func (l *Limits) CheckFields(n int) error {
	if n > l.Fields {
		return tooLong("a multifield of %d fields", n, l.Fields)
	}
	return nil
}

// CheckString returns an error if a string or symbol may not have n bytes.
func (l *Limits) CheckString(n int) error {
	if n > l.StringLength {
		return tooLong("a string of %d bytes", n, l.StringLength)
	}
	return nil
}

// CheckPrintable returns an error if the text of v would not fit in the memory,
// as that of a multifield may not if it has one long string many times.
func (l *Limits) CheckPrintable(v value.Value) error {
	if l.Memory <= 0 || !v.IsMultifield() {
		return nil
	}
	var size int64
	for _, field := range v.Items() {
		size += int64(len(field.Text()))
	}
	if size > l.Memory/4 {
		return diag.Limit("a multifield with %s of text is too large to print at once", inUnits(size)).
			WithHint("print its fields one at a time, with foreach")
	}
	return nil
}

func tooLong(what string, n, limit int) error {
	return diag.Limit(what+" is over the limit of %d", n, limit).
		WithHint("does a rule, loop or recursion add to it without end?")
}
