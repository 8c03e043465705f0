package viewer

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/workbench/shape"
)

// surfaceTime is about how long a surface may take. Slow rules get a coarser one.
const surfaceTime = 3 * time.Second

// The steps across an input, from coarse to fine. They have many divisors, so that
// round values, where gaps often lie, are among the samples.
var (
	curveSteps = []int{10, 60, 360}
	mapSteps   = []int{4, 10, 20, 60}
)

// A SurfaceRequest asks for an output over one input, or two. The others keep their settings.
type SurfaceRequest struct {
	Settings Settings `json:"settings"`
	Output   string   `json:"output"`
	X        string   `json:"x"`
	Y        string   `json:"y"`
}

// A Surface is an output at evenly spaced values of the inputs, both ends included.
type Surface struct {
	// Fault says why there is none.
	Fault string `json:"fault"`
	// Rows has a row for each value of Y, or just one. Where nothing is concluded there is nil.
	Rows [][]*float64 `json:"rows"`
	// Range spans the values.
	Range shape.Range `json:"range"`
	// OfCertainty is set if the output is no number, so that its certainty is shown.
	OfCertainty bool `json:"ofCertainty"`
}

// A sampler reads one output for many settings.
type sampler struct {
	*Viewer
	SurfaceRequest
	axes        []Input
	ofCertainty bool
}

// Surface samples an output. The error is only for the end of ctx.
func (v *Viewer) Surface(ctx context.Context, request SurfaceRequest) (Surface, error) {
	v.surfaces.Lock()
	defer v.surfaces.Unlock()
	s := &sampler{Viewer: v, SurfaceRequest: request}
	s.Settings = make(Settings)
	maps.Copy(s.Settings, request.Settings)
	rows, err := s.sample(ctx)
	if err != nil {
		return Surface{Fault: faultOf(err), Rows: [][]*float64{}}, ctx.Err()
	}
	return Surface{Rows: rows, Range: rangeOf(rows), OfCertainty: s.ofCertainty}, nil
}

func (s *sampler) findAxes() error {
	if s.variables[s.Output] == nil && !slices.Contains(s.outputs, s.Output) {
		return fmt.Errorf("there is no output %s", s.Output)
	}
	names := []string{s.X}
	if s.Y != "" && s.Y != s.X {
		names = append(names, s.Y)
	}
	for _, name := range names {
		i := slices.IndexFunc(s.inputs, func(in Input) bool { return in.Name == name && in.Range != nil })
		if i < 0 {
			return fmt.Errorf("there is no input %s with a range to draw over", name)
		}
		s.axes = append(s.axes, s.inputs[i])
	}
	return nil
}

// sample refines the grid for as long as the next one can be expected in time.
func (s *sampler) sample(ctx context.Context) (rows [][]*float64, err error) {
	if err := s.findAxes(); err != nil {
		return nil, err
	}
	choices := mapSteps
	if len(s.axes) == 1 {
		choices = curveSteps
	}
	var eachSample time.Duration
	for _, steps := range choices {
		height := 1 + steps*(len(s.axes)-1)
		samples := time.Duration(height * (steps + 1))
		if samples*eachSample > surfaceTime {
			break
		}
		start := time.Now()
		if rows, err = s.grid(ctx, steps, height); err != nil {
			return nil, err
		}
		eachSample = time.Since(start) / samples
	}
	return rows, nil
}

func (s *sampler) grid(ctx context.Context, steps, height int) ([][]*float64, error) {
	rows := make([][]*float64, height)
	for y := range rows {
		for x := range steps + 1 {
			z, err := s.read(ctx, float64(x)/float64(steps), float64(y)/float64(steps))
			if err != nil {
				return nil, err
			}
			rows[y] = append(rows[y], z)
		}
	}
	return rows, nil
}

// read returns the output at some share of the way along each axis.
func (s *sampler) read(ctx context.Context, shares ...float64) (*float64, error) {
	var where []string
	for i, axis := range s.axes {
		setting, known := s.Settings[axis.Name]
		if !known {
			setting = axis.First
		}
		setting.Given = true
		setting.Value = axis.at(shares[i])
		s.Settings[axis.Name] = setting
		where = append(where, axis.Name+" "+setting.Value)
	}
	if _, err := s.surfaces.infer(ctx, s.program, s.Settings); err != nil {
		return nil, fmt.Errorf("at %s: %s", strings.Join(where, " and "), faultOf(err))
	}
	return s.measure(s.surfaces.env), nil
}

func (in *Input) at(share float64) string {
	x := in.Range.From*(1-share) + in.Range.To*share
	x = min(max(x, in.Range.From), in.Range.To)
	if in.Whole {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// measure takes the number of a fuzzy output, the number in a fact that holds
// nothing else, or failing those the highest certainty among the facts.
func (s *sampler) measure(env *clp.Environment) *float64 {
	if v := s.variables[s.Output]; v != nil {
		if conclusion, concluded := conclusionAbout(env, v); concluded {
			return finite(conclusion.Crisp)
		}
		return nil
	}
	facts := factsOf(env, qualified(s.templates[s.Output].Construct))
	if len(facts) == 0 {
		return nil
	}
	if values := facts[len(facts)-1].Values(); len(values) == 1 && isNumber(values[0]) {
		return finite(values[0].Float())
	}
	s.ofCertainty = true
	highest := 0.0
	for _, fact := range facts {
		highest = max(highest, fact.Certainty())
	}
	return &highest
}

func finite(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}

// rangeOf widens that of a level surface, whose rounding errors are not worth a colour.
func rangeOf(rows [][]*float64) shape.Range {
	r := shape.Range{From: math.Inf(1), To: math.Inf(-1)}
	for _, z := range slices.Concat(rows...) {
		if z != nil {
			r = shape.Range{From: min(r.From, *z), To: max(r.To, *z)}
		}
	}
	size := max(math.Abs(r.From), math.Abs(r.To))
	switch {
	case r.From > r.To:
		return shape.Range{To: 1}
	case r.To-r.From <= 1e-9*max(size, 1e-3):
		margin := max(size/10, 1)
		return shape.Range{From: r.From - margin, To: r.To + margin}
	}
	return r
}
