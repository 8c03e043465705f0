package rete

import (
	"hash/maphash"
	"sync/atomic"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
)

// An Entity is something that patterns match: a fact, or whatever else embeds one.
type Entity struct {
	value.Handle
	// Stamp orders entities by recency.
	Stamp     uint64
	Certainty float64

	// matches lists the ways in which it fits patterns, newest first.
	matches *match
	// supports lists the tokens that it depends on, newest first. Without any it is unconditional.
	supports *support
}

// An Owner embeds an [Entity], and is the object of its handle.
type Owner interface {
	value.Object
	// Label returns the name that the basis of an activation shows, such as f-3.
	Label() string
	// Withdraw removes the entity, which has lost its logical support.
	Withdraw() error
}

// Owner returns what embeds e.
func (e *Entity) Owner() Owner { return e.Object().(Owner) }

// A Host is what a network needs from the environment.
type Host struct {
	Agenda *agenda.Agenda
	// Interrupted is set when matching should stop, and Interruption then
	// gives the error.
	Interrupted  *atomic.Bool
	Interruption func() error
	// MaxMatches bounds the matches and partial matches that exist at once.
	MaxMatches *int
	// Plain turns off the special paths, for tests that compare the two ways.
	Plain bool
}

// A Network matches entities against the conditions of rules.
type Network struct {
	// Incremental makes a new rule see the entities that exist already.
	Incremental bool
	// Settled, if set, is called when all that lost its support in a change has been withdrawn.
	Settled func() error

	host   Host
	shared shared
	// nodes counts those ever made, and so numbers them.
	nodes uint64
	// openers holds the test joins and the negative joins that open rules, oldest first.
	openers [2][]*node
	// replayers offer existing entities to the new memories of some trees.
	replayers []func([]*Tree)
	// indexes serve new rules, and are dropped whenever an entity comes or goes.
	indexes map[*Tree]*entityIndex
	clock   uint64

	// left and right are what the running test is about.
	left  *Token
	right *match
	// turn rises whenever left becomes another token, which outdates what operands have cached.
	turn uint64
	walk walk

	// busy is set while a change spreads, when no other may start.
	busy bool
	// leaving is set while an entity is retracted; whatever contains one of
	// its matches is then passed over.
	leaving bool
	// retracting is the match whose tokens are being deleted.
	retracting *match
	err        error

	pool      pool
	support   supports
	postponed postponed
	// batches holds the matching that is being put off. While one catches up,
	// filling is the activation that its next one goes before.
	batches map[*agenda.Rule]*batch
	filling *agenda.Activation
	// arriving is the match of an entity that is being offered to the joins of its
	// memory, if any, and arrivals counts all such.
	arriving *match
	arrivals uint64
}

// New returns an empty network.
func New(host Host) *Network {
	return &Network{Incremental: true, host: host, shared: shared{seed: maphash.MakeSeed()}, turn: 1}
}

// NextStamp returns a time stamp later than all before it.
func (n *Network) NextStamp() uint64 {
	n.clock++
	return n.clock
}

// RestartClock makes the next stamp 1. It is for clear, after which no entity
// with an earlier stamp is left.
func (n *Network) RestartClock() { n.clock = 0 }

// SkipStamps passes over the stamps of entities that are never made.
func (n *Network) SkipStamps(count int) { n.clock += uint64(count) }

// Busy reports whether a change is spreading, so that a test is running.
func (n *Network) Busy() bool { return n.busy }

// AtRest reports whether no change is spreading, and nothing is being withdrawn after one.
func (n *Network) AtRest() bool { return !n.busy && !n.support.settling && len(n.support.lost) == 0 }

// CheckIdle returns an error if the network is busy. The action is a phrase
// such as "a fact cannot be asserted".
func (n *Network) CheckIdle(id, action string) error {
	if !n.busy {
		return nil
	}
	return refusal(id, action)
}

func refusal(id, action string) error {
	return diag.New(id, "%s while patterns are being matched", action).
		WithHint("the conditions of a rule may only look; move this to its actions")
}

// BusyID identifies the error for an action that CLIPS fails to refuse while
// patterns are being matched.
const BusyID = "FUZZYBUSY1"

// Still does work during which the network must not change, and returns the
// errors passed to Fail. The action is as for CheckIdle.
func (n *Network) Still(action string, work func()) error {
	if err := n.CheckIdle(BusyID, action); err != nil {
		return err
	}
	n.CatchUp()
	n.busy = true
	work()
	return n.finish()
}

// Fail records an error in a test. The change goes on, and returns the error.
func (n *Network) Fail(err error) { n.err = diag.Chain(n.err, err) }

// Assert matches a new entity, whose slots have the given values.
func (n *Network) Assert(tree *Tree, e *Entity, slots []value.Value) error {
	n.indexes = nil
	if !tree.IsEmpty() {
		n.busy = true
		n.walkTree(visit{tree: tree, entity: e, slots: slots})
	}
	return n.finish()
}

// Update matches an entity against some patterns, after taking back its earlier
// matches of those. They must be all the patterns that mention a slot that has changed.
//
// So the matches that stay read only slots that are the same as before, and the
// copy of the slots that they share can be brought up to date in place. Only an
// entity without matches, or with more slots than before, needs a new copy.
func (n *Network) Update(patterns *Selection, e *Entity, slots []value.Value) error {
	n.busy = true
	var kept []value.Value
	if e.matches != nil {
		kept = e.matches.slots
	}
	n.unmatch(e, patterns)
	v := visit{selection: patterns, entity: e, slots: slots, borrowed: true}
	if len(kept) == len(slots) && !n.host.Plain {
		copy(kept, slots)
		v.slots = kept
		v.borrowed = false
	}
	n.walkTree(v)
	return n.finish()
}

// Retract takes back every match of an entity, and its logical support.
func (n *Network) Retract(e *Entity) error {
	n.indexes = nil
	n.support.forget(e)
	n.postponed.forget(e)
	if e.matches != nil {
		n.busy, n.leaving = true, true
		n.unmatch(e, nil)
		n.leaving = false
	}
	return n.finish()
}

// finish ends a change, and withdraws what lost its support in it.
func (n *Network) finish() error {
	n.busy = false
	if n.err == nil && len(n.support.lost) == 0 {
		return nil
	}
	err := n.err
	n.err = nil
	return diag.Chain(err, n.Settle())
}
