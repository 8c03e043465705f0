package survey

import (
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// A vocabulary is the symbols and strings that the constructs hold.
type vocabulary struct {
	// words has the symbol if the rules have a text as both.
	words map[string]clp.Value
	// namesInstances is set if they hold a name in brackets.
	namesInstances bool
}

func newVocabulary(forms []reader.Node) *vocabulary {
	v := &vocabulary{words: make(map[string]clp.Value)}
	v.add(forms)
	return v
}

func (v *vocabulary) add(nodes []reader.Node) {
	for i := range nodes {
		switch node := &nodes[i]; {
		case node.Kind == reader.List:
			v.add(node.Items)
		case node.Kind == reader.InstanceName:
			v.namesInstances = true
		case v.words[node.Text].Kind() == clp.KindSymbol:
		case node.Kind == reader.Symbol:
			v.words[node.Text] = clp.Symbol(node.Text)
		case node.Kind == reader.String:
			v.words[node.Text] = clp.String(node.Text)
		}
	}
}

// mentionsObjects reports whether the rules could make or see an instance.
func (v *vocabulary) mentionsObjects() bool {
	for word := range v.words {
		if word == "send" || word == "object" || strings.Contains(word, "instance") || strings.Contains(word, "class") || strings.Contains(word, "message") {
			return true
		}
	}
	return v.namesInstances
}
