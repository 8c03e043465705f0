package shell

import (
	"fmt"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

// A recorder keeps each write apart.
type recorder struct {
	mu     sync.Mutex
	writes []string
}

func (r *recorder) Write(p []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.writes = append(r.writes, string(p))
	return len(p), nil
}

// after lets the bubble's clock go on, and takes the writes so far.
func (r *recorder) after(d time.Duration) (writes []string) {
	time.Sleep(d)
	synctest.Wait()
	r.mu.Lock()
	defer r.mu.Unlock()
	writes, r.writes = r.writes, nil
	return writes
}

func TestSmallWritesAreGatheredButStayInOrder(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var terminal recorder
		s := newScreen(&terminal)
		fmt.Fprint(s, "a")
		fmt.Fprint(s, "b\n")
		assert.Equal(t, []string{"ab\n"}, terminal.after(flushDelay))

		fmt.Fprint(s, "c")
		fmt.Fprint(screenMate{s, &terminal}, "d")
		assert.Equal(t, "cd", s.pause(true))
		assert.Equal(t, []string{"c", "d"}, terminal.after(0))
	})
}

func TestTheStatusLineFillsOnlySilence(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var terminal recorder
		s := newScreen(&terminal)
		s.status = time.Duration.String
		s.resume()
		assert.Empty(t, terminal.after(silence-1))
		assert.Equal(t, []string{eraseRow + "2s"}, terminal.after(1))

		fmt.Fprint(s, "unfinished")
		assert.Equal(t, []string{eraseRow, "unfinished"}, terminal.after(time.Minute))

		s.pause(true)
		assert.Empty(t, terminal.after(time.Minute))
	})
}

func TestTheStatusLineFitsTheTerminal(t *testing.T) {
	assert.Equal(t, "running for 1m1s (Ctrl-C stops): 2 rules fired, last cool-down",
		statusLine(61500*time.Millisecond, 2, "cool-down", 80))
	assert.Equal(t, "running", statusLine(time.Second, 2, "cool-down", 8))
}
