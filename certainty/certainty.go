// Package certainty is the certainty-factor calculus of FuzzyCLIPS: how sure
// a conclusion is, given how sure its rule and the facts behind it are.
//
// A certainty factor runs from 0, for no confidence, to 1.
package certainty

import "fmt"

// Certain is the factor of a fact or rule for which none is given.
const Certain = 1.0

// Check returns an error unless factor is a certainty factor.
func Check(factor float64) error {
	if 0 <= factor && factor <= Certain {
		return nil
	}
	return fmt.Errorf("the certainty factor %g is not between 0 and 1", factor)
}

// Merge returns the certainty of a fact that has been stated twice. Evidence
// does not add up: the stronger statement counts.
func Merge(old, added float64) float64 { return max(old, added) }

// A Premise is the conjunction of the facts that a rule matched. It is as
// certain as the least certain of them. The zero Premise has no facts, and
// so is certain.
type Premise struct {
	least    float64
	hasFacts bool
}

// And returns p with one more fact, of the given certainty, that fits its
// pattern with the given similarity.
//
// Similarity is 1 for a crisp pattern, and also wherever the conclusion is
// fuzzy, since a partial match then shows in the conclusion's shape.
func (p Premise) And(factor, similarity float64) Premise {
	factor *= similarity
	if !p.hasFacts || factor < p.least {
		return Premise{factor, true}
	}
	return p
}

// Factor returns the certainty of the premise.
func (p Premise) Factor() float64 {
	if !p.hasFacts {
		return Certain
	}
	return p.least
}

// Conclude returns the certainty of a fact that a rule asserts from p. The
// rule has a factor of its own, and the assertion may state another.
func (p Premise) Conclude(rule, stated float64) float64 { return stated * (p.Factor() * rule) }
