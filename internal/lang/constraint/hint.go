package constraint

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"fuzzyclips/internal/value"
)

// WordsHint returns the cure for giving several words to a slot that holds one
// value, if they look like a text. Otherwise it returns "".
func WordsHint(words []string) string {
	const quotes = "'`‘’‚“”„«»´"
	if len(words) < 2 {
		return ""
	}
	text := strings.Join(words, " ")
	first, _ := utf8.DecodeRuneInString(text)
	last, _ := utf8.DecodeLastRuneInString(text)
	switch {
	case strings.ContainsRune(quotes, first) && strings.ContainsRune(quotes, last):
		return fmt.Sprintf(`strings take plain double quotes: "%s"`, strings.Trim(text, quotes))
	case unicode.IsLetter(first):
		return fmt.Sprintf(`text with blanks needs double quotes: "%s"; to hold several values, `+
			`declare it as a multislot`, text)
	}
	return ""
}

// MultislotHint is the general cure for giving a single-field slot none or several.
const MultislotHint = "declare it as a multislot to hold none or several"

// CountHint returns the cure for giving these values to a slot that holds one.
func CountHint(values []value.Value) string {
	words := make([]string, len(values))
	for i, v := range values {
		words[i] = v.String()
		if !v.Is(value.Symbols | value.Numbers) {
			return MultislotHint
		}
	}
	return cmp.Or(WordsHint(words), MultislotHint)
}
