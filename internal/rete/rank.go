package rete

import (
	"cmp"
	"slices"
)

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
