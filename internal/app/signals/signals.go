// Package signals lets a command end in good order when it is told to: by
// Ctrl-C, SIGTERM, SIGHUP, or the end of whatever reads its output.
//
// A command calls [Catch] before any rule can run, works under the catcher's
// context, and closes its environments, which writes out their files. It then
// exits with the status that [Catcher.Ended] gives.
//
// The package imports only the standard library, since constructs-to-go copies
// it into each stand-alone program.
package signals

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

// An Ending is a reason to end, and the cause of the end of a catcher's context.
type Ending struct {
	reason string
	signal syscall.Signal
}

// Error implements the error interface.
func (e Ending) Error() string { return e.reason }

// Status returns the exit status of a process that the signal has killed.
func (e Ending) Status() int { return 128 + int(e.signal) }

// The endings.
var (
	ErrHungUp     = Ending{"the terminal has ended", syscall.SIGHUP}
	ErrCtrlC      = Ending{"Ctrl-C was pressed", syscall.SIGINT}
	ErrTerminated = Ending{"the process was asked to end", syscall.SIGTERM}
	ErrBrokenPipe = Ending{"nobody reads the output", syscall.SIGPIPE}
)

// grace is how long a command may take to end after a second signal. That signal
// cannot kill at once, since timeout and others send theirs twice. Yet it must
// end a command that is stuck, as in a write to a pipe whose reader has stalled.
const grace = 2 * time.Second

// A Catcher turns the signals of the process into the end of a context.
type Catcher struct {
	ctx context.Context
	end context.CancelCauseFunc

	caught chan os.Signal
	// brokenPipes is never read. Asking for the signal makes it a failed write.
	brokenPipes chan os.Signal
	released    chan struct{}

	mu sync.Mutex
	// stopCommand, if set, is what Ctrl-C does in place of ending the context.
	stopCommand context.CancelFunc
}

// Catch catches the signals until Release is called.
func Catch(parent context.Context) *Catcher {
	c := &Catcher{
		caught:      make(chan os.Signal, 2),
		brokenPipes: make(chan os.Signal, 1),
		released:    make(chan struct{}),
	}
	c.ctx, c.end = context.WithCancelCause(parent)
	for _, e := range []Ending{ErrHungUp, ErrCtrlC, ErrTerminated} {
		// What nohup or a background job ignores stays ignored.
		if !signal.Ignored(e.signal) {
			signal.Notify(c.caught, e.signal)
		}
	}
	signal.Notify(c.brokenPipes, syscall.SIGPIPE)
	go c.listen()
	return c
}

// Release gives the signals their usual effect again, and ends the context.
// Call it once, when everything has been written.
func (c *Catcher) Release() {
	signal.Stop(c.caught)
	signal.Stop(c.brokenPipes)
	close(c.released)
	c.end(nil)
}

// Context returns the context that ends when the command must.
func (c *Catcher) Context() context.Context { return c.ctx }

// End does what the signal of an ending does, for one that shows in another way.
func (c *Catcher) End(e Ending) { c.end(e) }

// Ended returns the ending that has come, if any.
func (c *Catcher) Ended() (Ending, bool) { return errors.AsType[Ending](context.Cause(c.ctx)) }

// Command returns the context for one command at a prompt. From the first call
// on, Ctrl-C ends only the latest such context.
func (c *Catcher) Command() (ctx context.Context, done func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	ctx, c.stopCommand = context.WithCancel(c.ctx)
	return ctx, c.stopCommand
}

// Interrupt does what Ctrl-C does, for one that has come as a key.
func (c *Catcher) Interrupt() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.stopCommand != nil {
		c.stopCommand()
	} else {
		c.end(ErrCtrlC)
	}
}

func (c *Catcher) listen() {
	for {
		select {
		case <-c.released:
			return
		case caught := <-c.caught:
			if c.ctx.Err() != nil {
				c.exitAfterGrace(endingOf(caught))
				return
			}
			if caught == os.Interrupt {
				c.Interrupt()
			} else {
				c.End(endingOf(caught))
			}
		}
	}
}

func endingOf(caught os.Signal) Ending {
	switch caught {
	case os.Interrupt:
		return ErrCtrlC
	case syscall.SIGHUP:
		return ErrHungUp
	}
	return ErrTerminated
}

// exitAfterGrace loses nothing that programs have written to files, since that
// is written out within a moment, whatever else is stuck.
func (c *Catcher) exitAfterGrace(e Ending) {
	select {
	case <-c.released:
	case <-time.After(grace):
		os.Exit(e.Status())
	}
}
