package session

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"fuzzyclips/internal/lazy"
)

// choices matches such as (yes/no), [1-5] or y/n, which do not say what is asked.
var choices = lazy.Regexp(`\(.*\)|\[.*\]|\pL+/\pL+`)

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

// A question is the text before the cursor, with where the record has it.
type question struct {
	// row is the cursor's, and above holds the lines over it that belong to the question.
	row   string
	above []Line
	// places holds the indexes of the recorded lines that have the answers.
	places []int
}

func (q question) String() string { return strings.TrimSpace(Text(q.above) + q.row) }

func (q question) unanswered() *NewQuestionError {
	return &NewQuestionError{Question: q.String(), IsRepeated: len(q.places) > 0}
}

// answer finds the question that is on the screen in the record, wherever it
// stands among the output of the command, and types what follows it there.
func (p *Player) answer() (string, error) {
	p.absorbEchoes()
	q := p.question()
	at, found := p.firstUnused(q.places)
	if !found && len(q.places) > 0 && p.doubtful != nil {
		return "", p.doubtful // That one has taken the answer to this.
	}
	if !found {
		return "", q.unanswered()
	}
	recorded := p.entry.Output
	answer := recorded[at].Text[min(len(q.row), len(recorded[at].Text)):]
	p.screen.write(answer + "\n")
	p.answered = len(p.screen.lines)
	for i := range len(q.above) + 1 {
		recorded[at-i].IsQuestion = true
		p.screen.lines[p.answered-1-i].IsQuestion = true
	}
	// Someone who writes a session by hand puts a blank after a question that lacks one.
	if q.row != "" && !strings.HasSuffix(q.row, " ") {
		answer = strings.TrimPrefix(answer, " ")
	}
	return answer, nil
}

func (p *Player) firstUnused(places []int) (at int, found bool) {
	for _, at := range places {
		if !p.entry.Output[at].IsQuestion {
			return at, true
		}
	}
	return 0, false
}

// question takes the cursor's row, and as many lines above it as are needed. Some
// are if the row is empty, or is the same "Answer: " or "(yes/no)? " for many questions.
func (p *Player) question() question {
	printed := p.screen.lines
	q := question{row: string(p.screen.row)}
	for i, line := range p.entry.Output {
		if strings.HasPrefix(line.Text, q.row) || line.Text == trimEnd(q.row) {
			q.places = append(q.places, i)
		}
	}
	hasSubject := hasWords(choices().ReplaceAllString(q.row, ""))
	for len(q.above) < len(printed) {
		at := len(printed) - 1 - len(q.above)
		previous := printed[at].Text
		isInDoubt := at >= p.answered && (len(q.places) > 1 || hasQuestionMark(previous))
		if hasSubject && !isInDoubt {
			break
		}
		longer := p.withLineAbove(q)
		_, isAnswered := p.firstUnused(longer.places)
		// Above "Again? " there may be a result that has changed, and no new question.
		if hasSubject && hasQuestionMark(q.row) && !hasQuestionMark(previous) && !isAnswered {
			p.doubtful = cmp.Or(p.doubtful, longer.unanswered())
			break
		}
		q = longer
		hasSubject = hasSubject || hasWords(previous)
		if hasQuestionMark(previous) {
			break
		}
	}
	if !hasWords(q.String()) {
		// With nothing to go by, the answer must be where it was.
		q.places = slices.DeleteFunc(q.places, func(i int) bool { return i != len(printed) })
	}
	return q
}

func (p *Player) withLineAbove(q question) question {
	count := len(q.above) + 1
	longer := question{row: q.row, above: p.screen.lines[len(p.screen.lines)-count:]}
	for _, at := range q.places {
		if at >= count && p.entry.Output[at-count].Text == longer.above[0].Text {
			longer.places = append(longer.places, at)
		}
	}
	return longer
}

func hasWords(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

func hasQuestionMark(text string) bool { return strings.ContainsAny(text, "?？؟") }
