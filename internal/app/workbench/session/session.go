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
	// backlog is how many commands, and how many typed lines, can wait.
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
	typed chan line
	looks chan func(*worker)

	mu sync.Mutex
	// unstopped is the context of all that has been asked for since the last Stop.
	unstopped context.Context
	stop      context.CancelFunc
}

// A job is a command that the user did not type, or the loading of a program.
type job struct {
	ctx context.Context
	do  func(context.Context, *worker) error
}

// A line is typed text. As at a terminal, it is an answer if a question takes it,
// and otherwise a command.
type line struct {
	ctx  context.Context
	text string
}

func (l line) asCommand() job {
	return job{l.ctx, func(ctx context.Context, w *worker) error { return w.execute(ctx, l.text) }}
}

// New returns a session that will start by loading a program.
func New(program files.Program) *Session {
	s := &Session{jobs: make(chan job, backlog), typed: make(chan line, backlog), looks: make(chan func(*worker))}
	s.unstopped, s.stop = context.WithCancel(context.Background())
	s.board.state = State{Version: 1, Activity: Running, Program: program.Name, Problems: []Problem{}}
	s.jobs <- s.opening(program)
	return s
}

// Stop ends the command that is running, and drops those that wait.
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

func offer[T job | line](ctx context.Context, queue chan<- T, request T) error {
	select {
	case queue <- request:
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
	return offer(ctx, s.jobs, s.opening(program))
}

func (s *Session) opening(program files.Program) job {
	return job{s.untilStop(), func(ctx context.Context, w *worker) error { return w.open(ctx, program) }}
}

// Execute runs a command that is never taken for an answer, as that of a button.
func (s *Session) Execute(ctx context.Context, command string) error {
	return offer(ctx, s.jobs, line{s.untilStop(), command}.asCommand())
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
			if err := offer(ctx, s.typed, line{s.untilStop(), answer}); err != nil {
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
	return Receipt{Taken: true}, offer(ctx, s.typed, line{s.untilStop(), text})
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

// Show chooses the rows that the panels list.
func (s *Session) Show(ctx context.Context, windows panels.Windows) error {
	return s.look(ctx, func(w *worker) error {
		w.windows = windows
		w.refresh()
		return nil
	})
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
