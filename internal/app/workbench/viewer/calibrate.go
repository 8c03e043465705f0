package viewer

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"

	"fuzzyclips/internal/app/workbench/shape"
)

// calibrate finds the crisp inputs that rules turn into fuzzy facts, and gives their
// sliders the range and the terms of those. It gives each input a number of its own,
// runs the rules, and sees where the numbers turn up.
func (p *program) calibrate(ctx context.Context, r *runner) {
	var measured []*variable
	for _, v := range p.tested {
		if !p.isInput(v.name) && !slices.Contains(p.concluded, v) {
			measured = append(measured, v)
		}
	}
	// A rule that measures several inputs stops at the first that is out of range.
	// So a variable may be found only after those before it.
	for i := 0; i < len(measured); i++ {
		found, err := p.findSource(ctx, r, measured[i])
		if errors.Is(err, errEndless) || errors.Is(err, errAsks) {
			return
		}
		if found {
			measured = slices.Delete(measured, i, i+1)
			i = -1
		}
	}
}

func (p *program) findSource(ctx context.Context, r *runner, v *variable) (bool, error) {
	settings := p.firstSettings()
	width := v.To - v.From
	trials := make(map[*Input]float64)
	for i := range p.inputs {
		in := &p.inputs[i]
		if in.Variable != "" || in.Choices != nil {
			continue
		}
		x := v.From + width*(0.3+0.4*float64(i+1)/float64(len(p.inputs)+1))
		if in.isBounded {
			x = min(max(x, in.Range.From), in.Range.To)
		}
		if in.Whole {
			x = math.Round(x)
		}
		trials[in] = x
		settings[in.Name] = Setting{Given: true, Value: strconv.FormatFloat(x, 'f', -1, 64), Certainty: 1}
	}
	if len(trials) == 0 {
		return false, nil
	}
	_, err := r.infer(ctx, p, settings)
	value, exists := presentValue(r.env, v)
	for i := 0; exists && i < len(p.inputs); i++ {
		in := &p.inputs[i]
		if x, tried := trials[in]; tried && math.Abs(v.MeanOfMaxima(value.Set)-x) < width/1000 {
			in.Variable = v.name
			in.Range = new(shape.Range(v.Universe))
			in.chooseFirst(v, i)
			return true, err
		}
	}
	return false, err
}
