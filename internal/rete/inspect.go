package rete

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/value"
)

// A Stage is the present state of one element of an alternative.
type Stage struct {
	Kind Kind
	// Entities holds those that match the element's pattern, and Group the
	// stages of its group.
	Entities []*Entity
	Group    []Stage
	// Reached holds the partial matches that got as far as the element, and
	// Passed those that got through it.
	Reached, Passed []*Token
}

// Stages returns the state of each element of the alternative.
func (e *End) Stages() []Stage { return stagesBetween(nil, e.node) }

func stagesBetween(start, last *node) []Stage {
	var stages []Stage
	for ; last.parent != start; last = last.parent {
		j := last.parent
		stage := Stage{Kind: j.kind, Reached: j.listTokens(), Passed: last.listTokens()}
		if j.group != nil {
			stage.Group = stagesBetween(j.parent, j.group)
		} else if j.right != nil {
			for _, m := range j.right.listMatches() {
				stage.Entities = append(stage.Entities, m.entity)
			}
		}
		stages = append(stages, stage)
	}
	slices.Reverse(stages)
	return stages
}

// Agreeing returns, for a token that has reached a positive element, the
// entities that repeat the values it asks for. It runs no check.
func (t *Token) Agreeing() (entities []*Entity) {
	for m := t.node.right.candidates(t.hash).first; m != nil; m = m.next {
		if m.hash == t.hash && t.agrees(m) {
			entities = append(entities, m.entity)
		}
	}
	return entities
}

// agrees reports whether a match passes the comparisons of t's join, up to the first that is a call.
func (t *Token) agrees(m *match) bool {
	for _, c := range t.node.comparisons {
		if c.general != nil {
			break
		}
		if t.Value(&c.earlier).Equal(m.value(&c.field)) != c.equal {
			return false
		}
	}
	return true
}

// Witness returns, for a token that has reached a negative or exists element,
// one match of its pattern or group: an entry for each of the group's elements.
// It is nil if there is none.
func (t *Token) Witness() []*Entity {
	switch {
	case t.blocker == nil:
		return nil
	case t.node.group != nil:
		return t.blocker.rare.token.AppendEntities(nil)[t.node.entries:]
	}
	return []*Entity{t.blocker.entity}
}

// Activations returns an activation for each complete match of the
// alternative, newest first. Those that have fired are not pending.
func (e *End) Activations() []*agenda.Activation {
	var activations []*agenda.Activation
	for _, t := range e.node.listTokens() {
		activations = append(activations, &t.outcome.activation)
	}
	return activations
}

// Refresh activates again the matches of the alternative that have fired.
func (n *Network) Refresh(e *End) error {
	return n.Still("a rule cannot be refreshed", func() {
		for _, a := range e.Activations() {
			if !a.Pending() {
				n.host.Agenda.Add(a)
			}
		}
	})
}

// listMatches returns the matches oldest first, but with those of one key together.
func (mem *memory) listMatches() []*match {
	matches := make([]*match, 0, mem.count)
	eldest := make(map[uint32]uint32)
	for _, list := range append(slices.Clip(mem.buckets), mem.waiting) {
		for m := list.first; m != nil; m = m.next {
			matches = append(matches, m)
			eldest[m.hash] = max(eldest[m.hash], mem.serial-m.serial)
		}
	}
	slices.SortStableFunc(matches, func(a, b *match) int { return cmp.Compare(eldest[b.hash], eldest[a.hash]) })
	return matches
}

// listTokens returns the tokens of a node in the order in which CLIPS lists
// and copies them: by the buckets of its own hash table, and in each newest
// first, or oldest first in the input of a group.
func (j *node) listTokens() []*Token {
	type entry struct {
		token  *Token
		bucket uint64
		age    uint32
	}
	size := uint64(17)
	for uint64(j.tokens.count) > 11*size {
		size *= 11
	}
	entries := make([]entry, 0, j.tokens.count)
	for _, t := range append(slices.Clip(j.tokens.buckets), j.tokens.waiting) {
		for ; t != nil; t = t.next {
			age := j.tokens.serial - t.serial
			if j.kind == groupInput {
				age = ^age
			}
			entries = append(entries, entry{t, j.clipsHash(t) % size, age})
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.bucket, b.bucket), cmp.Compare(a.age, b.age))
	})
	tokens := make([]*Token, len(entries))
	for i, e := range entries {
		tokens[i] = e.token
	}
	return tokens
}

func (j *node) clipsHash(t *Token) uint64 {
	key := j.comparisons[:j.keyLength]
	if j.kind == groupInput {
		key = j.comparisons
	}
	if j.group != nil {
		key = slices.Clone(key)
		slices.Reverse(key)
	}
	var hash uint64
	for i := range key {
		hash = 509*hash + clipsHashOf(t.Value(&key[i].earlier))
	}
	return hash
}

func clipsHashOf(v value.Value) uint64 {
	tally := func(bytes []byte) (sum uint64) {
		for _, b := range bytes {
			sum = 127*sum + uint64(int8(b))
		}
		return sum
	}
	switch {
	case v.IsInt():
		return uint64(max(v.Int(), -v.Int())) % 8191
	case v.IsFloat():
		return tally(binary.LittleEndian.AppendUint64(nil, math.Float64bits(v.Float()))) % 8191
	}
	return tally([]byte(v.Text())) % 63559
}

// Subject says, for a message, what the running test is looking at: " on f-1,f-4".
func (n *Network) Subject() string {
	var labels []string
	if n.right != &n.walk.probe && n.left.parent != nil {
		labels = append(labels, n.left.String())
	}
	if n.right != nil {
		labels = append(labels, n.right.entity.Owner().Label())
	}
	if labels == nil {
		return ""
	}
	return " on " + strings.Join(labels, ",")
}
