package suite

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lazy"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/transcript/session"
	"fuzzyclips/reader"
)

// mostDifferences bounds the commands of a session that are shown, since the later follow from the first.
const mostDifferences = 3

var (
	loadCommand = lazy.Regexp(`^\(\s*(?:load\*?|batch\*)\s+"?([^"()]+?)"?\s*\)$`)
	// promptCommand matches what is meant for the prompt itself, and tests nothing.
	promptCommand = lazy.Regexp(`^(\(save-session\s.*\)|;.*|)$`)
	exitCommand   = lazy.Regexp(`^\(?(exit|quit)(\(\))?\)?$`)
)

// A sessionTest takes a whole session for one case.
type sessionTest struct {
	*suite
	path    string
	player  *session.Player
	firings firings
	// isCleared is set once the session has removed the rules that it was given.
	isCleared bool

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

// load runs files of rules, and drops what they print.
func (s *suite) load(ctx context.Context, p *session.Player, sources []*reader.Source) error {
	ctx, cancel := s.withTimeout(ctx)
	defer cancel()
	for _, source := range sources {
		_, err := p.Capture(ctx, func(ctx context.Context) error { return p.Env.BatchQuietly(ctx, source) })
		if _, asks := errors.AsType[*session.NewQuestionError](err); asks {
			err = errors.New("the rules ask a question as they are loaded; take (run) out of the file, and leave it to the cases")
		}
		if exit, ok := errors.AsType[*clp.ExitError](err); err != nil && (!ok || exit.Status != 0) {
			return fmt.Errorf("%s: %w", source.Name(), err)
		}
	}
	return nil
}

func (s *suite) testSession(ctx context.Context, path string) error {
	data, err := disk.ReadRegular(path)
	if err != nil {
		return disk.OpenError(path, err)
	}
	files := disk.Disk{Encoding: s.Table.Encoding, Warn: func(err error) { s.warn(describe(err)) }}
	text, err := textfile.DecodeProse(&files, path, data)
	if err != nil {
		return err
	}
	record := session.Parse(strings.ReplaceAll(text, session.AnswerMark, ""))
	t := sessionTest{suite: s, path: path, player: s.newPlayer()}
	err = s.load(ctx, t.player, s.Table.Rules)
	if err == nil {
		record.Entries = t.play(ctx, record.Entries)
	}
	switch err = errors.Join(err, t.player.Env.Close(), context.Cause(ctx)); {
	case err != nil:
		return err
	case t.played == 0:
		return fmt.Errorf("%s: the session has no command to test; each starts with the prompt, as in %s(run)", path, clp.Prompt)
	}
	return t.conclude(record, data)
}

// play returns the entries with what they print now.
func (t *sessionTest) play(ctx context.Context, entries []session.Entry) (updated []session.Entry) {
	t.firings.watch(t.player)
	t.coverage.watch(t.player.Env)
	for len(entries) > 0 && !t.isStopped {
		entry := entries[0]
		command := strings.TrimSpace(entry.Command)
		switch {
		case exitCommand().MatchString(command):
			t.stopAtExit(entry, entries[1:])
			return append(updated, entries...)
		case promptCommand().MatchString(command), t.loadsRules(ctx, entry.Line, command):
			entries = entries[1:]
		default:
			t.isCleared = t.isCleared || command == "(clear)"
			entry, entries = t.playCommand(ctx, entries)
		}
		updated = append(updated, entry)
	}
	return updated
}

// loadsRules reports whether a command loads a file of the same name as one under
// test. That one then takes its place, so that a session can test anyone's rules.
func (t *sessionTest) loadsRules(ctx context.Context, line int, command string) bool {
	named := loadCommand().FindStringSubmatch(command)
	if named == nil || len(t.RulePaths) == 0 {
		return false
	}
	base := func(name string) string { return strings.ToLower(path.Base(strings.ReplaceAll(name, `\`, "/"))) }
	i := slices.IndexFunc(t.RulePaths, func(rules string) bool { return base(rules) == base(named[1]) })
	if i < 0 {
		t.warn(fmt.Sprintf("%s:%d: warning: the session loads %s, which is not among the rules under test\n",
			t.path, line, named[1]))
		return false
	}
	if t.isCleared {
		if err := t.load(ctx, t.player, t.Table.Rules[i:i+1]); err != nil {
			t.stop(line, err.Error())
		}
	}
	return true
}

func (t *sessionTest) playCommand(ctx context.Context, entries []session.Entry) (session.Entry, []session.Entry) {
	t.played++
	t.firings.printers = nil
	commandCtx, cancel := t.withTimeout(ctx)
	defer cancel()
	step, rest := t.player.Play(commandCtx, entries)
	t.coverage.addRules(t.player.Env)
	command, _, _ := strings.Cut(strings.TrimSpace(step.Command), "\n")
	question, isQuestion := errors.AsType[*session.NewQuestionError](step.Err)
	_, isExit := errors.AsType[*clp.ExitError](step.Err)
	switch {
	case isQuestion:
		t.stop(step.Line, fmt.Sprintf("%s: %v", command, question))
		t.failure.addDetail("add it with its answer among the output of this command; --update will put it in its place")
		return step.Entry, rest
	case isExit:
		t.stopAtExit(step.Entry, rest)
	case step.Err != nil:
		t.stop(step.Line, fmt.Sprintf("%s: %v", command, step.Err))
		return step.Entry, rest
	}
	d := step.Compare()
	if d == nil {
		return step.Entry, rest
	}
	if runaway := limitPassedIn(step); runaway != "" {
		t.stop(step.Line, command+": "+runaway)
		return step.Entry, rest
	}
	t.differing++
	if t.differing <= mostDifferences {
		t.describeDifference(ctx, command, d)
	}
	return step.Updated(), rest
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
		t.failure.addDetail(t.capture(ctx, func(ctx context.Context) error { return t.firings.explain(ctx, d) }))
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

// capture returns what an explanation prints.
func (t *sessionTest) capture(ctx context.Context, explain func(context.Context) error) string {
	ctx, cancel := t.withTimeout(ctx)
	defer cancel()
	lines, err := t.player.Capture(ctx, explain)
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(line.Text + "\n")
	}
	if err != nil {
		b.WriteString(describe(err))
	}
	return b.String()
}

// conclude counts the case, and rewrites its file if that is wanted. It has the original data.
func (t *sessionTest) conclude(updated session.Record, original []byte) error {
	commands := diag.Count(t.played, "command")
	var verdict string
	switch {
	case t.isStopped && t.Update:
		t.record(t.path, 0, &t.failure)
		verdict = "failed, and is left as it was"
	case t.isStopped:
		t.record(t.path, 0, &t.failure)
		verdict = "failed"
	case t.differing == 0:
		t.record(t.path, 0, nil)
		verdict = commands + ", all passed"
	case t.Update:
		if err := disk.Replace(t.path, inStyleOf(original, updated.String())); err != nil {
			return fmt.Errorf("cannot update %s: %w", t.path, disk.Reason(err))
		}
		t.print(t.failure.String())
		t.record(t.path, 0, nil)
		verdict = fmt.Sprintf("%s, %d updated", commands, t.differing)
	default:
		t.record(t.path, 0, &t.failure)
		verdict = fmt.Sprintf("%s, %d failed; if the new results are right, --update keeps them", commands, t.differing)
	}
	t.print(t.path + ": " + verdict + "\n")
	return nil
}

// inStyleOf gives text the line ends of a file, and a byte order mark if that has one.
func inStyleOf(original []byte, text string) []byte {
	if bytes.Contains(original, []byte("\r")) {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	for _, mark := range []string{"\ufeff", "\xff\xfe", "\xfe\xff"} {
		if bytes.HasPrefix(original, []byte(mark)) {
			text = "\ufeff" + text
		}
	}
	return []byte(text)
}
