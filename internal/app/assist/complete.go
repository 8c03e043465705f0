package assist

import (
	"fuzzyclips/clp"
	"fuzzyclips/internal/app/completion"
	"fuzzyclips/internal/app/help"
	"fuzzyclips/reader"
)

// A Suggestion is a way to finish the word at the cursor.
type Suggestion struct {
	completion.Choice
	// Syntax and Help are set for a function, a hedge or a keyword.
	Syntax, Help string
}

// Complete returns the part of a word that stands before the cursor, and the ways to finish it.
func (c *Cursor) Complete() (reader.Pos, []Suggestion) {
	env := c.program.Env
	word, choices := completion.New(env).Choices(c.before())
	functions, words := make(map[string]clp.Topic), make(map[string]clp.Topic)
	for _, topic := range env.Topics() {
		functions[topic.Name] = topic
	}
	for _, topic := range help.Topics(env) {
		words[topic.Name] = topic // The lexicon comes last, so its not and its default win.
	}
	var suggestions []Suggestion
	for _, choice := range choices {
		var topic clp.Topic
		switch choice.Kind {
		case completion.Function:
			topic = functions[choice.Name]
		case completion.Keyword, completion.Hedge:
			topic = words[choice.Name]
		case completion.Template:
			if choice.Name == word && c.isOnlyMention() {
				continue // The unfinished word has been taken for a new relation.
			}
		}
		suggestions = append(suggestions, Suggestion{choice, topic.Syntax, topic.Help})
	}
	return c.file.Source().At(c.offset-len(word), c.offset), suggestions
}

func (c *Cursor) isOnlyMention() bool {
	r, found := c.reference()
	return found && len(c.program.ReferencesTo(r.Symbol)) == 1
}

// Signature returns that of the call or the fact around the cursor.
func (c *Cursor) Signature() (completion.Signature, bool) {
	return completion.New(c.program.Env).Signature(c.before())
}

func (c *Cursor) before() string { return c.file.Source().At(0, c.offset).Text() }
