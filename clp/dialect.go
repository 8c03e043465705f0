package clp

import (
	"fmt"

	"fuzzyclips/internal/lang/dialect"
)

// A Dialect is a version of the language. Both have fuzzy sets and certainty.
type Dialect uint8

// The dialects. What differs is listed in docs/compatibility.md.
const (
	// Dialect631 is FuzzyCLIPS 6.31, the default.
	Dialect631 Dialect = iota
	// Dialect64 is CLIPS 6.4. Above all, modify changes a fact in place, and there is no initial fact.
	Dialect64
)

// WithDialect has the environment run programs that are written for d.
func WithDialect(d Dialect) Option { return func(c *config) { c.dialect = d } }

// Dialect returns the version of the language that the environment runs.
func (e *Environment) Dialect() Dialect { return e.dialect }

// ParseDialect returns the dialect with the name "6.31" or "6.4".
func ParseDialect(name string) (Dialect, error) {
	for _, d := range [...]Dialect{Dialect631, Dialect64} {
		if name == d.String() {
			return d, nil
		}
	}
	return Dialect631, fmt.Errorf("there is no dialect %q; write %s for FuzzyCLIPS, or %s for any release of CLIPS 6.4",
		name, Dialect631, Dialect64)
}

// String returns the name of the dialect, such as "6.4".
func (d Dialect) String() string { return d.differences().Name }

func (d Dialect) differences() dialect.Dialect {
	if d == Dialect64 {
		return dialect.Clips64()
	}
	return dialect.Default()
}
