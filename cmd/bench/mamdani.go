package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The controller has two inputs and an output, each with the same triangular
// terms a step apart, and a rule for each pair of input terms.
const (
	terms, step = 7, 10
	limit       = step * (terms + 1)
	// resolution is the number of samples from which fuzzylite takes a centroid, and its default.
	resolution = 100
	readings   = 50_000
)

var variables = [...]string{"level", "inflow", "valve"}

func conclusion(level, inflow int) int { return min(max(level+inflow-terms/2, 0), terms-1) }

func mamdaniProgram() string {
	var b strings.Builder
	for _, name := range variables {
		fmt.Fprintf(&b, "(deftemplate %s 0 %d (", name, limit)
		for t := range terms {
			fmt.Fprintf(&b, " (t%d (triangle %d %d %d))", t, t*step, (t+1)*step, (t+2)*step)
		}
		b.WriteString("))\n")
	}
	for i := range terms * terms {
		fmt.Fprintf(&b, "(defrule r%d (level t%d) (inflow t%d) => (assert (valve t%d)))\n", i, i/terms, i%terms, conclusion(i/terms, i%terms))
	}
	return b.String() + `
(defglobal ?*valve* = 0)
(defrule act (declare (salience -1)) ?level <- (level ?) ?inflow <- (inflow ?) ?valve <- (valve ?)
   => (bind ?*valve* (moment-defuzzify ?valve)) (retract ?level ?inflow ?valve))
(deffunction control (?x ?y)
   (assert (level (?x 0) (?x 1) (?x 0)) (inflow (?y 0) (?y 1) (?y 0)))
   (run)
   ?*valve*)
`
}

func fuzzyliteEngine() string {
	var b strings.Builder
	b.WriteString("Engine: tank\n")
	for i, role := range [...]string{"Input", "Input", "Output"} {
		fmt.Fprintf(&b, "%sVariable: %s\n range: 0 %d\n", role, variables[i], limit)
		for t := range terms {
			fmt.Fprintf(&b, " term: t%d Triangle %d %d %d\n", t, t*step, (t+1)*step, (t+2)*step)
		}
	}
	fmt.Fprintf(&b, " aggregation: Maximum\n defuzzifier: Centroid %d\n", resolution)
	b.WriteString("RuleBlock: rules\n conjunction: Minimum\n implication: Minimum\n activation: General\n")
	for i := range terms * terms {
		fmt.Fprintf(&b, " rule: if level is t%d and inflow is t%d then valve is t%d\n", i/terms, i%terms, conclusion(i/terms, i%terms))
	}
	return b.String()
}

// reading returns inputs that wander over the universe and do not repeat.
func reading(i int) (level, inflow float64) {
	const middle, reach = limit / 2, limit/2 - 1
	return middle + reach*math.Sin(float64(i)), middle + reach*math.Cos(float64(i)/7)
}

func mamdaniContest() contest {
	var inputs strings.Builder
	for i := range readings {
		level, inflow := reading(i)
		fmt.Fprintf(&inputs, "%.6f %.6f\n", level, inflow)
	}
	script := mamdaniProgram() + `(open inputs.fld inputs)
(while (numberp (bind ?x (read inputs))) (format t "%.6f%n" (control ?x (read inputs))))
(exit)
`
	return contest{
		name:    "mamdani",
		files:   map[string]string{scriptName: script, "tank.fll": fuzzyliteEngine(), "inputs.fld": inputs.String()},
		peer:    strings.Fields("fuzzylite -i tank.fll -of fld -d inputs.fld -decimals 6 -dheader false -dinputs false"),
		compare: withinResolution,
	}
}

func withinResolution(ours, theirs string) (string, error) {
	const tolerance = float64(limit) / resolution
	largest, err := largestDifference(ours, theirs, tolerance)
	return fmt.Sprintf("within %.3f; its samples are %g apart", largest, tolerance), err
}

// largestDifference compares two lists of numbers, and fails beyond the tolerance.
func largestDifference(ours, theirs string, tolerance float64) (float64, error) {
	a, b := strings.Fields(ours), strings.Fields(theirs)
	if len(a) == 0 || len(a) != len(b) {
		return 0, fmt.Errorf("fuzzyclips gave %d outputs, and fuzzylite %d", len(a), len(b))
	}
	largest := 0.0
	for i := range a {
		x, errX := strconv.ParseFloat(a[i], 64)
		y, errY := strconv.ParseFloat(b[i], 64)
		if largest = max(largest, math.Abs(x-y)); errX != nil || errY != nil || math.IsNaN(largest) || largest > tolerance {
			return 0, fmt.Errorf("for reading %d, fuzzyclips gave %s, but fuzzylite %s", i+1, a[i], b[i])
		}
	}
	return largest, nil
}
