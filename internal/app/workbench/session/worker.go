package session

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/workbench/console"
	"fuzzyclips/internal/app/workbench/panels"
	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// consoleName stands for a typed command in the places of errors.
const consoleName = "<console>"

// During a run the panels are listed every so often, but never so often that
// this takes more than about one part in runShare of the time.
const (
	refreshInterval = 100 * time.Millisecond
	runShare        = 5
)

// matchingTime bounds the wait for the agenda. Asking for it goes on with any
// matching that was stopped, which may be just what the user wanted to end.
const matchingTime = 200 * time.Millisecond

// A Factory makes an environment with the options given, and its own.
type Factory func(...clp.Option) *clp.Environment

// A worker is the part of a session that belongs to the goroutine of the environment.
type worker struct {
	*Session
	newEnvironment Factory
	env            *clp.Environment
	loader

	// postponed holds the jobs that came while a question waited, and were no answer.
	postponed []job

	step        *panels.Step
	nextRefresh time.Time
	// ran is set if the present command has started a run.
	ran bool
}

// Serve does what the session is asked until ctx ends, or the user types (exit).
// In that case the error is a [*clp.ExitError].
func (s *Session) Serve(ctx context.Context, newEnvironment Factory) error {
	ctx, cancel := context.WithCancel(ctx)
	var watching sync.WaitGroup
	watching.Go(func() { s.reloadOnSave(ctx) })
	defer watching.Wait()
	defer cancel()
	defer s.board.update(func(state *State) { state.Activity = Ended })

	w := &worker{Session: s, newEnvironment: newEnvironment}
	w.adopt(w.makeEnvironment())
	// A look must not overtake the loading of the program.
	err := w.perform(ctx, <-s.jobs)
	for err == nil && ctx.Err() == nil {
		err = w.serveNext(ctx)
	}
	return errors.Join(err, w.env.Close())
}

func (w *worker) serveNext(ctx context.Context) error {
	if len(w.postponed) > 0 {
		next := w.postponed[0]
		w.postponed = w.postponed[1:]
		return w.perform(ctx, next)
	}
	select {
	case <-ctx.Done():
	case look := <-w.looks:
		look(w)
	case j := <-w.jobs:
		return w.perform(ctx, j)
	}
	return nil
}

func (w *worker) makeEnvironment() *clp.Environment {
	env := w.newEnvironment(
		clp.WithInput(w), clp.WithUnbufferedOutput(&w.board), clp.WithErrorOutput(&w.board),
		clp.WithDiagnostics(w.report), clp.WithExplanations(), clp.WithDialect(w.program.Dialect),
	)
	env.OnRunStart(0, func() error {
		if w.loading && !w.ran {
			// A run that a file starts may never end, and the viewer must not wait for that.
			w.board.update(func(state *State) { state.Revision++ })
		}
		w.ran = true
		return nil
	})
	env.OnFiring(0, w.afterFiring)
	return env
}

func (w *worker) adopt(env *clp.Environment) {
	w.env = env
	w.beginStep()
}

func (w *worker) beginStep() {
	ctx, cancel := context.WithTimeout(context.Background(), matchingTime)
	defer cancel()
	w.step = panels.Begin(ctx, w.env)
	w.nextRefresh = time.Now().Add(refreshInterval)
}

// perform does a job, which ends with a Stop or with the life of the session.
func (w *worker) perform(life context.Context, j job) error {
	ctx, cancel := context.WithCancel(w.untilStop())
	defer cancel()
	defer context.AfterFunc(life, cancel)()
	if j.wanted.Err() != nil {
		return nil
	}

	w.ran = false
	w.board.update((*State).beginJob)
	err := j.do(ctx, w)
	if life.Err() != nil {
		return err
	}
	if ctx.Err() != nil {
		// A runaway may have left millions of facts, and Stop must not seem to wait for their list.
		w.board.update(func(state *State) { state.Activity = Idle })
	}
	w.pause(Idle)
	return err
}

// pause shows all that has happened, as the session starts to wait for the user.
func (w *worker) pause(activity Activity) {
	w.watchLoadedFiles()
	w.refresh()
	w.board.update(func(state *State) {
		state.Activity = activity
		state.Revision++
	})
}

func (w *worker) execute(ctx context.Context, command string) error {
	w.board.print(console.Command, command)
	if strings.TrimSpace(command) == "" {
		return nil
	}
	w.beginStep()
	return w.settle(w.env.Execute(ctx, reader.NewSource(consoleName, command, 1)))
}

// settle reports what a call of the environment returned. It returns an exit
// that the user asked for. That of a program only ends the program, since its
// facts are what the user has come to see.
func (w *worker) settle(err error) error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var exit error
		for _, part := range joined.Unwrap() {
			exit = errors.Join(exit, w.settle(part))
		}
		return exit
	}
	exit, exited := errors.AsType[*clp.ExitError](err)
	switch {
	case exited && (w.ran || w.loading):
		w.note("The program called (exit), and has ended with status %d. Its facts are still here.", exit.Status)
	case exited:
		return exit
	case err != nil:
		w.report(diag.From(err))
	}
	return nil
}

func (w *worker) note(format string, args ...any) {
	w.board.print(console.Note, fmt.Sprintf(format, args...))
}

func (w *worker) report(d *clp.Error) {
	kind := console.Error
	if d.Warning || d.ID == diag.InterruptID {
		kind = console.Warning
	}
	w.board.print(kind, d.Report())
	if w.loading && d.ID != diag.InterruptID && !d.Caught {
		w.addProblem(d)
	}
}

func (w *worker) refresh() {
	start := time.Now()
	ctx, cancel := context.WithTimeout(context.Background(), matchingTime)
	defer cancel()
	snapshot := w.step.Snapshot(ctx, w.chosenWindows())
	w.board.update(func(state *State) {
		state.Panels = snapshot
		state.Snapshot++
	})
	w.nextRefresh = time.Now().Add(max(refreshInterval, runShare*time.Since(start)))
}

func (w *worker) afterFiring(firing clp.Firing) error {
	w.step.Fired(firing)
	select {
	case look := <-w.looks:
		look(w)
	default:
	}
	if time.Until(w.nextRefresh) < 0 {
		w.refresh()
	}
	return nil
}

// ReadLine implements [clp.LineReader]. An answer begins a new step.
func (w *worker) ReadLine(ctx context.Context) (string, error) {
	w.pause(Asking)
	defer w.board.update(func(state *State) { state.Activity = Running })
	for {
		select {
		case <-ctx.Done():
			return "", context.Cause(ctx)
		case look := <-w.looks:
			look(w)
		case j := <-w.jobs:
			// What is typed after a Stop is not meant for this question.
			if !j.isTyped || ctx.Err() != nil {
				w.postponed = append(w.postponed, j)
			} else if j.wanted.Err() == nil {
				w.board.print(console.Answer, j.text)
				w.beginStep()
				return j.text, nil
			}
		}
	}
}
