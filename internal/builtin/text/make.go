package text

import (
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// makingFunctions returns those that give new text.
func makingFunctions(r ruler) []eval.Function {
	text := eval.Arg("text", value.Texts)
	parts := eval.Params(eval.Some("part", value.Texts|value.Numbers).Late())
	return []eval.Function{
		{
			Name: "str-cat", Params: parts, Result: value.Strings, Effects: eval.Pure, Handling: eval.Joins,
			Body:    concatenate(value.KindString),
			Help:    "Joins words, strings and numbers into one string, with nothing between them.",
			Example: `(str-cat "room " 4 b)`,
		},
		{
			Name: "sym-cat", Params: parts, Result: value.Symbols, Failure: value.Nil, Effects: eval.Pure,
			Handling: eval.Joins, Body: concatenate(value.KindSymbol),
			Help:    "Joins words, strings and numbers into one symbol, which is a word without quotes.",
			Example: "(sym-cat valve- 4)",
		},
		{
			Name:   "sub-string",
			Params: eval.Params(eval.Arg("start", value.Integers), eval.Arg("end", value.Integers), text),
			Result: value.Strings, Effects: eval.Pure, Body: r.substring,
			Help: `Gives a part of a text, from one character to another. They are counted from 1, ` +
				`so (sub-string 1 3 "tomato") is "tom".`,
			Example: `(sub-string 2 4 "boiler")`,
		},
		{
			Name: "upcase", Params: eval.Params(text),
			Result: value.Texts, Failure: value.String(""), Effects: eval.Pure, Handling: eval.Recases,
			Body:    changeCase('a', 'A'),
			Help:    "Gives the text with the letters a to z as capitals.",
			Example: `(upcase "Stop")`,
		},
		{
			Name: "lowcase", Params: eval.Params(text),
			Result: value.Texts, Failure: value.String(""), Effects: eval.Pure, Handling: eval.Recases,
			Body:    changeCase('A', 'a'),
			Help:    "Gives the text with the capitals A to Z as small letters.",
			Example: "(lowcase YES)",
		},
		{
			Name: "str-replace", Params: eval.Params(text, eval.Arg("old", value.Texts), eval.Arg("new", value.Texts)),
			Result: value.Texts, Effects: eval.Pure, Yields: true, Body: replace,
			Help:    "Gives the text with the new part in place of each occurrence of the old.",
			Example: `(str-replace "a-b-c" "-" "+")`,
		},
	}
}

//go:noinline
func concatenate(kind value.Kind) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		size := 0
		for _, part := range c.Args {
			size += len(part.Text())
		}
		if err := c.Limits.CheckString(size); err != nil {
			return eval.Fail(err)
		}
		var short [64]byte
		joined := slices.Grow(short[:0], size)
		for _, part := range c.Args {
			switch {
			case part.IsInt():
				joined = strconv.AppendInt(joined, part.Int(), 10)
			case part.IsFloat():
				joined = value.AppendFloat(joined, part.Float(), value.FloatDigits)
			default:
				joined = append(joined, part.Text()...)
			}
		}
		if err := c.Limits.CheckString(len(joined)); err != nil {
			return eval.Fail(err)
		}
		return c.Symbols.InternBytes(kind, joined), nil
	}
}

// changeCase maps one ASCII alphabet, given by its first letter, to the other.
// CLIPS leaves all other letters alone.
func changeCase(from, to byte) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		text := []byte(c.Args[0].Text())
		for i, letter := range text {
			if place := letter - from; place <= 'z'-'a' {
				text[i] = to + place
			}
		}
		return c.Symbols.InternBytes(c.Args[0].Kind(), text), nil
	}
}

func replace(c eval.Call) (value.Value, error) {
	text := c.Args[0].Text()
	old := c.Args[1].Text()
	replacement := c.Args[2].Text()
	if old == "" {
		return c.Args[0], nil
	}
	if err := c.Limits.CheckString(len(text) + strings.Count(text, old)*(len(replacement)-len(old))); err != nil {
		return eval.Fail(err)
	}
	return c.Symbols.Intern(c.Args[0].Kind(), strings.ReplaceAll(text, old, replacement)), nil
}
