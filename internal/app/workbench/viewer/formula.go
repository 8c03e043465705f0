package viewer

import (
	"math"
	"strconv"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
)

// A degree is a number with the arithmetic that gives it.
type degree struct {
	value float64
	text  string
}

type degrees []degree

func (all degrees) join(name string, operator func(a, b float64) float64) degree {
	if len(all) == 0 {
		return degree{value: 1}
	}
	joined := all[0]
	texts := []string{joined.text}
	for _, d := range all[1:] {
		joined.value = operator(joined.value, d.value)
		texts = append(texts, d.text)
	}
	switch {
	case len(all) == 1:
	case name == fuzzy.Product.String():
		joined.text = strings.Join(texts, " × ")
	default:
		joined.text = name + "(" + strings.Join(texts, ", ") + ")"
	}
	return joined
}

// formula is empty if there is nothing to work out. It is also empty if it would not
// give the strength, as when the program changes the t-norm while it runs.
func formula(row *Row, d degree, weight float64) string {
	switch {
	case row.Strength == nil || math.Abs(d.value*weight-*row.Strength) > 1e-9:
		return ""
	case weight != 1 && d.text != "":
		return brief(weight) + " × " + d.text
	case len(row.Tests) > 1:
		return d.text
	}
	return ""
}

// brief writes a degree with the digits that people compare.
func brief(degree float64) string {
	if degree > 0 && degree < 0.005 {
		return strconv.FormatFloat(degree, 'g', 1, 64)
	}
	// An odd eighth lies just between two hundredths. The page rounds it up, where Go takes the even one.
	if math.Mod(degree, 0.25) == 0.125 {
		degree += 0.005
	}
	return strconv.FormatFloat(degree, 'f', 2, 64)
}

// sentence joins the fuzzy conditions in words.
func sentence(conditions []clp.Condition, conjunction string) string {
	var clauses []string
	for _, c := range conditions {
		for _, test := range c.FuzzyTests {
			clauses = append(clauses, placeName(c.Template, test.Slot)+" is "+test.Pattern.Name)
		}
		group := sentence(c.AnyOf, " OR ") + sentence(c.AllOf, " and ")
		if group != "" && len(conditions) > 1 {
			group = "(" + group + ")"
		}
		if group != "" {
			clauses = append(clauses, group)
		}
	}
	return strings.Join(clauses, conjunction)
}
