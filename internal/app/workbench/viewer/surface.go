package viewer

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/surface"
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

var errNoNumber = errors.New("the output is not a number")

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
	sampled := Surface{Range: shape.Range(surface.Span(slices.Concat(rows...))), OfCertainty: s.ofCertainty}
	for _, row := range rows {
		numbers := make([]*float64, len(row))
		for i, z := range row {
			numbers[i] = finite(z)
		}
		sampled.Rows = append(sampled.Rows, numbers)
	}
	return sampled, nil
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
func (s *sampler) sample(ctx context.Context) (rows [][]float64, err error) {
	if err := s.findAxes(); err != nil {
		return nil, err
	}
	choices := mapSteps
	if len(s.axes) == 1 {
		choices = curveSteps
	}
	var eachSample time.Duration
	for _, steps := range choices {
		samples := time.Duration(math.Pow(float64(steps+1), float64(len(s.axes))))
		if samples*eachSample > surfaceTime {
			break
		}
		start := time.Now()
		if rows, err = s.grid(ctx, steps); err != nil {
			return nil, err
		}
		eachSample = time.Since(start) / samples
	}
	return rows, nil
}

func (s *sampler) grid(ctx context.Context, steps int) ([][]float64, error) {
	var ranges []fuzzy.Universe
	for _, axis := range s.axes {
		ranges = append(ranges, fuzzy.Universe(*axis.Range))
	}
	read := func(point []float64) (float64, error) { return s.read(ctx, point) }
	rows, err := surface.Sample(ranges, steps, read)
	// Numbers and certainties must not share a scale.
	if errors.Is(err, errNoNumber) {
		s.ofCertainty = true
		return surface.Sample(ranges, steps, read)
	}
	return rows, err
}

func (s *sampler) read(ctx context.Context, point []float64) (float64, error) {
	var where []string
	for i, axis := range s.axes {
		setting, known := s.Settings[axis.Name]
		if !known {
			setting = axis.First
		}
		setting.Given = true
		setting.Value = axis.spellNumber(point[i])
		s.Settings[axis.Name] = setting
		where = append(where, axis.Name+" "+setting.Value)
	}
	if _, err := s.surfaces.infer(ctx, s.program, s.Settings); err != nil {
		return 0, fmt.Errorf("at %s: %s", strings.Join(where, " and "), faultOf(err))
	}
	return s.measure(s.surfaces.env)
}

func (in *Input) spellNumber(x float64) string {
	if in.Whole {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// measure takes the number of a fuzzy output. Of any other, it takes the number in
// the newest fact or, if the surface is of certainty, the highest among the facts.
func (s *sampler) measure(env *clp.Environment) (float64, error) {
	if v := s.variables[s.Output]; v != nil {
		if conclusion, concluded := conclusionAbout(env, v); concluded {
			return conclusion.Crisp, nil
		}
		return math.NaN(), nil
	}
	facts := factsOf(env, qualified(s.templates[s.Output].Construct))
	if len(facts) == 0 {
		return math.NaN(), nil
	}
	if s.ofCertainty {
		return slices.MinFunc(facts, mostCertainFirst).Certainty(), nil
	}
	number, isNumber := surface.NumberIn(facts[len(facts)-1])
	if !isNumber {
		return 0, errNoNumber
	}
	return number, nil
}

func finite(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}
