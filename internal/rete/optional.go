package rete

import "slices"

// An optional join is an outer join, for a pattern that has one match at most. It
// emits every token: with the match, which is then its blocker, or else with a star.
// When the match comes or goes, it takes back what it has emitted and emits anew.
//
// Optional joins come in runs, each of which ends with an after-test. A run of n
// does the work of 2^n alternatives, one for each choice of the patterns that
// have a match. Its entries are listed as that alternative would list them: the
// matches first, and then the stars.

// isOptionalStar reports whether t ends with a star from an optional join.
func (t *Token) isOptionalStar() bool { return t.match == nil && t.parent.node.kind == Optional }

func (j *node) startsRun() bool {
	return j.parent == nil || j.parent.kind != Optional || j.parent.after != nil
}

// moveStarsBack is given a value for each entry of t, which is zero for a star.
// It moves the stars of each run to the end of that run.
func moveStarsBack[Entry comparable](t *Token, entries []Entry) {
	var star Entry
	end := len(entries)
	for i := range slices.Backward(entries) {
		t = t.parent
		j := t.node
		if j.kind != Optional {
			continue
		}
		if j.after != nil {
			end = i + 1
		}
		if j.startsRun() {
			// This leaves zeros behind what it keeps.
			_ = slices.DeleteFunc(entries[i:end], func(e Entry) bool { return e == star })
		}
	}
}

// AppendTested appends the entries that the running test of a join is about: those of
// its token, and then its match if it has one.
func (n *Network) AppendTested(entities []*Entity) []*Entity {
	entities = n.left.AppendEntities(entities)
	if n.right != nil {
		entities = append(entities, n.right.entity)
	}
	return entities
}
