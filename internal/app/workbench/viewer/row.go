package viewer

import (
	"context"
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/workbench/shape"
)

// A Row is a firing of a rule, or a rule that stayed silent.
type Row struct {
	Rule  string `json:"rule"`
	Fired bool   `json:"fired"`
	// Tests holds the fuzzy conditions, and Others the rest, as they were written.
	Tests  []Test   `json:"tests,omitempty"`
	Others []string `json:"others,omitempty"`
	// Sentence joins the fuzzy conditions, if there is an or among them.
	Sentence string `json:"sentence"`
	// Strength is set if the firing has weakened a fuzzy conclusion, and Formula
	// shows how the degrees gave it.
	Strength *float64 `json:"strength"`
	Formula  string   `json:"formula"`

	Conclusions []Conclusion `json:"conclusions,omitempty"`
	Facts       []Fact       `json:"facts,omitempty"`
	// Certainties works out those of the conclusions, unless all was certain.
	Certainties []string `json:"certainties,omitempty"`
	// Obstacle says why a silent rule did not fire, unless its degrees show that.
	Obstacle string `json:"obstacle"`
}

// A Test is a fuzzy condition, filled to the degree to which it holds.
type Test struct {
	Variable string `json:"variable"`
	Term
	Filled shape.Outline `json:"filled,omitempty"`
	Degree float64       `json:"degree"`
	// Reading is nil if there is no fact to test.
	Reading *Reading `json:"reading"`
}

// A Conclusion is a term, filled as far as the rule's strength leaves it.
type Conclusion struct {
	Variable string `json:"variable"`
	Term
	Filled shape.Outline `json:"filled,omitempty"`
	// Number is set for a Sugeno term.
	Number    *float64 `json:"number"`
	Certainty float64  `json:"certainty"`
}

func (run *inference) row(ctx context.Context, e entry) Row {
	row := Row{Rule: nameOf(e.rule.Construct), Fired: e.firing != nil}
	together := run.addConditions(&row, e, e.conditions).join(e.rule.And.String(), e.rule.And.And)
	if slices.ContainsFunc(e.conditions, func(c clp.Condition) bool { return c.AnyOf != nil }) {
		row.Sentence = sentence(e.conditions, " and ")
	}
	if e.firing == nil {
		run.addConsequents(&row, e.rule)
		row.Obstacle = run.obstacle(ctx, e, row.Tests)
		return row
	}
	for _, a := range e.firing.assertions {
		run.addAssertion(&row, a)
	}
	row.Formula = formula(&row, together, e.rule.Weight)
	return row
}

// addConditions returns the degrees of those that are fuzzy.
func (run *inference) addConditions(row *Row, e entry, conditions []clp.Condition) degrees {
	var all degrees
	for _, c := range conditions {
		switch {
		case c.AnyOf != nil:
			all = append(all, run.addConditions(row, e, c.AnyOf).join(e.rule.Or.String(), e.rule.Or.Or))
		case c.AllOf != nil:
			all = append(all, run.addConditions(row, e, c.AllOf).join(e.rule.And.String(), e.rule.And.And))
		case run.variables[c.Template] == nil || c.FuzzyTests == nil:
			row.Others = append(row.Others, c.Pos.OneLine())
		}
		for i := range c.FuzzyTests {
			test := run.test(e.firing, c, &c.FuzzyTests[i])
			row.Tests = append(row.Tests, test)
			all = append(all, degree{test.Degree, brief(test.Degree)})
		}
	}
	return all
}

func (run *inference) test(f *firing, pattern clp.Condition, written *clp.FuzzyTest) Test {
	v := run.variables[placeName(pattern.Template, written.Slot)]
	test := Test{Variable: v.name, Term: termOf(v, written.Pattern.Value, v.Universe)}
	value, exists := run.testedValue(f, pattern, v)
	if exists {
		test.Reading = new(readingOf(value))
		test.Degree = written.Pattern.Possibility(value.Set)
		test.Filled = shape.Of(v.Cut(written.Pattern.Set, test.Degree), v.Universe)
	}
	return test
}

// testedValue returns the value as it was when the rule fired or, for a silent rule, as it was last.
func (run *inference) testedValue(f *firing, pattern clp.Condition, v *variable) (fuzzy.Value, bool) {
	if f == nil {
		return run.valueOf(v)
	}
	fact, matched := f.factFor(pattern)
	if !matched {
		return fuzzy.Value{}, false
	}
	return v.valueIn(fact), true
}

func termOf(v *variable, value fuzzy.Value, over fuzzy.Universe) Term {
	return Term{Name: value.Name, Colour: v.termIndex(value.Name), Outline: shape.Of(value.Set, over)}
}

func (run *inference) addAssertion(row *Row, a assertion) {
	template := run.templates[a.template]
	drawn := false
	for i, v := range variablesOf(template) {
		over, hasColumn := run.ranges[v.name]
		if !hasColumn || i >= len(a.Contributions()) {
			continue
		}
		conclusion := conclusionOf(v, a.Contributions()[i].Value, over)
		conclusion.Filled = shape.Of(v.Weaken(partOf(a.Reason, i).Contribution), over)
		conclusion.Certainty = a.Certainty
		row.Conclusions = append(row.Conclusions, conclusion)
		row.Strength = &a.Strength
		drawn = true
	}
	if !drawn || template.Variable == nil {
		row.Facts = append(row.Facts, Fact{a.fact.String(), a.Certainty})
	}
	working := a.CertaintyWorking()
	if working != "" && a.Uncounted {
		working += ", not counted"
	}
	if working != "" && !slices.Contains(row.Certainties, working) {
		row.Certainties = append(row.Certainties, working)
	}
}

func conclusionOf(v *variable, value fuzzy.Value, over fuzzy.Universe) Conclusion {
	conclusion := Conclusion{Variable: v.name, Term: termOf(v, value, over), Certainty: 1}
	if x, isNumber := shape.Place(value.Set); isNumber {
		conclusion.Number = &x
	}
	return conclusion
}

// addConsequents shows what a silent rule would have concluded, as far as that is known.
func (run *inference) addConsequents(row *Row, rule *clp.RuleLogic) {
	for _, c := range rule.Consequents {
		if over, hasColumn := run.ranges[c.Template]; hasColumn {
			row.Conclusions = append(row.Conclusions, conclusionOf(run.variables[c.Template], c.Value, over))
		} else {
			row.Facts = append(row.Facts, Fact{Text: "(" + c.Template + " …)"})
		}
	}
}

func (run *inference) obstacle(ctx context.Context, e entry, tests []Test) string {
	if slices.ContainsFunc(tests, func(test Test) bool { return test.Degree == 0 }) {
		return ""
	}
	obstacles, err := run.env.WhyNot(ctx, qualified(e.rule.Construct))
	if err != nil {
		return faultOf(err)
	}
	for _, o := range obstacles {
		if slices.ContainsFunc(e.conditions, func(c clp.Condition) bool { return c.Pos == o.Condition }) {
			return o.Condition.OneLine() + " fails: " + o.Message
		}
	}
	return obstacles[0].Message
}
