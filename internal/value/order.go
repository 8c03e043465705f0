package value

// An Order is a set of the ways in which two numbers can compare.
type Order uint8

// The ways, of which Unordered is that of a NaN.
const (
	Less Order = 1 << iota
	Same
	Greater
	Unordered
)

// Reversed returns the order in which the same two numbers are when they change places.
func (o Order) Reversed() Order {
	if one := o & (Less | Greater); one == Less || one == Greater {
		return o ^ (Less | Greater)
	}
	return o
}

// Holds reports whether two numbers compare in one of the ways.
func (o Order) Holds(a, b Value) bool {
	if a.IsInt() && b.IsInt() {
		return o&compare(int64(a.bits), int64(b.bits)) != 0
	}
	return o&compare(a.Float(), b.Float()) != 0
}

func compare[T int64 | float64](a, b T) Order {
	switch {
	case a < b:
		return Less
	case a > b:
		return Greater
	case a == b:
		return Same
	}
	return Unordered
}
