// Package controller evaluates the simplest kind of fuzzy program without facts,
// matching or an agenda, which for a table of numbers is several times as fast.
//
// Such a program, as a model from another tool becomes, has only fuzzy templates
// with a method, and rules that test inputs and assert terms of outputs. Its
// rules cannot affect each other, so the order in which they fire does not matter.
// The mathematics is that of package fuzzy, as it is for the engine, and whatever
// is out of the ordinary in a program or a row is left to the engine.
package controller

import (
	"math"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
)

// A Controller is a compiled program. It never changes, so goroutines can share it.
type Controller struct {
	variables []variable
	indexes   map[string]int
	// Rules that spell a test alike share it.
	tests []test
	rules []rule
}

type variable struct {
	*fuzzy.Variable
	isInput, isOutput bool
}

type test struct {
	fuzzy.Pattern
	input int
}

type rule struct {
	when   condition
	then   []conclusion
	weight float64
	and    fuzzy.TNorm
	or     fuzzy.SNorm
}

// A condition joins the degrees of tests and of further conditions.
type condition struct {
	isOr   bool
	tests  []int
	nested []condition
}

// A conclusion has a set or else a plane.
type conclusion struct {
	output      int
	set         fuzzy.Set
	plane       *plane
	implication fuzzy.Implication
}

// A plane is a constant or linear term.
type plane struct {
	constant float64
	factors  []float64
	inputs   []int
}

// Index returns the number by which an [Evaluator] knows a template, or -1.
func (c *Controller) Index(template string) int {
	if i, found := c.indexes[template]; found {
		return i
	}
	return -1
}

// An Evaluator is one goroutine's memory for running a controller.
type Evaluator struct {
	*Controller
	states  []state
	degrees []float64
	// spikes holds the values of planes, as sets.
	spikes []fuzzy.Point
}

// A state is what is known of a variable in one inference.
type state struct {
	given bool
	spike [3]fuzzy.Point

	aggregator fuzzy.Aggregator
	// A weighted sum needs no sets, but only these.
	weights, moment float64
}

// NewEvaluator returns one that has no inputs yet.
func (c *Controller) NewEvaluator() *Evaluator {
	return &Evaluator{Controller: c, states: make([]state, len(c.variables)), degrees: make([]float64, len(c.tests))}
}

// Reset forgets the inputs.
func (e *Evaluator) Reset() {
	for i := range e.states {
		e.states[i].given = false
	}
}

func spikeAt(x float64) [3]fuzzy.Point { return [...]fuzzy.Point{{X: x}, {X: x, Y: 1}, {X: x}} }

// Give sets an input. Like the other methods, it is false if the engine must take over.
func (e *Evaluator) Give(index int, x float64) bool {
	v, s := &e.variables[index], &e.states[index]
	if v.Method.Bounds == fuzzy.Clamped {
		x = min(max(x, v.From), v.To)
	}
	if s.given || v.isOutput || !v.Reach().Contains(x) {
		return false
	}
	s.given, s.spike = true, spikeAt(x)
	return true
}

// Run applies the rules, once all the inputs have been given.
func (e *Evaluator) Run() bool {
	for i := range e.variables {
		s := &e.states[i]
		if e.variables[i].isInput && !s.given {
			return false
		}
		s.aggregator.Start(e.variables[i].Variable)
		s.weights, s.moment = 0, 0
	}
	for i := range e.tests {
		e.degrees[i] = e.tests[i].Possibility(e.states[e.tests[i].input].spike[:])
	}
	e.spikes = e.spikes[:0]
	for i := range e.rules {
		r := &e.rules[i]
		strength := e.degree(r, &r.when) * r.weight
		for j := 0; strength > 0 && j < len(r.then); j++ {
			if !e.conclude(&r.then[j], strength) {
				return false
			}
		}
	}
	return true
}

func (e *Evaluator) degree(r *rule, c *condition) float64 {
	if c.isOr {
		degree := 0.0
		for _, test := range c.tests {
			degree = r.or.Or(degree, e.degrees[test])
		}
		for i := range c.nested {
			degree = r.or.Or(degree, e.degree(r, &c.nested[i]))
		}
		return degree
	}
	degree := 1.0
	for _, test := range c.tests {
		if e.degrees[test] == 0 {
			return 0
		}
		degree = r.and.And(degree, e.degrees[test])
	}
	for i := range c.nested {
		degree = r.and.And(degree, e.degree(r, &c.nested[i]))
	}
	return degree
}

func (e *Evaluator) conclude(c *conclusion, strength float64) bool {
	v, s, set := &e.variables[c.output], &e.states[c.output], c.set
	if p := c.plane; p != nil {
		x := p.constant
		for i, input := range p.inputs {
			x += p.factors[i] * e.states[input].spike[1].X
		}
		if !v.Reach().Contains(x) {
			return false
		}
		if v.isWeightedSum() {
			s.weights, s.moment = s.weights+strength, s.moment+strength*x
			return true
		}
		set = e.keep(x)
	}
	s.aggregator.Add(fuzzy.Contribution{Set: set, Strength: strength, Implication: c.implication})
	return true
}

func (v *variable) isWeightedSum() bool {
	m := v.Method
	return m.Aggregation == fuzzy.Sum && (m.Defuzzifier == fuzzy.WeightedAverage || m.Defuzzifier == fuzzy.WeightedSum)
}

// keep returns a spike that lasts until the next run.
func (e *Evaluator) keep(x float64) fuzzy.Set {
	spike := spikeAt(x)
	e.spikes = append(e.spikes, spike[:]...)
	return e.spikes[len(e.spikes)-len(spike):]
}

// Answer returns the numbers of what the run has concluded for a template.
func (e *Evaluator) Answer(index int) (answer clp.Answer, ok bool) {
	v, s := &e.variables[index], &e.states[index]
	x, concluded := s.moment, s.weights > 0
	if !concluded {
		x, concluded = s.aggregator.Result(v.Defuzzifier())
	} else if v.Method.Defuzzifier == fuzzy.WeightedAverage {
		x /= s.weights
	}
	if v.Method.Bounds == fuzzy.Clamped {
		x = min(max(x, v.From), v.To)
	}
	switch {
	case concluded:
		answer = clp.Answer{Concluded: true, Crisp: x, Certainty: 1}
	case v.Method.Default != nil:
		answer = clp.Answer{Concluded: true, Crisp: *v.Method.Default}
	}
	return answer, !s.given && !math.IsInf(x, 0)
}
