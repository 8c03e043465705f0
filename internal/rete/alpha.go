package rete

import "fuzzyclips/internal/value"

// A match is one way in which an entity fits a pattern. A token that
// completes a group is also given one, whose slots are the group's key, so
// that a join treats both inputs alike.
type match struct {
	slots []value.Value
	// next and prev link a matchList.
	next, prev   *match
	hash, serial uint32
	// stale is set once the match is on its way out.
	stale bool
	// indexed is set once it has left the waiting list of its memory.
	indexed bool
	// stored is set while it is in its memory.
	stored bool

	memory *alphaMemory
	entity *Entity
	// nextOfEntity links the entity's matches, and ofEntity is the link that leads here.
	nextOfEntity *match
	ofEntity     **match
	// rare is nil in most matches, which keeps them small.
	rare *rare

	// child lists the tokens that end with the match, and blocked those that
	// it is the blocker of.
	child, blocked *Token
}

// attach makes m the newest match of its entity.
func (m *match) attach() {
	first := &m.entity.matches
	m.nextOfEntity = *first
	if *first != nil {
		(*first).ofEntity = &m.nextOfEntity
	}
	*first, m.ofEntity = m, first
}

func (m *match) detach() {
	*m.ofEntity = m.nextOfEntity
	if m.nextOfEntity != nil {
		m.nextOfEntity.ofEntity = m.ofEntity
	}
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

// An alphaMemory holds the matches of a pattern or a group, hashed by its key. As
// in a [betaMemory], they wait in a list until something looks for them. The two
// share no code because their lists run opposite ways, and a generic list could
// reach the links in a match or token only through a call.
type alphaMemory struct {
	waiting matchList
	buckets []matchList
	count   int32
	// serial numbers the matches, so that they can be listed by age. It may wrap around.
	serial uint32
	key    []Field
	// readers are the joins that it feeds.
	readers readers
	// logging counts the readers that belong to a batch.
	logging int
	// indexes holds those of the readers that have an index of its matches.
	indexes []*equalities

	tree   *Tree
	branch *branch
	filter Filter
	order  uint64
}

func (mem *alphaMemory) rank() uint64 { return mem.order }

// candidates returns the matches that may have the hash.
func (mem *alphaMemory) candidates(hash uint32) *matchList {
	if len(mem.key) == 0 || mem.count == 0 {
		return &mem.waiting
	}
	mem.index()
	return mem.bucket(hash)
}

func (mem *alphaMemory) bucket(hash uint32) *matchList {
	return &mem.buckets[hash&uint32(len(mem.buckets)-1)]
}

func (mem *alphaMemory) add(m *match) {
	var hash uint64
	for i := range mem.key {
		hash = m.value(&mem.key[i]).Mix(hash)
	}
	mem.serial++
	m.memory = mem
	m.hash = uint32(hash)
	m.serial = mem.serial
	mem.link(m)
}

func (mem *alphaMemory) link(m *match) {
	mem.count++
	m.indexed = false
	m.stored = true
	mem.waiting.append(m)
	if len(mem.indexes) > 0 {
		mem.addToIndexes(m)
	}
}

// index moves the waiting matches to the buckets, if there is a key.
func (mem *alphaMemory) index() {
	if mem.waiting.first != nil && len(mem.key) > 0 {
		mem.indexWaiting()
	}
}

func (mem *alphaMemory) indexWaiting() {
	if old := mem.buckets; int(mem.count) > len(old) {
		mem.buckets = make([]matchList, bucketsFor(int(mem.count)))
		for _, list := range old {
			mem.spread(list.first)
		}
	}
	mem.spread(mem.waiting.first)
	mem.waiting = matchList{}
}

func (mem *alphaMemory) spread(m *match) {
	for m != nil {
		next := m.next
		m.indexed = true
		mem.bucket(m.hash).append(m)
		m = next
	}
}

// remove leaves m.next at the next match of the key, for the tokens that m has to hand over.
func (mem *alphaMemory) remove(m *match) {
	if m.blocked != nil {
		mem.index()
	}
	mem.count--
	m.stored = false
	if m.indexed {
		mem.bucket(m.hash).remove(m)
	} else {
		mem.waiting.remove(m)
	}
}

// A matchList holds matches, oldest first. A memory has more buckets than matches,
// so a list is just one word: the prev of its first match is the last one.
type matchList struct{ first *match }

// last returns the newest match, or nil.
func (l *matchList) last() *match {
	if l.first == nil {
		return nil
	}
	return l.first.prev
}

// older returns the match before m in its list, or nil.
func (m *match) older() *match {
	if m.prev.next == nil {
		return nil // That is the last, so m is the first.
	}
	return m.prev
}

func (l *matchList) append(m *match) {
	m.next = nil
	if l.first == nil {
		l.first = m
	} else {
		m.prev = l.first.prev
		m.prev.next = m
	}
	l.first.prev = m
}

func (l *matchList) remove(m *match) {
	if m.next == nil {
		l.first.prev = m.prev
	} else {
		m.next.prev = m.prev
	}
	if m == l.first {
		l.first = m.next
	} else {
		m.prev.next = m.next
	}
}
