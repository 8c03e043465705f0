package evidence

import (
	"slices"

	"fuzzyclips/certainty"
)

// A Derivation is one way in which a fact was asserted. Its exported methods
// tell what it is worth as of the last [Ledger.Settle].
type Derivation struct {
	piece *piece
	// stated is the CF in the assert, and rule that of the rule.
	stated, rule float64
	terms        []term
	// alternative is the index of the rule's alternative.
	alternative int
	worth       float64
}

// stated returns the derivation for an assertion that rests on no fact.
func stated(factor float64) *Derivation {
	return &Derivation{stated: factor, rule: certainty.Certain, worth: factor}
}

// A valuation says how certain each node is taken to be.
type valuation func(*node) float64

func asItStands(n *node) float64 { return n.certainty }

func (d *Derivation) worthBy(value valuation) float64 {
	var premise certainty.Premise
	for i := range d.terms {
		t := &d.terms[i]
		factor := t.certainty
		if t.node != nil {
			factor = value(t.node)
		}
		premise = premise.And(factor, t.similarity)
	}
	return premise.Conclude(d.rule, d.stated)
}

func (p *piece) worthBy(value valuation) (worth float64) {
	if p.withdrawn {
		return 0
	}
	for _, d := range p.derivations {
		worth = max(worth, d.worthBy(value))
	}
	return worth
}

// record keeps the numbers of a valuation for explanations, and returns the worth of the piece.
func (p *piece) record(value valuation) float64 {
	for t := range p.terms {
		t.certainty = value(t.node)
	}
	worth := 0.0
	for _, d := range p.derivations {
		d.worth = d.worthBy(value)
		worth = max(worth, d.worth)
	}
	if p.withdrawn {
		return 0
	}
	return worth
}

// Certainty returns what the derivation alone gives its fact.
func (d *Derivation) Certainty() float64 { return d.worth }

// A Standing says whether a derivation counts.
type Standing uint8

// The standings.
const (
	Counted   Standing = iota
	Repeated           // its match counts through another derivation
	Withdrawn          // it has lost its logical support
	Restored           // it is a total from a file, below which the fact does not fall
)

// Standing returns that of d.
func (d *Derivation) Standing() Standing {
	if d.piece == nil {
		return Restored
	}
	if d.piece.withdrawn {
		return Withdrawn
	}
	best := d.piece.derivations[0]
	for _, other := range d.piece.derivations {
		if other.worth > best.worth {
			best = other
		}
	}
	if d != best {
		return Repeated
	}
	return Counted
}

// A Premise is what a matched fact gives a derivation.
type Premise struct {
	Certainty float64
	// InCircle is set if the fact rests on the derived one in turn.
	InCircle bool
}

// Premise returns that for an entry of the rule's conditions, if its certainty is followed.
func (d *Derivation) Premise(entry int) (Premise, bool) {
	i := slices.IndexFunc(d.terms, func(t term) bool { return t.entry == entry })
	if i < 0 || d.Standing() != Counted {
		return Premise{}, false
	}
	t := &d.terms[i]
	return Premise{Certainty: t.certainty, InCircle: t.inCircle}, true
}

func (d *Derivation) isConstant() bool {
	return !slices.ContainsFunc(d.terms, func(t term) bool { return t.node != nil })
}
