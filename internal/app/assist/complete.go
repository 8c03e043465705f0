package assist

import (
	"context"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/completion"
	"fuzzyclips/internal/app/help"
	"fuzzyclips/internal/app/project"
	"fuzzyclips/reader"
)

// A Suggestion is a way to finish the word at the cursor.
type Suggestion struct {
	completion.Choice
	// Syntax and Help are set for a function, a hedge or a keyword.
	Syntax, Help string
}

// Complete returns the part of a word that stands before an offset, and the ways to finish it.
func Complete(ctx context.Context, w *project.Workspace, f *project.File, offset int) (reader.Pos, []Suggestion, error) {
	// The program is read without the unfinished word, which would be taken for a new name.
	source := f.Source()
	start := offset - len(completion.Word(source.At(0, offset).Text()))
	blanked := source.Text()[:start] + strings.Repeat(" ", offset-start) + source.Text()[offset:]
	w = w.WithSpares().With(map[string]string{f.Path: blanked})
	program, err := w.ProgramAt(ctx, w.File(f.Path), offset)
	if err != nil {
		return reader.Pos{}, nil, err
	}
	word, choices := completion.New(program.Env).Choices(source.At(0, offset).Text())
	return source.At(offset-len(word), offset), withHelp(program.Env, choices), nil
}

func withHelp(env *clp.Environment, choices []completion.Choice) (suggestions []Suggestion) {
	functions, words := make(map[string]clp.Topic), make(map[string]clp.Topic)
	for _, topic := range env.Topics() {
		functions[topic.Name] = topic
	}
	for _, topic := range help.Topics(env) {
		words[topic.Name] = topic // The lexicon comes last, so its not and its default win.
	}
	for _, choice := range choices {
		var topic clp.Topic
		switch choice.Kind {
		case completion.Function:
			topic = functions[choice.Name]
		case completion.Keyword, completion.Hedge:
			topic = words[choice.Name]
		}
		suggestions = append(suggestions, Suggestion{choice, topic.Syntax, topic.Help})
	}
	return suggestions
}

// Signature returns that of the call or the fact around the cursor.
func (c *Cursor) Signature() (completion.Signature, bool) {
	return completion.New(c.program.Env).Signature(c.file.Source().At(0, c.offset).Text())
}
