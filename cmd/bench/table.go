package main

import (
	"fmt"
	"math"
	"strings"
)

const tableRows = 100_000

// mamdaniTable has both sides read the model that fuzzylite gets for the controller.
func mamdaniTable() contest {
	return tableContest("mamdani-table", fuzzyliteEngine(), variables[:2], withinResolution)
}

func sugenoTable() contest {
	return tableContest("sugeno-table", sugenoEngine(), sugenoInputs[:], withinRounding)
}

// tableContest sends the same rows through a model in FLL, which both programs read.
func tableContest(name, model string, inputs []string, compare func(ours, theirs string) (string, error)) contest {
	var rows strings.Builder
	for i := range tableRows {
		level, inflow := reading(i)
		outflow, _ := reading(i / 3)
		cells := strings.Fields(fmt.Sprintf("%.6f %.6f %.6f", level, inflow, outflow))
		rows.WriteString(strings.Join(cells[:len(inputs)], " ") + "\n")
	}
	return contest{
		name: name,
		files: map[string]string{
			"model.fll":  model,
			"inputs.fld": rows.String(),
			"inputs.csv": strings.Join(inputs, ",") + "\n" + strings.ReplaceAll(rows.String(), " ", ","),
		},
		args:    strings.Fields("table model.fll --input inputs.csv"),
		peer:    strings.Fields("fuzzylite -i model.fll -of fld -d inputs.fld -decimals 6 -dheader false -dinputs false"),
		compare: func(ours, theirs string) (string, error) { return compare(column(ours, len(inputs)), theirs) },
	}
}

// column returns one column of a table of numbers, without its heading.
func column(table string, index int) string {
	var cells strings.Builder
	for _, row := range strings.Fields(table)[min(1, len(table)):] {
		if all := strings.Split(row, ","); index < len(all) {
			cells.WriteString(all[index] + "\n")
		}
	}
	return cells.String()
}

var sugenoInputs = [...]string{"level", "inflow", "outflow"}

// sugenoEngine is the kind of model that training yields: three Gaussians for
// each input, and for each combination a rule with a plane of its own.
func sugenoEngine() string {
	const bells, rules = 3, 27
	var b strings.Builder
	b.WriteString("Engine: tank\n")
	for _, name := range sugenoInputs {
		fmt.Fprintf(&b, "InputVariable: %s\n range: 0 %d\n", name, limit)
		for t := range bells {
			fmt.Fprintf(&b, " term: t%d Gaussian %d %d\n", t, t*limit/2, limit/4)
		}
	}
	b.WriteString("OutputVariable: valve\n range: 0 1\n defuzzifier: WeightedAverage TakagiSugeno\n")
	for i := range rules {
		x := float64(i)
		fmt.Fprintf(&b, " term: t%d Linear %.3f %.3f %.3f %d\n", i, math.Sin(x), math.Cos(x), math.Sin(2*x), i)
	}
	b.WriteString("RuleBlock: rules\n conjunction: AlgebraicProduct\n activation: General\n")
	for i := range rules {
		fmt.Fprintf(&b, " rule: if level is t%d and inflow is t%d and outflow is t%d then valve is t%d\n", i/bells/bells, i/bells%bells, i%bells, i)
	}
	return b.String()
}

func withinRounding(ours, theirs string) (string, error) {
	// fuzzylite drops the rules that are weaker than a millionth.
	largest, err := largestDifference(ours, theirs, 0.001)
	return fmt.Sprintf("within %.4f", largest), err
}
