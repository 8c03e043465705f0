package shell

import (
	"regexp"
	"slices"
	"strings"

	"fuzzyclips/reader"
)

// copiedPrompt matches our prompt, or that of a book on CLIPS, at the start of a text.
var copiedPrompt = regexp.MustCompile(`^\s*((Fuzzy)?CLIPS> ?)+`)

func withoutPrompt(text string) (rest string, found bool) {
	prompt := copiedPrompt.FindString(text)
	return text[len(prompt):], prompt != ""
}

// transcripts lets a session be pasted from a manual or from the screen.
type transcripts struct{}

// Commands implements [editor.Language]. Of a paste that starts with a prompt,
// it keeps the commands that follow prompts. The rest is what they printed.
func (transcripts) Commands(paste string) string {
	if _, found := withoutPrompt(paste); !found {
		return paste
	}
	var commands strings.Builder
	var progress reader.Progress
	for line := range strings.Lines(paste) {
		if !progress.Started() || progress.Complete() {
			var found bool
			if line, found = withoutPrompt(line); !found {
				continue
			}
			progress = reader.Progress{}
		}
		commands.WriteString(line)
		progress.Add(line)
	}
	return commands.String()
}

// bareCommand matches what those who do not know the language type first.
var bareCommand = regexp.MustCompile(`^\s*(help( [^\n();"\\]*)?|exit|quit|\(\s*quit\s*\))\s*$`)

// spellOut returns the command that is meant by what was typed at a terminal.
func (s *session) spellOut(text string) string {
	text, _ = withoutPrompt(text)
	if !bareCommand.MatchString(text) {
		return text
	}
	switch call := strings.TrimSpace(text); {
	case call == "help":
		return "(help)"
	case strings.HasPrefix(call, "help"):
		return `(help "` + strings.TrimSpace(call[len("help"):]) + `")` // In quotes, it may be a sign such as ~.
	case call[0] == '(' && s.hasFunction("quit"):
		return text
	}
	return "(exit)"
}

func (s *session) hasFunction(name string) bool {
	return slices.Contains(topicNames(s.env.Topics()), name)
}
