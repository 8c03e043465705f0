package rete

import (
	"math/bits"
	"slices"
)

// readers are the joins that a memory feeds.
//
// A pattern may be shared by thousands of rules, few of which have got as far
// as that. So a join sleeps from when a match finds it without tokens until it
// receives one, and a match passes 64 sleeping joins at a step.
type readers struct {
	// awake has a bit for each of the joins.
	awake     []uint64
	awakeRoom [1]uint64
	// joins is kept oldest first, and visited backwards. It has nil for those
	// that have gone, until they are the majority.
	joins     []*node
	joinsRoom [1]*node
	gone      int
}

func (r *readers) isEmpty() bool { return len(r.joins) == r.gone }

func (r *readers) add(j *node) {
	if r.joins == nil {
		r.joins, r.awake = r.joinsRoom[:0], r.awakeRoom[:0]
	}
	j.place = uint32(len(r.joins))
	r.joins = append(r.joins, j)
	if j.place%64 == 0 {
		r.awake = append(r.awake, 0)
	}
	r.wake(j)
}

func (r *readers) remove(j *node) {
	r.sleep(j)
	r.joins[j.place] = nil
	r.gone++
	if 2*r.gone <= len(r.joins) {
		return
	}
	rest := slices.DeleteFunc(r.joins, func(j *node) bool { return j == nil })
	r.joins = r.joins[:0]
	r.awake = r.awake[:0]
	r.gone = 0
	for _, j := range rest {
		r.add(j)
	}
}

func (r *readers) wake(j *node)  { r.awake[j.place/64] |= 1 << (j.place % 64) }
func (r *readers) sleep(j *node) { r.awake[j.place/64] &^= 1 << (j.place % 64) }

// awakeBefore returns the place of the next older join that is awake, or -1.
func (r *readers) awakeBefore(place int) int {
	for p := uint(place); p > 0; p = (p - 1) &^ 63 {
		if word := r.awake[(p-1)/64] << (-p % 64); word != 0 {
			return int(p) - 1 - bits.LeadingZeros64(word)
		}
	}
	return -1
}
