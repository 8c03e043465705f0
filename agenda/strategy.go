package agenda

import (
	"cmp"
	"slices"
)

// A Strategy orders the activations of one salience.
type Strategy uint8

// The strategies. Where one leaves a tie, the older activation goes first.
const (
	// Depth fires the newest activation first.
	Depth Strategy = iota
	// Breadth fires the oldest activation first.
	Breadth
	// Lex fires the activation with the most recent facts first, then the more complex rule.
	Lex
	// MEA is Lex, but looks first at the fact that matches the first condition.
	MEA
	// Complexity fires the rule with the most comparisons first.
	Complexity
	// Simplicity fires the rule with the fewest comparisons first.
	Simplicity
	// Random fires in an order that depends on the seed.
	Random
)

var strategyNames = [...]string{"depth", "breadth", "lex", "mea", "complexity", "simplicity", "random"}

// Strategies returns the names of the strategies, each at the index of its value.
func Strategies() []string { return slices.Clone(strategyNames[:]) }

// String returns the name that set-strategy takes.
func (s Strategy) String() string { return strategyNames[s] }

// An order compares activations under a strategy.
type order struct {
	strategy Strategy
	salt     uint64
	// Room for the time stamps of the two activations being compared.
	left, right []uint64
}

// compare returns a negative number if a fires before b.
func (o *order) compare(a, b *Activation) int {
	var rank int
	switch o.strategy {
	case Depth:
		return cmp.Compare(b.serial, a.serial)
	case Breadth:
	case Lex, MEA:
		rank = cmp.Or(o.recency(a, b), b.Rule.Complexity-a.Rule.Complexity)
	case Complexity:
		rank = b.Rule.Complexity - a.Rule.Complexity
	case Simplicity:
		rank = a.Rule.Complexity - b.Rule.Complexity
	case Random:
		rank = cmp.Compare(o.draw(a), o.draw(b))
	}
	return cmp.Or(rank, cmp.Compare(a.serial, b.serial))
}

func (o *order) recency(a, b *Activation) int {
	o.left, o.right = a.Basis.AppendStamps(o.left[:0]), b.Basis.AppendStamps(o.right[:0])
	if o.strategy == MEA && o.left[0] != o.right[0] {
		return cmp.Compare(o.right[0], o.left[0])
	}
	for _, stamps := range [...][]uint64{o.left, o.right} {
		slices.Sort(stamps)
		slices.Reverse(stamps)
	}
	return slices.Compare(o.right, o.left)
}

// draw returns an activation's random number. Deriving it from the serial
// number (by SplitMix64) spares the other strategies from drawing one.
func (o *order) draw(a *Activation) uint64 {
	z := (a.serial + o.salt) * 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
