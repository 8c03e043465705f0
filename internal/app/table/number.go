package table

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"fuzzyclips/clp"
)

var errNotNumber = errors.New("is not a number")

// A notation is the way in which a file writes numbers.
type notation struct {
	// mark is the decimal mark, a point or a comma.
	mark byte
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

// parse reads a number such as -1.5e3, 12,5 or 1 234,5. The error is
// [errNotNumber] unless the text could be either of two numbers.
func (n notation) parse(text string) (clp.Value, error) {
	parts, ok := split(text)
	if !ok {
		return clp.Value{}, errNotNumber
	}
	if parts.mark != 0 && parts.mark != n.mark {
		switch {
		case n.declared:
			parts.whole, parts.fraction, parts.mark = parts.whole+string(parts.mark)+parts.fraction, "", 0
		case parts.mayBeThousands():
			return clp.Value{}, fmt.Errorf("could be %s%s%s or a fraction; say which with --decimal point or --decimal comma",
				parts.sign, parts.whole, parts.fraction)
		}
	}
	whole, ok := ungroup(parts.whole)
	if !ok || parts.mark == 0 && strings.IndexByte(parts.whole, n.mark) >= 0 {
		return clp.Value{}, errNotNumber
	}
	if parts.mark == 0 && parts.exponent == "" {
		if i, err := strconv.ParseInt(parts.sign+whole, 10, 64); err == nil {
			return clp.Int(i), nil
		}
	}
	f, err := strconv.ParseFloat(parts.sign+whole+"."+parts.fraction+parts.exponent, 64)
	if err != nil {
		return clp.Value{}, errNotNumber
	}
	return clp.Float(f), nil
}

// split takes the last point or comma for the decimal mark, unless it is repeated.
func split(text string) (parts numeral, ok bool) {
	if rest, found := strings.CutPrefix(text, "−"); found {
		text = "-" + rest
	}
	if text != "" && (text[0] == '-' || text[0] == '+') {
		parts.sign, text = text[:1], text[1:]
	}
	if e := strings.IndexAny(text, "eE"); e >= 0 {
		text, parts.exponent = text[:e], text[e:]
		if _, err := strconv.Atoi(parts.exponent[1:]); err != nil {
			return parts, false
		}
	}
	parts.whole = text
	if at := strings.LastIndexAny(text, ".,"); at >= 0 && strings.IndexByte(text, text[at]) == at {
		parts.whole, parts.mark, parts.fraction = text[:at], text[at], text[at+1:]
	}
	return parts, allDigits(parts.fraction) && strings.ContainsAny(text, digits)
}

func (n numeral) mayBeThousands() bool {
	return len(n.fraction) == 3 && n.exponent == "" && startsGroups(n.whole)
}

func startsGroups(text string) bool {
	return 1 <= len(text) && len(text) <= 3 && text[0] != '0' && allDigits(text)
}

func allDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// ungroup returns the digits of a whole number, whose thousands may be set apart.
func ungroup(text string) (string, bool) {
	if allDigits(text) {
		return text, true
	}
	for _, mark := range groupMarks {
		groups := strings.Split(text, string(mark))
		ok := startsGroups(groups[0])
		for _, group := range groups[1:] {
			ok = ok && len(group) == 3 && allDigits(group)
		}
		if ok {
			return strings.Join(groups, ""), true
		}
	}
	return "", false
}

// markShownBy returns the decimal mark of a number that leaves no doubt of it, or 0.
func markShownBy(text string) byte {
	parts, ok := split(text)
	if _, grouped := ungroup(parts.whole); !ok || !grouped || parts.fraction == "" || parts.mayBeThousands() {
		return 0
	}
	return parts.mark
}

// isNumber reports whether text is a number in some notation.
func isNumber(text string) bool {
	parts, ok := split(text)
	if ok {
		_, ok = ungroup(parts.whole)
	}
	return ok
}

// format writes a number as the prompt does, but with the notation's mark.
func (n notation) format(number clp.Value) string {
	return strings.Replace(number.String(), ".", string(n.mark), 1)
}
