package rete

import (
	"slices"
	"strings"

	"fuzzyclips/agenda"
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

// Size returns how many matches and partial matches the alternative holds,
// with those that it shares with others.
func (e *End) Size() int { return sizeBetween(nil, e.node) }

func sizeBetween(start, last *node) (size int) {
	for j := last; j != start; j = j.parent {
		size += int(j.tokens.count)
		if j.right != nil {
			size += int(j.right.count)
		}
		if j.group != nil && j.kind != groupInput {
			size += sizeBetween(j.parent, j.group)
		}
	}
	return size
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
