package shell

import (
	"context"
	"errors"
	"io"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
)

const statusFailure = 1

// A session is an environment connected to its streams.
type session struct {
	env     *clp.Environment
	signals *signals
	input   *input
	stdout  *checkedWriter
	stderr  io.Writer
	// faulty is set once an error has been reported.
	faulty bool
}

// newSession makes the environment. It is interactive if someone types the commands.
func newSession(ctx context.Context, config Config, interactive bool, options ...clp.Option) *session {
	s := &session{signals: catchSignals(ctx, interactive), stdout: &checkedWriter{to: config.Stdout}, stderr: config.Stderr}
	s.input = &input{lines: clp.Lines(config.Stdin)}
	options = append(options, clp.WithInput(s.input), clp.WithOutput(s.stdout), clp.WithErrorOutput(s.stderr), clp.WithDiagnostics(s.report))
	if config.NewEnvironment == nil {
		config.NewEnvironment = clp.New
	}
	s.env = config.NewEnvironment(options...)
	return s
}

// errStopped says that work was cut short, and that this has been reported.
var errStopped = errors.New("stopped")

// do does work that Ctrl-C can stop. An error means that the session is over.
func (s *session) do(work func(context.Context) error) error {
	ctx, done := s.signals.command()
	defer done()
	err := work(ctx)
	if status, ended := s.signals.ended(); ended {
		return &clp.ExitError{Status: status}
	}
	if errors.Is(err, errStopped) {
		return nil
	}
	return err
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
	case s.stdout.failed.Load():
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
	s.faulty = s.faulty || !d.Warning
	// There is nowhere left to report a failure to write an error.
	_, _ = io.WriteString(s.stderr, d.Report())
}

// close ends the session, which err has stopped, and returns the exit status.
func (s *session) close(err error) (status int) {
	defer s.signals.release()
	if exit, ok := errors.AsType[*clp.ExitError](err); ok {
		status = exit.Status
	}
	closeErr := s.env.Close()
	s.reportAll(closeErr)
	if status == 0 && (closeErr != nil || s.stdout.failed.Load()) {
		return statusFailure
	}
	return status
}
