package rete

import "math/bits"

// A tokenTable holds the tokens of a node.
//
// Many tokens are gone before any match arrives to look for them. So they wait
// in a plain list, and go into the buckets, which are seldom in the cache, only
// when one does. Without a key they stay in the list.
type tokenTable struct {
	waiting *Token
	buckets []*Token
	count   int32
	serial  uint32
}

// first returns the newest token that may have the hash.
func (tt *tokenTable) first(hash uint32, keyed bool) *Token {
	if !keyed || tt.count == 0 {
		return tt.waiting
	}
	if tt.waiting != nil {
		tt.index()
	}
	return *tt.bucket(hash)
}

func (tt *tokenTable) bucket(hash uint32) **Token { return &tt.buckets[hash&uint32(len(tt.buckets)-1)] }

func (tt *tokenTable) add(t *Token) {
	tt.count++
	tt.serial++
	t.serial = tt.serial
	t.prepend(&tt.waiting)
}

func (t *Token) prepend(list **Token) {
	t.next, t.prev = *list, nil
	if t.next != nil {
		t.next.prev = t
	}
	*list = t
}

func (tt *tokenTable) index() {
	if old := tt.buckets; int(tt.count) > len(old) {
		tt.buckets = make([]*Token, bucketsFor(int(tt.count)))
		for _, list := range old {
			tt.spread(list)
		}
	}
	tt.spread(tt.waiting)
	tt.waiting = nil
}

// bucketsFor returns a power of two that leaves a table room to double.
func bucketsFor(count int) int { return 2 << bits.Len(uint(count-1)) }

// spread moves the tokens of a list to their buckets, oldest first.
func (tt *tokenTable) spread(t *Token) {
	for t != nil && t.next != nil {
		t = t.next
	}
	for t != nil {
		newer := t.prev
		t.prepend(tt.bucket(t.hash))
		t = newer
	}
}

func (tt *tokenTable) remove(t *Token) {
	tt.count--
	if t.next != nil {
		t.next.prev = t.prev
	}
	switch {
	case t.prev != nil:
		t.prev.next = t.next
	case t == tt.waiting:
		tt.waiting = t.next
	default:
		*tt.bucket(t.hash) = t.next
	}
}
