package value

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"
)

// FloatDigits is the precision of a printed float in FuzzyCLIPS 6.31.
const FloatDigits = 15

// String returns v as the prompt prints it.
func (v Value) String() string { return string(v.Append(nil)) }

// Append appends v as the prompt prints it: a string in quotes but without
// escapes, and a multifield in parentheses.
func (v Value) Append(b []byte) []byte {
	switch v.Kind() {
	case KindVoid:
		return b
	case KindInteger:
		return strconv.AppendInt(b, v.Int(), 10)
	case KindFloat:
		return AppendFloat(b, v.Float(), FloatDigits)
	case KindSymbol:
		return append(b, v.ref.text...)
	case KindString:
		return append(append(append(b, '"'), v.ref.text...), '"')
	case KindInstanceName:
		return append(append(append(b, '['), v.ref.text...), ']')
	case KindMultifield:
		return append(AppendAll(append(b, '('), v.Items(), Value.Append), ')')
	}
	return append(b, v.ref.object.String()...)
}

// AppendDisplay appends v as printout prints it: a string has no quotes,
// unless it is inside a multifield.
func (v Value) AppendDisplay(b []byte) []byte {
	if v.Kind() == KindString {
		return append(b, v.ref.text...)
	}
	return v.Append(b)
}

// AppendEscaped is Append with backslashes in strings, as in implode$.
func (v Value) AppendEscaped(b []byte) []byte {
	if v.Kind() != KindString {
		return v.Append(b)
	}
	b = append(b, '"')
	for _, c := range []byte(v.ref.text) {
		if c == '"' || c == '\\' {
			b = append(b, '\\')
		}
		b = append(b, c)
	}
	return append(b, '"')
}

// AppendExact is AppendEscaped with as many digits as it takes to read a
// float back unchanged.
func (v Value) AppendExact(b []byte) []byte {
	if !v.IsFloat() {
		return v.AppendEscaped(b)
	}
	return AppendExactFloat(b, v.Float(), FloatDigits)
}

// AppendAll appends values in one of the printed forms, with a blank between each two.
func AppendAll(b []byte, values []Value, form func(Value, []byte) []byte) []byte {
	for i, v := range values {
		if i > 0 {
			b = append(b, ' ')
		}
		b = form(v, b)
	}
	return b
}

// AppendFloat appends f with up to digits significant digits, and with ".0"
// if it would otherwise read as an integer.
func AppendFloat(b []byte, f float64, digits int) []byte {
	if math.IsInf(f, 0) || math.IsNaN(f) {
		if math.Signbit(f) {
			b = append(b, '-')
		}
		if math.IsNaN(f) {
			return append(b, "nan.0"...)
		}
		return append(b, "inf.0"...)
	}
	start := len(b)
	b = strconv.AppendFloat(b, f, 'g', digits, 64)
	if !slices.ContainsFunc(b[start:], func(c byte) bool { return c == '.' || c == 'e' }) {
		b = append(b, ".0"...)
	}
	return b
}

// AppendExactFloat is [AppendFloat] with more digits where f needs them to be
// read back unchanged. An infinity is written as a number that overflows.
func AppendExactFloat(b []byte, f float64, digits int) []byte {
	switch {
	case math.IsInf(f, 1):
		return append(b, "1e999"...)
	case math.IsInf(f, -1):
		return append(b, "-1e999"...)
	}
	short := AppendFloat(b, f, digits)
	if back, _ := strconv.ParseFloat(string(short[len(b):]), 64); back == f {
		return short
	}
	return AppendFloat(b, f, -1)
}

// Describe names v and its type for a message: `the string "a"`.
func (v Value) Describe() string {
	if v.IsVoid() {
		return kindNames[KindVoid].phrase
	}
	const longest = 60
	text := []rune(v.opening(longest * utf8.UTFMax).String())
	if len(text) > longest {
		text = append(text[:longest], []rune("...")...)
	}
	_, noun, _ := bytes.Cut([]byte(kindNames[v.Kind()].phrase), []byte(" "))
	return "the " + string(noun) + " " + string(text)
}

// opening returns v, or if it is a multifield enough of it to print that many bytes.
func (v Value) opening(size int) Value {
	if !v.IsMultifield() {
		return v
	}
	for i, field := range v.Items() {
		size -= 1 + len(field.Text())
		if size < 0 {
			return v.Slice(0, i+1)
		}
	}
	return v
}

// IsPlain reports whether v is a lexeme that is sure to be read back from its
// exact form, under a limit on the length of a token. Others may be too, but
// only reading them tells.
func (v Value) IsPlain(longestToken int) bool {
	text := v.Text()
	if longestToken > 0 && len(text) >= longestToken/2 {
		return false // Quotes and escapes may make it too long.
	}
	if v.Is(Strings) {
		return utf8.ValidString(text)
	}
	for i, c := range []byte(text) {
		isLetter := 'a' <= c|0x20 && c|0x20 <= 'z'
		if !isLetter && (i == 0 || c != '-' && c != '_' && (c < '0' || c > '9')) {
			return false
		}
	}
	return text != ""
}
