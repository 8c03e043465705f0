package rete

import (
	"iter"

	"fuzzyclips/internal/value"
)

// A match is one way in which an entity fits a pattern. A token that
// completes a group is also given one, whose slots are the group's key, so
// that a join treats both inputs alike.
type match struct {
	slots []value.Value
	// next and prev link a bucket, oldest first. The first's prev is the last.
	next, prev   *match
	hash, serial uint32
	// stale is set once the match is on its way out.
	stale bool

	memory       *memory
	entity       *Entity
	nextOfEntity *match
	// rare is nil in most matches, which keeps them small.
	rare *rare

	// child lists the tokens that end with the match, and blocked those that
	// it is the blocker of.
	child, blocked *Token
}

// rare is what only some matches have. It stays with a match that is used again.
type rare struct {
	marks []mark
	// token is the one that completes a group, and key the room for its slots.
	token *Token
	key   []value.Value
}

func (m *match) needRare() *rare {
	if m.rare == nil {
		m.rare = new(rare)
	}
	return m.rare
}

// A memory holds the matches of a pattern or a group, hashed by its key.
type memory struct {
	buckets []*match
	count   int
	serial  uint32
	key     []Field
	// joins is kept oldest first, and visited backwards.
	joins []*node
	// logging counts those of the joins that belong to a batch.
	logging int

	tree   *Tree
	step   *step
	form   string
	filter Filter
	wanted uint64
}

// first returns the oldest match that may have the hash.
func (mem *memory) first(hash uint32) *match {
	if mem.count == 0 {
		return nil
	}
	return mem.buckets[hash&uint32(len(mem.buckets)-1)]
}

// newestFirst yields the matches that may have the hash.
func (mem *memory) newestFirst(hash uint32) iter.Seq[*match] {
	return func(yield func(*match) bool) {
		first := mem.first(hash)
		if first == nil {
			return
		}
		for m := first.prev; yield(m) && m != first; {
			m = m.prev
		}
	}
}

func (mem *memory) add(m *match) {
	var hash uint64
	for i := range mem.key {
		hash = m.value(&mem.key[i]).Mix(hash)
	}
	if mem.count >= len(mem.buckets) && (len(mem.key) > 0 || mem.buckets == nil) {
		mem.grow()
	}
	mem.serial++
	m.memory, m.hash, m.serial = mem, uint32(hash), mem.serial
	mem.link(m)
}

func (mem *memory) link(m *match) {
	mem.count++
	bucket := &mem.buckets[m.hash&uint32(len(mem.buckets)-1)]
	m.next = nil
	if first := *bucket; first == nil {
		*bucket, m.prev = m, m
	} else {
		m.prev, first.prev.next, first.prev = first.prev, m, m
	}
}

func (mem *memory) grow() {
	old := mem.buckets
	mem.buckets, mem.count = make([]*match, max(1, growth*len(old))), 0
	for _, m := range old {
		for m != nil {
			next := m.next
			mem.link(m)
			m = next
		}
	}
}

// growth is the factor by which a full hash table grows.
const growth = 4

// remove leaves m.next alone, for the tokens that m has to hand over.
func (mem *memory) remove(m *match) {
	mem.count--
	bucket := &mem.buckets[m.hash&uint32(len(mem.buckets)-1)]
	first := *bucket
	if m.next != nil {
		m.next.prev = m.prev
	} else {
		first.prev = m.prev
	}
	if m == first {
		*bucket = m.next
	} else {
		m.prev.next = m.next
	}
}
