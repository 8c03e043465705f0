// Package numeral reads and writes numbers as spreadsheets do: with either
// decimal mark, with thousands set apart, and with units.
package numeral

import (
	"math"
	"strconv"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/value"
)

// A Mark is a decimal mark, or 0 for none.
type Mark byte

// The decimal marks.
const (
	Point Mark = '.'
	Comma Mark = ','
)

func (m Mark) other() Mark {
	if m == Point {
		return Comma
	}
	return Point
}

const (
	digits = "0123456789"
	// groupMarks may stand between thousands.
	groupMarks = ",.' \u00a0\u202f\u2009’"
)

func isMark(b byte) bool { return b == '.' || b == ',' }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func allDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !isDigit(r) })
}

// A numeral is the text of a number, taken apart.
type numeral struct {
	sign, whole, fraction, exponent string
	mark                            Mark
}

// split takes the last point or comma for the decimal mark, unless it is repeated.
func split(text string) (parts numeral, ok bool) {
	parts.sign, text = cutSign(text)
	if text == "" || !isDigit(rune(text[0])) && !isMark(text[0]) {
		return parts, false
	}
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		text, parts.exponent = text[:at], text[at:]
		if _, power := cutSign(parts.exponent[1:]); power == "" || !allDigits(power) {
			return parts, false
		}
	}
	parts.whole = text
	if at := strings.LastIndexAny(text, ".,"); at >= 0 && strings.IndexByte(text, text[at]) == at {
		parts.whole, parts.fraction = text[:at], text[at+1:]
		parts.mark = Mark(text[at])
	}
	return parts, allDigits(parts.fraction) && strings.ContainsFunc(text, isDigit)
}

func cutSign(text string) (sign, rest string) {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return text[:1], text[1:]
	}
	if rest, found := strings.CutPrefix(text, "−"); found {
		return "-", rest
	}
	return "", text
}

// plainFraction reads the commonest kind of cell in one pass: a few digits
// around a mark that cannot be for thousands. The mark is 0 for any other text.
func plainFraction(text string) (x float64, mark Mark) {
	// Both sides of the division are then exact, and so it rounds correctly.
	const mostDigits = 15
	unsigned, isNegative := strings.CutPrefix(text, "-")
	if len(unsigned) > mostDigits+1 {
		return 0, 0
	}
	var all int64
	places := 0
	for i := range len(unsigned) {
		switch b := unsigned[i]; {
		case isDigit(rune(b)):
			all = 10*all + int64(b-'0')
		case mark == 0 && isMark(b):
			mark, places = Mark(b), len(unsigned)-i-1
		default:
			return 0, 0
		}
	}
	if places == 0 || places == 3 {
		return 0, 0
	}
	x = float64(all) / math.Pow10(places)
	if isNegative {
		x = -x
	}
	return x, mark
}

// isAmbiguous reports whether the mark could be either kind, as in 4,200.
func (n *numeral) isAmbiguous() bool {
	return len(n.fraction) == 3 && n.exponent == "" && startsGroups(n.whole)
}

// groupsBy returns the point or comma between the thousands, if there is one.
func (n *numeral) groupsBy() Mark {
	if at := strings.IndexAny(n.whole, ".,"); at >= 0 {
		return Mark(n.whole[at])
	}
	return 0
}

func (n *numeral) value() (clp.Value, error) {
	whole, ok := ungroup(n.whole)
	if !ok {
		return clp.Value{}, ErrNotNumber
	}
	if n.mark == 0 && n.exponent == "" {
		if i, err := strconv.ParseInt(n.sign+whole, 10, 64); err == nil {
			return clp.Int(i), nil
		}
	}
	f, err := strconv.ParseFloat(n.sign+whole+"."+n.fraction+n.exponent, 64)
	if err != nil {
		return clp.Value{}, ErrNotNumber
	}
	return clp.Float(f), nil
}

func startsGroups(text string) bool {
	return 1 <= len(text) && len(text) <= 3 && text[0] != '0' && allDigits(text)
}

// ungroup returns the digits of a whole number, whose thousands may be set
// apart. In India the groups before the last have two digits.
func ungroup(text string) (string, bool) {
	if allDigits(text) {
		return text, true
	}
	mark := []rune(strings.TrimLeft(text, digits))[0]
	if !strings.ContainsRune(groupMarks, mark) {
		return "", false
	}
	groups := strings.Split(text, string(mark))
	ok, last := startsGroups(groups[0]), len(groups)-1
	isIndian := mark == ',' && len(groups[0]) <= 2 && len(groups[1]) == 2
	for i := 1; i <= last; i++ {
		size := 3
		if isIndian && i < last {
			size = 2
		}
		ok = ok && len(groups[i]) == size && allDigits(groups[i])
	}
	return strings.Join(groups, ""), ok
}

// IsNumber reports whether text is a number in some notation.
func IsNumber(text string) bool {
	parts, ok := split(text)
	if ok {
		_, ok = ungroup(parts.whole)
	}
	return ok
}

// Append writes a float as the prompt does, but with a decimal mark.
func Append(out []byte, x float64, mark Mark) []byte {
	if x == 1 { // Most certainties are.
		return append(out, '1', byte(mark), '0')
	}
	start := len(out)
	out = value.AppendFloat(out, x, value.FloatDigits)
	for i := start; mark == Comma && i < len(out); i++ {
		if out[i] == '.' {
			out[i] = ','
		}
	}
	return out
}
