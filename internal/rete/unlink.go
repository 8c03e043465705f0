package rete

import (
	"math/bits"
	"slices"
)

// readers are the joins that an alpha memory feeds.
//
// A pattern may be shared by thousands of rules, few of which have got as far as
// that. So a join without tokens is unlinked, and matches pass it by: this is
// Doorenbos's right unlinking. A join must come back to the same place in the
// order, so being linked is a bit, and a match passes 64 unlinked joins at a step.
//
// A join is unlinked only when a match finds it empty, and is linked again by [node.store].
type readers struct {
	// linked has a bit for each of the joins.
	linked     []uint64
	linkedRoom [1]uint64
	// joins is kept oldest first, and visited backwards. One that has gone leaves
	// nil as a tombstone, until those are the majority.
	joins      []*node
	joinsRoom  [1]*node
	tombstones int
}

func (r *readers) isEmpty() bool { return len(r.joins) == r.tombstones }

func (r *readers) add(j *node) {
	if r.joins == nil {
		r.joins, r.linked = r.joinsRoom[:0], r.linkedRoom[:0]
	}
	j.place = uint32(len(r.joins))
	r.joins = append(r.joins, j)
	if j.place%64 == 0 {
		r.linked = append(r.linked, 0)
	}
	r.link(j)
}

func (r *readers) remove(j *node) {
	r.unlink(j)
	r.joins[j.place] = nil
	r.tombstones++
	if 2*r.tombstones <= len(r.joins) {
		return
	}
	rest := slices.DeleteFunc(r.joins, func(j *node) bool { return j == nil })
	r.joins = r.joins[:0]
	r.linked = r.linked[:0]
	r.tombstones = 0
	for _, j := range rest {
		r.add(j)
	}
}

func (r *readers) link(j *node)   { r.linked[j.place/64] |= 1 << (j.place % 64) }
func (r *readers) unlink(j *node) { r.linked[j.place/64] &^= 1 << (j.place % 64) }

// linkedBefore returns the place of the next older join that is linked, or -1.
func (r *readers) linkedBefore(place int) int {
	for end := uint(place); end > 0; end = (end - 1) &^ 63 {
		// The shift puts the bit of the place before end on top, and drops those from end on.
		word := r.linked[(end-1)/64] << (-end % 64)
		if word != 0 {
			return int(end) - 1 - bits.LeadingZeros64(word)
		}
	}
	return -1
}
