// Package lsp is the language server. It keeps the editor's documents, turns its
// positions into places and back, and leaves the thinking to packages project,
// assist and format.
//
// One goroutine reads the messages and applies the changes in order. Each change
// makes a new [state], which nothing alters afterwards. So requests and checks
// run beside each other, each on the state that it started with.
package lsp

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"fuzzyclips/internal/app/project"
)

// Options are what the command gives a server.
type Options struct {
	// Settings hold until the editor names others.
	project.Settings
	Version string
	// Log is told of what the editor cannot be told.
	Log io.Writer
	// TimeLimit bounds one check or request. By default it is five seconds.
	TimeLimit time.Duration
}

const (
	defaultTimeLimit = 5 * time.Second
	// mostAtOnce bounds the requests that are worked on at the same time.
	mostAtOnce = 4
	// mostWorkers also counts those that have been given up, and have not noticed yet.
	mostWorkers = 2 * mostAtOnce
)

// ErrNoShutdown is the end of a session that the editor did not shut down first.
var ErrNoShutdown = errors.New("the editor left without a shutdown")

type server struct {
	Options
	out     *sender
	checker *checker

	// These belong to the goroutine that reads.
	state                   *state
	initialized, isShutDown bool

	requests sync.WaitGroup
	// Each of these holds a token for each place that is taken.
	turns, workers chan struct{}
	// running holds the means to cancel each request, by its jsonrpc2.ID.
	running sync.Map
}

// Serve speaks with one editor, until that says exit or its input ends.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	options.TimeLimit = cmp.Or(options.TimeLimit, defaultTimeLimit)
	s := &server{Options: options, out: &sender{out: out}}
	s.turns, s.workers = make(chan struct{}, mostAtOnce), make(chan struct{}, mostWorkers)
	s.state = &state{Workspace: project.Workspace{Settings: options.Settings, Cache: new(project.Cache)}}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.checker = startChecker(ctx, s)
	frames := bufio.NewReader(in)
	for {
		frame, err := readFrame(frames)
		if err == nil && s.receive(ctx, frame) {
			continue
		}
		s.finish()
		switch {
		case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
			return err
		case err == nil && !s.isShutDown:
			return ErrNoShutdown
		}
		return nil
	}
}

// receive acts on a message, and reports whether the session goes on.
func (s *server) receive(ctx context.Context, frame []byte) bool {
	message, err := jsonrpc2.DecodeMessage(frame)
	switch message := message.(type) {
	case *jsonrpc2.Call:
		s.call(ctx, message)
	case *jsonrpc2.Notification:
		if message.Method() == protocol.MethodExit {
			return false
		}
		if err := s.guard(func() error { return s.notice(message) }); err != nil {
			fmt.Fprintf(s.Log, "%s: %v\n", message.Method(), err)
		}
	case nil:
		s.out.reply(jsonrpc2.ID{}, nil, err)
	}
	return true
}

func (s *server) call(ctx context.Context, call *jsonrpc2.Call) {
	var result jsonrpc2.RawMessage
	var err error
	switch method := call.Method(); {
	case s.isShutDown:
		err = jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case method == protocol.MethodInitialize:
		result, err = s.initialize(call.Params())
	case !s.initialized:
		err = jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "initialize must come first")
	case method == protocol.MethodShutdown:
		s.finish()
		s.isShutDown = true
	case handlerOf(method) == nil:
		err = jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "there is no method %s", method)
	default:
		s.start(ctx, call)
		return
	}
	s.out.reply(call.ID(), result, err)
}

// start answers a request in a goroutine of its own.
func (s *server) start(ctx context.Context, call *jsonrpc2.Call) {
	ctx, cancel := context.WithCancelCause(ctx)
	s.running.Store(call.ID(), cancel)
	st := s.state
	s.requests.Go(func() {
		defer cancel(nil)
		defer s.running.Delete(call.ID())
		s.turns <- struct{}{}
		defer func() { <-s.turns }()
		result, err := within(ctx, s, func(ctx context.Context) (jsonrpc2.RawMessage, error) {
			return handlerOf(call.Method())(st, ctx, call.Params())
		})
		s.out.reply(call.ID(), result, err)
	})
}

func (s *server) cancelRequest(params *protocol.CancelParams) {
	var id jsonrpc2.ID
	switch given := params.ID.(type) {
	case protocol.Integer:
		id = jsonrpc2.NewNumberID(int64(given))
	case protocol.String:
		id = jsonrpc2.NewStringID(string(given))
	}
	if cancel, isRunning := s.running.Load(id); isRunning {
		cancel.(context.CancelCauseFunc)(protocol.ErrRequestCancelled)
	}
}

// finish lets the work in hand come to its end.
func (s *server) finish() {
	s.requests.Wait()
	s.checker.finish()
}

// within does work under the time limit. It returns when that has passed or ctx
// has ended, even if the work does not notice.
func within[T any](ctx context.Context, s *server, work func(context.Context) (T, error)) (T, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, s.TimeLimit, fmt.Errorf("it took longer than %v", s.TimeLimit))
	defer cancel()
	var result, none T
	select {
	case s.workers <- struct{}{}:
	case <-ctx.Done():
		return none, context.Cause(ctx)
	}
	done := make(chan error, 1)
	go func() {
		defer func() { <-s.workers }()
		done <- s.guard(func() (err error) {
			result, err = work(ctx)
			return err
		})
	}()
	select {
	case err := <-done:
		if ctx.Err() == nil {
			return result, err
		}
	case <-ctx.Done():
	}
	return none, context.Cause(ctx)
}

// guard keeps a fault of our own from ending the session, but does not hide it.
func (s *server) guard(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			fmt.Fprintf(s.Log, "panic: %v\n%s", fault, debug.Stack())
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "a fault in fuzzyclips itself, which its log shows: %v", fault)
		}
	}()
	return work()
}
