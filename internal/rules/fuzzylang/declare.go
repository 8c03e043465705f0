package fuzzylang

import (
	"maps"
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A Choice maps the words that a property takes to what they mean.
type Choice[T ~uint8] map[string]T

func choiceOf[T interface {
	~uint8
	String() string
}](meanings ...T) Choice[T] {
	choice := make(Choice[T])
	for _, meaning := range meanings {
		choice[meaning.String()] = meaning
	}
	return choice
}

// The words of the properties of fuzzy templates and rules.
var (
	Bounds       = Choice[fuzzy.Bounds]{"strict": fuzzy.Strict, "open": fuzzy.Open, "clamp": fuzzy.Clamped}
	Implications = Choice[fuzzy.Implication]{"min": fuzzy.Cutting, "product": fuzzy.Multiplying}
	TNorms       = choiceOf(fuzzy.Minimum, fuzzy.Product, fuzzy.Lukasiewicz)
	SNorms       = choiceOf(fuzzy.Maximum, fuzzy.ProbabilisticSum, fuzzy.BoundedSum)
	Aggregations = choiceOf(fuzzy.Maximum, fuzzy.ProbabilisticSum, fuzzy.BoundedSum, fuzzy.Sum)
	Defuzzifiers = choiceOf(fuzzy.Centroid, fuzzy.Bisector, fuzzy.MeanOfPeaks, fuzzy.MeanOfMaxima,
		fuzzy.SmallestMaximum, fuzzy.LargestMaximum, fuzzy.WeightedAverage, fuzzy.WeightedSum)
)

// Words returns the words in the order of their meanings.
func (c Choice[T]) Words() []string {
	return slices.SortedFunc(maps.Keys(c), func(a, b string) int { return int(c[a]) - int(c[b]) })
}

// Parse returns the meaning of the one word in a property.
func (c Choice[T]) Parse(property *reader.Node) (T, error) {
	word := &property.Items[1]
	meaning, known := c[word.Text]
	if !known || word.Kind != reader.Symbol {
		return 0, diag.Syntax(word.Pos, "%s is no choice for %s", word.Pos.Text(), property.Head()).
			Choices(word.Text, "choices", c.Words())
	}
	return meaning, nil
}

// Properties lists what a fuzzy deftemplate can declare.
var Properties = []string{"bounds", "implication", "aggregation", "defuzzifier", "default"}

// parseMethod reads the declare of a fuzzy deftemplate, which may be nil.
func parseMethod(declare *reader.Node, sugeno bool) (*fuzzy.Method, error) {
	method := new(fuzzy.Method)
	if sugeno {
		*method = fuzzy.Method{
			Sugeno: true, Bounds: fuzzy.Open, Aggregation: fuzzy.Sum, Defuzzifier: fuzzy.WeightedAverage,
		}
	}
	if declare == nil {
		return method, nil
	}
	if len(declare.Args()) == 0 {
		return nil, diag.Syntax(declare.Pos.Last(), "declare needs a property").Choices("", "properties", Properties)
	}
	for i, node := range declare.Args() {
		name := node.Head()
		hasSameName := func(earlier reader.Node) bool { return earlier.Head() == name }
		switch {
		case !slices.Contains(Properties, name):
			return nil, diag.Syntax(node.Pos, "expected a property of the fuzzy template").
				Choices(name, "properties", Properties)
		case slices.ContainsFunc(declare.Args()[:i], hasSameName):
			return nil, diag.At(node.Pos, "PRNTUTIL5", "%s is declared twice", name)
		case len(node.Items) != 2:
			return nil, diag.Syntax(node.Pos, "%s takes one value", name)
		}
		if err := parseProperty(method, &node); err != nil {
			return nil, err
		}
	}
	return method, nil
}

func parseProperty(method *fuzzy.Method, node *reader.Node) (err error) {
	arg := &node.Items[1]
	switch node.Head() {
	case "bounds":
		method.Bounds, err = Bounds.Parse(node)
		if err == nil && method.Sugeno && method.Bounds == fuzzy.Strict {
			return diag.Syntax(arg.Pos,
				"constant and linear terms may give any number, so their bounds cannot be strict").
				WithHint("use clamp to keep the result within the universe")
		}
	case "implication":
		method.Implication, err = Implications.Parse(node)
	case "aggregation":
		method.Aggregation, err = Aggregations.Parse(node)
	case "defuzzifier":
		method.Defuzzifier, err = Defuzzifiers.Parse(node)
		if err == nil {
			err = checkDefuzzifier(method, arg)
		}
	default:
		if !arg.IsNumber() {
			return diag.Syntax(arg.Pos, "default takes a number: the result when no rule concludes anything")
		}
		method.Default = new(arg.Float())
	}
	return err
}

func checkDefuzzifier(method *fuzzy.Method, word *reader.Node) error {
	switch by := method.Defuzzifier; {
	case method.Sugeno && by == fuzzy.Bisector:
		return diag.Syntax(word.Pos, "constant and linear terms have no area to bisect").WithHint("use weighted-average")
	case !method.Sugeno && (by == fuzzy.WeightedAverage || by == fuzzy.WeightedSum):
		return diag.Syntax(word.Pos, "%s needs terms that are numbers, such as (low (constant 10))", by).
			WithHint("for sets, use centroid")
	}
	return nil
}
