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
)

// This file looks at fuzzy rules as a table, with a cell for each choice of the terms of their inputs.

// An input is a fuzzy template, or a fuzzy slot of the facts that have certain constants.
type input struct {
	// opening and closing stand around a term of it in a pattern.
	opening, closing string
	template         *facts.Template
}

// A premise is the conditions of a rule, or a part of them. Whatever is no test of
// a measured input is taken to hold, and so is a premise without operands.
type premise struct {
	// A test has an input and an expression, and anything else has operands.
	input      input
	expression *fuzzylang.Expression
	operands   []premise
	anyWillDo  bool
}

// holds reports whether p may hold to any degree.
func (p *premise) holds(values map[input]fuzzy.Set) bool {
	if p.expression != nil {
		return p.expression.Possibility(values[p.input]) > 0
	}
	for i := range p.operands {
		if p.operands[i].holds(values) == p.anyWillDo {
			return p.anyWillDo
		}
	}
	return !p.anyWillDo
}

// appendInputs adds those that p tests, and that the list lacks.
func (p *premise) appendInputs(inputs []input) []input {
	if p.expression != nil && !slices.Contains(inputs, p.input) {
		inputs = append(inputs, p.input)
	}
	for i := range p.operands {
		inputs = p.operands[i].appendInputs(inputs)
	}
	return inputs
}

func (c *checker) premiseOf(r *rule) *premise {
	defer c.Machine.Modules.Visit(r.Module)()
	return new(c.premiseFor(r, syntax.Condition{Kind: syntax.And, Operands: r.conditions}))
}

func (c *checker) premiseFor(r *rule, condition syntax.Condition) (group premise) {
	switch condition.Kind {
	case syntax.FactPattern:
		p := r.PatternAt(condition.Form.Pos)
		for i := range p.Slots {
			group.operands = append(group.operands, c.testOf(r, p, &p.Slots[i]))
		}
	case syntax.And, syntax.Logical, syntax.Or, syntax.FuzzyOr:
		group.anyWillDo = condition.Kind == syntax.Or || condition.Kind == syntax.FuzzyOr
		for _, operand := range condition.Operands {
			group.operands = append(group.operands, c.premiseFor(r, operand))
		}
	}
	return group
}

func (c *checker) testOf(r *rule, p *index.Pattern, slot *syntax.SlotPattern) (test premise) {
	t := index.FuzzyTemplateOf(p.Template, slot.Name)
	if t == nil || len(slot.Fields) != 1 || slot.Fields[0].Set == nil {
		return test
	}
	// What is wider than a spike reaches into the neighbouring cells.
	if spiky, isGiven := c.spiky[t]; isGiven && !spiky {
		return test
	}
	// A hedge of the program's own is only a stand-in here.
	set := slot.Fields[0].Set
	if c.Facts.Sets.Constant(t.Variable, set.Items).IsZero() {
		return test
	}
	expression, err := c.Facts.Sets.Expression(t.Variable, *set)
	// Two patterns that can match the same facts may yet be meant for two.
	isTwin := func(other *index.Pattern) bool {
		return other != p && slot.Name != "" && other.Template == p.Template && constantsOf(other) == constantsOf(p)
	}
	if err != nil || slices.ContainsFunc(r.patterns, isTwin) {
		return test
	}
	in := input{opening: "(" + t.Name, closing: ")", template: t}
	if slot.Name != "" {
		in.opening, in.closing = fmt.Sprintf("(%s %s(%s", p.Template.Name, constantsOf(p), slot.Name), "))"
	}
	return premise{input: in, expression: expression}
}

// constantsOf spells the slots in which a pattern asks for one constant.
func constantsOf(p *index.Pattern) string {
	var slots []string
	for _, slot := range p.Slots {
		if len(slot.Fields) == 1 && slot.Fields[0].Constant() != nil {
			slots = append(slots, slot.Form.Pos.OneLine()+" ")
		}
	}
	slices.Sort(slots)
	return strings.Join(slots, "")
}

// mostComparisons bounds the cells of a table times its rules, and other such products.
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
	inputs []input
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
	isCrisp := func(u *index.Unit) bool { return premises[u] == nil }
	if hasDefault || hasFallback {
		return nil
	}
	if slices.ContainsFunc(output.Assertions, isElsewhere) || slices.ContainsFunc(output.Asserters, isCrisp) {
		return nil
	}
	t := new(table)
	isOwn := make(map[*index.Unit]bool)
	for _, u := range output.Asserters {
		isOwn[u] = true
		t.rules = append(t.rules, premises[u])
		t.inputs = premises[u].appendInputs(t.inputs)
	}
	for _, r := range c.rules {
		premise := premises[r.Unit]
		if premise != nil && !isOwn[r.Unit] && len(premise.appendInputs(slices.Clip(t.inputs))) == len(t.inputs) {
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
	var empty [][]peak
	full, others := 0, t.others
	for cell := range t.cells {
		fires := t.firesIn(cell)
		if !slices.ContainsFunc(t.rules, fires) {
			empty = append(empty, cell)
			continue
		}
		full++
		// What fires here too, as an alarm may, does not stand in for a missing rule.
		others = slices.DeleteFunc(others, fires)
	}
	const fewestFullInThree = 2
	if 3*full < fewestFullInThree*(full+len(empty)) {
		return nil
	}
	for _, cell := range empty {
		if !slices.ContainsFunc(others, t.firesIn(cell)) {
			missing = append(missing, t.describe(cell))
		}
	}
	return missing
}

// cells yields each choice of a peak for every input, unless those are too many to try.
func (t *table) cells(yield func([]peak) bool) {
	peaks, count := make([][]peak, len(t.inputs)), 1
	for i, in := range t.inputs {
		peaks[i] = peaksOf(in.template.Variable)
		count *= len(peaks[i])
		if count*(len(t.rules)+len(t.others)) > mostComparisons {
			return
		}
	}
	for number := range count {
		cell := make([]peak, len(peaks))
		for i, choices := range slices.Backward(peaks) {
			cell[i] = choices[number%len(choices)]
			number /= len(choices)
		}
		if !yield(cell) {
			return
		}
	}
}

func (t *table) firesIn(cell []peak) func(*premise) bool {
	values := make(map[input]fuzzy.Set)
	for i, in := range t.inputs {
		values[in] = spikeAt(cell[i].x)
	}
	return func(p *premise) bool { return p.holds(values) }
}

func spikeAt(x float64) fuzzy.Set { return fuzzy.Set{{X: x}, {X: x, Y: 1}, {X: x}} }

func (t *table) describe(cell []peak) string {
	var terms, numbers []string
	for i, input := range t.inputs {
		terms = append(terms, input.opening+" "+cell[i].term+input.closing)
		numbers = append(numbers, fmt.Sprintf("%s %.6g", input.template.Name, cell[i].x))
	}
	return fmt.Sprintf("%s, as at %s", strings.Join(terms, " "), diag.List(numbers))
}
