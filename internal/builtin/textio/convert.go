package textio

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"fuzzyclips/internal/value"
)

// append appends v as C's printf would, except that text is measured in
// characters rather than bytes.
func (d *directive) append(b []byte, v value.Value) []byte {
	start := len(b)
	// digits is where zeros would go, if they may pad the field.
	digits := unset
	switch d.verb {
	case 's':
		b = append(b, firstCharacters(v.Text(), d.precision)...)
	case 'F':
		b = append(b, firstCharacters(v.String(), d.precision)...)
	case 'c':
		if !v.IsInt() {
			b = append(b, firstCharacters(v.Text(), 1)...)
		} else if v.Int() != 0 {
			b = appendCharacter(b, v.Int())
		}
	case 'd', 'i', 'u', 'o', 'x', 'X':
		b, digits = d.appendInteger(b, v.Int())
	default:
		b, digits = d.appendFloat(b, v.Float())
	}
	switch d.verb {
	case 'X', 'E', 'G', 'A':
		copy(b[start:], bytes.ToUpper(b[start:]))
	}
	missing := d.width - utf8.RuneCount(b[start:])
	switch {
	case d.has(leftAligned):
		return pad(b, len(b), ' ', missing)
	case d.has(zeroPadded) && digits != unset:
		return pad(b, digits, '0', missing)
	default:
		return pad(b, start, ' ', missing)
	}
}

func firstCharacters(text string, count int) string {
	if count == unset {
		return text
	}
	for i := range text {
		count--
		if count < 0 {
			return text[:i]
		}
	}
	return text
}

// pad inserts count copies of filler at an index, if count is positive.
func pad(b []byte, at int, filler byte, count int) []byte {
	if count <= 0 {
		return b
	}
	b = slices.Grow(b, count)[:len(b)+count]
	copy(b[at+count:], b[at:])
	for i := range count {
		b[at+i] = filler
	}
	return b
}

func (d *directive) appendSign(b []byte, negative bool) []byte {
	switch {
	case negative:
		return append(b, '-')
	case d.has(signed):
		return append(b, '+')
	case d.has(blankForPlus):
		return append(b, ' ')
	}
	return b
}

func (d *directive) appendInteger(b []byte, n int64) (_ []byte, digits int) {
	magnitude, base := uint64(n), 10
	switch d.verb {
	case 'd', 'i':
		b = d.appendSign(b, n < 0)
		if n < 0 {
			magnitude = -magnitude
		}
	case 'o':
		base = 8
	case 'x', 'X':
		base = 16
		if d.has(alternate) && n != 0 {
			b = append(b, "0x"...)
		}
	}
	digits = len(b)
	if n != 0 || d.precision != 0 {
		b = strconv.AppendUint(b, magnitude, base)
	}
	b = pad(b, digits, '0', d.precision-(len(b)-digits))
	if d.verb == 'o' && d.has(alternate) && !bytes.HasPrefix(b[digits:], []byte("0")) {
		b = pad(b, digits, '0', 1)
	}
	if d.precision != unset {
		return b, unset
	}
	return b, digits
}

func (d *directive) appendFloat(b []byte, f float64) (_ []byte, digits int) {
	b, f = d.appendSign(b, math.Signbit(f)), math.Abs(f)
	switch {
	case math.IsNaN(f):
		return append(b, "nan"...), unset
	case math.IsInf(f, 0):
		return append(b, "inf"...), unset
	}
	const usualPrecision = 6
	verb := d.verb | 0x20
	precision := d.precision
	exponentMark := byte('e')
	if precision == unset && verb != 'a' {
		precision = usualPrecision
	}
	digits = len(b)
	switch {
	case verb == 'a':
		b = appendHexFloat(b, f, precision)
		digits += len("0x")
		exponentMark = 'p'
	case verb == 'g' && d.has(alternate):
		b = appendSignificant(b, f, max(precision, 1))
	default:
		b = strconv.AppendFloat(b, f, verb, precision, 64)
	}
	if d.has(alternate) && bytes.IndexByte(b[digits:], '.') < 0 {
		mantissa, _, _ := bytes.Cut(b[digits:], []byte{exponentMark})
		b = pad(b, digits+len(mantissa), '.', 1)
	}
	return b, digits
}

// appendSignificant is %g with the trailing zeros kept.
func appendSignificant(b []byte, f float64, digits int) []byte {
	scientific := strconv.AppendFloat(b, f, 'e', digits-1, 64)
	exponent, _ := strconv.Atoi(string(scientific[bytes.LastIndexByte(scientific, 'e')+1:]))
	if exponent < -4 || exponent >= digits {
		return scientific
	}
	return strconv.AppendFloat(b, f, 'f', digits-1-exponent, 64)
}

// appendHexFloat drops the zero with which Go pads an exponent of one digit.
func appendHexFloat(b []byte, f float64, precision int) []byte {
	b = strconv.AppendFloat(b, f, 'x', precision, 64)
	if first := bytes.LastIndexByte(b, 'p') + len("p+"); b[first] == '0' {
		return slices.Delete(b, first, first+1)
	}
	return b
}
