package agenda

import "slices"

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

// A rank is the standing of an activation under a strategy, as numbers that
// are compared one by one. The higher rank fires first.
type rank []uint64

func (r rank) above(other rank) bool {
	for i, n := range r {
		// Every rank ends in a serial number, so none is the start of another.
		if n != other[i] {
			return n > other[i]
		}
	}
	return false
}

// An order ranks activations under a strategy.
type order struct {
	strategy Strategy
	salt     uint64
	// plain makes every search and every sorting go along the whole queue.
	plain bool
	// Room for the ranks that a search compares.
	sought, met, lowest rank
}

func (o *order) appendRank(r rank, a *Activation) rank {
	// With its sign bit flipped, an integer keeps its order when unsigned.
	complexity := uint64(a.Rule.Complexity) ^ 1<<63
	switch o.strategy {
	case Depth:
		return append(r, a.serial)
	case Breadth:
	case Lex, MEA:
		r = append(o.appendRecency(r, a), complexity)
	case Complexity:
		r = append(r, complexity)
	case Simplicity:
		r = append(r, ^complexity)
	case Random:
		// Deriving the number from the serial spares the other strategies from drawing one.
		r = append(r, ^scramble(a.serial+o.salt))
	}
	return append(r, ^a.serial)
}

// appendRecency appends the time stamps, latest first. Each is raised by 1 and
// a 0 ends them, so that of two lists that start alike the longer wins.
func (o *order) appendRecency(r rank, a *Activation) rank {
	start := len(r)
	r = a.Basis.AppendStamps(r)
	if o.strategy == MEA && len(r) > start {
		// The first stamp also stays in front, as the first key.
		r = append(r, r[start])
		start++
	}
	stamps := r[start:]
	for i := range stamps {
		stamps[i]++
	}
	slices.Sort(stamps)
	slices.Reverse(stamps)
	return append(r, 0)
}

// scramble is the output function of SplitMix64.
func scramble(n uint64) uint64 {
	z := n * 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
