package agenda_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/agenda"
)

// A switchedListener is an observer that can turn off the special paths.
type switchedListener struct {
	listener
	plain bool
}

func (l *switchedListener) Plain() bool { return l.plain }

// A countedMatch counts how often its rank is worked out, which is once for each comparison.
type countedMatch struct {
	match
	count *int
}

func (m countedMatch) AppendStamps(stamps []uint64) []uint64 {
	*m.count++
	return m.match.AppendStamps(stamps)
}

func TestLandmarksKeepASearchShort(t *testing.T) {
	const activations, mostForEach = 2000, 20
	comparisons := func(plain bool) (count int) {
		g, draw := agenda.New(&switchedListener{plain: plain}), rand.New(rand.NewPCG(1, 1))
		g.SetStrategy(agenda.Lex)
		rule := &agenda.Rule{Queue: g.Queue("MAIN")}
		for range activations {
			g.Add(&agenda.Activation{Rule: rule, Basis: countedMatch{match{stamps: []uint64{draw.Uint64N(1e6)}}, &count}})
		}
		return count
	}
	assert.Less(t, comparisons(false), mostForEach*activations)
	assert.Greater(t, comparisons(true), 10*mostForEach*activations)
}
