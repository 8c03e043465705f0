package router

import (
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A destination keeps each write apart, or fails them all.
type destination struct {
	writes []string
	err    error
}

func (d *destination) Write(p []byte) (int, error) {
	d.writes = append(d.writes, string(p))
	return len(p), d.err
}

func TestATimelySpoolWritesSoonButSeldom(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		to := new(destination)
		s := &spool{to: to, timely: true}
		for range 1000 {
			s.print("x")
			time.Sleep(time.Millisecond)
		}
		time.Sleep(100 * time.Millisecond)
		synctest.Wait()
		assert.Equal(t, strings.Repeat("x", 1000), strings.Join(to.writes, ""))
		assert.InDelta(t, 20, len(to.writes), 1)
	})
}

func TestAnotherSpoolWaits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		to := new(destination)
		s := &spool{to: to}
		s.print("x")
		time.Sleep(time.Hour)
		assert.Empty(t, to.writes, "a host's writer must not be called from another goroutine")
	})
}

func TestAFailureOfALateWriteIsReported(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		full := errors.New("no space left")
		s := &spool{to: &destination{err: full}, name: "log.txt", timely: true}
		require.NoError(t, s.write([]byte("x")))
		time.Sleep(time.Second)
		assert.ErrorIs(t, s.flush(), full)
	})
}
