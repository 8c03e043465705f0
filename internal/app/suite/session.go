package suite

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lazy"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/transcript/session"
)

// mostDifferences bounds the commands of a session that are shown, since the later follow from the first.
const mostDifferences = 3

var (
	// promptCommand matches what is meant for the prompt itself, and tests nothing.
	promptCommand = lazy.Regexp(`^(\(save-session\s.*\)|;.*|)$`)
	exitCommand   = lazy.Regexp(`^\(?(exit|quit)(\(\))?\)?$`)
	// strayCommand matches one that has no prompt, or a misspelt one.
	strayCommand = lazy.Regexp(`^\s*(\pL*\s*>+\s*)?\(.*\)$`)
)

// A sessionTest takes a whole session for one case.
type sessionTest struct {
	*suite
	path    string
	player  *session.Player
	firings firings
	given   givenRules

	failure failure
	// played counts the commands, and differing those that printed something else.
	played, differing int
	// isStopped is set if the session could not be played to its end.
	isStopped bool
}

func (s *suite) newPlayer(options ...clp.Option) *session.Player {
	options = append(options, clp.WithExplanations(), clp.WithLimits(table.Limits()), clp.WithEncoding(s.Table.Encoding))
	return session.NewPlayer(s.Table.New, session.Style{}, options...)
}

// withTimeout returns the context for one command.
func (s *suite) withTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.Table.Timeout == 0 {
		return context.WithCancel(ctx)
	}
	late := fmt.Errorf("the rules were still running after %v; if they do not loop, raise --timeout", s.Table.Timeout)
	return context.WithTimeoutCause(ctx, s.Table.Timeout, late)
}

func (s *suite) testSession(ctx context.Context, path string) error {
	file, err := s.readSession(path)
	if err != nil {
		return err
	}
	t := sessionTest{suite: s, path: path, player: s.newPlayer()}
	err = t.loadGiven(ctx)
	if err == nil {
		t.stopAtStrayCommand(1, file.Preamble)
		file.Entries = t.play(ctx, file.Entries)
	}
	if err := errors.Join(err, t.player.Env.Close(), context.Cause(ctx)); err != nil {
		return err
	}
	if t.played == 0 && (!t.isStopped || len(file.Entries) == 0) {
		const format = "%s: the session has no command to test; each starts with the prompt, as in %s(run)"
		return fmt.Errorf(format, path, clp.Prompt)
	}
	return t.conclude(file)
}

// play returns the entries with what they print now, and as they were from where it is stopped.
func (t *sessionTest) play(ctx context.Context, entries []session.Entry) (updated []session.Entry) {
	t.firings.watch(t.player)
	t.coverage.watch(t.player.Env)
	for len(entries) > 0 && !t.isStopped {
		entry, rest := entries[0], entries[1:]
		command := strings.TrimSpace(entry.Command)
		switch {
		case entry.IsUnclosed:
			t.stop(entry.Line, `this command is never closed; add the missing ) or "`)
		case exitCommand().MatchString(command):
			t.stopAtExit(entry, rest)
			return append(updated, entries...)
		case promptCommand().MatchString(command):
			for _, line := range entry.Output {
				t.stopAtStrayCommand(line.Number, []string{line.Text})
			}
		case t.namesGiven(entry):
			entry = t.playLoad(ctx, entry)
		default:
			entry, rest = t.playCommand(ctx, entries)
		}
		updated = append(updated, entry)
		entries = rest
	}
	return append(updated, entries...)
}

func (t *sessionTest) playCommand(ctx context.Context, entries []session.Entry) (session.Entry, []session.Entry) {
	t.firings.printers = nil
	commandCtx, cancel := t.withTimeout(ctx)
	defer cancel()
	step, rest := t.player.Play(commandCtx, entries)
	t.coverage.addRules(t.player.Env)
	if _, isExit := errors.AsType[*clp.ExitError](step.Err); isExit {
		t.stopAtExit(step.Entry, rest)
		step.Err = nil
	}
	t.stopAtOtherRules(step.Line)
	// Like load, it prints the names of files, and no result of the rules.
	if strings.TrimSpace(step.Command) == "(reload)" && step.Err == nil {
		return step.Entry, rest
	}
	return t.judge(ctx, step), rest
}

// judge counts a command, and returns its entry with what it prints now.
func (t *sessionTest) judge(ctx context.Context, step session.Step) session.Entry {
	t.played++
	command, _, _ := strings.Cut(strings.TrimSpace(step.Command), "\n")
	if step.Err != nil {
		t.stop(step.Line, fmt.Sprintf("%s: %v", command, step.Err))
		if _, isQuestion := errors.AsType[*session.NewQuestionError](step.Err); isQuestion {
			t.failure.addDetail("add it with its answer anywhere among the output of this command")
		}
		return step.Entry
	}
	d := step.Compare()
	if d == nil {
		return step.Entry
	}
	if runaway := limitPassedIn(step); runaway != "" {
		t.stop(step.Line, command+": "+runaway)
		return step.Entry
	}
	t.differing++
	// What is rewritten is all shown, since it is gone afterwards.
	if t.differing <= mostDifferences || t.Update {
		t.describeDifference(ctx, command, d)
	}
	return step.Updated()
}

// limitPassedIn returns the error of a command that has run away, or "".
func limitPassedIn(step session.Step) string {
	for _, line := range step.Printed {
		if strings.Contains(line.Text, "[FUZZYLIMIT1] ") {
			return line.Text
		}
	}
	return ""
}

func (t *sessionTest) stop(line int, message string) {
	t.isStopped = true
	t.failure.add(t.path, line, message)
}

// stopAtStrayCommand looks through lines that are not compared, of which the first has a number.
func (t *sessionTest) stopAtStrayCommand(number int, lines []string) {
	if i := slices.IndexFunc(lines, strayCommand().MatchString); i >= 0 {
		t.stop(number+i, "this command would be skipped; start its line with the prompt, as in "+clp.Prompt+"(run)")
	}
}

// stopAtExit fails the case if any command is left to test.
func (t *sessionTest) stopAtExit(exit session.Entry, rest []session.Entry) {
	for _, entry := range rest {
		command := strings.TrimSpace(entry.Command)
		if !promptCommand().MatchString(command) && !exitCommand().MatchString(command) {
			t.stop(entry.Line, fmt.Sprintf("this command is never reached, since the one at line %d exits", exit.Line))
			return
		}
	}
}

func (t *sessionTest) describeDifference(ctx context.Context, command string, d *session.Difference) {
	t.failure.add(t.path, d.Line, command+" printed something else")
	t.failure.addDetail(listLines("expected: ", d.Missing) + listLines("got:      ", d.Unexpected))
	if !t.Update {
		t.explain(ctx, d)
	}
}

func listLines(label string, lines []session.Line) string {
	const mostLines = 10
	if len(lines) == 0 {
		return label + "(nothing)\n"
	}
	var b strings.Builder
	for _, line := range lines[:min(len(lines), mostLines)] {
		b.WriteString(label + line.Text + "\n")
		label = strings.Repeat(" ", len(label))
	}
	if len(lines) > mostLines {
		fmt.Fprintf(&b, "%sand %s\n", label, diag.Count(len(lines)-mostLines, "more line"))
	}
	return b.String()
}

func (t *sessionTest) explain(ctx context.Context, d *session.Difference) {
	ctx, cancel := t.withTimeout(ctx)
	defer cancel()
	lines, err := t.player.Capture(ctx, func(ctx context.Context) error { return t.firings.explain(ctx, d) })
	t.failure.addDetail(session.Text(lines))
	if err != nil {
		t.failure.addDetail(describe(err))
	}
}

// conclude counts the case, and rewrites its file if that is wanted.
func (t *sessionTest) conclude(updated *sessionFile) error {
	commands := diag.Count(t.played, "command")
	failure := &t.failure
	var verdict string
	switch {
	case t.isStopped && t.Update:
		verdict = "failed, and is left as it was"
	case t.isStopped:
		verdict = "failed"
	case t.differing == 0:
		failure, verdict = nil, commands+", all passed"
	case t.Update:
		if err := updated.save(); err != nil {
			return fmt.Errorf("cannot update %s: %w", t.path, disk.Reason(err))
		}
		t.print(failure.String())
		failure, verdict = nil, fmt.Sprintf("%s, %d updated", commands, t.differing)
	default:
		verdict = fmt.Sprintf("%s, %d failed; if the new results are right, --update keeps them", commands, t.differing)
	}
	t.record(t.path, 0, failure)
	t.print(t.path + ": " + verdict + "\n")
	return nil
}
