package shell

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"sync"
	"syscall"

	"fuzzyclips/internal/diag"
)

// An ending is a reason to end the session, with the status that a process
// has when the corresponding signal kills it.
type ending struct {
	reason string
	signal syscall.Signal
}

func (e ending) Error() string { return e.reason }

var (
	errHungUp     = ending{"the terminal has ended", syscall.SIGHUP}
	errCtrlC      = ending{"Ctrl-C was pressed", syscall.SIGINT}
	errTerminated = ending{"the process was asked to end", syscall.SIGTERM}
	errBrokenPipe = ending{"nobody reads the output", syscall.SIGPIPE}
)

// signals turns the signals of the process into the ends of contexts.
type signals struct {
	// life ends with the session.
	life context.Context
	end  context.CancelCauseFunc
	// interactive makes Ctrl-C stop the command rather than the session.
	interactive bool
	caught      chan os.Signal
	// brokenPipes is never read. Asking for the signal makes it a failed write.
	brokenPipes chan os.Signal

	mu          sync.Mutex
	stopCommand context.CancelFunc
}

func catchSignals(ctx context.Context, interactive bool) *signals {
	s := &signals{interactive: interactive, caught: make(chan os.Signal, 1), stopCommand: func() {}}
	s.life, s.end = context.WithCancelCause(ctx)
	for _, e := range []ending{errHungUp, errCtrlC, errTerminated} {
		// What nohup or a background job ignores stays ignored.
		if !signal.Ignored(e.signal) {
			signal.Notify(s.caught, e.signal)
		}
	}
	s.brokenPipes = make(chan os.Signal, 1)
	signal.Notify(s.brokenPipes, syscall.SIGPIPE)
	go s.listen()
	return s
}

func (s *signals) listen() {
	// Should the session be slow to end, a second signal kills the process.
	defer signal.Stop(s.caught)
	for {
		select {
		case <-s.life.Done():
			return
		case caught := <-s.caught:
			switch caught {
			case syscall.SIGINT:
				s.interrupt()
			case syscall.SIGHUP:
				s.end(errHungUp)
			default:
				s.end(errTerminated)
			}
		}
	}
}

// interrupt does what Ctrl-C means.
func (s *signals) interrupt() {
	if !s.interactive {
		s.end(errCtrlC)
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stopCommand()
}

// command returns the context for one command.
func (s *signals) command() (ctx context.Context, done func()) {
	if !s.interactive {
		return s.life, func() {}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	ctx, s.stopCommand = context.WithCancel(s.life)
	return ctx, s.stopCommand
}

// ended reports whether the session must end, and with what status.
func (s *signals) ended() (status int, ended bool) {
	const killed = 128
	if e, ok := errors.AsType[ending](context.Cause(s.life)); ok {
		return killed + int(e.signal), true
	}
	return statusFailure, s.life.Err() != nil
}

// followsFromBrokenPipe reports whether d only says that the reader of the
// output has gone, as head does. By custom that ends a program in silence.
func (s *signals) followsFromBrokenPipe(d *diag.Diagnostic) bool {
	return errors.Is(context.Cause(s.life), errBrokenPipe) && (d.ID == diag.InterruptID || errors.Is(d, syscall.EPIPE))
}

func (s *signals) release() {
	s.end(nil)
	signal.Stop(s.brokenPipes)
}
