package diag

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Suggest sets the hint to the known name nearest to name, if one is near
// enough to be what was meant. It returns d.
func (d *Diagnostic) Suggest(name string, known []string) *Diagnostic {
	if longer := completions(name, known); longer != nil {
		return Meaning(d, name, longer...)
	}
	if near := Nearest(name, known); near != "" {
		return Meaning(d, name, near)
	}
	return d
}

// Meaning sets the hint of d to ask whether a name within its place is a slip for
// one of some others. It returns d.
func Meaning(d *Diagnostic, written string, meant ...string) *Diagnostic {
	d.slip = &slip{written, meant}
	return d.WithHint("did you mean %s?", strings.Join(meant, " or "))
}

// completions returns the two shortest of a few known names that end with the long word name, as
// moment-defuzzify does with defuzzify, unless a mere slip explains it.
func completions(name string, known []string) (longer []string) {
	const most, shortestWord = 5, 7
	for _, candidate := range known {
		if strings.HasSuffix(candidate, "-"+name) {
			longer = append(longer, candidate)
		}
	}
	if len(name) < shortestWord || len(longer) < 2 || len(longer) > most || Distance(name, Nearest(name, known)) == 1 {
		return nil
	}
	slices.SortStableFunc(longer, func(a, b string) int { return len(a) - len(b) })
	return longer[:2]
}

// Choices is Suggest followed by the list of all the known names, which is
// introduced as "the <plural> are". It returns d.
func (d *Diagnostic) Choices(name, plural string, known []string) *Diagnostic {
	if len(known) == 0 {
		return d.WithHint("there are no %s", plural)
	}
	d.Hint = ""
	d.Hint = strings.TrimSpace(fmt.Sprintf("%s the %s are %s", d.Suggest(name, known).Hint, plural, List(known)))
	return d
}

// List joins names for a message, cutting a long list short.
func List(names []string) string { return list(names, 20) }

// Few is [List] where the names are only examples: it gives three and a count.
func Few(names []string) string { return list(names, 3) }

func list(names []string, most int) string {
	// Beyond this many bytes a list is no longer read, however few its names.
	const longest = 240
	shown, length := 0, 0
	for shown < min(len(names), most) && length < longest {
		length += len(names[shown]) + len(", ")
		shown++
	}
	switch rest := len(names) - shown; {
	case rest > 1:
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), rest)
	case len(names) > 1:
		return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
	}
	return strings.Join(names, "")
}

// Count returns n with a noun in the right number: "1 fact", "2 facts".
func Count[T ~int | ~int64](n T, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Nearest returns the known name that name is most likely a slip for, or "".
func Nearest(name string, known []string) string {
	const longest = 100
	if len(name) > longest {
		return ""
	}
	length := utf8.RuneCountInString(name)
	best, least := "", (length+1)/3+1
	for _, candidate := range known {
		if longer := utf8.RuneCountInString(candidate) - length; candidate == name || max(longer, -longer) >= least {
			continue
		}
		if d := Distance(name, candidate); d < least {
			best, least = candidate, d
		}
	}
	return best
}

// Distance counts the insertions, deletions, substitutions and swaps of
// neighbours that turn one name into another, whatever the letter case.
func Distance(from, to string) int {
	a, b := []rune(strings.ToLower(from)), []rune(strings.ToLower(to))
	older := make([]int, len(b)+1)
	old := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			substitute := old[j]
			if a[i] != b[j] {
				substitute++
			}
			row[j+1] = min(substitute, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
