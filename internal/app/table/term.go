package table

import (
	"fmt"

	"fuzzyclips/internal/diag"
)

// termLike returns the one term that text spells in any case, or "".
func termLike(t *target, text string) (name string) {
	if _, found := t.variable.Term(text); found {
		return text
	}
	folded := fold(text)
	for _, term := range t.variable.Terms() {
		if fold(term.Name) != folded || folded == "" || (text[0] == '-') != (term.Name[0] == '-') {
			continue
		}
		if name != "" {
			return ""
		}
		name = term.Name
	}
	return name
}

func noTerm(t *target) error {
	var names []string
	for _, term := range t.variable.Terms() {
		names = append(names, term.Name)
	}
	return fmt.Errorf("is neither a number nor a term; the terms are %s", diag.List(names))
}
