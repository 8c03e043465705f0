package rete

import "slices"

// A rule that opens with a test or a negation is activated by no entity, so a
// reset has to activate it afresh. CLIPS takes the tests first, and each kind newest first.

// BeginReset silences the rules that start without a positive pattern, until
// [Network.FinishReset]. In between, every entity must be removed.
func (n *Network) BeginReset() {
	n.busy = true
	for _, joins := range n.openers {
		for _, j := range slices.Backward(joins) {
			j.silent = true
			n.deleteChildren(j.onlyToken())
		}
	}
	n.busy = false
}

// FinishReset activates those rules again.
func (n *Network) FinishReset() error {
	n.busy = true
	for _, joins := range n.openers {
		for _, j := range slices.Backward(joins) {
			j.silent = false
			if root := j.onlyToken(); root.blocker == nil && root.child == nil {
				n.pass(root)
			}
		}
	}
	return n.finish()
}

// openersLike returns the list for a join that opens a rule, or nil if a reset need not know of it.
func (n *Network) openersLike(j *node) *[]*node {
	if i := slices.Index([]Kind{Test, Negative}, j.kind); i >= 0 {
		return &n.openers[i]
	}
	return nil
}
