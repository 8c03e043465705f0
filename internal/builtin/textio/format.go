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
	flags flags
	// width and precision may be unset or starred.
	width, precision int
}

const (
	unset   = -1
	starred = -2 // given by an argument
)

// flags is a set of the marks that may follow a percent sign.
type flags uint8

const (
	leftAligned flags = 1 << iota
	signed
	blankForPlus
	alternate
	zeroPadded
)

var flagOf = [256]flags{'-': leftAligned, '+': signed, ' ': blankForPlus, '#': alternate, '0': zeroPadded}

func (d *directive) has(flag flags) bool { return d.flags&flag != 0 }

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
	rest, d.precision = control[1:], unset
	for ; rest != "" && flagOf[rest[0]] != 0; rest = rest[1:] {
		d.flags |= flagOf[rest[0]]
	}
	d.width, rest = cutSize(rest, unset)
	if after, found := strings.CutPrefix(rest, "."); found {
		d.precision, rest = cutSize(after, 0)
	}
	// C's lengths mean nothing here, where all numbers have 64 bits.
	for rest != "" && (rest[0] == 'h' || rest[0] == 'l' || rest[0] == 'L') {
		rest = rest[1:]
	}
	if rest == "" {
		return control, directive{}, "", nil
	}
	d.verb = rest[0]
	if typesOf(d.verb) == 0 {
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
	size, rest = absent, text
	for ; rest != "" && '0' <= rest[0] && rest[0] <= '9'; rest = rest[1:] {
		size = int(min(10*int64(max(size, 0))+int64(rest[0]-'0'), math.MaxInt32))
	}
	return size, rest
}

// A control is a control string, taken apart. It is kept for the next call,
// which mostly has the same.
type control struct {
	text   string
	pieces []piece
	// values is how many it takes.
	values int
}

// A piece is plain text or a directive.
type piece struct {
	text string
	directive
}

// parse makes ctl the control string that text spells, unless it is already.
func (ctl *control) parse(text string) error {
	if text == ctl.text {
		return nil
	}
	*ctl = control{pieces: ctl.pieces[:0]}
	pieces, values := ctl.pieces, 0
	for rest := text; rest != ""; {
		var p piece
		var err error
		if p.text, p.directive, rest, err = cutPiece(rest); err != nil {
			return err
		}
		for _, takesValue := range [...]bool{p.verb != 0, p.width == starred, p.precision == starred} {
			if takesValue {
				values++
			}
		}
		pieces = append(pieces, p)
	}
	*ctl = control{text, pieces, values}
	return nil
}

// appendFormatted appends the result of a call of format.
func (ctl *control) appendFormatted(b []byte, c eval.Call) ([]byte, error) {
	if err := ctl.parse(c.Args[controlArg].Text()); err != nil {
		return nil, c.AtArg(controlArg, err)
	}
	if got := len(c.Args) - firstValueArg; got != ctl.values {
		return nil, diag.New(diag.ArgumentCountID, "this control string takes %s, but format got %d",
			diag.Count(ctl.values, "value"), got).
			WithHint("give one value for each directive, and write %%%% for a percent sign")
	}
	args := arguments{c, firstValueArg}
	for i := range ctl.pieces {
		var err error
		if p := &ctl.pieces[i]; p.verb == 0 {
			b = append(b, p.text...)
		} else {
			b, err = args.convert(b, p.directive)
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
	size = written
	if size == starred {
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
		d.flags |= leftAligned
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
