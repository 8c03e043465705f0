package completion

import (
	"slices"
	"strings"
	"unicode"

	"fuzzyclips/reader"
)

// A parameter is a part of the syntax that help shows, such as FILE, then or [local|visible].
type parameter struct {
	name string
	// words is set if the parameter is one of some words.
	words              []string
	optional, repeated bool
}

// parametersOf returns the parts of a syntax that follow its first word.
func parametersOf(syntax string) (all []parameter) {
	var parts []string
	depth := 0
	for field := range strings.FieldsSeq(syntax) {
		if depth <= 1 { // An inner list is one part.
			parts = append(parts, "")
		}
		parts[len(parts)-1] += field
		if depth += strings.Count(field, "(") - strings.Count(field, ")"); depth <= 0 {
			break
		}
	}
	for _, part := range parts[min(len(parts), 1):] {
		p := parameter{name: strings.Trim(part, "[.])"), optional: part[0] == '[', repeated: strings.Contains(part, "...")}
		if strings.Contains(part, "(") {
			p.repeated = strings.HasSuffix(strings.TrimRight(part, ")]"), "...")
		}
		isWords := strings.ContainsFunc(p.name, func(r rune) bool { return r == '|' || unicode.IsLower(r) })
		if isWords && !strings.ContainsAny(p.name, `("*`) {
			p.words = strings.Split(p.name, "|")
		}
		all = append(all, p)
	}
	return all
}

// nextParameters returns those that the argument after the given ones may stand for.
func nextParameters(left []parameter, given []reader.Node) []parameter {
	for _, argument := range given {
		// A word of the syntax shows how far the call has come.
		i := slices.IndexFunc(left, func(p parameter) bool { return slices.ContainsFunc(p.words, argument.IsSymbol) })
		if i < 0 {
			i = slices.IndexFunc(left, func(p parameter) bool { return p.words == nil || !p.optional })
		}
		if i < 0 {
			return nil
		}
		if left = left[i:]; !left[0].repeated {
			left = left[1:]
		}
	}
	// What follows an optional word may come in its place, but other arguments keep their order.
	for i, p := range left {
		if next := i + 1; next == len(left) || !p.repeated && (!p.optional || p.words == nil && left[next].words == nil) {
			return left[:next]
		}
	}
	return []parameter{}
}
