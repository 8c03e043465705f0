package fuzzylang

import (
	"math"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/value"
)

// Inputs such as ages and scores repeat, and many facts then hold the same
// shape. A table of the latest shapes lets those share its points. A reading
// that never repeats pays only a comparison and a store.
type recentShapes [1 << recentBits]struct {
	outline *outline
	numbers arguments
	value   value.Value
}

const recentBits = 10

// shape is [outline.value] for a shape or a curve.
func (p *Parser) shape(o *outline, v *fuzzy.Variable, numbers []float64) (value.Value, error) {
	if p.recent == nil {
		p.recent = new(recentShapes)
	}
	var hash uint64
	for _, n := range numbers {
		hash = (hash>>32 ^ hash ^ math.Float64bits(n)) * 0x9e3779b97f4a7c15
	}
	key, known := o.arguments(numbers), &p.recent[hash>>(64-recentBits)]
	if known.outline != o || known.numbers != key {
		made, err := o.value(v, numbers)
		if err != nil {
			return made, err
		}
		known.outline, known.numbers, known.value = o, key, made
	}
	return known.value, nil
}
