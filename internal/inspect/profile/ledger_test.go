package profile

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestTimeIsSharedOut(t *testing.T) {
	now := time.Unix(1, 0)
	pass := func(d time.Duration) { now = now.Add(d) }
	l := ledger{now: func() time.Time { return now }}
	var outer, inner account

	l.resume()
	leaveOuter := l.charge(&outer)
	pass(1)
	leaveInner := l.charge(&inner)
	pass(10)
	leaveRecursion := l.charge(&outer)
	pass(100)
	leaveRecursion()
	leaveInner()
	l.pause()
	pass(1000)
	leaveOuter()

	assert.Equal(t, account{entries: 2, own: 101, total: 111}, outer)
	assert.Equal(t, account{entries: 1, own: 10, total: 110}, inner)
	assert.EqualValues(t, 111, l.elapsed())

	l.restart()
	l.resume()
	pass(5)
	assert.EqualValues(t, 5, l.elapsed())
}
