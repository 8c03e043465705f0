package shell

import (
	"context"
	"errors"
	"slices"
	"time"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/signals"
	"fuzzyclips/internal/diag"
	"fuzzyclips/shell/internal/editor"
)

const statusFailure = 1

// A session is an environment connected to its streams.
type session struct {
	env     *clp.Environment
	signals *signals.Catcher
	input   *input
	output  *output
	// interactive makes Ctrl-C stop the command rather than the session.
	interactive bool
	// faulty is set once an error has been reported.
	faulty bool
	// toldOfEnd is set once the reason why the session must end has been reported.
	toldOfEnd bool
	// muted drops warnings.
	muted, hasDecoded bool
}

// newSession makes the environment. It is interactive if someone types the commands.
func newSession(ctx context.Context, config Config, interactive bool, options ...clp.Option) *session {
	s := &session{signals: signals.Catch(ctx), interactive: interactive}
	s.output = newOutput(config, s.signals)
	keyboard, display := terminalOf(config.Stdin), terminalOf(config.Stdout)
	s.input = &input{
		output: s.output, signals: s.signals,
		typed: keyboard != nil || config.Interactive,
		plain: clp.Lines(&decodingReader{source: config.Stdin}),
	}

	newEnvironment := config.NewEnvironment
	if newEnvironment == nil {
		newEnvironment = clp.New
	}
	own := []clp.Option{clp.WithInput(newLender(s.input, s.output, config)), clp.WithDiagnostics(s.report)}
	s.env = newEnvironment(slices.Concat(options, s.output.options(), own)...)

	if !isCapable(config.Stdout) {
		return s
	}
	if keyboard != nil {
		s.input.openEditor = func() (*editor.Editor, error) { return s.newEditor(keyboard, display, config.HistoryFile) }
	}
	progress := s.env.FollowRuns()
	s.output.screen.status = func(busy time.Duration) string {
		fired, lastRule := progress()
		return statusLine(busy, fired, lastRule, columns(display))
	}
	s.output.resume()
	return s
}

// errStopped says that work was cut short, and that this has been reported.
var errStopped = errors.New("stopped")

// do does work that Ctrl-C can stop. An error means that the session is over.
func (s *session) do(work func(context.Context) error) error {
	ctx := s.signals.Context()
	if s.interactive {
		var done func()
		ctx, done = s.signals.Command()
		defer done()
	}
	err := work(ctx)
	if status, ended := s.ended(); ended {
		if !s.toldOfEnd {
			s.report(diag.New(diag.InterruptID, "interrupted: %v", context.Cause(s.signals.Context())))
		}
		return &clp.ExitError{Status: status}
	}
	if !errors.Is(err, errStopped) {
		return err
	}
	if s.input.editor != nil {
		s.input.editor.DropPending()
	}
	return nil
}

// settle reports what a call of the environment returned. It returns an error
// if nothing more of the current work is to be done.
func (s *session) settle(ctx context.Context, err error) error {
	exit := s.reportAll(err)
	switch {
	case exit != nil:
		return exit
	case ctx.Err() != nil:
		return errStopped
	case s.output.stdout.failed.Load():
		return &clp.ExitError{Status: statusFailure}
	}
	return nil
}

// fail reports an error that ends the session.
func (s *session) fail(err error) error {
	s.report(diag.From(err))
	return &clp.ExitError{Status: statusFailure}
}

// reportAll reports each error that err joins, apart from an exit, which it returns.
func (s *session) reportAll(err error) (exit *clp.ExitError) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, part := range joined.Unwrap() {
			if found := s.reportAll(part); found != nil {
				exit = found
			}
		}
		return exit
	}
	exit, _ = errors.AsType[*clp.ExitError](err)
	if err != nil && exit == nil {
		s.report(diag.From(err))
	}
	return exit
}

func (s *session) report(d *clp.Error) {
	if s.muted || s.followsFromBrokenPipe(d) {
		return
	}
	s.faulty = s.faulty || !d.Warning && !d.Caught
	s.toldOfEnd = s.toldOfEnd || d.ID == diag.InterruptID && s.signals.Context().Err() != nil
	s.output.report(d)
}

// followsFromBrokenPipe reports whether d only says that the reader of the
// output has gone, as head does. By custom that ends a program in silence.
func (s *session) followsFromBrokenPipe(d *clp.Error) bool {
	ending, _ := s.signals.Ended()
	return ending == signals.ErrBrokenPipe && (d.ID == diag.InterruptID || signals.IsBrokenPipe(d))
}

// ended reports whether the session must end, and with what status.
func (s *session) ended() (status int, ended bool) {
	if ending, signalled := s.signals.Ended(); signalled {
		return ending.Status(), true
	}
	return statusFailure, s.signals.Context().Err() != nil
}

// close ends the session, which err has stopped, and returns the exit status.
func (s *session) close(err error) (status int) {
	defer s.signals.Release()
	if exit, ok := errors.AsType[*clp.ExitError](err); ok {
		status = exit.Status
	}
	closeErr := s.env.Close()
	_ = s.reportAll(closeErr) // Closing runs no code, so nothing can ask to exit.
	if s.input.editor != nil {
		s.input.editor.Close()
	}
	s.output.freshRow()
	s.output.pause(false)
	if ending, ended := s.ended(); ended && status == 0 {
		return ending
	}
	if status == 0 && (closeErr != nil || s.output.stdout.failed.Load()) {
		return statusFailure
	}
	return status
}
