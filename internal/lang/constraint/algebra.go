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
	for _, list := range [...][]value.Value{c.Allowed, other.Allowed} {
		for _, v := range list {
			if c.allows(v) && other.allows(v) && !slices.ContainsFunc(both.Allowed, v.Equal) {
				both.Allowed = append(both.Allowed, v)
			}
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
	rest.Allowed = slices.DeleteFunc(slices.Clone(c.Allowed), v.Equal)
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
