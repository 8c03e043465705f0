package slotindex

import (
	"cmp"
	"iter"
	"slices"

	"fuzzyclips/internal/value"
)

// An Index sorts members into buckets by the value of one slot.
type Index[T Member] struct {
	slot int
	// buckets is nil unless the index is built.
	buckets          map[uint64]bucket[T]
	size, nonNumbers int
	// scans counts the searches while it is not built, and changes those since the last search.
	scans, changes int
}

// A bucket holds the members whose values have one hash, in the order of a walk.
//
// Keeping that order would cost too much for a large bucket that changes in its
// middle. Such a bucket overflows: it only counts its members, and is searched
// by a scan, which soon comes to one of so many.
type bucket[T Member] struct {
	members  []T
	overflow int
}

// longestShift is the most members that a change may move within a bucket.
const longestShift = 1024

// hashOf is the same for values that are equal under eq or under =.
func hashOf(v value.Value) uint64 {
	if !v.IsNumber() {
		return v.Mix(0)
	}
	if v.Float() == 0 { // Zero has two signs.
		return 0
	}
	return value.Float(v.Float()).Mix(0)
}

// Seek returns the first member, from next on, that the filter does not rule out.
// It reports false if there is none.
func (x *Index[T]) Seek(next T, filter *Filter) (T, bool) {
	var none T
	if !x.isBuilt() {
		return next, true
	}
	key, known := filter.Key()
	switch {
	case !known:
		return next, true
	case key.IsZero():
		return none, false
	case filter.Numeric && (x.nonNumbers > 0 || !key.IsNumber()):
		return next, true // The scan raises the error in its turn.
	}
	hash := hashOf(key)
	if hashOf(next.Slot(x.slot)) == hash {
		return next, true
	}
	b := x.buckets[hash]
	if b.overflow > 0 {
		return next, true
	}
	if i := b.placeOf(next); i < len(b.members) {
		return b.members[i], true
	}
	return none, false
}

func (x *Index[T]) isBuilt() bool { return x.buckets != nil }

func (x *Index[T]) build(members iter.Seq[T]) {
	x.buckets = make(map[uint64]bucket[T])
	for member := range members {
		x.add(member, member.Slot(x.slot))
	}
}

func (x *Index[T]) discard() { *x = Index[T]{slot: x.slot} }

// countChange reports whether the index is built, and still worth keeping up.
func (x *Index[T]) countChange() bool {
	const slack = 64
	x.changes++
	if x.isBuilt() && x.changes > 4*x.size+slack {
		x.discard()
	}
	return x.isBuilt()
}

func (x *Index[T]) add(member T, v value.Value) {
	x.size++
	if !v.IsNumber() {
		x.nonNumbers++
	}
	hash := hashOf(v)
	b := x.buckets[hash]
	b.add(member)
	x.buckets[hash] = b
}

func (x *Index[T]) remove(member T, v value.Value) {
	x.size--
	if !v.IsNumber() {
		x.nonNumbers--
	}
	hash := hashOf(v)
	b := x.buckets[hash]
	b.remove(member)
	switch {
	case b.overflow == longestShift/4:
		x.discard() // The members have become too rare for a scan. A new index will list them.
	case b.overflow == 0 && len(b.members) == 0:
		delete(x.buckets, hash)
	default:
		x.buckets[hash] = b
	}
}

// placeOf returns where a member is, or would be put.
func (b *bucket[T]) placeOf(member T) int {
	index, count := member.Index(), len(b.members)
	if count == 0 || b.members[count-1].Index() < index {
		return count
	}
	i, _ := slices.BinarySearchFunc(b.members, index, func(m T, index int64) int { return cmp.Compare(m.Index(), index) })
	return i
}

func (b *bucket[T]) add(member T) {
	i := b.placeOf(member)
	if b.overflow > 0 || len(b.members)-i > longestShift {
		*b = bucket[T]{overflow: b.overflow + len(b.members) + 1}
		return
	}
	b.members = slices.Insert(b.members, i, member)
}

// remove closes the gap from the nearer end, so that a queue costs as little as a stack.
func (b *bucket[T]) remove(member T) {
	before := b.placeOf(member)
	after := len(b.members) - before - 1
	switch {
	case b.overflow > 0 || min(before, after) > longestShift:
		*b = bucket[T]{overflow: b.overflow + len(b.members) - 1}
	case before < after:
		copy(b.members[1:], b.members[:before])
		clear(b.members[:1])
		b.members = b.members[1:]
	default:
		b.members = slices.Delete(b.members, before, before+1)
	}
}
