package table

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/value"
)

var errNotNumber = errors.New("is not a number")

// marks is a set of decimal marks.
type marks uint8

const (
	point marks = 1 << iota
	comma
)

func markOf(b byte) marks {
	switch b {
	case '.':
		return point
	case ',':
		return comma
	}
	return 0
}

func (m marks) other() marks { return (point | comma) &^ m }

// A notation is the way in which a column writes numbers.
type notation struct {
	// mark is the decimal mark of the file, and shown those that the column shows.
	mark, shown marks
	// trusted is set if 1.234 is a fraction just because the point is the
	// file's mark, or likewise for the comma.
	trusted bool
	// declared is set if the user named the mark, so that the other one can
	// only group thousands.
	declared bool
}

// A numeral is the text of a number, taken apart.
type numeral struct {
	sign, whole, fraction, exponent string
	// mark is the decimal mark, or 0 if there is none.
	mark byte
}

const (
	digits = "0123456789"
	// groupMarks may stand between thousands.
	groupMarks = ",.' \u00a0\u202f\u2009’"
)

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// parse reads a number such as -1.5e3, 12,5 or 1 234,5. The error is
// [errNotNumber] unless the text could be either of two numbers.
func (n notation) parse(text string) (clp.Value, error) {
	if x, mark := plainFraction(text); mark != 0 && mark == n.decimal() {
		return clp.Float(x), nil
	}
	parts, ok := split(text)
	if !ok {
		return clp.Value{}, errNotNumber
	}
	decimal, written := n.decimal(), markOf(parts.mark)
	switch doubtful := written != 0 && parts.mayBeThousands(); {
	case written == decimal.other() && (n.declared || doubtful && n.shown == decimal):
		parts.whole, parts.fraction, parts.mark = parts.whole+string(parts.mark)+parts.fraction, "", 0
	case doubtful && !n.declared && n.shown != written && (n.shown != 0 || written != n.mark || !n.trusted):
		return clp.Value{}, fmt.Errorf("could be %s%s%s or a fraction; say which with --decimal point or --decimal comma",
			parts.sign, parts.whole, parts.fraction)
	}
	whole, ok := ungroup(parts.whole)
	if !ok || parts.mark == 0 && whole != parts.whole && parts.groupsBy() == decimal {
		return clp.Value{}, errNotNumber
	}
	return parts.value(whole)
}

// plainFraction reads the commonest kind of cell in one pass: a few digits
// around a mark that cannot be for thousands. The mark is 0 for any other text.
func plainFraction(text string) (x float64, mark marks) {
	// Both sides of the division are then exact, and so it rounds correctly.
	const mostDigits = 15
	unsigned := strings.TrimPrefix(text, "-")
	if len(unsigned) > mostDigits+1 {
		return 0, 0
	}
	var all int64
	places := 0
	for i := range len(unsigned) {
		switch b := unsigned[i]; {
		case isDigit(rune(b)):
			all = 10*all + int64(b-'0')
		case mark == 0 && markOf(b) != 0:
			mark, places = markOf(b), len(unsigned)-i-1
		default:
			return 0, 0
		}
	}
	if places == 0 || places == 3 {
		return 0, 0
	}
	if x = float64(all) / math.Pow10(places); len(unsigned) < len(text) {
		x = -x
	}
	return x, mark
}

// decimal returns the mark that the column goes by.
func (n notation) decimal() marks {
	if !n.declared && (n.shown == point || n.shown == comma) {
		return n.shown
	}
	return n.mark
}

func (n *numeral) value(whole string) (clp.Value, error) {
	if n.mark == 0 && n.exponent == "" {
		if i, err := strconv.ParseInt(n.sign+whole, 10, 64); err == nil {
			return clp.Int(i), nil
		}
	}
	f, err := strconv.ParseFloat(n.sign+whole+"."+n.fraction+n.exponent, 64)
	if err != nil {
		return clp.Value{}, errNotNumber
	}
	return clp.Float(f), nil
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

// split takes the last point or comma for the decimal mark, unless it is repeated.
func split(text string) (parts numeral, ok bool) {
	parts.sign, text = cutSign(text)
	at, seen, repeated := -1, marks(0), marks(0)
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case isDigit(rune(b)):
			ok = true
		case b == '.' || b == ',':
			at, seen, repeated = i, seen|markOf(b), repeated|seen&markOf(b)
		case b == 'e' || b == 'E':
			text, parts.exponent = text[:i], text[i:]
			power := strings.TrimPrefix(strings.TrimPrefix(parts.exponent[1:], "+"), "-")
			ok = ok && power != "" && allDigits(power)
		case !ok:
			return parts, false
		}
	}
	parts.whole = text
	if at >= 0 && repeated&markOf(text[at]) == 0 {
		parts.whole, parts.mark, parts.fraction = text[:at], text[at], text[at+1:]
	}
	return parts, ok && allDigits(parts.fraction)
}

func (n *numeral) mayBeThousands() bool {
	return len(n.fraction) == 3 && n.exponent == "" && startsGroups(n.whole)
}

// groupsBy returns the point or comma between the thousands, if there is one.
func (n *numeral) groupsBy() marks {
	for i := range len(n.whole) {
		if mark := markOf(n.whole[i]); mark != 0 {
			return mark
		}
	}
	return 0
}

func startsGroups(text string) bool {
	return 1 <= len(text) && len(text) <= 3 && text[0] != '0' && allDigits(text)
}

func allDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(rune(text[i])) {
			return false
		}
	}
	return true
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

// markShownBy returns the decimal mark of a number that leaves no doubt of it.
// If the number does, it returns the mark that may be between thousands instead.
func markShownBy(text string) (shown, doubted marks) {
	if _, mark := plainFraction(text); mark != 0 {
		return mark, 0
	}
	parts, ok := split(text)
	if ok {
		_, ok = ungroup(parts.whole)
	}
	switch {
	case !ok:
		if number, unit := cutUnit(text); unit != "" && number != "" {
			return markShownBy(number)
		}
	case parts.mayBeThousands():
		return 0, markOf(parts.mark)
	case parts.fraction != "":
		return markOf(parts.mark), 0
	case parts.groupsBy() != 0:
		return parts.groupsBy().other(), 0
	}
	return 0, 0
}

// isNumber reports whether text is a number in some notation.
func isNumber(text string) bool {
	parts, ok := split(text)
	if ok {
		_, ok = ungroup(parts.whole)
	}
	return ok
}

// isCode reports whether a cell that reads as a number would lose something by
// becoming one: 01234, +4420, twenty digits, or marks that its column does not bear out.
func isCode(c cell) bool {
	parts, _ := split(c.text)
	if len(parts.whole) > 1 && parts.whole[0] == '0' {
		return true
	}
	if parts.mark == 0 && parts.exponent == "" && allDigits(parts.whole) {
		_, err := strconv.ParseInt(parts.sign+parts.whole, 10, 64)
		return err != nil || parts.sign == "+"
	}
	n := c.notation
	return !n.declared && n.shown != n.mark && (!allDigits(parts.whole) || parts.mark == ',' && n.mark != comma)
}

// appendNumber writes a float as the prompt does, but with a decimal mark.
func appendNumber(out []byte, x float64, mark marks) []byte {
	start := len(out)
	if x == 1 { // Most certainties are.
		out = append(out, "1.0"...)
	} else {
		out = value.AppendFloat(out, x, value.FloatDigits)
	}
	for i := start; mark == comma && i < len(out); i++ {
		if out[i] == '.' {
			out[i] = ','
		}
	}
	return out
}
