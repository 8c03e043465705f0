package picture

import (
	"math"
	"strconv"

	"fuzzyclips/fuzzy"
)

// A tick is a round number on an axis.
type tick struct {
	x     float64
	label string
}

// ticks returns the multiples in u of a step of 1, 2 or 5 times a power of ten.
// There are at most about as many as asked for.
func ticks(u fuzzy.Universe, most int) []tick {
	least := u.To/float64(most) - u.From/float64(most)
	power := math.Pow(10, math.Floor(math.Log10(least)))
	step := 10 * power
	for _, factor := range []float64{5, 2, 1} {
		if factor*power >= least*(1-1e-9) {
			step = factor * power
		}
	}
	var all []tick
	first := math.Ceil(u.From/step - 1e-9)
	for i := range most + 1 {
		if x := (first + float64(i)) * step; x-u.To <= step*1e-9 {
			all = append(all, tick{x, number(x, step)})
		}
	}
	return all
}

// number writes x rounded to the first digit of unit.
func number(x, unit float64) string {
	place := math.Floor(math.Log10(unit) + 1e-9)
	if math.Abs(x) < math.Pow(10, place)/2 {
		return "0"
	}
	if place < -6 || place > 5 {
		digits := math.Floor(math.Log10(math.Abs(x))+1e-9) - place + 1
		return strconv.FormatFloat(x, 'g', int(min(max(digits, 1), 17)), 64)
	}
	return strconv.FormatFloat(x, 'f', int(max(-place, 0)), 64)
}
