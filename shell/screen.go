package shell

import (
	"bytes"
	"io"
	"sync"
	"time"

	"fuzzyclips/shell/internal/editor"
)

const (
	// Output waits this long for more, so that heavy printing takes few writes.
	flushDelay = 10 * time.Millisecond
	flushSize  = 32 << 10

	// After this much silence, the status line appears.
	silence      = 2 * time.Second
	statusPeriod = 250 * time.Millisecond

	// longestRow bounds what is remembered of an unfinished line.
	longestRow = editor.LongestQuestion
	eraseRow   = "\r\x1b[K"
)

// A screen is standard output at a terminal. It gathers small writes, knows
// what stands on the cursor's line, and fills long silences with a status line.
type screen struct {
	mu      sync.Mutex
	to      io.Writer
	buffer  []byte
	flusher *time.Timer
	// err is a failure to write that no caller has been told of.
	err error
	// row is what has been printed since the last line break.
	row []byte
	// findCursor is set while the row is unknown, and moves to a fresh one.
	findCursor string

	// status, if set, words the status line.
	status      func(busy time.Duration) string
	ticker      *time.Timer
	statusShown bool
	// busySince is zero while the shell waits for input.
	busySince, lastOutput time.Time
}

func newScreen(to io.Writer) *screen {
	s := &screen{to: to}
	s.flusher, s.ticker = time.AfterFunc(time.Hour, s.flushLate), time.AfterFunc(time.Hour, s.tick)
	return s
}

// Write implements [io.Writer].
func (s *screen) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.print(p)
	if err := s.err; err != nil {
		s.err = nil
		return 0, err
	}
	return len(p), nil
}

func (s *screen) print(p []byte) {
	if len(s.buffer) == 0 {
		s.flusher.Reset(flushDelay)
	}
	s.track(p)
	s.buffer = append(s.buffer, p...)
	if len(s.buffer) >= flushSize {
		s.flush()
	}
}

func (s *screen) track(p []byte) {
	if end := bytes.LastIndexByte(p, '\n'); end >= 0 {
		s.row, s.findCursor = s.row[:0], ""
		p = p[end+1:]
	}
	s.row = append(s.row, p[:min(len(p), longestRow-len(s.row))]...)
}

func (s *screen) flushLate() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.buffer) > 0 {
		s.flush()
	}
}

// flush takes away the status line, and writes out what has been gathered.
func (s *screen) flush() {
	if s.statusShown {
		s.send([]byte(eraseRow))
	}
	if len(s.buffer) > 0 {
		s.send(s.buffer)
	}
	s.buffer = s.buffer[:0]
	s.statusShown = false
	s.lastOutput = time.Now()
}

func (s *screen) send(p []byte) {
	if _, err := s.to.Write(p); err != nil {
		s.err = err
	}
}

// freshRow moves to the start of a line, unless the cursor is at one.
func (s *screen) freshRow() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.row) > 0 {
		s.print([]byte("\n"))
	}
	s.leaveUnknownRow()
}

// loseCursor notes that another program has drawn on the terminal. Before the
// row is drawn over, find is sent to move to a fresh one.
func (s *screen) loseCursor(find string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.row, s.findCursor = s.row[:0], find
}

func (s *screen) leaveUnknownRow() {
	if s.findCursor != "" {
		s.flush()
		s.send([]byte(s.findCursor))
		s.findCursor = ""
	}
}

// pause brings the screen up to date while the shell waits for a line, and
// returns what stands before the cursor. A line that is typed ends that row.
func (s *screen) pause(typed bool) (row string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.flush()
	s.flusher.Stop()
	s.ticker.Stop()
	s.busySince = (time.Time{})
	if typed {
		s.leaveUnknownRow()
		row, s.row = string(s.row), s.row[:0]
	}
	return row
}

// resume notes that the shell is at work.
func (s *screen) resume() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.status != nil {
		s.busySince = time.Now()
		s.ticker.Reset(silence)
	}
}

func (s *screen) tick() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.busySince.IsZero() {
		return
	}
	if len(s.row) == 0 && len(s.buffer) == 0 && time.Since(s.lastOutput) >= silence {
		s.leaveUnknownRow()
		s.send([]byte(eraseRow + s.status(time.Since(s.busySince))))
		s.statusShown = true
	}
	s.ticker.Reset(statusPeriod)
}

// A screenMate is standard error on the terminal of a screen, with which it
// takes turns.
type screenMate struct {
	screen *screen
	to     io.Writer
}

func (m screenMate) Write(p []byte) (int, error) {
	m.screen.mu.Lock()
	defer m.screen.mu.Unlock()
	m.screen.flush()
	m.screen.track(p)
	return m.to.Write(p)
}
