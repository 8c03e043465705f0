package session

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// AnswerMark stands before each answer in a terse record.
const AnswerMark = "⌨ "

// mostOutput bounds the bytes that one command may print.
const mostOutput = 4 << 20

var errTooMuchOutput = errors.New("the command has printed more than 4 MiB, and may be in a loop")

// A Style says how a session is written down.
type Style struct {
	// Terse is for the project's own tests. A diagnostic is cut down to its
	// identifier, message and hint. Answers have the [AnswerMark], and are taken in order.
	Terse bool
	// Piped counts the lines of commands from the start of the session, as when
	// they do not come from a terminal.
	Piped bool
}

// A Player executes the commands of a record, and gives their questions the recorded answers.
type Player struct {
	Env   *clp.Environment
	style Style
	// typed counts the lines of the commands so far.
	typed int

	// The rest is about the command that is running.
	screen screen
	entry  Entry
	// following holds the entries after it that may turn out to be echoes, and
	// echoesSeen how many lines of the screen have been searched for them.
	following  []Entry
	echoesSeen int
	// answered is the number of lines on the screen after the last answer.
	answered int
	// doubtful is the first question that was answered by its last line alone.
	doubtful *NewQuestionError
	stop     context.CancelCauseFunc
}

// NewPlayer makes the environment.
func NewPlayer(create func(...clp.Option) *clp.Environment, style Style, options ...clp.Option) *Player {
	p := &Player{style: style}
	t := terminal{p}
	own := []clp.Option{
		clp.WithUnbufferedOutput(t), clp.WithErrorOutput(t), clp.WithInput(t), clp.WithDiagnostics(p.report),
	}
	p.Env = create(append(own, options...)...)
	return p
}

// A Step is an entry that has been played.
type Step struct {
	Entry
	Printed []Line
	// Err is a [*clp.ExitError], a [*NewQuestionError], or another reason why the command was stopped.
	Err error
}

// Updated returns the entry with what was printed in place of what was recorded. A
// comment stays above its line or, if that is gone, as far down as it was.
func (s *Step) Updated() Entry {
	e := s.Entry
	e.Output, e.Comments = nil, nil
	above := make(map[int][]Line)
	for _, comment := range s.Comments {
		if isComment(comment.Text) && slices.Contains(s.Printed, Line{Text: comment.Text}) {
			continue // It only looked like one, and has been printed again.
		}
		at := s.printedBelow(comment)
		above[at] = append(above[at], comment)
	}
	for i, line := range s.Printed {
		e.Output = append(e.Output, above[i]...)
		e.Output = append(e.Output, line)
	}
	e.Comments = above[len(s.Printed)]
	return e
}

// printedBelow returns the index of the printed line that a comment belongs above.
func (s *Step) printedBelow(comment Line) int {
	recorded := slices.IndexFunc(s.Output, func(line Line) bool { return line.Number > comment.Number && line.Text != "" })
	if recorded < 0 {
		return len(s.Printed)
	}
	isNext := func(line Line) bool { return line.Text == s.Output[recorded].Text }
	if recorded < len(s.Printed) && isNext(s.Printed[recorded]) {
		return recorded
	}
	if i := slices.IndexFunc(s.Printed, isNext); i >= 0 {
		return i
	}
	return min(recorded, len(s.Printed))
}

// Play executes the first of the entries, and returns those that are left.
func (p *Player) Play(ctx context.Context, entries []Entry) (step Step, rest []Entry) {
	source := reader.NewSource("<prompt>", entries[0].Command, 1)
	if p.style.Piped {
		source = reader.NewSource("<stdin>", entries[0].Command, p.typed+1)
	}
	p.typed += len(entries[0].Typed)
	p.entry, rest = entries[0], entries[1:]
	p.entry.Output = slices.Clone(p.entry.Output)
	isEcho := func(line Line) bool { return strings.HasPrefix(line.Text, batchPrompt) }
	mayBeEchoes := 0
	if !p.style.Terse && !slices.ContainsFunc(p.entry.Output, isEcho) {
		p.following, mayBeEchoes = rest, len(rest)
	}
	step.Printed, step.Err = p.Capture(ctx, func(ctx context.Context) error {
		defer p.absorbEchoes()
		return p.Env.Execute(ctx, source)
	})
	step.Entry, rest = p.entry, rest[mayBeEchoes-len(p.following):]
	p.entry, p.following = Entry{}, nil
	return step, rest
}

// Capture does other work in the environment, and returns what that prints.
func (p *Player) Capture(ctx context.Context, work func(context.Context) error) ([]Line, error) {
	ctx, p.stop = context.WithCancelCause(ctx)
	defer p.stop(nil)
	p.screen = screen{}
	p.echoesSeen, p.answered = 0, 0
	p.doubtful = nil
	err := work(ctx)
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	p.screen.freshRow()
	return p.screen.lines, err
}

// Print adds to what is being captured.
func (p *Player) Print(text string) { p.screen.write(text) }

// LinesPrinted counts those of the command that is running, with any that it has begun.
func (p *Player) LinesPrinted() int { return len(p.screen.lines) + min(len(p.screen.row), 1) }

// absorbEchoes moves into the entry the following ones whose commands a batch
// file has just echoed. In text that was copied from a terminal they look typed.
func (p *Player) absorbEchoes() {
	for _, line := range p.screen.lines[p.echoesSeen:] {
		if len(p.following) == 0 || !strings.HasPrefix(line.Text+" ", batchPrompt) {
			continue
		}
		next := p.following[0]
		echo := strings.Split(batchPrompt+next.Command, "\n")
		if line.Text != trimEnd(echo[0]) {
			continue
		}
		for i, text := range echo {
			p.entry.Output = append(p.entry.Output, Line{Text: trimEnd(text), Number: next.Line + i})
		}
		p.entry.Output = append(p.entry.Output, next.Output...)
		p.entry.Comments = slices.Concat(p.entry.Comments, next.Comments)
		p.following = p.following[1:]
	}
	p.echoesSeen = len(p.screen.lines)
}

func (p *Player) report(d *clp.Error) {
	p.screen.freshRow()
	if !p.style.Terse {
		p.screen.write(d.Report())
		return
	}
	for ; d != nil; d = d.Next {
		p.screen.write(strings.TrimPrefix(d.Error(), d.Pos.String()+": ") + "\n")
		if d.Hint != "" {
			p.screen.write("  hint: " + d.Hint + "\n")
		}
	}
}

// terminal is the player as the input and output of its environment.
type terminal struct{ *Player }

func (t terminal) Write(text []byte) (int, error) {
	if t.screen.size > mostOutput && !t.style.Terse {
		t.stop(errTooMuchOutput)
	} else {
		t.screen.write(string(text))
	}
	return len(text), nil
}

func (t terminal) ReadLine(context.Context) (string, error) {
	if t.style.Terse {
		return t.nextMarkedAnswer()
	}
	answer, err := t.answer()
	if err != nil {
		t.stop(err)
	}
	return answer, err
}

func (p *Player) nextMarkedAnswer() (string, error) {
	for i := range p.entry.Output {
		line := &p.entry.Output[i]
		if _, answer, found := strings.Cut(line.Text+" ", AnswerMark); found && !line.IsQuestion {
			line.IsQuestion = true
			answer = strings.TrimSuffix(answer, " ")
			p.screen.write(AnswerMark + answer + "\n")
			return answer, nil
		}
	}
	return "", io.EOF
}
