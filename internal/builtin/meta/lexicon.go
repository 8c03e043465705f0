package meta

import (
	"iter"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A lexicon gathers the symbols, strings and names in use that contain some
// part. It stands in for the symbol table that CLIPS has.
type lexicon struct {
	part  string
	words []string
}

// wordsInUse returns the words that contain part, sorted and each once.
func wordsInUse(m *eval.Machine, part string) ([]string, error) {
	l := &lexicon{part: part}
	for _, f := range m.Functions.BuiltIns() {
		l.add(f.Name)
	}
	for _, module := range m.Modules.All() {
		l.addDefinition(&module.Header)
	}
	for _, kind := range m.Modules.Kinds() {
		l.addKind(kind)
	}
	for v := range m.LiveValues() {
		if err := m.Poll(); err != nil {
			return nil, err
		}
		l.addValue(v)
	}
	slices.Sort(l.words)
	return slices.Compact(l.words), nil
}

func (l *lexicon) add(word string) {
	if word != "" && strings.Contains(word, l.part) {
		l.words = append(l.words, word)
	}
}

func (l *lexicon) addValue(v value.Value) {
	if !v.IsMultifield() {
		l.add(v.Text())
		return
	}
	for _, field := range v.Items() {
		l.add(field.Text())
	}
}

func (l *lexicon) addKind(kind *construct.Kind) {
	l.add(kind.Keyword)
	for _, c := range kind.All() {
		l.addDefinition(c.Head())
	}
	if kind.Members != nil {
		for _, member := range kind.Members() {
			l.addDefinition(member.Header)
		}
	}
}

func (l *lexicon) addDefinition(h *construct.Header) {
	l.add(h.Name)
	if !strings.Contains(h.Text, l.part) {
		return
	}
	scanner := reader.NewScanner(reader.NewSource("", h.Text, 1), reader.Limits{})
	for {
		// The text has been read before, so it has no faults.
		switch token, _ := scanner.Next(); {
		case token.Kind == reader.End:
			return
		case token.IsVariable() || token.IsConstant() && !token.IsNumber():
			l.add(token.Text)
		}
	}
}

// factValues yields what the slots of all facts hold.
func factValues(modules *construct.Modules) iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		templates := construct.Table[*facts.Template]{Kind: modules.KindOf("deftemplate")}
		for _, t := range templates.All() {
			for f := range t.Facts() {
				for _, v := range f.Values() {
					if !yield(v) {
						return
					}
				}
			}
		}
	}
}
