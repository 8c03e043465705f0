package rete

// RestartClock makes the next stamp 1. It is for clear, after which no entity
// with an earlier stamp is left.
func (n *Network) RestartClock() { n.clock = 0 }

// SkipStamps passes over the stamps of entities that are never made.
func (n *Network) SkipStamps(count int) { n.clock += uint64(count) }
