package rete

import (
	"cmp"
	"iter"
	"slices"
)

// An index finds parts of the network by a hash, which several may have. It
// probes linearly. A map of slices would take three times the memory, and
// several times as long for the constants that every assertion looks up.
type index[T any] struct {
	// places has a power of two of entries, at least a quarter of them empty.
	places []indexed[T]
	count  int
}

type indexed[T any] struct {
	hash uint64
	item *T
}

func (x *index[T]) wrap(i uint64) uint64 { return i & uint64(len(x.places)-1) }

// with yields the items that have a hash, in no order.
func (x *index[T]) with(hash uint64) iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for i := x.wrap(hash); x.count > 0 && x.places[i].item != nil; i = x.wrap(i + 1) {
			if x.places[i].hash == hash && !yield(x.places[i].item) {
				return
			}
		}
	}
}

func (x *index[T]) add(hash uint64, item *T) {
	x.count++
	if 4*x.count > 3*len(x.places) {
		old := x.places
		x.places = make([]indexed[T], max(2, 2*len(old)))
		for _, entry := range old {
			if entry.item != nil {
				x.put(entry)
			}
		}
	}
	x.put(indexed[T]{hash, item})
}

func (x *index[T]) put(entry indexed[T]) {
	i := x.wrap(entry.hash)
	for x.places[i].item != nil {
		i = x.wrap(i + 1)
	}
	x.places[i] = entry
}

func (x *index[T]) remove(hash uint64, item *T) {
	i := x.wrap(hash)
	for x.places[i].item != item {
		i = x.wrap(i + 1)
	}
	x.places[i] = indexed[T]{}
	x.count--
	// A search stops at an empty place, so what lies beyond this one is put in afresh.
	for i = x.wrap(i + 1); x.places[i].item != nil; i = x.wrap(i + 1) {
		entry := x.places[i]
		x.places[i] = indexed[T]{}
		x.put(entry)
	}
}

// A ranked part of the network knows its place among its siblings.
type ranked interface{ rank() uint64 }

func placeOf[T ranked](list []T, item T) int {
	compare := func(other T, rank uint64) int { return cmp.Compare(other.rank(), rank) }
	i, _ := slices.BinarySearchFunc(list, item.rank(), compare)
	return i
}

// with adds an item to a list that is sorted by rank.
func with[T ranked](list []T, item T) []T { return slices.Insert(list, placeOf(list, item), item) }

// without takes an item out of such a list. It moves the shorter side, so that
// rules cost little to delete whether the oldest or the newest go first.
func without[T ranked](list []T, item T) []T {
	i := placeOf(list, item)
	if i >= len(list)/2 {
		return slices.Delete(list, i, i+1)
	}
	copy(list[1:], list[:i])
	clear(list[:1])
	return list[1:]
}
