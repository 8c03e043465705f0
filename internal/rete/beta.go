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
	t.push(&beta.waiting, ofNode)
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
func (beta *betaMemory) spread(newest *Token) {
	var oldest *Token
	for t := newest; t != nil; {
		older := t.ofNode.next
		t.ofNode.next = oldest
		oldest, t = t, older
	}
	for t := oldest; t != nil; {
		newer := t.ofNode.next
		t.push(beta.bucket(t.hash), ofNode)
		t = newer
	}
}

func (beta *betaMemory) remove(t *Token) {
	beta.count--
	t.drop(ofNode)
}

// all yields the tokens in no useful order. The one in hand may be removed.
func (beta *betaMemory) all(yield func(*Token) bool) {
	for i := -1; i < len(beta.buckets); i++ {
		t := beta.waiting
		if i >= 0 {
			t = beta.buckets[i]
		}
		for t != nil {
			next := t.ofNode.next
			if !yield(t) {
				return
			}
			t = next
		}
	}
}
