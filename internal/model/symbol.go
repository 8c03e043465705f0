package model

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// reservedTerms have a meaning of their own where a term could stand.
var reservedTerms = []string{
	"and", "or", "not", "very", "extremely", "plus", "somewhat", "more-or-less", "intensify", "norm", "above", "below",
	"slightly",
}

func isReservedTemplate(name string) bool {
	return syntax.KindOf(name) != syntax.FactPattern || name == "initial-fact"
}

// giveSymbols finds a distinct symbol for everything in the model.
func (m *model) giveSymbols() {
	var variables, rules []*named
	for _, v := range slices.Concat(m.inputs, m.outputs, m.relays) {
		variables = append(variables, &v.named)
		terms := make([]*named, len(v.terms))
		for i, t := range v.terms {
			terms[i] = &t.named
		}
		giveSymbols(terms, "term", func(name string) bool { return slices.Contains(reservedTerms, strings.ToLower(name)) })
	}
	giveSymbols(variables, "variable", isReservedTemplate)

	// Rules are named after the file, so that those of two models do not replace each other.
	file := filepath.Base(m.start.File())
	prefix := strings.TrimSuffix(file, filepath.Ext(file))
	if strings.HasPrefix(file, "<") || prefix == "" {
		prefix = cmp.Or(m.name, "rule")
	}
	for _, r := range m.rules {
		r.name = prefix + "-" + r.name
		rules = append(rules, &r.named)
	}
	giveSymbols(rules, "rule", func(string) bool { return false })
}

// giveSymbols serves first the things that can keep their names.
func giveSymbols(things []*named, noun string, isReserved func(string) bool) {
	// taken holds, for each symbol, the last number that made another one of it.
	taken := make(map[string]int)
	for _, thing := range things {
		if name := thing.name; taken[name] == 0 && symbolFor(name, noun, isReserved) == name {
			thing.symbol, taken[name] = name, 1
		}
	}
	for _, thing := range things {
		if thing.symbol != "" {
			continue
		}
		base := symbolFor(thing.name, noun, isReserved)
		for thing.symbol = base; taken[thing.symbol] > 0; {
			taken[base]++
			thing.symbol = base + "_" + strconv.Itoa(taken[base])
		}
		taken[thing.symbol] = 1
	}
}

// symbolFor keeps only characters that have no meaning to the reader, so that no name becomes code.
func symbolFor(name, noun string, isReserved func(string) bool) string {
	const longest = 200
	symbol := strings.Join(strings.FieldsFunc(name, func(r rune) bool {
		return !unicode.In(r, unicode.L, unicode.M, unicode.N) && !strings.ContainsRune("_-+*/%.{}^'°", r)
	}), "-")
	if runes := []rune(symbol); len(runes) > longest {
		symbol = string(runes[:longest])
	}
	switch token, _ := reader.NewScanner(reader.NewSource("", symbol, 1), reader.Limits{}).Next(); {
	case symbol == "":
		return noun
	case token.Kind != reader.Symbol, isReserved(symbol):
		return noun + "_" + symbol
	}
	return symbol
}
