package router

import (
	"io"
	"sync"
	"time"
)

const (
	// bufferSize is how much is read or written at once.
	bufferSize = 32 << 10
	// longestDelay is how long a timely spool keeps what it is given.
	longestDelay = 50 * time.Millisecond
)

// A spool gathers small writes into large ones.
//
// A timely spool also has a timer write out what has waited too long. So a log
// grows while the program computes, waits or hangs, and a process that is killed
// loses only its last moment. That takes at most one more write for each delay.
type spool struct {
	to io.Writer
	// name stands for the destination in errors.
	name string
	// timely is set before the first write. Without it there is no locking, since
	// a host's writer may call back and print.
	timely bool

	mu     sync.Mutex
	buffer []byte
	// err is the first failure to write that nobody has been told of.
	err error
	// due is set while the timer is running.
	due bool
}

func (s *spool) lock() {
	if s.timely {
		s.mu.Lock()
	}
}

func (s *spool) unlock() {
	if s.timely {
		s.mu.Unlock()
	}
}

// write adds p, and reports any failure since the last report.
func (s *spool) write(p []byte) error {
	s.lock()
	s.buffer = append(s.buffer, p...)
	s.schedule()
	err := s.takeError()
	s.unlock()
	return err
}

// print adds text, and keeps a failure for the next write or flush.
func (s *spool) print(text string) {
	s.lock()
	s.buffer = append(s.buffer, text...)
	s.schedule()
	s.unlock()
}

// drain writes out the buffer, and keeps a failure for the next write or flush.
func (s *spool) drain() {
	s.lock()
	defer s.unlock()
	s.send()
}

// flush writes out the buffer, and reports any failure since the last report.
func (s *spool) flush() error {
	s.lock()
	defer s.unlock()
	s.send()
	return s.takeError()
}

// schedule sees that the buffer is written: now if it is full, or else in time.
func (s *spool) schedule() {
	switch {
	case len(s.buffer) >= bufferSize:
		s.send()
	case s.timely && !s.due:
		s.due = true
		time.AfterFunc(longestDelay, s.sendLate)
	}
}

func (s *spool) sendLate() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.due = false
	s.send()
}

func (s *spool) send() {
	if len(s.buffer) == 0 {
		return
	}
	_, err := s.to.Write(s.buffer)
	if err != nil && s.err == nil {
		s.err = WriteError(s.name, err)
	}
	s.buffer = s.buffer[:0]
}

func (s *spool) takeError() error {
	err := s.err
	if err != nil {
		s.err = nil
	}
	return err
}
