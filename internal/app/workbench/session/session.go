// Package session runs the environment behind the workbench's console.
//
// An environment is for one goroutine, so [Session.Serve] alone touches it, and
// the other methods send it requests. Commands wait for their turn. A look, such
// as a why, is also answered in the middle of a command, at the two moments when
// that is safe: between firings, and while a question waits.
package session

import (
	"context"
	"errors"
	"strings"
	"sync"
	"time"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/workbench/files"
	"fuzzyclips/internal/app/workbench/panels"
	"fuzzyclips/reader"
)

const (
	// backlog is how many jobs can wait.
	backlog = 256
	// lookTime is how long a look waits for a safe moment.
	lookTime = 2 * time.Second
)

// ErrBusy says that a command has kept the environment from doing anything else.
var ErrBusy = errors.New("the program is busy; press Stop to look at it")

// A Session is an environment with its console and its files.
type Session struct {
	board   board
	watcher files.Watcher

	jobs  chan job
	looks chan func(*worker)

	mu sync.Mutex
	// unstopped is the context of all that has been asked for since the last Stop.
	unstopped context.Context
	stop      context.CancelFunc
	windows   panels.Windows
}

// A job is a command, or the loading of a program. Jobs are done in the order in which they came.
type job struct {
	// wanted ends if the job is to be dropped.
	wanted context.Context
	do     func(context.Context, *worker) error
	// As at a terminal, text that was typed is an answer if a question takes it.
	isTyped bool
	text    string
}

func (s *Session) commandJob(text string) job {
	return job{wanted: s.untilStop(), do: func(ctx context.Context, w *worker) error { return w.execute(ctx, text) }}
}

func (s *Session) typedJob(text string) job {
	j := s.commandJob(text)
	j.isTyped = true
	j.text = text
	return j
}

// loadingJob is never dropped, or the page would go on showing a program that is out of date.
func loadingJob(load func(context.Context, *worker)) job {
	return job{wanted: context.Background(), do: func(ctx context.Context, w *worker) error {
		load(ctx, w)
		return nil
	}}
}

func openingJob(program files.Program) job {
	return loadingJob(func(ctx context.Context, w *worker) { w.open(ctx, program) })
}

// New returns a session that will start by loading a program.
func New(program files.Program) *Session {
	s := &Session{jobs: make(chan job, backlog), looks: make(chan func(*worker))}
	s.unstopped, s.stop = context.WithCancel(context.Background())
	s.board.state = State{Version: 1, Activity: Running, Program: program.Name, Problems: []Problem{}}
	s.jobs <- openingJob(program)
	return s
}

// Stop ends the job that is running, and drops the commands that wait.
func (s *Session) Stop() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stop()
	s.unstopped, s.stop = context.WithCancel(context.Background())
}

func (s *Session) untilStop() context.Context {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.unstopped
}

func (s *Session) offer(ctx context.Context, j job) error {
	select {
	case s.jobs <- j:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(lookTime):
		return ErrBusy
	}
}

// Open stops what is running, and loads a program into a new environment.
func (s *Session) Open(ctx context.Context, program files.Program) error {
	s.Stop()
	return s.offer(ctx, openingJob(program))
}

// Execute runs a command that is never taken for an answer, as that of a button.
func (s *Session) Execute(ctx context.Context, command string) error {
	return s.offer(ctx, s.commandJob(command))
}

// A Receipt says what became of typed text.
type Receipt struct {
	// Taken is false if the text is an unfinished command. Depth then counts its open parentheses.
	Taken bool `json:"taken"`
	Depth int  `json:"depth"`
}

// Enter takes text that was typed at the console: a command, or an answer on each line.
func (s *Session) Enter(ctx context.Context, text string) (Receipt, error) {
	if s.board.current().Activity == Asking {
		for answer := range strings.SplitSeq(text, "\n") {
			if err := s.offer(ctx, s.typedJob(answer)); err != nil {
				return Receipt{}, err
			}
		}
		return Receipt{Taken: true}, nil
	}
	var progress reader.Progress
	progress.Add(text)
	if progress.Started() && !progress.Complete() {
		return Receipt{Depth: progress.Depth()}, nil
	}
	return Receipt{Taken: true}, s.offer(ctx, s.typedJob(text))
}

// look has the worker call a function at the next safe moment, and waits for its error.
func (s *Session) look(ctx context.Context, at func(*worker) error) error {
	done := make(chan error, 1)
	select {
	case s.looks <- func(w *worker) { done <- at(w) }:
		return <-done
	case <-time.After(lookTime):
		return ErrBusy
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Look lends the environment to a function, which must neither change nor keep it.
func (s *Session) Look(ctx context.Context, at func(*clp.Environment) error) error {
	return s.look(ctx, func(w *worker) error { return at(w.env) })
}

// Show chooses the rows that the panels list. If the program is busy, they come when it has ended.
func (s *Session) Show(ctx context.Context, windows panels.Windows) error {
	s.mu.Lock()
	s.windows = windows
	s.mu.Unlock()
	return s.look(ctx, func(w *worker) error {
		w.refresh()
		return nil
	})
}

func (s *Session) chosenWindows() panels.Windows {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.windows
}

// A Breakpoint is to be set or removed.
type Breakpoint struct {
	// Rule is qualified with its module.
	Rule string `json:"rule"`
	On   bool   `json:"on"`
}

// SetBreakpoint takes effect at once, even in a run.
func (s *Session) SetBreakpoint(ctx context.Context, b Breakpoint) error {
	return s.look(ctx, func(w *worker) error {
		err := w.env.SetBreakpoint(b.Rule, b.On)
		w.refresh()
		return err
	})
}
