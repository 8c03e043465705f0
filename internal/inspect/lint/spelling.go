package lint

import (
	"strings"

	"fuzzyclips/internal/diag"
)

// A speller finds the word that another is a misspelling of, in a time that does
// not depend on how many it knows. Two words are one slip apart only if leaving
// at most one letter out of each makes them the same.
type speller struct {
	words []string
	// shortened lists the words by what is left of them. It is made on first use.
	shortened map[string][]string
}

// Words that are short, or differ in a digit or a prefix, are more often just different.
const (
	shortestSlip, longestSlip = 4, 100
	digits                    = "0123456789"
)

func (s *speller) add(word string) { s.words = append(s.words, word) }

// slip returns the known word that word is a misspelling of, or "".
func (s *speller) slip(word string) string {
	if s.shortened == nil {
		s.shortened = make(map[string][]string)
		for _, known := range s.words {
			for _, key := range shortenings(known) {
				s.shortened[key] = append(s.shortened[key], known)
			}
		}
	}
	mayBeMistyped := len(word) >= shortestSlip && !strings.ContainsAny(word, digits)
	for _, key := range shortenings(word) {
		for _, other := range s.shortened[key] {
			if other != word && (strings.EqualFold(word, other) ||
				mayBeMistyped && other[0] == word[0] && !strings.ContainsAny(other, digits) && diag.Distance(word, other) == 1) {
				return other
			}
		}
	}
	return ""
}

// shortenings returns word in lower case, and then without each letter in turn.
func shortenings(word string) []string {
	letters := []rune(strings.ToLower(word))
	keys := []string{string(letters)}
	if len(letters) > longestSlip || strings.ContainsAny(word, digits) {
		return keys
	}
	for i := 1; i < len(letters); i++ {
		keys = append(keys, string(letters[:i])+string(letters[i+1:]))
	}
	return keys
}
