package textio

import (
	"math"
	"strings"
	"unicode/utf8"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// The arguments of format.
const controlArg, firstValueArg = 1, 2

// A directive is a conversion in a control string, such as %-8.2f.
type directive struct {
	// verb is the closing letter, and 0 for plain text.
	verb  byte
	flags string
	// width and precision may be unset or starred.
	width, precision int
}

const (
	unset   = -1
	starred = -2 // given by an argument
)

func (d *directive) has(flag byte) bool { return strings.IndexByte(d.flags, flag) >= 0 }

// typesOf returns what a verb converts, or 0 if there is no such verb.
func typesOf(verb byte) value.Types {
	switch verb {
	case 'd', 'i', 'u', 'o', 'x', 'X', 'f', 'e', 'E', 'g', 'G', 'a', 'A':
		return value.Numbers
	case 's':
		return value.Texts
	case 'c':
		return value.Integers | value.Lexemes
	case 'F':
		return value.FuzzyValues
	}
	return 0
}

// cutPiece takes plain text or a directive off the front of control.
func cutPiece(control string) (text string, d directive, rest string, err error) {
	if i := strings.IndexByte(control, '%'); i < 0 || len(control) == 1 {
		return control, d, "", nil
	} else if i > 0 {
		return control[:i], d, control[i:], nil
	}
	if i := strings.IndexByte("nrtv%", control[1]); i >= 0 {
		return "\n\r\t\v%"[i : i+1], d, control[2:], nil
	}
	rest = strings.TrimLeft(control[1:], "-+ #0")
	d.flags, d.precision = control[1:len(control)-len(rest)], unset
	d.width, rest = cutSize(rest, unset)
	if after, found := strings.CutPrefix(rest, "."); found {
		d.precision, rest = cutSize(after, 0)
	}
	// C's lengths mean nothing here, where all numbers have 64 bits.
	if rest = strings.TrimLeft(rest, "hlL"); rest == "" {
		return control, directive{}, "", nil
	}
	if d.verb = rest[0]; typesOf(d.verb) == 0 {
		_, size := utf8.DecodeRuneInString(rest)
		err = diag.New("IOFUN3", "format has no directive %q", control[:len(control)-len(rest)+size]).
			WithHint("write %%%% for a percent sign; the usual directives are %%d, %%f, %%e, %%g, %%s, %%c and %%n")
	}
	return "", d, rest[1:], err
}

func cutSize(text string, absent int) (size int, rest string) {
	if rest, found := strings.CutPrefix(text, "*"); found {
		return starred, rest
	}
	if rest = strings.TrimLeft(text, "0123456789"); len(rest) == len(text) {
		return absent, rest
	}
	for _, digit := range text[:len(text)-len(rest)] {
		size = int(min(10*int64(size)+int64(digit-'0'), math.MaxInt32))
	}
	return size, rest
}

// checkControl returns an error unless the control string is well formed and
// takes as many values as the call has.
func checkControl(c eval.Call) error {
	wanted := 0
	for control := c.Args[controlArg].Text(); control != ""; {
		_, d, rest, err := cutPiece(control)
		if err != nil {
			return c.AtArg(controlArg, err)
		}
		for _, takesValue := range [...]bool{d.verb != 0, d.width == starred, d.precision == starred} {
			if takesValue {
				wanted++
			}
		}
		control = rest
	}
	if got := len(c.Args) - firstValueArg; got != wanted {
		return diag.New("ARGACCES4", "this control string takes %s, but format got %d", diag.Count(wanted, "value"), got).
			WithHint("give one value for each directive, and write %%%% for a percent sign")
	}
	return nil
}

// appendFormatted appends the result of a call of format.
func appendFormatted(b []byte, c eval.Call) ([]byte, error) {
	if err := checkControl(c); err != nil {
		return nil, err
	}
	args := arguments{c, firstValueArg}
	for control := c.Args[controlArg].Text(); control != ""; {
		text, d, rest, err := cutPiece(control)
		if b, control = append(b, text...), rest; d.verb != 0 {
			b, err = args.convert(b, d)
		}
		if err == nil {
			err = diag.Chain(c.Limits.CheckString(len(b)), c.Poll())
		}
		if err != nil {
			return nil, err
		}
	}
	return b, nil
}

// arguments hands out the values of a call of format in turn.
type arguments struct {
	eval.Call
	next int
}

func (a *arguments) take(types value.Types, verb byte) (value.Value, error) {
	v := a.Args[a.next]
	a.next++
	if v.Is(types) {
		return v, nil
	}
	d := a.BadArg(a.next-1, "%s for %%%c", types, verb)
	switch {
	case v.IsNumber():
		d.Hint = "a number takes %d, %f or %g"
	case v.Is(value.Texts):
		d.Hint = "a symbol or string takes %s"
	case v.Is(value.FuzzyValues):
		d.Hint = "a fuzzy value takes %F"
	case v.IsMultifield():
		d.Hint = "implode$ makes a string of a multifield"
	}
	return v, d
}

// size returns a width or precision, and whether an argument made it negative.
func (a *arguments) size(written int) (size int, negative bool, err error) {
	if size = written; size == starred {
		v, err := a.take(value.Integers, '*')
		if err != nil {
			return 0, false, err
		}
		size, negative = int(min(math.Abs(v.Float()), math.MaxInt32)), v.Int() < 0
	}
	if limit := a.Limits.FormatWidth; size > limit {
		return 0, false, a.AtArg(controlArg, diag.Limit("a width or precision in format is over the limit of %d", limit))
	}
	return size, negative, nil
}

func (a *arguments) convert(b []byte, d directive) (_ []byte, err error) {
	var negative bool
	if d.width, negative, err = a.size(d.width); err != nil {
		return nil, err
	} else if negative {
		d.flags += "-"
	}
	if d.precision, negative, err = a.size(d.precision); err != nil {
		return nil, err
	} else if negative {
		d.precision = unset
	}
	v, err := a.take(typesOf(d.verb), d.verb)
	if err != nil {
		return nil, err
	}
	return d.append(b, v), nil
}
