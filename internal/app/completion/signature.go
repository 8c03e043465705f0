package completion

import (
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/syntax"
)

// A Signature shows how the list that is being typed is written.
type Signature struct {
	clp.Topic
	// Params holds the parts of the syntax that stand for parameters or slots, if it is that simple.
	Params []string
	// Active is the index of the one that is being typed, or -1.
	Active int
}

// Signature returns that of the innermost list at the end of text that has one.
func (c Completer) Signature(text string) (Signature, bool) {
	slot := ""
	for at := locate(text, c.scope); len(at.lists) > 0; at = at.outer() {
		inner := at.inner()
		if inner.head() == "" {
			continue
		}
		if word, isWord := c.wordOf(at); isWord {
			return Signature{Topic: word.Topic, Active: -1}, true
		}
		switch inner.role.(type) {
		case syntax.Fact, syntax.Pattern:
			return c.signatureOfFact(inner.head(), slot)
		case syntax.Construct, syntax.Expression:
			if signature, known := c.signatureOfCall(inner); known {
				return signature, true
			}
		}
		slot = inner.head()
	}
	return Signature{}, false
}

func (c Completer) signatureOfCall(call list) (Signature, bool) {
	topics := c.env.Topics()
	i := slices.IndexFunc(topics, func(topic clp.Topic) bool { return topic.Name == syntax.Unqualified(call.head()) })
	if i < 0 {
		return Signature{}, false
	}
	signature := Signature{Topic: topics[i], Active: -1}
	params, _ := c.env.Params(call.head()) // A construct has none.
	_, isOrdinary := call.role.(syntax.Call)
	parts := strings.Fields(strings.TrimSuffix(signature.Syntax, ")"))
	if !isOrdinary || len(parts) != 1+len(params) {
		return signature, true
	}
	signature.Params = parts[1:]
	if left := paramsAfter(params, call.items[1:]); len(left) > 0 {
		signature.Active = len(params) - len(left)
	}
	return signature, true
}

func (c Completer) signatureOfFact(relation, slot string) (Signature, bool) {
	t, _ := c.env.Template(relation) // One that is not defined has no slots.
	signature := Signature{Topic: clp.Topic{Name: relation, Help: t.Comment}, Active: -1}
	for i, s := range t.Slots {
		value := "VALUE"
		if s.Multi {
			value = "VALUE..."
		}
		signature.Params = append(signature.Params, "("+s.Name+" "+value+")")
		if s.Name == slot {
			signature.Active = i
		}
	}
	signature.Syntax = "(" + relation + " " + strings.Join(signature.Params, " ") + ")"
	return signature, len(t.Slots) > 0
}
