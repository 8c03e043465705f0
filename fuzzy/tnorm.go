package fuzzy

// A TNorm says how true "a and b" is, given how true each is.
type TNorm uint8

// The t-norms, from the most lenient to the strictest.
const (
	Minimum     TNorm = iota // min(a, b)
	Product                  // a·b
	Lukasiewicz              // max(0, a + b - 1)
)

// And returns the degree of the conjunction. A degree of 1 changes nothing.
func (t TNorm) And(a, b float64) float64 {
	switch {
	case t == Minimum || a == 1 || b == 1:
		return min(a, b)
	case t == Product:
		return a * b
	}
	return max(0, a+b-1)
}

// String returns "min", "product" or "lukasiewicz".
func (t TNorm) String() string { return [...]string{"min", "product", "lukasiewicz"}[t] }

// An SNorm says how true "a or b" is, given how true each is.
type SNorm uint8

// The s-norms, from the strictest to the most lenient. Sum is none in the strict
// sense, since it may pass 1, and serves only to aggregate.
const (
	Maximum          SNorm = iota // max(a, b)
	ProbabilisticSum              // a + b - a·b
	BoundedSum                    // min(1, a + b)
	Sum                           // a + b
)

// Or returns the degree of the disjunction. A degree of 0 changes nothing.
func (s SNorm) Or(a, b float64) float64 {
	switch s {
	case Maximum:
		return max(a, b)
	case ProbabilisticSum:
		return min(1, a+b-a*b)
	case BoundedSum:
		return min(1, a+b)
	}
	return a + b
}

// String returns "max", "probor", "bounded-sum" or "sum".
func (s SNorm) String() string { return [...]string{"max", "probor", "bounded-sum", "sum"}[s] }
