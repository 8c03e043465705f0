package rete

import "fuzzyclips/internal/value"

// This file decides whether a match fits a token.

// A comparison is a [Comparison] as its join runs it.
type comparison struct {
	// loaded is the earlier value of the token that is looking for matches. A
	// node is never entered twice at once.
	loaded  value.Value
	field   Field
	earlier Ref
	equal   bool
	order   value.Order
	general func() bool
}

// load caches t's side of the comparisons, and returns the hash of its key.
func (j *node) load(t *Token) uint32 {
	var hash uint64
	for i := range j.comparisons {
		c := &j.comparisons[i]
		c.loaded = t.ancestor(c.earlier.up).match.value(&c.earlier.field)
		if i < int(j.keyLength) {
			hash = c.loaded.Mix(hash)
		}
	}
	return uint32(hash)
}

// firstFit returns the first match, from m on, that fits a loaded token. It is
// nil if there is none, or if the token has been postponed.
func (n *Network) firstFit(t *Token, m *match, index *matchIndex, skipStale bool) *match {
	j, hash := t.node, t.hash
candidates:
	for ; m != nil && t.blocker == nil; m = index.after(m) {
		if m.hash != hash || skipStale && m.isStale() {
			continue
		}
		for i := range j.comparisons {
			c := &j.comparisons[i]
			if own := m.value(&c.field); c.order == 0 {
				if c.loaded.Equal(own) != c.equal {
					continue candidates
				}
			} else if !n.inOrder(c, own, c.loaded, t, m) {
				continue candidates
			}
		}
		if j.holds == nil || n.check(j.holds, t, m) {
			return m
		}
	}
	return nil
}

// agreesLoaded is for a join that runs no code, and reports whether a match fits the loaded token.
func (j *node) agreesLoaded(m *match) bool {
	for i := range j.comparisons {
		if c := &j.comparisons[i]; c.loaded.Equal(m.value(&c.field)) != c.equal {
			return false
		}
	}
	return true
}

// fits reports whether a match fits a token that need not be loaded.
func (n *Network) fits(t *Token, m *match) bool {
	j := t.node
	for i := range j.comparisons {
		c := &j.comparisons[i]
		own := m.value(&c.field)
		earlier := t.ancestor(c.earlier.up).match.value(&c.earlier.field)
		if c.order == 0 {
			if earlier.Equal(own) != c.equal {
				return false
			}
		} else if !n.inOrder(c, own, earlier, t, m) {
			return false
		}
	}
	return j.holds == nil || n.check(j.holds, t, m)
}

func (n *Network) inOrder(c *comparison, own, earlier value.Value, t *Token, m *match) bool {
	if own.IsNumber() && earlier.IsNumber() {
		return c.order.Holds(own, earlier)
	}
	return n.check(c.general, t, m)
}

// check runs a test. If an interrupt makes it fail, the token is postponed.
func (n *Network) check(holds func() bool, t *Token, m *match) bool {
	n.right = m
	if n.left != t {
		n.left = t
		n.turn++
	}
	if holds() {
		return true
	}
	if n.interrupted() {
		n.postpone(t)
	}
	return false
}

// runsCode reports whether anything that a join tests could print or fail.
func (j *node) runsCode() bool {
	for i := range j.comparisons {
		if j.comparisons[i].order != 0 {
			return true
		}
	}
	return j.holds != nil || j.after != nil
}
