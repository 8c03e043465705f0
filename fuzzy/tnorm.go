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
