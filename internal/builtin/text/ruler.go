package text

import (
	"unicode/utf8"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// A ruler measures text in characters. Unless it is plain, it uses the index of a long text.
type ruler struct{ plain bool }

func (r ruler) length(text value.Value) (value.Value, error) {
	if r.plain {
		return value.Int(utf8.RuneCountInString(text.Text())), nil
	}
	return value.Int(text.CountCharacters()), nil
}

// skip returns how many bytes the first count characters take.
func (r ruler) skip(text value.Value, count int64) int {
	if r.plain {
		return value.SkipCharacters(text.Text(), count)
	}
	return text.SkipCharacters(count)
}

func (r ruler) substring(c eval.Call) (value.Value, error) {
	text := c.Args[2]
	end := r.skip(text, c.Args[1].Int())
	start := r.skip(text, max(c.Args[0].Int(), 1)-1)
	return c.Symbols.Intern(value.KindString, text.Text()[min(start, end):end]), nil
}
