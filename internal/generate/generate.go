// Package generate is for tests. It writes random programs, and works out by
// brute force what their rules should match. The same seed gives the same program.
package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Kind is a family of programs. Each program is a script of commands, one to
// a line, that prints what happens and runs in both dialects.
type Kind struct {
	Name  string
	Write func(seed uint64) string
}

// Kinds returns every family. To have a new special path compared with the plain
// one, add a family that uses it, or extend one.
func Kinds() []Kind {
	return []Kind{
		{"facts", func(seed uint64) string { return New(seed, false).script() }},
		{"objects", func(seed uint64) string { return New(seed, true).script() }},
		{"equalities", func(seed uint64) string { return Equalities(seed, seed%2 == 0) }},
		{"controller", controller},
		{"calls", calls},
		{"queries", queries},
		{"strings", longStrings},
	}
}

// A writer puts a script together from random choices.
type writer struct {
	*rand.Rand
	text strings.Builder
}

func newWriter(seed uint64) *writer { return &writer{Rand: rand.New(rand.NewPCG(seed, 1))} }

// oneIn is true once in so many times.
func (w *writer) oneIn(times int) bool { return w.IntN(times) == 0 }

func (w *writer) oneOf(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *writer) line(format string, args ...any) { fmt.Fprintf(&w.text, format+"\n", args...) }
