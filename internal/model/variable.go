package model

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

func (m *model) addVariable(name string, pos reader.Pos, isOutput bool) *variable {
	v := newVariable(name, pos, isOutput)
	if isOutput {
		m.outputs = append(m.outputs, v)
	} else {
		m.inputs = append(m.inputs, v)
	}
	return v
}

// addsUp makes a Sugeno output count each rule, as it does in MATLAB and
// fuzzylite whatever aggregation is named. Both write max unless told otherwise.
func (m *model) addsUp(v *variable) {
	if !slices.ContainsFunc(v.terms, (*term).isSugeno) {
		return
	}
	if named := v.aggregation; !slices.Contains([]string{"", "sum", "max"}, named.keyword) {
		m.warn(named.pos, "%s has single values, of which every rule's counts, so this aggregation is not used", v.title())
	}
	v.aggregation = method{keyword: "sum"}
	v.hasOwnAggregation = true
}

// bindFactors gives a linear term a factor for each input and then a constant.
// Of surplus numbers, fuzzylite takes the last for the constant.
func (m *model) bindFactors(t *term, inputs []*variable, isFuzzylite bool) {
	if t.kind != linear {
		return
	}
	given := t.numbers
	t.inputs = inputs
	t.numbers = make([]float64, len(inputs)+1)
	copy(t.numbers, given)
	if isFuzzylite && len(given) > len(inputs) {
		t.numbers[len(inputs)] = given[len(given)-1]
	}
	// Only fuzzylite lets the constant be left out.
	lacksConstant := isFuzzylite && len(given) == len(inputs)
	if len(given) != len(t.numbers) && !lacksConstant {
		m.warn(t.pos, "%s has %s for %s and a constant, which is taken to be %g",
			t.title(), diag.Count(len(given), "number"), diag.Count(len(inputs), "factor"), t.numbers[len(inputs)])
	}
}

// checkRange warns of an output whose centroid depends on a range that is not given.
func (m *model) checkRange(v *variable) {
	hasSets := slices.ContainsFunc(v.terms, func(t *term) bool { return !t.isSugeno() })
	if hasSets && (!isFinite(v.from) || !isFinite(v.to)) {
		m.warn(v.pos, "%s has no finite range, so it is taken to span its terms", v.title())
	}
}

// settleRange takes a limit that is missing or infinite from the terms.
func (v *variable) settleRange() error {
	if v.from == v.to && (!v.isOutput || v.isSugeno()) && !v.clamped {
		v.from, v.to = math.NaN(), math.NaN()
	}
	from, to := math.Inf(1), math.Inf(-1)
	for _, t := range v.terms {
		if low, high := t.extent(); isFinite(low) && isFinite(high) {
			from, to = min(from, tidy(low), tidy(high)), max(to, tidy(low), tidy(high))
		}
	}
	switch {
	case from > to:
		from, to = 0, 1
	case from == to:
		from, to = from-1, to+1
	}
	if isFinite(v.from) != isFinite(v.to) && v.clamped {
		return unsupported(v.pos, "locking %s to a range with only one end", v.title())
	}
	if !isFinite(v.from) {
		v.from, v.clamped = from, false
	}
	if !isFinite(v.to) {
		v.to = to
	}
	// The moment of an area over a wider range would overflow.
	const widest = 1e150
	if !(v.from < v.to && isFinite(v.to-v.from)) || v.isOutput && max(-v.from, v.to) > widest {
		return fault(v.pos, "%s cannot have a range from %g to %g", v.title(), v.from, v.to)
	}
	return nil
}

// tidy drops the rounding error of a limit that was computed.
func tidy(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
	return rounded
}

// settleOutput decides whether v is a Mamdani or a Sugeno output, by the terms
// that rules use, and fills in its methods.
func (v *variable) settleOutput(used map[*term]bool) (err error) {
	first := max(0, slices.IndexFunc(v.terms, func(t *term) bool { return used[t] }))
	isSugeno := v.terms[first].isSugeno()
	for _, t := range v.terms {
		if t.isSugeno() != isSugeno && used[t] {
			return unsupported(t.pos, "an output with both sets and single values, as %s has,", v.title())
		}
	}
	v.terms = slices.DeleteFunc(v.terms, func(t *term) bool { return t.isSugeno() != isSugeno })
	if v.defuzzifier, err = v.chooseDefuzzifier(used[v.terms[0]] || first > 0); err != nil {
		return err
	}
	if v.aggregation, err = aggregation.fill(v.aggregation); err != nil {
		return err
	}
	// Cutting a single value and scaling it come to the same.
	if isSugeno {
		v.implication = method{}
	}
	v.implication, err = implication.fill(v.implication)
	return err
}

func (v *variable) chooseDefuzzifier(isConcluded bool) (method, error) {
	average := method{keyword: "weighted-average"}
	switch d := v.defuzzifier; {
	case v.isSugeno() && d.keyword == "centroid":
		// The centre of gravity of single values is their weighted average.
		return average, nil
	case v.isSugeno() && d.keyword == "bisector":
		return d, unsupported(d.pos, "the bisector of single values")
	case v.isSugeno():
		return defuzzification.fill(cmp.Or(d, average))
	case strings.HasPrefix(d.keyword, "weighted-") && !isConcluded:
		return defuzzification.fill(method{})
	case strings.HasPrefix(d.keyword, "weighted-"):
		return d, unsupported(d.pos, "Tsukamoto inference, which is %s over shapes such as those of %s,", d.pos.Text(),
			v.title()).
			WithHint("make the terms constants, or defuzzify by the centroid")
	}
	return defuzzification.fill(v.defuzzifier)
}
