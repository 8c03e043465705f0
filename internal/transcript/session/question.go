package session

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A NewQuestionError says that a program asked what the record does not answer.
type NewQuestionError struct {
	// Question is the text, which may have several lines, or none.
	Question string
	// IsRepeated is set if the record has the question, but its answers are used up.
	IsRepeated bool
}

func (e *NewQuestionError) Error() string {
	switch {
	case e.Question == "":
		return "the program waits for input, and the session has none for it"
	case e.IsRepeated:
		return fmt.Sprintf("the question %q is asked more often than the session answers it", e.Question)
	}
	return fmt.Sprintf("the question %q is new, and has no answer", e.Question)
}

// answer finds the question that is on the screen in the record, wherever it
// stands among the output of the command, and types what follows it there.
func (p *Player) answer() (string, error) {
	p.absorbEchoes()
	row, recorded := string(p.screen.row), p.entry.Output
	places, above := p.placesOfQuestion(row)
	question := p.screen.lines[len(p.screen.lines)-above:]
	unused := slices.IndexFunc(places, func(i int) bool { return !recorded[i].IsQuestion })
	if unused < 0 {
		var text strings.Builder
		for _, line := range question {
			text.WriteString(line.Text + "\n")
		}
		return "", &NewQuestionError{strings.TrimSpace(text.String() + row), len(places) > 0}
	}
	at := places[unused]
	answer := recorded[at].Text[min(len(row), len(recorded[at].Text)):]
	p.screen.write(answer + "\n")
	p.answered = len(p.screen.lines)
	for i := range above + 1 {
		recorded[at-i].IsQuestion = true
		p.screen.lines[p.answered-1-i].IsQuestion = true
	}
	// Someone who writes a session by hand puts a blank after a question that lacks one.
	if row != "" && !strings.HasSuffix(row, " ") {
		answer = strings.TrimPrefix(answer, " ")
	}
	return answer, nil
}

// placesOfQuestion returns the recorded lines at which the question on the screen
// is answered, and how many lines above the cursor's row belong to it. Those are
// needed where the row is empty, or is the same "Answer: " for many questions.
func (p *Player) placesOfQuestion(row string) (places []int, above int) {
	recorded, printed := p.entry.Output, p.screen.lines
	for i, line := range recorded {
		if strings.HasPrefix(line.Text, row) || line.Text == trimEnd(row) {
			places = append(places, i)
		}
	}
	hasWords, asks := strings.ContainsFunc(row, unicode.IsLetter), hasQuestionMark(row)
	for above < len(printed) && !asks {
		previous := printed[len(printed)-1-above].Text
		isSinceAnswer := above < len(printed)-p.answered
		belongs := isSinceAnswer && (len(places) > 1 || hasQuestionMark(previous))
		if hasWords && !belongs {
			break
		}
		above++
		places = slices.DeleteFunc(places, func(i int) bool { return i < above || recorded[i-above].Text != previous })
		hasWords = hasWords || strings.ContainsFunc(previous, unicode.IsLetter)
		asks = hasQuestionMark(previous)
	}
	if !hasWords {
		// With nothing to go by, the answer must be where it was.
		places = slices.DeleteFunc(places, func(i int) bool { return i != len(printed) })
	}
	return places, above
}

func hasQuestionMark(text string) bool { return strings.ContainsAny(text, "?？؟") }
