package constraint

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/value"
)

// Lists of every length are drawn, since long ones are searched in another way.
func TestAlgebraAgreesWithEachValue(t *testing.T) {
	var fields []value.Value
	for i := range 20 {
		fields = append(fields, value.Int(i), value.Symbol(fmt.Sprint("a", i)), value.String(fmt.Sprint("a", i)))
	}
	draw := rand.New(rand.NewPCG(1, 2))
	someTypes := func() (types value.Types) {
		for _, field := range fields[:3] {
			if draw.IntN(4) > 0 {
				types |= field.Kind().Types()
			}
		}
		return types
	}
	someConstraint := func() Constraint {
		c, share := OfTypes(someTypes()), draw.Float64()
		c.Restricted, c.Min = someTypes(), value.Int(draw.IntN(10))
		c.allow(slices.DeleteFunc(slices.Clone(fields), func(v value.Value) bool { return !v.Is(c.Restricted) || draw.Float64() > share*share }))
		return c
	}
	plainlyAllows := func(c Constraint, v value.Value) bool {
		return c.admits(v) && (!v.Is(c.Restricted) || slices.ContainsFunc(c.Allowed, v.Equal))
	}
	for round := range 500 {
		a, b, other, excluded := someConstraint(), someConstraint(), someConstraint(), fields[draw.IntN(len(fields))]
		if round%2 == 0 {
			a = a.Union(&other)
		}
		both, rest := a.Intersect(&b), a.Without(excluded)
		for _, v := range fields {
			require.Equal(t, plainlyAllows(b, v), b.Check(v, "") == nil, "round %d: %s", round, v)
			require.Equal(t, plainlyAllows(a, v) && plainlyAllows(b, v), both.Check(v, "") == nil, "round %d: %s in both", round, v)
			lost := v.Equal(excluded) && v.Is(a.Restricted)
			require.Equal(t, plainlyAllows(a, v) && !lost, rest.Check(v, "") == nil, "round %d: %s without %s", round, v, excluded)
		}
	}
}
