package constraint

import (
	"slices"

	"fuzzyclips/internal/value"
)

// Intersect returns the constraint that allows what both c and other do.
func (c *Constraint) Intersect(other *Constraint) Constraint {
	both := Constraint{
		Types:      c.Types & other.Types,
		Restricted: c.Restricted | other.Restricted,
		Min:        c.Min, Max: c.Max,
		MinCount: max(c.MinCount, other.MinCount), MaxCount: min(c.MaxCount, other.MaxCount),
	}
	if both.Min.IsZero() || below(both.Min, other.Min) {
		both.Min = other.Min
	}
	if both.Max.IsZero() || below(other.Max, both.Max) {
		both.Max = other.Max
	}
	short, long := *c, *other
	if len(short.Allowed) > len(long.Allowed) {
		short, long = long, short
	}
	if long.byHash == nil && len(short.Allowed) > 1 {
		long.allow(long.Allowed)
	}
	unwanted := func(v value.Value) bool { return !short.admits(v) || !long.admits(v) }
	both.Allowed, both.byHash = short.Allowed, short.byHash
	both.forbid(func(v value.Value) bool { return unwanted(v) || !long.isListed(v) })
	// The longer list adds only values of the types that the shorter leaves free.
	if free := both.Types &^ short.Restricted; free&long.Restricted != 0 {
		long.forbid(func(v value.Value) bool { return !v.Is(free) || unwanted(v) })
		if len(both.Allowed) == 0 {
			both.Allowed, both.byHash = long.Allowed, long.byHash
		} else {
			both.allow(slices.Concat(both.Allowed, long.Allowed))
		}
	}
	both.dropImpossibleTypes()
	return both
}

// Union returns a constraint that allows at least what either c or other does.
func (c *Constraint) Union(other *Constraint) Constraint {
	free := c.Types&^c.Restricted | other.Types&^other.Restricted
	either := Constraint{
		Types:    c.Types | other.Types,
		Allowed:  slices.Concat(c.Allowed, other.Allowed),
		MinCount: min(c.MinCount, other.MinCount), MaxCount: max(c.MaxCount, other.MaxCount),
	}
	either.Restricted = either.Types &^ free
	return either
}

// Without returns the constraint that allows what c does, but for v.
func (c *Constraint) Without(v value.Value) Constraint {
	rest := *c
	rest.forbid(v.Equal)
	rest.dropImpossibleTypes()
	return rest
}

func (c *Constraint) dropImpossibleTypes() {
	possible := c.Types &^ c.Restricted
	for _, v := range c.Allowed {
		possible |= v.Kind().Types()
	}
	if below(c.Max, c.Min) {
		possible &^= value.Numbers
	}
	c.Types &= possible
}

// IsEmpty reports whether nothing can satisfy c, as a multifield or as a field.
func (c *Constraint) IsEmpty(multi bool) bool {
	if multi {
		return c.MinCount > c.MaxCount || c.Types == 0 && c.MinCount > 0
	}
	return c.Types == 0
}
