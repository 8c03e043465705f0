package viewer

import (
	"cmp"
	"context"
	"slices"
	"strings"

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

// isFaint reports whether a firing is too weak to be seen beside the strongest.
// With bell curves every rule fires, most of them by a millionth.
func isFaint(strength, strongest float64) bool { return strength < strongest/200 }

// An entry is a row before it is drawn. Its firing is nil if the rule was silent.
type entry struct {
	order      int
	rule       *clp.RuleLogic
	conditions []clp.Condition
	firing     *firing
}

func (run *inference) addRows(ctx context.Context, view *View, request Request) {
	active, faint, silent := run.entries()
	view.Active, view.Faint, view.Silent = len(active), len(faint), len(silent)
	fired := make(map[*clp.RuleLogic]bool)
	for _, e := range slices.Concat(active, faint) {
		fired[e.rule] = true
	}
	view.Rules, view.RulesFired = len(run.rules), len(fired)

	// The strongest are chosen, but stay in the order of the program, so that rows do not jump about.
	slices.SortStableFunc(active, func(a, b entry) int { return cmp.Compare(b.firing.strength(), a.firing.strength()) })
	active = firstOf(active, request.Rows)
	slices.SortFunc(active, func(a, b entry) int { return a.order - b.order })
	for _, e := range active {
		view.Rows = append(view.Rows, run.row(ctx, e))
	}
	for _, e := range firstOf(slices.Concat(faint, silent), request.FoldedRows) {
		view.Folded = append(view.Folded, run.row(ctx, e))
	}
}

func firstOf(entries []entry, count int) []entry { return entries[:min(max(count, 0), len(entries))] }

func (run *inference) entries() (active, faint, silent []entry) {
	firings := make(map[string][]*firing)
	strongest := make(map[string]float64)
	for _, f := range run.firings {
		firings[f.rule] = append(firings[f.rule], f)
		for _, a := range f.assertions {
			strongest[a.template] = max(strongest[a.template], f.strength())
		}
	}
	for i := range run.rules {
		rule := &run.rules[i]
		own := firings[qualified(rule.Construct)]
		if len(own) == 0 {
			for _, conditions := range rule.Alternatives {
				silent = append(silent, entry{rule: rule, conditions: conditions})
			}
		}
		for _, f := range own {
			e := entry{order: len(active), rule: rule, conditions: f.alternative(rule), firing: f}
			matters := func(a assertion) bool { return !isFaint(f.strength(), strongest[a.template]) }
			if len(f.assertions) == 0 || slices.ContainsFunc(f.assertions, matters) {
				active = append(active, e)
			} else {
				faint = append(faint, e)
			}
		}
	}
	return active, faint, silent
}

func (run *inference) row(ctx context.Context, e entry) Row {
	row := Row{Rule: nameOf(e.rule.Construct), Fired: e.firing != nil}
	formula := run.addConditions(&row, e, e.conditions, e.rule.And.String())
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
	if e.rule.Weight != 1 {
		row.Formula = strings.TrimSuffix(brief(e.rule.Weight)+" × "+formula, " × ")
	} else if len(row.Tests) > 1 {
		row.Formula = formula
	}
	return row
}

// addConditions returns the formula by which an operator combines their degrees.
func (run *inference) addConditions(row *Row, e entry, conditions []clp.Condition, operator string) string {
	var operands []string
	for _, c := range conditions {
		switch {
		case c.AnyOf != nil:
			operands = append(operands, run.addConditions(row, e, c.AnyOf, e.rule.Or.String()))
		case c.AllOf != nil:
			operands = append(operands, run.addConditions(row, e, c.AllOf, e.rule.And.String()))
		case run.variables[c.Template] == nil || c.FuzzyTests == nil:
			row.Others = append(row.Others, c.Pos.OneLine())
		}
		for i := range c.FuzzyTests {
			test := run.test(e.firing, c, &c.FuzzyTests[i])
			row.Tests = append(row.Tests, test)
			operands = append(operands, brief(test.Degree))
		}
	}
	switch {
	case len(operands) < 2:
		return strings.Join(operands, "")
	case operator == fuzzy.Product.String():
		return strings.Join(operands, " × ")
	}
	return operator + "(" + strings.Join(operands, ", ") + ")"
}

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

// testedValue returns the value as it was when the rule fired or, for a silent rule, as it is now.
func (run *inference) testedValue(f *firing, pattern clp.Condition, v *variable) (fuzzy.Value, bool) {
	if f == nil {
		return presentValue(run.env, v)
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
	if working := a.CertaintyWorking(); working != "" && !slices.Contains(row.Certainties, working) {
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
