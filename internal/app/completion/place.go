package completion

import (
	"strings"

	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A list is one that is still open.
type list struct {
	// items holds the elements that are complete.
	items []reader.Node
	// role is what package syntax takes it for. It is nil for a mere part, such as a slot.
	role syntax.Node
}

func (l list) head() string { return (&reader.Node{Kind: reader.List, Items: l.items}).Head() }

// isFact reports whether the list is a fact or a pattern.
func (l list) isFact() bool {
	switch l.role.(type) {
	case syntax.Fact, syntax.Pattern:
		return true
	}
	return false
}

// hasOverrides reports whether the list has come to the slots of an instance.
func (l list) hasOverrides() bool {
	switch role := l.role.(type) {
	case syntax.Make:
		return len(role.Overrides) > 0
	case syntax.InstanceChange:
		return len(role.Overrides) > 0
	}
	return false
}

// A place describes the end of an unfinished text.
type place struct {
	// lists are those that are open, outermost first. They do not hold word.
	lists []list
	// word is the token that is being typed or, in a string, the text so far.
	word                string
	inString, inComment bool
	// variables holds the names of the local variables before word.
	variables []string
	// relations holds that of each variable that is known to stand for a fact.
	relations map[string]string
}

// standIn takes the place of the word, which may be empty or no token yet.
const standIn = " _"

// locate returns the place at which text ends.
func locate(text string, scope syntax.Scope) place {
	at, start := lastWord(text)
	var form *reader.Node
	for next := range syntax.Forms(reader.NewSource("", text[:start]+standIn, 1)) {
		form = next
	}
	if at.inComment || form == nil || !form.IsUnclosed() {
		return at
	}
	roles := at.survey(form, scope)
	for open := form; open.IsUnclosed() && len(open.Items) > 0; open = &open.Items[len(open.Items)-1] {
		at.lists = append(at.lists, list{open.Items[:len(open.Items)-1], roles[open.Pos]})
	}
	return at
}

// Word returns the part of a word that text ends with. In a string or a comment there is none.
func Word(text string) string {
	at, _ := lastWord(text)
	if at.inString {
		return ""
	}
	return at.word
}

// lastWord returns a place that has only its word, and the offset of that token.
func lastWord(text string) (at place, start int) {
	var last reader.Node
	for token := range reader.NewSource("", text, 1).Whole().Tokens() {
		last = token
	}
	start, end := last.Pos.Span()
	written := last.Pos.Text()
	var progress reader.Progress
	progress.Add(written)
	switch {
	case end < len(text):
	case last.Kind == reader.Comment:
		return place{inComment: true}, start
	case progress.InString():
		return place{word: written[1:], inString: true}, start
	case !strings.ContainsAny(written, `()&|~"`):
		// A bracket, which groups fuzzy terms, is no part of the word after it.
		return place{word: strings.TrimLeft(written, "[")}, start
	}
	return place{}, len(text)
}

// survey notes the variables of a form, and returns the roles of its open lists.
func (at *place) survey(form *reader.Node, scope syntax.Scope) map[reader.Pos]syntax.Node {
	for token := range form.Pos.Tokens() {
		if token.Kind == reader.Variable || token.Kind == reader.MultiVariable {
			at.variables = append(at.variables, token.Text)
		}
	}
	at.relations = make(map[string]string)
	roles := make(map[reader.Pos]syntax.Node)
	syntax.Walk(syntax.Parse(form, scope), scope, func(n syntax.Node) bool {
		switch n := n.(type) {
		case syntax.Set:
			return true // Its form is that of the fact around it.
		case syntax.Condition:
			if n.Address != nil {
				at.relations[n.Address.Text] = n.Form.Head()
			}
		case syntax.Query:
			for _, variable := range n.Variables {
				if variable.Name != nil && len(variable.Groups) == 1 {
					at.relations[variable.Name.Text] = variable.Groups[0].Text
				}
			}
		}
		if n.Source().IsUnclosed() {
			roles[n.Source().Pos] = n
		}
		return true
	})
	return roles
}

func (at place) inner() list { return at.lists[len(at.lists)-1] }

// outer returns the place of the innermost list itself.
func (at place) outer() place {
	at.lists = at.lists[:len(at.lists)-1]
	return at
}

// inFuzzyTemplate reports whether the form is the definition of one.
func (at place) inFuzzyTemplate() bool {
	template, _ := at.lists[0].role.(syntax.Template)
	return template.Variable != nil
}

// relation returns the name of the template that the innermost list is about, or "".
// For a call, that is the one that its first argument stands for.
func (at place) relation() string {
	switch inner := at.inner(); {
	case inner.isFact():
		return inner.head()
	case len(inner.items) < 2:
		return ""
	case inner.items[1].Kind == reader.Symbol:
		return inner.items[1].Text
	default:
		return at.relations[inner.items[1].Text]
	}
}

// slot returns the template and the slot that the innermost list fills, if it is one.
func (at place) slot() (relation, slot string) {
	if len(at.lists) < 2 {
		return "", ""
	}
	if _, isChange := at.outer().inner().role.(syntax.Change); !isChange && !at.outer().inner().isFact() {
		return "", ""
	}
	return at.outer().relation(), at.inner().head()
}
