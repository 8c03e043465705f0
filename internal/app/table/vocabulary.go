package table

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// A vocabulary is the symbols and strings that the constructs hold.
type vocabulary struct {
	symbols, strings map[string]bool
	// alike finds one of them by its gist.
	alike map[string]string
}

func newVocabulary(forms []reader.Node) *vocabulary {
	v := &vocabulary{make(map[string]bool), make(map[string]bool), make(map[string]string)}
	v.add(forms)
	return v
}

func (v *vocabulary) add(nodes []reader.Node) {
	for i := range nodes {
		switch node := &nodes[i]; node.Kind {
		case reader.Symbol:
			v.symbols[node.Text], v.alike[gist(node.Text)] = true, node.Text
		case reader.String:
			v.strings[node.Text], v.alike[gist(node.Text)] = true, node.Text
		default:
			v.add(node.Items)
		}
	}
}

// gist is what is left of text without case, punctuation and forms of letters.
func gist(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(text))
}

// adapt makes a word a string if the rules have it only as that, since a cell
// cannot say which it is. It returns a warning for each near miss.
func (v *vocabulary) adapt(in input) (doubts []string) {
	for i, field := range in.fields {
		switch text := field.Text(); {
		case text == "" || v.symbols[text]:
		case v.strings[text]:
			in.fields[i] = clp.String(text)
		default:
			if key := gist(text); key != "" && v.alike[key] != "" {
				doubts = append(doubts, fmt.Sprintf("%s: %s is taken as it stands, and does not match the %s of the rules",
					in.name, quote(text), quote(v.alike[key])))
			}
		}
	}
	return doubts
}
