package shell

import (
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lazy"
	"fuzzyclips/reader"
)

// copiedPrompt matches our prompt, or that of a book on CLIPS, at the start of a text.
var copiedPrompt = lazy.Regexp(`^\s*((Fuzzy)?CLIPS> ?)+`)

func withoutPrompt(text string) (rest string, found bool) {
	prompt := copiedPrompt().FindString(text)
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
			line, found = withoutPrompt(line)
			if !found {
				continue
			}
			progress = reader.Progress{}
		}
		commands.WriteString(line)
		progress.Add(line)
	}
	return commands.String()
}

// What those who do not know the language type first, and what they know from Python.
var (
	bareHelp = lazy.Regexp(`^help(?: ([^\n();"\\]+)|\(([^\n();"\\]*)\))?$`)
	bareExit = lazy.Regexp(`^(exit|quit)(\(\))?$`)
	bareCall = lazy.Regexp(`^([^\s();"]+) [^\n;]+$`)
	// systemCommand matches a line that a manual meant for the system's shell.
	systemCommand = lazy.Regexp(`^(\$ +)?fuzzyclips( |$)`)
)

// spellOut returns the command that is meant by what was typed at a terminal.
func (s *session) spellOut(text string) string {
	text, _ = withoutPrompt(text)
	typed := strings.TrimSpace(text)
	if asked := bareHelp().FindStringSubmatch(typed); asked != nil {
		if about := strings.TrimSpace(asked[1] + asked[2]); about != "" {
			return `(help "` + about + `")` // In quotes, it may be a sign such as ~.
		}
		return "(help)"
	}
	switch call := bareCall().FindStringSubmatch(typed); {
	case systemCommand().MatchString(typed):
		s.report(diag.Warn(reader.Pos{}, "FUZZYREAD1",
			"this is a command for your system's shell, and you are already in fuzzyclips").
			WithHint("leave with (exit), and type it there"))
		return ""
	case call != nil && s.hasFunction(call[1]):
		s.report(onlyAWord(call[1], typed))
		return ""
	case bareExit().MatchString(typed), typed == "(quit)" && !s.hasFunction("quit"):
		return "(exit)"
	case !strings.ContainsAny(typed, "( ") && typed != "" && s.hasFunction(typed):
		s.report(onlyAWord(typed, typed))
	}
	return text
}

func (s *session) hasFunction(name string) bool {
	_, exists := s.env.Params(name)
	return exists
}

// onlyAWord returns the warning for a call of a function that was typed without parentheses.
func onlyAWord(function, typed string) *diag.Diagnostic {
	return diag.Warn(reader.Pos{}, "FUZZYREAD1", "without parentheses, %s is only a word", function).
		WithHint("to call it, write (%s)", typed)
}
