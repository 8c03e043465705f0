package evidence_test

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// A theory is a program about the facts (p0) to (p7), which can also be evaluated directly.
type theory struct {
	model     string
	threshold float64
	givens    []given
	rules     []implication
	// isFuzzy marks the facts that have a fuzzy template.
	isFuzzy             [factCount]bool
	logical, hasCircles bool
}

const (
	factCount = 8
	// No rule concludes the first facts, so that a test can retract them.
	inputCount = 3
)

type given struct {
	fact   int
	factor float64
}

type implication struct {
	// alternatives holds the premises of each choice of an or.
	alternatives [][]int
	conclusion   int
	rule, stated float64
	// detour is modify, duplicate or retract if the conclusion is reached through a fact that meets that fate.
	detour string
}

func drawFactor(t *rapid.T) float64 {
	return rapid.SampledFrom([]float64{1, 1, 0.9, 0.8, 0.7, 0.55, 0.4, 0.15}).Draw(t, "factor")
}

func drawTheory(t *rapid.T, logical bool) *theory {
	th := &theory{model: rapid.SampledFrom([]string{"max", "mycin", "mycin"}).Draw(t, "model"), logical: logical}
	if !logical {
		th.threshold = rapid.SampledFrom([]float64{0, 0.2137, 0.4711}).Draw(t, "threshold")
	}
	// A rule that asserts into its own fuzzy pattern never stops, so circles are crisp.
	th.hasCircles = rapid.Bool().Draw(t, "circles")
	for i := range th.isFuzzy {
		th.isFuzzy[i] = !th.hasCircles && rapid.IntRange(0, 3).Draw(t, "fuzzy") == 0
	}
	for fact := range inputCount {
		th.givens = append(th.givens, given{fact, drawFactor(t)})
	}
	for range rapid.IntRange(0, 3).Draw(t, "more givens") {
		th.givens = append(th.givens, given{rapid.IntRange(0, factCount-1).Draw(t, "given"), drawFactor(t)})
	}
	for range rapid.IntRange(4, 16).Draw(t, "rules") {
		th.rules = append(th.rules, th.drawRule(t))
	}
	return th
}

func (th *theory) drawRule(t *rapid.T) implication {
	r := implication{conclusion: rapid.IntRange(inputCount, factCount-1).Draw(t, "conclusion"), rule: drawFactor(t), stated: drawFactor(t)}
	last := r.conclusion - 1
	if th.hasCircles {
		last = factCount - 1
	}
	premises := rapid.SliceOfNDistinct(rapid.IntRange(0, last), 1, 2, rapid.ID)
	r.alternatives = rapid.SliceOfN(premises, 1, 2).Draw(t, "alternatives")
	hasFuzzyPremise := slices.ContainsFunc(r.alternatives[0], func(fact int) bool { return th.isFuzzy[fact] })
	if len(r.alternatives) == 1 && !th.logical && !hasFuzzyPremise {
		r.detour = rapid.SampledFrom([]string{"", "modify", "duplicate", "retract"}).Draw(t, "detour")
	}
	return r
}

func (th *theory) fact(i int) string {
	if th.isFuzzy[i] {
		return fmt.Sprintf("(p%d on)", i)
	}
	return fmt.Sprintf("(p%d)", i)
}

// text writes the program, with its facts and rules in any order and any saliences.
func (th *theory) text(t *rapid.T) string {
	text := "(deftemplate step (slot rule) (slot stage))\n"
	for i, isFuzzy := range th.isFuzzy {
		if isFuzzy {
			text += fmt.Sprintf("(deftemplate p%d 0 10 ((on (0 0) (10 1))))\n", i)
		} else {
			text += fmt.Sprintf("(deftemplate p%d)\n", i)
		}
	}
	text += "(deffacts given"
	for _, g := range rapid.Permutation(th.givens).Draw(t, "order of facts") {
		text += fmt.Sprintf(" %s CF %g", th.fact(g.fact), g.factor)
	}
	var rules []string
	for i, r := range th.rules {
		rules = append(rules, th.ruleTexts(t, i, r)...)
	}
	return text + ")\n" + strings.Join(rapid.Permutation(rules).Draw(t, "order of rules"), "\n")
}

func (th *theory) ruleTexts(t *rapid.T, i int, r implication) []string {
	rule := func(suffix string, factor float64, conditions, actions string) string {
		salience := rapid.IntRange(-1, 1).Draw(t, "salience")
		return fmt.Sprintf("(defrule r%d%s (declare (salience %d) (CF %g)) %s => %s)", i, suffix, salience, factor, conditions, actions)
	}
	conditions := "(or"
	for _, premises := range r.alternatives {
		conditions += " (and"
		for _, fact := range premises {
			conditions += " " + th.fact(fact)
		}
		conditions += ")"
	}
	conditions += ")"
	if th.logical {
		conditions = "(logical " + conditions + ")"
	}
	conclude := fmt.Sprintf("(assert %s CF %g)", th.fact(r.conclusion), r.stated)
	if r.detour == "" {
		return []string{rule("", r.rule, conditions, conclude)}
	}
	step := func(stage int) string { return fmt.Sprintf("(step (rule %d) (stage %d))", i, stage) }
	change := "(" + r.detour + " ?s (stage 2))"
	if r.detour == "retract" {
		change = "(retract ?s) (assert " + step(2) + ")"
	}
	return []string{
		rule("-first", r.rule, conditions, "(assert "+step(1)+")"),
		rule("-second", 1, "?s <- "+step(1), change),
		rule("-third", 1, "?s <- "+step(2), "(retract ?s) "+conclude),
	}
}

// A firing is a match of a rule.
type firing struct {
	rule     int
	premises []int
}

// evaluate returns the certainty of each fact, by the definition in the manual.
func (th *theory) evaluate() (certainties [factCount]float64) {
	var fired []firing
	exists := func(fact int) bool {
		return slices.ContainsFunc(th.givens, func(g given) bool { return g.fact == fact }) ||
			slices.ContainsFunc(fired, func(f firing) bool { return th.rules[f.rule].conclusion == fact })
	}
	for before := -1; before < len(fired); {
		before = len(fired)
		for i, r := range th.rules {
			for _, premises := range r.alternatives {
				f := firing{i, slices.Sorted(slices.Values(premises))}
				isNew := !slices.ContainsFunc(fired, func(old firing) bool { return old.rule == i && slices.Equal(old.premises, f.premises) })
				lacks := slices.ContainsFunc(premises, func(fact int) bool { return !exists(fact) })
				if isNew && !lacks && r.rule*th.least(fired, premises, nil) >= th.threshold {
					fired = append(fired, f)
				}
			}
		}
	}
	for fact := range certainties {
		certainties[fact] = th.certainty(fired, fact, nil)
	}
	return certainties
}

func (th *theory) least(fired []firing, premises, leftOut []int) float64 {
	least := 1.0
	for _, fact := range premises {
		least = min(least, th.certainty(fired, fact, leftOut))
	}
	return least
}

func (th *theory) certainty(fired []firing, fact int, leftOut []int) (total float64) {
	if slices.Contains(leftOut, fact) {
		return 0
	}
	add := func(factor float64) {
		if th.model == "max" || th.isFuzzy[fact] {
			total = max(total, factor)
		} else {
			total = total + factor - total*factor
		}
	}
	for _, g := range th.givens {
		if g.fact == fact {
			add(g.factor)
		}
	}
	for _, f := range fired {
		if r := th.rules[f.rule]; r.conclusion == fact {
			add(r.stated * r.rule * th.least(fired, f.premises, append(slices.Clip(leftOut), fact)))
		}
	}
	return total
}
