package project

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// partsOfName returns the words and the numbers in the name of a file.
func partsOfName(f *File) (words, numbers []string) {
	name := strings.ToLower(filepath.Base(f.Path))
	name = strings.TrimSuffix(name, filepath.Ext(name))
	words = strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	numbers = strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsDigit(r) })
	return words, numbers
}

// likeness counts the words and numbers that the names of two files share.
func likeness(a, b *File) (shared int) {
	parts := slices.Concat(partsOfName(b))
	for _, part := range slices.Concat(partsOfName(a)) {
		if slices.Contains(parts, part) {
			shared++
		}
	}
	return shared
}

// differOnlyInNumber is true of names such as ex1.clp and ex2.clp.
func differOnlyInNumber(a, b *File) bool {
	wordsOfA, numbersOfA := partsOfName(a)
	wordsOfB, numbersOfB := partsOfName(b)
	return slices.Equal(wordsOfA, wordsOfB) && !slices.Equal(numbersOfA, numbersOfB)
}
