package rete

import "math/bits"

// A betaMemory holds the tokens of a node, hashed by the key of its join.
//
// Many tokens are gone before any match arrives to look for them. So they wait
// in a plain list, and go into the buckets, which are seldom in the cache, only
// when one does. Without a key they stay in the list.
type betaMemory struct {
	waiting *Token
	buckets []*Token
	count   int32
	serial  uint32
}

// first returns the newest token that may have the hash.
func (beta *betaMemory) first(hash uint32, keyed bool) *Token {
	if !keyed || beta.count == 0 {
		return beta.waiting
	}
	if beta.waiting != nil {
		beta.index()
	}
	return *beta.bucket(hash)
}

func (beta *betaMemory) bucket(hash uint32) **Token {
	return &beta.buckets[hash&uint32(len(beta.buckets)-1)]
}

func (beta *betaMemory) add(t *Token) {
	beta.count++
	beta.serial++
	t.serial = beta.serial
	t.prepend(&beta.waiting)
}

func (t *Token) prepend(list **Token) {
	t.next, t.prev = *list, nil
	if t.next != nil {
		t.next.prev = t
	}
	*list = t
}

func (beta *betaMemory) index() {
	if old := beta.buckets; int(beta.count) > len(old) {
		beta.buckets = make([]*Token, bucketsFor(int(beta.count)))
		for _, list := range old {
			beta.spread(list)
		}
	}
	beta.spread(beta.waiting)
	beta.waiting = nil
}

// bucketsFor returns a power of two that leaves a table room to double.
func bucketsFor(count int) int { return 2 << bits.Len(uint(count-1)) }

// spread moves the tokens of a list to their buckets, oldest first.
func (beta *betaMemory) spread(t *Token) {
	for t != nil && t.next != nil {
		t = t.next
	}
	for t != nil {
		newer := t.prev
		t.prepend(beta.bucket(t.hash))
		t = newer
	}
}

func (beta *betaMemory) remove(t *Token) {
	beta.count--
	if t.next != nil {
		t.next.prev = t.prev
	}
	switch {
	case t.prev != nil:
		t.prev.next = t.next
	case t == beta.waiting:
		beta.waiting = t.next
	default:
		*beta.bucket(t.hash) = t.next
	}
}

// all yields the tokens in no useful order. The one in hand may be removed.
func (beta *betaMemory) all(yield func(*Token) bool) {
	for i := -1; i < len(beta.buckets); i++ {
		t := beta.waiting
		if i >= 0 {
			t = beta.buckets[i]
		}
		for t != nil {
			next := t.next
			if !yield(t) {
				return
			}
			t = next
		}
	}
}
