package suite

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/transcript/session"
)

// This file chooses which why or why-not accounts for a failure.

// explainOutput has the environment say how an output came about, and what kept
// the rules that speak of the expected value from concluding it.
func explainOutput(ctx context.Context, env *clp.Environment, output *heading.Output, expected string) error {
	if err := table.ExplainTemplate(ctx, env, output.Template); err != nil || expected == "" {
		return err
	}
	facts := slices.Collect(env.FactsOf(output.Template))
	wanted := wordsOf(expected)
	isThere := func(f clp.Fact) bool { return hasAll(wordsOf(f.String()), wanted) }
	if len(facts) == 0 || slices.ContainsFunc(facts, isThere) || !strings.ContainsFunc(expected, unicode.IsLetter) {
		return nil
	}
	wanted = append(wanted, wordsOf(output.Relation)...)
	const mostRules = 3
	rules := slices.DeleteFunc(env.Rules(), func(r clp.Rule) bool { return !hasAll(wordsOf(r.Text), wanted) })
	var err error
	for _, r := range rules[:min(len(rules), mostRules)] {
		err = errors.Join(err, whyNot(ctx, env, r))
	}
	return err
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '_'
	})
}

func hasAll(words, wanted []string) bool {
	return !slices.ContainsFunc(wanted, func(word string) bool { return !slices.Contains(words, word) })
}

func whyNot(ctx context.Context, env *clp.Environment, r clp.Rule) error {
	_, err := env.Call(ctx, "why-not", clp.Symbol(nameOf(r).qualified()))
	return err
}

// firings follows the rules of a session.
type firings struct {
	player *session.Player
	// fired holds the rules that have fired in the latest run.
	fired map[ruleName]bool
	// printers holds the firings of the latest command that printed something.
	printers []printer
	// linesBefore is how many lines the command had printed before the rule that is firing.
	linesBefore int
}

// A printer is a firing that printed the lines after first, up to last.
type printer struct {
	clp.Firing
	first, last int
}

func (f *firings) watch(p *session.Player) {
	f.player, f.fired = p, make(map[ruleName]bool)
	p.Env.OnRunStart(0, func() error {
		clear(f.fired)
		f.linesBefore = p.LinesPrinted()
		return nil
	})
	p.Env.OnFiring(0, func(firing clp.Firing) error {
		f.fired[ruleName{firing.Module, firing.Rule}] = true
		if lines := p.LinesPrinted(); lines > f.linesBefore {
			f.printers = append(f.printers, printer{firing, f.linesBefore, lines})
			f.linesBefore = lines
		}
		return nil
	})
}

// explain has the environment say why the first unexpected line was printed, and
// why the missing ones were not.
func (f *firings) explain(ctx context.Context, d *session.Difference) error {
	env := f.player.Env
	var err error
	isExplained := false
	if len(d.Unexpected) > 0 {
		line := d.Unexpected[0].Number
		if i := slices.IndexFunc(f.printers, func(p printer) bool { return p.first < line && line <= p.last }); i >= 0 {
			isExplained, err = true, f.explainFiring(ctx, f.printers[i].Firing)
		}
	}
	missing, unexpected := wordsIn(d.Missing), wordsIn(d.Unexpected)
	if template := concludedAmong(env, slices.Concat(unexpected, missing)); template != "" && !isExplained {
		isExplained, err = true, table.ExplainTemplate(ctx, env, template)
	}
	missing = slices.DeleteFunc(missing, func(word string) bool { return slices.Contains(unexpected, word) })
	if r, found := f.likeliestToPrint(missing); found {
		return errors.Join(err, whyNot(ctx, env, r))
	}
	if !isExplained && len(d.Unexpected) == 0 && len(env.Rules()) > len(f.fired) {
		_, err = env.Call(ctx, "why-not")
	}
	return err
}

func (f *firings) explainFiring(ctx context.Context, firing clp.Firing) error {
	env, text := f.player.Env, "that was printed by defrule "+firing.Rule
	for _, r := range env.Rules() {
		if r.Module == firing.Module && r.Name == firing.Rule {
			text += " at " + r.Pos.String()
		}
	}
	f.player.Print(text + "\n")
	for _, matched := range firing.Matched {
		if fact, ok := matched.Fact(); ok && fact.Template() != "initial-fact" {
			const depth = 4
			// A fact from before a reset has no explanation left.
			_, _ = env.Call(ctx, "why", clp.Int(fact.Index()), clp.Int(depth))
		}
	}
	return context.Cause(ctx)
}

// wordsIn returns those of the first few lines.
func wordsIn(lines []session.Line) (words []string) {
	const mostLines = 5
	for _, line := range lines[:min(len(lines), mostLines)] {
		words = append(words, wordsOf(line.Text)...)
	}
	return words
}

// concludedAmong returns the template that rules conclude and that comes first among the words, or "".
func concludedAmong(env *clp.Environment, words []string) string {
	outputs := env.Outputs()
	for _, word := range words {
		for _, output := range outputs {
			template, _, _ := strings.Cut(output, ".")
			if !strings.Contains(template, "::") {
				template = "MAIN::" + template
			}
			if strings.HasSuffix(template, "::"+word) {
				return template
			}
		}
	}
	return ""
}

// likeliestToPrint returns the rule that has not fired and has most of the words.
// A word counts for less the more rules have it.
func (f *firings) likeliestToPrint(words []string) (best clp.Rule, found bool) {
	rules := f.player.Env.Rules()
	texts := make([][]string, len(rules))
	for i, r := range rules {
		texts[i] = wordsOf(r.Text)
	}
	scores := make([]float64, len(rules))
	for _, word := range words {
		var having []int
		for i := range rules {
			if strings.ContainsFunc(word, unicode.IsLetter) && slices.Contains(texts[i], word) {
				having = append(having, i)
			}
		}
		for _, i := range having {
			scores[i] += 1 / float64(len(having))
		}
	}
	bestScore := 0.0
	for i, r := range rules {
		if scores[i] > bestScore && !f.fired[nameOf(r)] {
			best, bestScore = r, scores[i]
		}
	}
	return best, bestScore > 0
}
