package lint

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file looks at fuzzy rules as a table, with a cell for each choice of the terms of their inputs.

// checkFuzzyNots warns of (not (heat hot)) where (heat not hot) was meant.
func (c *checker) checkFuzzyNots() {
	for _, r := range c.rules {
		if len(termsConcluded(r)) == 0 {
			continue
		}
		c.Walk(r.Unit, func(n syntax.Node) bool {
			condition, isCondition := n.(syntax.Condition)
			if condition.Kind == syntax.Not && !condition.Negated {
				c.checkFuzzyNot(r, condition)
			}
			return isCondition || n.Source() == r.Node.Source()
		})
	}
}

func (c *checker) checkFuzzyNot(r *rule, not syntax.Condition) {
	p := r.PatternAt(not.Operands[0].Form.Pos)
	if p == nil || p.Template == nil || p.Template.Variable == nil || len(p.FuzzyTests()) == 0 {
		return
	}
	// A rule that asks whether its own output has been concluded is a fallback.
	if slices.Contains(r.asserts, p.Template.Name) {
		return
	}
	words := p.FuzzyTests()[0].Items
	expression := reader.Quote(words...)
	if len(words) > 1 {
		expression = "[ " + expression + " ]"
	}
	c.report(diag.Warn(not.Form.Pos, crispNotID, "this holds fully while %s is not at all %s, and otherwise not at all, so the result jumps",
		p.Template.Name, reader.Quote(words...)).WithHint("for a matter of degree, write (%s not %s)", p.Template.Name, expression))
}

// termsConcluded returns the facts of fuzzy templates that a rule asserts in words.
func termsConcluded(r *rule) (terms []*index.Assertion) {
	for _, a := range r.Assertions {
		if a.Call == nil && a.Template != nil && a.Template.Variable != nil && a.Form.Item(1).Kind == reader.Symbol {
			terms = append(terms, a)
		}
	}
	return terms
}

// checkContradictions warns of two rules that have the same conditions, and
// conclude different terms of one template with full force.
func (c *checker) checkContradictions() {
	type cell struct {
		conditions string
		output     *facts.Template
	}
	first := make(map[cell]*index.Assertion)
	for _, r := range c.rules {
		conditions := c.conditionsOf(r)
		for _, a := range termsConcluded(r) {
			if conditions == "" || !isUnconditional(r, a) {
				continue
			}
			key := cell{conditions, a.Template}
			switch earlier := first[key]; {
			case earlier == nil:
				first[key] = a
			case earlier.Unit != a.Unit && earlier.Form.Pos.OneLine() != a.Form.Pos.OneLine():
				c.report(diag.Warn(a.Form.Pos, contradictionID, "%s has the same conditions as %s, which concludes %s, so the two are blended",
					r.Header.Name, earlier.Unit.Header.Name, earlier.Form.Pos.OneLine()).
					WithHint("compare it with the rule at %s; one of them may be meant for other conditions", earlier.Unit.Header.Pos))
			}
		}
	}
}

// conditionsOf returns text that is the same for rules with the same conditions in
// any order. It is "" unless the rule is fuzzy and declares nothing but a salience.
func (c *checker) conditionsOf(r *rule) string {
	written, _ := r.Node.(syntax.Rule)
	if !r.isFuzzy() || written.Property("CF") != nil || written.Property("weight") != nil {
		return ""
	}
	var texts []string
	for _, form := range written.Left {
		texts = append(texts, form.Pos.OneLine())
	}
	slices.Sort(texts)
	return r.Module.Name + strings.Join(texts, "")
}

// isUnconditional reports whether a rule always asserts a fact, and with full certainty.
func isUnconditional(r *rule, a *index.Assertion) bool {
	written, _ := r.Node.(syntax.Rule)
	holdsIt := func(action reader.Node) bool { return action.Head() == "assert" && action.Pos.Contains(a.Form.Pos) }
	return a.Certainty == nil && slices.ContainsFunc(written.Actions, holdsIt)
}

// A premise is the conditions of a rule that tests nothing but fuzzy inputs, or a part of them.
type premise struct {
	// A test has an input and an expression, and anything else has operands.
	input      *facts.Template
	expression *fuzzylang.Expression
	operands   []premise
	anyWillDo  bool
}

// holds reports whether p holds to any degree.
func (p *premise) holds(values map[*facts.Template]fuzzy.Set) bool {
	if p.input != nil {
		return p.expression.Possibility(values[p.input]) > 0
	}
	for i := range p.operands {
		if p.operands[i].holds(values) == p.anyWillDo {
			return p.anyWillDo
		}
	}
	return !p.anyWillDo
}

// premiseOf returns nil unless the conditions are all linguistic tests of measured inputs.
func (c *checker) premiseOf(r *rule) *premise {
	defer c.Machine.Modules.Visit(r.Module)()
	written, _ := r.Node.(syntax.Rule)
	return c.premiseFor(r, syntax.Condition{Kind: syntax.And, Operands: written.Conditions(c.Facts)})
}

func (c *checker) premiseFor(r *rule, condition syntax.Condition) *premise {
	switch condition.Kind {
	case syntax.FactPattern:
		return c.testOf(r.PatternAt(condition.Form.Pos))
	case syntax.And, syntax.Logical, syntax.Or, syntax.FuzzyOr:
	default:
		return nil
	}
	group := &premise{anyWillDo: condition.Kind == syntax.Or || condition.Kind == syntax.FuzzyOr}
	for _, written := range condition.Operands {
		operand := c.premiseFor(r, written)
		if operand == nil {
			return nil
		}
		group.operands = append(group.operands, *operand)
	}
	return group
}

func (c *checker) testOf(p *index.Pattern) *premise {
	t, tests := p.Template, p.FuzzyTests()
	if t == nil || t.Variable == nil || len(tests) == 0 {
		return nil
	}
	// What is wider than a spike reaches into the neighbouring cells.
	if spiky, isGiven := c.spiky[t]; isGiven && !spiky {
		return nil
	}
	// A hedge of the program's own is only a stand-in here.
	if c.Facts.Sets.Constant(t.Variable, tests[0].Items).IsZero() {
		return nil
	}
	expression, err := c.Facts.Sets.Expression(t.Variable, *tests[0].Set)
	if err != nil {
		return nil
	}
	return &premise{input: t, expression: expression}
}

// mostComparisons bounds the cells of a table times its rules.
const mostComparisons = 1 << 20

// checkMissingRules warns of a cell in which no rule fires, in a table that is mostly full.
func (c *checker) checkMissingRules() {
	if c.evaluatesText() {
		return
	}
	premises := make(map[*index.Unit]*premise)
	for _, r := range c.rules {
		if r.isFuzzy() {
			premises[r.Unit] = c.premiseOf(r)
		}
	}
	reported := make(map[string]bool)
	for _, output := range c.Relations() {
		t := c.tableOf(output, premises)
		if t == nil || c.isInterrupted() {
			continue
		}
		// Several outputs of the same rules lack the same cells.
		if missing := t.missingCells(); missing != nil && !reported[missing[0]] {
			reported[missing[0]] = true
			c.reportMissing(output.Template, missing)
		}
	}
}

func (c *checker) reportMissing(output *facts.Template, missing []string) {
	more := ""
	if len(missing) > 1 {
		more = ", nor for " + diag.Count(len(missing)-1, "other such case")
	}
	c.report(diag.Warn(output.Pos, missingRuleID, "no rule concludes %s for %s%s", output.Name, missing[0], more).
		WithHint("add a rule for that, or give %s (declare (default NUMBER)) before its terms", output.Name))
}

// A table is the rules that conclude one output.
type table struct {
	inputs []*facts.Template
	rules  []*premise
	// others holds the other rules that test just those inputs. They may deal with a cell in another way.
	others []*premise
}

// tableOf returns nil if the output can also come about in another way.
func (c *checker) tableOf(output *index.Relation, premises map[*index.Unit]*premise) *table {
	v := output.Template.Variable
	if v == nil || len(output.Asserters) < 2 {
		return nil
	}
	_, hasDefault := factlang.Default(v)
	hasFallback := slices.ContainsFunc(output.Patterns, func(p *index.Pattern) bool { return p.Negated })
	isElsewhere := func(a *index.Assertion) bool { return premises[a.Unit] == nil }
	isImpure := func(u *index.Unit) bool { return premises[u] == nil }
	if hasDefault || hasFallback || slices.ContainsFunc(output.Assertions, isElsewhere) || slices.ContainsFunc(output.Asserters, isImpure) {
		return nil
	}
	t := new(table)
	isOwn := make(map[*index.Unit]bool)
	for _, u := range output.Asserters {
		isOwn[u] = true
		t.rules = append(t.rules, premises[u])
		for _, p := range u.Patterns {
			if !slices.Contains(t.inputs, p.Template) {
				t.inputs = append(t.inputs, p.Template)
			}
		}
	}
	isOther := func(p *index.Pattern) bool { return !slices.Contains(t.inputs, p.Template) }
	for _, r := range c.rules {
		if premise := premises[r.Unit]; premise != nil && !isOwn[r.Unit] && !slices.ContainsFunc(r.Patterns, isOther) {
			t.others = append(t.others, premise)
		}
	}
	return t
}

// A peak is a number that belongs to a term as fully as any does.
type peak struct {
	term string
	x    float64
}

func peaksOf(v *fuzzy.Variable) (peaks []peak) {
	for _, term := range v.Terms() {
		i := slices.IndexFunc(term.Set, func(p fuzzy.Point) bool { return p.Y == term.Set.Height() })
		if i >= 0 && term.Set[i].Y > 0 {
			peaks = append(peaks, peak{term.Name, min(max(term.Set[i].X, v.From), v.To)})
		}
	}
	return peaks
}

// missingCells describes those at whose peaks no rule fires. It gives none if
// they are so many that the rules are no table.
func (t *table) missingCells() (missing []string) {
	peaks, cells := make([][]peak, len(t.inputs)), 1
	for i, input := range t.inputs {
		peaks[i] = peaksOf(input.Variable)
		cells *= len(peaks[i])
		if cells*(len(t.rules)+len(t.others)) > mostComparisons {
			return nil
		}
	}
	values, chosen := make(map[*facts.Template]fuzzy.Set), make([]peak, len(t.inputs))
	fires := func(p *premise) bool { return p.holds(values) }
	full := 0
	for cell := range cells {
		for i, input := range slices.Backward(t.inputs) {
			chosen[i] = peaks[i][cell%len(peaks[i])]
			cell /= len(peaks[i])
			values[input] = spikeAt(chosen[i].x)
		}
		if slices.ContainsFunc(t.rules, fires) {
			full++
		} else if !slices.ContainsFunc(t.others, fires) {
			missing = append(missing, t.describe(chosen))
		}
	}
	const fewestFullInThree = 2
	if 3*full < fewestFullInThree*cells {
		return nil
	}
	return missing
}

func spikeAt(x float64) fuzzy.Set { return fuzzy.Set{{X: x}, {X: x, Y: 1}, {X: x}} }

func (t *table) describe(cell []peak) string {
	var terms, numbers []string
	for i, input := range t.inputs {
		terms = append(terms, fmt.Sprintf("(%s %s)", input.Name, cell[i].term))
		numbers = append(numbers, fmt.Sprintf("%s %.6g", input.Name, cell[i].x))
	}
	return fmt.Sprintf("%s, as at %s", strings.Join(terms, " "), diag.List(numbers))
}
