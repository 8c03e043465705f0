package constraint

import (
	"cmp"
	"slices"

	"fuzzyclips/internal/value"
)

// A list of allowed values may hold every country or part number. It is consulted
// for each fact, and for each rule that mentions the slot.

// allow sets the allowed values.
func (c *Constraint) allow(values []value.Value) {
	const fewestToIndex = 16
	c.Allowed, c.byHash = values, nil
	if len(values) >= fewestToIndex {
		c.byHash = slices.SortedFunc(slices.Values(values), compareHashes)
	}
}

func compareHashes(a, b value.Value) int { return cmp.Compare(a.Hash(), b.Hash()) }

func (c *Constraint) isListed(v value.Value) bool {
	if !v.Is(c.Restricted) {
		return true
	}
	if c.byHash == nil {
		return slices.ContainsFunc(c.Allowed, v.Equal)
	}
	i, _ := slices.BinarySearchFunc(c.byHash, v, compareHashes)
	for ; i < len(c.byHash) && c.byHash[i].Hash() == v.Hash(); i++ {
		if v.Equal(c.byHash[i]) {
			return true
		}
	}
	return false
}

// forbid takes the unwanted values off the list, which other constraints may share.
func (c *Constraint) forbid(unwanted func(value.Value) bool) {
	if slices.ContainsFunc(c.Allowed, unwanted) {
		c.Allowed = slices.DeleteFunc(slices.Clone(c.Allowed), unwanted)
		c.byHash = slices.DeleteFunc(slices.Clone(c.byHash), unwanted)
	}
}
