package table

import (
	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// A vocabulary is the symbols and strings that the constructs hold.
type vocabulary struct {
	// words has the symbol if the rules have a text as both.
	words map[string]clp.Value
	// alike finds a word by its gist.
	alike map[string]string
}

func newVocabulary(forms []reader.Node) *vocabulary {
	v := &vocabulary{make(map[string]clp.Value), make(map[string]string)}
	v.add(forms)
	return v
}

func (v *vocabulary) add(nodes []reader.Node) {
	for i := range nodes {
		switch node := &nodes[i]; {
		case node.Kind == reader.List:
			v.add(node.Items)
		case v.words[node.Text].Kind() == clp.KindSymbol:
		case node.Kind == reader.Symbol:
			v.words[node.Text], v.alike[gist(node.Text)] = clp.Symbol(node.Text), node.Text
		case node.Kind == reader.String:
			v.words[node.Text], v.alike[gist(node.Text)] = clp.String(node.Text), node.Text
		}
	}
}

func (v *vocabulary) has(word string) bool { return v.words[word].Kind() != clp.KindVoid }
