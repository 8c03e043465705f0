package shell

import (
	"os"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/completion"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
	"fuzzyclips/shell/internal/editor"
)

// A language tells the editor about the commands of an environment.
type language struct {
	highlighter
	completion.Completer
	transcripts
}

// newEditor returns the editor of the session's terminal.
func (s *session) newEditor(keyboard, display *os.File, historyFile string) (*editor.Editor, error) {
	history := editor.OpenHistory(historyFile, func(err error) {
		s.report(diag.Warn(reader.Pos{}, "FUZZYIO1", "the history is not kept in %s: %v", historyFile, disk.Reason(err)))
	})
	return editor.New(editor.Config{
		Keyboard: keyboard, Display: display, Prompt: clp.Prompt, More: morePrompt, History: history,
		Language: language{
			highlighter: highlighter{s.output.colors, completion.Keywords(s.env)},
			Completer:   completion.New(s.env),
		},
	})
}
