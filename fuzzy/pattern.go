package fuzzy

// A Pattern is a value that facts are compared with. If it comes from
// [Variable.ParsePattern] and the variable has a [Method], it judges a crisp
// number by the formulas of its terms and hedges.
type Pattern struct {
	Value
	// curve is zero if the set is all that there is to know.
	curve Curve
}

// Possibility is the function [Possibility] for p.
func (p *Pattern) Possibility(fact Set) float64 {
	switch {
	case p.curve.at == nil:
		return Possibility(p.Set, fact)
	case fact.IsSpike():
		return min(p.curve.at(fact[1].X), fact[1].Y)
	}
	return Possibility(p.over(fact), fact)
}

// Necessity is the function [Necessity] for p.
func (p *Pattern) Necessity(fact Set) float64 {
	switch {
	case p.curve.at == nil:
		return Necessity(p.Set, fact)
	case fact.IsSpike():
		return max(p.curve.at(fact[1].X), 1-fact[1].Y)
	}
	return Necessity(p.over(fact), fact)
}

// Similarity is the function [Similarity] for p.
func (p *Pattern) Similarity(fact Set) float64 {
	return similarity(p.Possibility(fact), p.Necessity(fact))
}

// over returns the pattern's set, for as far as a fact reaches.
func (p *Pattern) over(fact Set) Set {
	if p.Variable.covers(fact) {
		return p.Set
	}
	return p.Variable.Around(fact).Trace(p.curve)
}
