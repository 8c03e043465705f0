package rete

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"fuzzyclips/internal/value"
)

// This file lists the whole of a memory in the order that CLIPS does. A new rule is
// primed and a rule is refreshed in that order, so it is part of the firing order,
// and the hash function of CLIPS shows in it although the network hashes otherwise.

// listMatches returns the matches oldest first, but with those of one key together.
func (mem *alphaMemory) listMatches() []*match {
	if mem.count == 0 {
		return nil
	}
	matches := make([]*match, 0, mem.count)
	oldest := make(map[uint32]uint32)
	for _, list := range append(slices.Clip(mem.buckets), mem.waiting) {
		for m := list.first; m != nil; m = m.next {
			matches = append(matches, m)
			oldest[m.hash] = max(oldest[m.hash], mem.serial-m.serial)
		}
	}
	slices.SortStableFunc(matches, func(a, b *match) int { return cmp.Compare(oldest[b.hash], oldest[a.hash]) })
	return matches
}

// listTokens returns the tokens of a node in the order in which CLIPS lists
// and copies them: by the buckets of its own hash table, and in each newest
// first, or oldest first in the input of a group.
func (j *node) listTokens() []*Token {
	type entry struct {
		token  *Token
		bucket uint64
		age    uint32
	}
	// CLIPS starts with 17 buckets, and takes 11 times as many whenever they hold over 11 each.
	size := uint64(17)
	for uint64(j.tokens.count) > 11*size {
		size *= 11
	}
	entries := make([]entry, 0, j.tokens.count)
	for t := range j.tokens.all {
		age := j.tokens.serial - t.serial
		if j.kind == groupInput {
			age = ^age
		}
		entries = append(entries, entry{t, j.clipsHash(t) % size, age})
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.bucket, b.bucket), cmp.Compare(a.age, b.age))
	})
	tokens := make([]*Token, len(entries))
	for i, e := range entries {
		tokens[i] = e.token
	}
	return tokens
}

// clipsHash returns the hash that CLIPS has for the key of a token.
func (j *node) clipsHash(t *Token) uint64 {
	key := j.comparisons[:j.keyLength]
	if j.kind == groupInput {
		key = j.comparisons
	}
	if j.group != nil {
		key = slices.Clone(key)
		slices.Reverse(key)
	}
	var hash uint64
	for i := range key {
		hash = 509*hash + clipsHashOf(t.Value(&key[i].earlier))
	}
	return hash
}

// clipsHashOf returns the place of a value in the table in which CLIPS keeps those of its kind.
func clipsHashOf(v value.Value) uint64 {
	ofBytes := func(bytes []byte) (sum uint64) {
		for _, b := range bytes {
			sum = 127*sum + uint64(int8(b))
		}
		return sum
	}
	switch {
	case v.IsInt():
		return uint64(max(v.Int(), -v.Int())) % 8191
	case v.IsFloat():
		return ofBytes(binary.LittleEndian.AppendUint64(nil, math.Float64bits(v.Float()))) % 8191
	}
	return ofBytes([]byte(v.Text())) % 63559
}
