package lexicon

import (
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rules/fuzzylang"
)

func fuzzyWords() []Word { return slices.Concat(shapes(), sugenoTerms(), hedges()) }

// aboutShapes has the help on each shape and curve, and numbers for an example.
var aboutShapes = map[string]struct{ help, numbers string }{
	"s":         {"A fuzzy set that rises like an S from 0 at START to 1 at END, and stays there. It is made of nine points.", "10 30"},
	"z":         {"A fuzzy set that is 1 up to START, and falls like a Z to 0 at END. It is made of nine points.", "10 30"},
	"pi":        {"A fuzzy set like a bell, which is 1 at CENTRE and 0 from HALF-WIDTH to either side. It is made of nine points.", "10 20"},
	"triangle":  {"A fuzzy set that rises in a straight line from 0 at START to 1 at PEAK, and falls to 0 at END.", "10 20 30"},
	"trapezoid": {"A fuzzy set that rises from 0 at START, is 1 from TOP-START to TOP-END, and falls to 0 at END.", "10 15 25 30"},
	"gaussian":  {"A fuzzy set that follows the bell curve of statistics, with its top at MEAN. It is made of points, and is 0 beyond four deviations.", "20 4"},

	"gauss-curve":        {"The bell curve of statistics, with its top at MEAN." + trueCurve, "20 4"},
	"gauss2-curve":       {"The left side of one gauss-curve and the right side of another, with a flat top between their means." + trueCurve, "15 3 25 5"},
	"bell-curve":         {"A bell that is 1 at CENTRE and 0.5 at WIDTH to either side. A greater SLOPE makes its sides steeper." + trueCurve, "20 5 2"},
	"sigmoid-curve":      {"A smooth step that passes 0.5 at CENTRE. It rises if SLOPE is positive, and falls if it is negative." + trueCurve, "20 0.5"},
	"sigmoid-difference": {"The distance between two sigmoid-curves, which is a hump if both rise." + trueCurve, "12 1 28 1"},
	"sigmoid-product":    {"One sigmoid-curve times another, which is a hump if the first rises and the second falls." + trueCurve, "12 1 28 -1"},
	"s-curve":            {"A smooth rise from 0 at START to 1 at END." + trueCurve, "10 30"},
	"z-curve":            {"A smooth fall from 1 at START to 0 at END." + trueCurve, "10 30"},
	"pi-curve":           {"A smooth rise from START to TOP-START, and a smooth fall from TOP-END to END." + trueCurve, "5 15 25 35"},
	"cosine-curve":       {"One wave of a cosine, which is 1 at CENTRE and WIDTH wide at its foot." + trueCurve, "20 20"},
	"concave-curve":      {"A curve that grows ever steeper: it is 0.5 at INFLECTION, and 1 from END onwards." + trueCurve, "20 30"},
	"spike-curve":        {"A sharp peak at CENTRE that has all but died away at half of WIDTH to either side." + trueCurve, "20 20"},
}

const trueCurve = " It is a true curve: the membership of an input is computed from its formula, and not from points."

func shapes() (words []Word) {
	for _, shape := range fuzzylang.Signatures() {
		about := aboutShapes[shape.Name]
		words = append(words, word(Set, shape.Name, "("+shape.Name+" "+strings.Join(shape.Parameters, " ")+")", about.help,
			"(deftemplate heat 0 40 ((mild ("+shape.Name+" "+about.numbers+"))))\n(plot-fuzzy-terms heat)"))
	}
	return words
}

func sugenoTerms() []Word {
	const rules = "\n(defrule idle (heat cool) => (assert (fan slow)))\n(defrule blow (heat warm) => (assert (fan fast)))\n(infer heat 23)"
	return []Word{
		word(Term, "constant", "(constant NUMBER)", "A term that is a fixed number and not a set, as in a Sugeno model. "+
			"The result is the average of the numbers that the rules conclude, each weighed by its rule's strength. All the terms of the template must then be constant or linear.",
			heat+"(deftemplate fan 0 900 ((slow (constant 100)) (fast (constant 800))))"+rules),
		word(Term, "linear", "(linear FACTOR TEMPLATE... [CONSTANT])", "A term that is a number computed from the inputs, as in a Sugeno model. "+
			"(linear 2 heat -1 damp 10) is 2 times heat, less damp, plus 10. See also constant.",
			heat+"(deftemplate fan 0 900 ((slow (constant 100)) (fast (linear 20 heat 50))))"+rules).
			taking(names(clp.FuzzyTemplateName)),
	}
}

// methodWords returns what fuzzy templates and rules can declare about how they compute.
func methodWords() []Word {
	property := func(places Place, name, takes, help, value string) Word {
		example := "(deftemplate fan 0 900 (declare (" + name + " " + value + ")) ((fast (triangle 300 600 900))))"
		if places == RuleProperties {
			example = heat + "(defrule hot (declare (" + name + " " + value + ")) (heat warm) => (assert (open window)))"
		}
		return word(places, name, "("+name+" "+takes+")", help, example)
	}
	method := func(places Place, name string, choices []string, help, value string) Word {
		return property(places, name, strings.Join(choices, "|"), help, value).taking(clp.Param{Words: choices})
	}
	return []Word{
		word(0, "declare", "(declare PROPERTY...)", "In a fuzzy template, says how it computes. It stands just before the terms, and can hold "+
			diag.List(fuzzylang.Properties)+".", "(deftemplate fan 0 900 (declare (bounds clamp) (default 0)) ((fast (triangle 300 600 900))))"),
		method(TemplateProperties, "bounds", fuzzylang.Bounds.Words(), "In a fuzzy template, says what becomes of a number outside its range. "+
			"With strict, the default, that is an error. With open it is taken as it is, and with clamp it is moved to the nearer limit.", "clamp"),
		method(TemplateProperties|RuleProperties, "implication", fuzzylang.Implications.Words(), "Says how the strength of a rule weakens its fuzzy conclusion: "+
			"min cuts off the top, and product multiplies every membership. A rule's choice overrides that of the template.", "product"),
		method(TemplateProperties, "aggregation", fuzzylang.Aggregations.Words(), "In a fuzzy template, says how the conclusions of several rules combine. "+
			"The default for sets is max, the higher membership; probor is a + b - ab, and bounded-sum is a sum of at most 1.", "sum"),
		method(TemplateProperties, "defuzzifier", fuzzylang.Defuzzifiers.Words(), "In a fuzzy template, says how its set becomes the one number that infer and table give. "+
			"The default is centroid, the centre of gravity, or for constant and linear terms weighted-average.", "bisector"),
		property(TemplateProperties, "default", "NUMBER", "In a fuzzy template, the result when no rule concludes anything.", "0"),
		property(RuleProperties, "weight", "NUMBER", "In a rule, multiplies its strength by a number from 0 to 1, so that its fuzzy conclusions count for less. "+
			"Unlike a CF, it changes the number that comes out.", "0.5"),
		method(RuleProperties, "fuzzy-and", fuzzylang.TNorms.Words(), "In a rule, says how the degrees of its fuzzy conditions combine into its strength. "+
			"It overrides set-fuzzy-t-norm.", "product"),
		word(Conditions, "fuzzy-or", "(fuzzy-or CONDITION...)", "A condition that holds if any of its fuzzy patterns does. Unlike or, it makes the rule fire just once, "+
			"with their degrees combined. Within it, and groups patterns.", heat+"(defrule harsh (fuzzy-or (heat very cool) (heat very warm)) => (assert (stay in)))"),
		method(RuleProperties, "fuzzy-or", fuzzylang.SNorms.Words(), "In a rule's declare, says how the degrees in its fuzzy-or conditions combine. The default is max.", "probor"),
	}
}

func hedges() []Word {
	show := func(expression string) string {
		return heat + "(plot-fuzzy-value t \".*\" nil nil (create-fuzzy-value heat warm) (create-fuzzy-value heat " + expression + "))"
	}
	hedge := func(name, help string) Word {
		return word(0, name, name+" TERM", "A hedge that "+help, show(name+" warm"))
	}
	return []Word{
		hedge("not", "gives the opposite of a fuzzy term: each membership y becomes 1 - y."),
		hedge("very", "makes a fuzzy term stricter, by squaring each membership."),
		hedge("extremely", "makes a fuzzy term much stricter, by cubing each membership."),
		hedge("plus", "makes a fuzzy term a little stricter, by raising each membership to the power 1.25."),
		hedge("somewhat", "makes a fuzzy term looser, by taking the square root of each membership."),
		hedge("more-or-less", "makes a fuzzy term much looser, by taking the cube root of each membership."),
		hedge("intensify", "sharpens a fuzzy term: memberships above 0.5 rise, and those below fall."),
		hedge("norm", "scales a fuzzy term so that its highest membership is 1."),
		hedge("slightly", "picks the numbers that fit a fuzzy term in part, but not very well."),
		hedge("above", "picks the numbers to the right of a fuzzy term's peak, the more so the less they fit the term."),
		hedge("below", "picks the numbers to the left of a fuzzy term's peak, the more so the less they fit the term."),
		word(0, "and", "TERM and TERM", "Between fuzzy terms, takes the smaller membership of each number. [ and ], with blanks around them, group terms.", show("cool and warm")),
		word(0, "or", "TERM or TERM", "Between fuzzy terms, takes the larger membership of each number.", show("cool or warm")),
	}
}
