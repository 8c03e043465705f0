package text

import (
	"strings"
	"unicode/utf8"

	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// inspectingFunctions returns those that measure, search or read text.
func inspectingFunctions(r ruler, d *dialect.Dialect) []eval.Function {
	index := indexEmptyLast
	if d.FindsEmptyTextFirst {
		index = indexEmptyFirst
	}
	text := eval.Arg("text", value.Texts)
	return []eval.Function{
		{
			Name: "str-length", Params: eval.Params(text),
			Result: value.Integers, Failure: value.Int(-1), Effects: eval.Pure, Build: eval.Unary(r.length),
			Help:    "Gives the number of characters in a text.",
			Example: `(str-length "café")`,
		},
		{
			Name: "str-byte-length", Params: eval.Params(text),
			Result: value.Integers, Failure: value.Int(-1), Effects: eval.Pure, Yields: true,
			Build:   eval.Unary(func(v value.Value) (value.Value, error) { return value.Int(len(v.Text())), nil }),
			Help:    "Gives the number of bytes that a text takes in UTF-8.",
			Example: `(str-byte-length "café")`,
		},
		{
			Name: "str-index", Params: eval.Params(eval.Arg("part", value.Texts), text),
			Result: value.Integers | value.Booleans, Effects: eval.Pure, Build: eval.Binary(index),
			Help: "Gives the position, counted from 1, at which the part first occurs in the text. " +
				"It gives FALSE if it does not occur.",
			Example: `(str-index "oil" "boiler")`,
		},
		{
			Name: "str-compare", Params: eval.Params(text, text, eval.Opt("length", value.Integers)),
			Result: value.Integers, Effects: eval.Pure, Body: compare,
			Help: "Compares two texts character by character. It gives 0 if they are the same, " +
				"-1 if the first sorts earlier, and 1 if it sorts later. With a length, " +
				"only that many characters count.",
			Example: `(str-compare "pump" "valve")`,
		},
		{
			Name: "string-to-field", Params: eval.Params(text),
			Result: value.Texts | value.Numbers, Failure: value.String("*** ERROR ***"), Effects: eval.Pure,
			Yields: true, Body: firstField,
			Help: `Reads the first value in a text, so "42" becomes the number 42 and "red" the symbol red. ` +
				`It gives EOF if the text is empty.`,
			Example: `(string-to-field "21.5 degrees")`,
		},
	}
}

func indexEmptyFirst(part, text value.Value) (value.Value, error) {
	before, _, found := strings.Cut(text.Text(), part.Text())
	if !found {
		return value.False, nil
	}
	return value.Int(utf8.RuneCountInString(before) + 1), nil
}

func indexEmptyLast(part, text value.Value) (value.Value, error) {
	if part.Text() == "" {
		return value.Int(utf8.RuneCountInString(text.Text()) + 1), nil
	}
	return indexEmptyFirst(part, text)
}

func compare(c eval.Call) (value.Value, error) {
	a, b := c.Args[0].Text(), c.Args[1].Text()
	if len(c.Args) > 2 && c.Args[2].Int() >= 0 {
		a = a[:value.SkipCharacters(a, c.Args[2].Int())]
		b = b[:value.SkipCharacters(b, c.Args[2].Int())]
	}
	return value.Int(strings.Compare(a, b)), nil
}

func firstField(c eval.Call) (value.Value, error) {
	c.NoteError("")
	field, err := c.ScanFields(0).Next()
	if err == nil && field.IsZero() {
		c.NoteError("EOF")
		field = c.Symbols.Symbol("EOF")
	}
	return field, err
}
