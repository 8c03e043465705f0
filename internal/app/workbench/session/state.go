package session

import (
	"context"
	"sync"
	"time"

	"fuzzyclips/internal/app/workbench/console"
	"fuzzyclips/internal/app/workbench/panels"
)

// longestWait is shorter than the time after which browsers give a request up.
const longestWait = 25 * time.Second

// An Activity is what a session is doing.
type Activity string

// The activities.
const (
	Idle    Activity = "idle"
	Running Activity = "running"
	// Asking is the wait for an answer to read or readline.
	Asking Activity = "asking"
	Ended  Activity = "ended"
)

// A State is all that a page shows of a session, so a page that is reloaded loses nothing.
type State struct {
	// Version rises with every change.
	Version  int      `json:"version"`
	Activity Activity `json:"activity"`
	// Program is the name of what is loaded, and Problems what went wrong in loading it.
	Program  string    `json:"program"`
	Problems []Problem `json:"problems"`
	// Revision rises whenever the constructs or the settings may have changed.
	Revision int `json:"revision"`
	// Panels is nil if the page has the snapshot with this number already.
	Snapshot int              `json:"snapshot"`
	Panels   *panels.Snapshot `json:"panels"`
	Console  console.Tail     `json:"console"`
}

// beginJob forgets the firings of the job before, which would pass for those of the new one.
func (s *State) beginJob() {
	s.Activity = Running
	if s.Panels == nil || s.Panels.Firings == 0 {
		return
	}
	// A page may be reading the snapshot that is there.
	s.Panels = new(*s.Panels)
	s.Panels.Firings = 0
	s.Panels.LastFired = nil
	s.Snapshot++
}

// A Cursor says what a page has seen. The zero Cursor has seen nothing.
type Cursor struct {
	Version  int `json:"version"`
	Snapshot int `json:"snapshot"`
	// Entry is the number of the last entry of the console, which may have grown.
	Entry int `json:"entry"`
}

// A board is where the goroutine of the environment posts the state for pages to read.
type board struct {
	mu    sync.Mutex
	state State
	log   console.Log
	// changed is closed by the next change. It is nil while nobody waits.
	changed chan struct{}
}

func (b *board) update(change func(*State)) {
	b.mu.Lock()
	defer b.mu.Unlock()
	change(&b.state)
	b.state.Version++
	if b.changed != nil {
		close(b.changed)
		b.changed = nil
	}
}

func (b *board) print(kind console.Kind, text string) {
	b.update(func(*State) { b.log.Add(kind, text) })
}

// Write takes the output of programs.
func (b *board) Write(p []byte) (int, error) {
	b.print(console.Output, string(p))
	return len(p), nil
}

func (b *board) current() State {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.state
}

// changeAfter returns a channel that is closed once there is a later version.
func (b *board) changeAfter(version int) <-chan struct{} {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.state.Version != version {
		already := make(chan struct{})
		close(already)
		return already
	}
	if b.changed == nil {
		b.changed = make(chan struct{})
	}
	return b.changed
}

// Await returns the state once it differs from what the page has seen, or after
// a long while. A page asks again when it has drawn the answer, and so is never
// sent more than it can take.
func (s *Session) Await(ctx context.Context, seen Cursor) (State, error) {
	b := &s.board
	select {
	case <-b.changeAfter(seen.Version):
	case <-time.After(longestWait):
	case <-ctx.Done():
		return State{}, ctx.Err()
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	state := b.state
	state.Console = b.log.Since(seen.Entry)
	if state.Snapshot == seen.Snapshot {
		state.Panels = nil
	}
	return state, nil
}

// Revision returns that of the present [State].
func (s *Session) Revision() int { return s.board.current().Revision }
