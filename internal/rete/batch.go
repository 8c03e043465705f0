package rete

import "fuzzyclips/internal/diag"

// Batch makes several changes, and only then withdraws what lost its support in them.
func (n *Network) Batch(changes func() error) error {
	outer := n.support.settling
	n.support.settling = true
	err := changes()
	n.support.settling = outer
	return diag.Chain(err, n.Settle())
}
