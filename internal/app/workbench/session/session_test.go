package session_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/workbench/files"
	"fuzzyclips/internal/app/workbench/panels"
	"fuzzyclips/internal/app/workbench/session"
)

// A user sits at a session whose program is main.clp, in a folder of its own.
type user struct {
	*session.Session
	t     *testing.T
	ended chan error
}

// save never lets the session see half a file, however slow the machine.
func save(t *testing.T, name, text string) {
	t.Helper()
	require.NoError(t, os.WriteFile(name+"~", []byte(text), 0o600))
	require.NoError(t, os.Rename(name+"~", name))
}

// start takes the text of main.clp, and then the names and texts of other files.
func start(t *testing.T, program string, others ...string) user {
	t.Helper()
	t.Chdir(t.TempDir())
	save(t, "main.clp", program)
	for i := 0; i < len(others); i += 2 {
		save(t, others[i], others[i+1])
	}
	u := user{session.New(files.Program{Name: "main", Paths: []string{"main.clp"}}), t, make(chan error, 1)}
	go func() {
		u.ended <- u.Serve(t.Context(), func(options ...clp.Option) *clp.Environment {
			options = append(options, clp.AllowFiles())
			return clp.New(options...)
		})
		close(u.ended)
	}()
	t.Cleanup(func() { assert.NoError(t, <-u.ended) })
	u.until(func(s session.State) bool { return s.Activity != session.Running })
	return u
}

// until returns the first state that passes a test, whole, as a page that was just loaded gets it.
func (u user) until(passes func(session.State) bool) session.State {
	u.t.Helper()
	ctx, cancel := context.WithTimeout(u.t.Context(), time.Minute)
	defer cancel()
	var state session.State
	for {
		next, err := u.Await(ctx, session.Cursor{Version: state.Version})
		require.NoError(u.t, err, "the console has:\n%s", transcript(state))
		if state = next; state.Panels != nil && passes(state) {
			return state
		}
	}
}

// settled waits until the session has paused again, after something that the user does.
func (u user) settled(act func()) session.State {
	u.t.Helper()
	revision := u.Revision()
	act()
	return u.until(func(s session.State) bool { return s.Revision > revision && s.Activity != session.Running })
}

func (u user) send(text string) {
	u.t.Helper()
	receipt, err := u.Enter(u.t.Context(), text)
	require.NoError(u.t, err)
	require.True(u.t, receipt.Taken)
}

func (u user) enter(text string) session.State {
	u.t.Helper()
	return u.settled(func() { u.send(text) })
}

// untilPrinted waits until the session is idle, with some text at the end of its console.
func (u user) untilPrinted(end string) session.State {
	u.t.Helper()
	return u.until(func(s session.State) bool {
		return s.Activity == session.Idle && strings.HasSuffix(transcript(s), end)
	})
}

// hold keeps the session from doing anything until the function that it returns is called.
func (u user) hold() (release func()) {
	held := make(chan struct{})
	released := make(chan struct{})
	go func() {
		assert.NoError(u.t, u.Look(u.t.Context(), func(*clp.Environment) error {
			close(held)
			<-released
			return nil
		}))
	}()
	<-held
	return func() { close(released) }
}

func transcript(state session.State) string {
	var text strings.Builder
	for _, e := range state.Console.Entries {
		text.WriteString("<" + string(e.Kind) + ">" + e.Text)
	}
	return text.String()
}

func facts(state session.State) (texts []string) {
	for _, f := range state.Panels.Facts.Rows {
		if f.Index > 0 && f.Change != panels.Removed {
			texts = append(texts, f.Text)
		}
	}
	return texts
}

const interview = `
(deffacts start (visitor))
(defrule ask (visitor) => (printout t "Name? ") (assert (name (read))) (assert (town (readline))))`

func TestQuestionsAreAnsweredAtTheConsole(t *testing.T) {
	u := start(t, interview)
	assert.Equal(t, session.Asking, u.enter("(run)").Activity)

	state := u.enter("Ann")
	assert.Equal(t, session.Asking, state.Activity)
	assert.Equal(t, []string{"(visitor)", "(name Ann)"}, facts(state))
	why, err := u.Why(t.Context(), 2)
	require.NoError(t, err)
	assert.Contains(t, why.Accounts[0].Details[0].Text, "by defrule ask at main.clp:3")

	state = u.enter("Bath (old")
	assert.Equal(t, session.Idle, state.Activity)
	assert.Contains(t, facts(state), `(town "Bath (old")`)
	assert.Equal(t, "<note>Loading main.clp.<command>(run)<output>Name? <answer>Ann<answer>Bath (old", transcript(state))
}

func TestAButtonNeverAnswersAQuestion(t *testing.T) {
	u := start(t, interview)
	u.enter("(run)")
	require.NoError(t, u.Execute(t.Context(), "(assert (pressed))"))
	u.send("Ann\nBath")
	state := u.until(func(s session.State) bool { return len(facts(s)) == 4 })
	assert.Equal(t, []string{"(visitor)", "(name Ann)", `(town "Bath")`, "(pressed)"}, facts(state))
}

func TestButtonsAndTypedCommandsKeepTheirOrder(t *testing.T) {
	u := start(t, "")
	release := u.hold()
	var want []string
	for i := range 20 {
		want = append(want, fmt.Sprintf("(typed %d)", i), fmt.Sprintf("(pressed %d)", i))
		u.send(fmt.Sprintf("(assert (typed %d))", i))
		require.NoError(t, u.Execute(t.Context(), fmt.Sprintf("(assert (pressed %d))", i)))
	}
	release()
	assert.Equal(t, want, facts(u.until(func(s session.State) bool { return len(facts(s)) == len(want) })))
}

func TestWhatIsTypedAfterAStopIsNoAnswer(t *testing.T) {
	u := start(t, "")
	for i := range 20 {
		u.enter("(read)")
		release := u.hold()
		u.Stop()
		u.send(fmt.Sprintf("(+ 0 %d)", i))
		release()
		u.untilPrinted(fmt.Sprintf("<output>%d\n", i))
	}
}

func TestAStopDoesNotDropTheLoadingOfAProgram(t *testing.T) {
	u := start(t, "", "other.clp", "(deffacts d (other))")
	release := u.hold()
	require.NoError(t, u.Open(t.Context(), files.Program{Name: "other", Paths: []string{"other.clp"}}))
	u.Stop()
	assert.Equal(t, []string{"(other)"}, facts(u.settled(release)))
}

func TestAFilterThatIsSetWhileTheProgramIsBusyComesLater(t *testing.T) {
	u := start(t, "(deffacts d (a) (b))")
	release := u.hold()
	impatient, cancel := context.WithCancel(t.Context())
	cancel()
	require.Error(t, u.Show(impatient, panels.Windows{Facts: panels.Window{Filter: "(b)"}}))
	release()
	assert.Equal(t, []string{"(b)"}, facts(u.enter("(+ 1 2)")))
}

func TestAFileThatRunsForEverIsANewRevision(t *testing.T) {
	u := start(t, "")
	revision := u.Revision()
	save(t, "main.clp", "(defrule cycle ?f <- (tick) => (retract ?f) (assert (tick))) (assert (tick)) (run)")
	state := u.until(func(s session.State) bool { return s.Panels.Firings > 0 })
	assert.Greater(t, state.Revision, revision)
}

func TestAnUnfinishedCommandIsHandedBack(t *testing.T) {
	u := start(t, "")
	receipt, err := u.Enter(t.Context(), "(defrule r (a) => (printout t \")\"")
	require.NoError(t, err)
	assert.Equal(t, session.Receipt{Depth: 2}, receipt)
	assert.Contains(t, transcript(u.enter("(+ 1\n a)")), "<error><console>:2:2: [ARGACCES5]")
}

func TestStopEndsAnythingAndKeepsTheFacts(t *testing.T) {
	for name, command := range map[string]string{
		"a loop":         "(while TRUE)",
		"a cycle":        "(progn (assert (tick)) (run))",
		"a question":     "(read)",
		"a wait":         "(run -2)",
		"endless output": `(while TRUE (printout t "more" crlf))`,
		"endless matching": "(progn (loop-for-count (?i 300) (assert (n ?i)))" +
			` (build "(defrule wide (n ?a) (n ?b) (n ?c) (n ?d&:(< (+ ?a ?b ?c ?d) 0)) =>)"))`,
	} {
		t.Run(name, func(t *testing.T) {
			u := start(t, "(deffacts kept (a)) (defrule cycle ?f <- (tick) => (retract ?f) (assert (tick)))")
			require.NoError(t, u.Show(t.Context(), panels.Windows{Facts: panels.Window{Filter: "(a)"}}))
			u.send(`(progn (printout t "started") ` + command + ")")
			require.NoError(t, u.untilBusyThen("(assert (dropped))"))
			u.Stop()

			state := u.until(func(s session.State) bool { return s.Activity == session.Idle })
			assert.Contains(t, transcript(state), "interrupted")
			u.send("(+ 1 2)")
			state = u.untilPrinted("<output>3\n")
			assert.Equal(t, []string{"(a)"}, facts(state))
			assert.NotContains(t, transcript(state), "dropped")
		})
	}
}

// untilBusyThen queues a command behind the one that is running.
func (u user) untilBusyThen(command string) error {
	u.until(func(s session.State) bool { return strings.Contains(transcript(s), "<output>") })
	time.Sleep(50 * time.Millisecond) // This gives the command a start, but nothing depends on it.
	return u.Execute(u.t.Context(), command)
}

func TestARunCanBeWatchedAndBrokenInto(t *testing.T) {
	u := start(t, "(deffacts d (n 0)) (defrule count ?f <- (n ?n) => (retract ?f) (assert (n (+ ?n 1))))")
	u.send("(run)")
	state := u.until(func(s session.State) bool { return s.Panels.Firings > 0 })
	assert.Equal(t, session.Running, state.Activity)
	assert.NotEqual(t, []string{"(n 0)"}, facts(state))

	whyNot, err := u.WhyNot(t.Context(), "MAIN::count")
	require.NoError(t, err)
	assert.Contains(t, whyNot.Accounts[0].Text, "is the next to fire")
	assert.Contains(t, whyNot.Source, "(defrule count")

	state = u.settled(func() {
		require.NoError(t, u.SetBreakpoint(t.Context(), session.Breakpoint{Rule: "MAIN::count", On: true}))
	})
	assert.Contains(t, transcript(state), "Breaking on rule count")
}

func TestALoopIsNotCreditedWithEarlierFirings(t *testing.T) {
	u := start(t, "(defrule once =>)")
	assert.Equal(t, 1, u.enter("(run)").Panels.Firings)
	u.send("(while TRUE)")
	assert.Zero(t, u.until(func(s session.State) bool { return s.Activity == session.Running }).Panels.Firings)
}

func TestWhatIsGoneCanBeExplained(t *testing.T) {
	u := start(t, "(deffacts d (a))")
	u.enter("(retract 1)")
	why, err := u.Why(t.Context(), 1)
	require.NoError(t, err)
	assert.Equal(t, "f-1 (a) CF 1, since retracted", why.Accounts[0].Text)

	_, err = u.Why(t.Context(), 7)
	require.EqualError(t, err, "there is no fact f-7 now")
	_, err = u.WhyNot(t.Context(), "MAIN::r")
	require.EqualError(t, err, "there is no rule MAIN::r now")
}

func TestALongExplanationSaysWhatItLeavesOut(t *testing.T) {
	u := start(t, "")
	u.enter("(loop-for-count 5000 (assert (a)))")
	why, err := u.Why(t.Context(), 1)
	require.NoError(t, err)
	details := why.Accounts[0].Details
	assert.Len(t, details, 1000)
	assert.Contains(t, details[999].Text, "and 4002 more")
}

func TestSavingAFileLoadsItAgain(t *testing.T) {
	u := start(t, interview)
	require.NoError(t, u.SetBreakpoint(t.Context(), session.Breakpoint{Rule: "MAIN::ask", On: true}))
	u.enter("(run)")

	save(t, "main.clp", interview+"\n(defrule é (a) => (prinout t 1))")
	state := u.until(func(s session.State) bool { return len(s.Problems) > 0 && s.Activity == session.Idle })
	problem := state.Problems[0]
	assert.Equal(t, "main.clp:4:20", problem.Place)
	assert.Contains(t, problem.Hint, "printout")
	assert.Equal(t, &session.Excerpt{Line: 4, Before: "(defrule é (a) => (", Fault: "prinout", After: " t 1))"}, problem.Excerpt)
	assert.True(t, state.Panels.Rules.Rows[0].Breakpoint)

	state = u.settled(func() { require.NoError(t, os.Remove("main.clp")) })
	assert.Contains(t, state.Problems[0].Message, "main.clp")
	assert.Equal(t, []string{"(visitor)"}, facts(state))

	state = u.settled(func() { save(t, "main.clp", "(deffacts d (mended))") })
	assert.Empty(t, state.Problems)
	assert.Equal(t, []string{"(mended)"}, facts(state))
}

func TestFilesThatComeInThroughLoadAreWatchedToo(t *testing.T) {
	u := start(t, `(load* "part.clp")`, "part.clp", "(deffacts p (part 1))", "extra.clp", "(deffacts e (extra 1))")
	u.enter(`(load "extra.clp")`)
	state := u.settled(func() { save(t, "part.clp", "(deffacts p (part 22))") })
	assert.Equal(t, []string{"(part 22)", "(extra 1)"}, facts(state))
	state = u.settled(func() { save(t, "extra.clp", "(deffacts e (extra 22))") })
	assert.Equal(t, []string{"(part 22)", "(extra 22)"}, facts(state))
}

func TestOnlyTheUsersExitEndsTheSession(t *testing.T) {
	u := start(t, "(defrule quit (a) => (assert (b)) (exit 2)) (assert (a)) (run) (exit)")
	state := u.until(func(s session.State) bool { return s.Activity == session.Idle })
	assert.Contains(t, transcript(state), "has ended with status 2")
	assert.Equal(t, []string{"(a)", "(b)"}, facts(state))
	assert.Equal(t, session.Idle, u.enter("(progn (reset) (assert (a)) (run))").Activity)

	u.send("(exit 3)")
	var exit *clp.ExitError
	require.ErrorAs(t, <-u.ended, &exit)
	assert.Equal(t, 3, exit.Status)
	u.until(func(s session.State) bool { return s.Activity == session.Ended })
}

func TestAQuestionInAConditionDoesNoHarm(t *testing.T) {
	u := start(t, "(defrule r (a) (test (eq (read) yes)) => (assert (b)))")
	assert.Equal(t, session.Asking, u.enter("(assert (a))").Activity)
	_, err := u.WhyNot(t.Context(), "MAIN::r")
	require.Error(t, err)
	u.enter("yes")
	assert.Equal(t, []string{"(a)", "(b)"}, facts(u.enter("(run)")))
}
