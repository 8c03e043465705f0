package session

import (
	"context"
	"fmt"
	"slices"

	"fuzzyclips/clp"
)

// mostLines bounds an explanation, which for a fact that was asserted over and
// over is longer than a page can take.
const mostLines = 1000

// An Explanation is the answer to a click on a fact or a rule.
type Explanation struct {
	Accounts []clp.Account `json:"accounts"`
	// Source is the definition of a rule, and Place where that stands.
	Source string `json:"source"`
	Place  string `json:"place"`
}

// Why explains the fact with an index.
func (s *Session) Why(ctx context.Context, index int64) (Explanation, error) {
	var accounts []clp.Account
	err := s.look(ctx, func(w *worker) (err error) {
		fact, found := w.step.Fact(index)
		if !found {
			return fmt.Errorf("there is no fact f-%d now", index)
		}
		accounts, err = w.env.ExplainFact(ctx, fact)
		return err
	})
	return Explanation{Accounts: prune(accounts, new(mostLines))}, err
}

// WhyNot explains a rule, whose name is qualified with its module.
func (s *Session) WhyNot(ctx context.Context, rule string) (Explanation, error) {
	var explanation Explanation
	err := s.look(ctx, func(w *worker) (err error) {
		rules := w.env.Rules()
		i := slices.IndexFunc(rules, func(r clp.Rule) bool { return r.Module+"::"+r.Name == rule })
		if i < 0 {
			return fmt.Errorf("there is no rule %s now", rule)
		}
		explanation.Source = rules[i].Text
		explanation.Place = rules[i].Pos.String()
		explanation.Accounts, err = w.env.ExplainRule(ctx, rule)
		return err
	})
	return explanation, err
}

// prune keeps as many lines as there is room for, and says what it leaves out.
func prune(accounts []clp.Account, room *int) []clp.Account {
	for i := range accounts {
		if *room <= 0 {
			rest := clp.Account{Text: fmt.Sprintf("and %d more, which why prints at the console", len(accounts)-i)}
			return append(accounts[:i], rest)
		}
		*room--
		accounts[i].Details = prune(accounts[i].Details, room)
	}
	return accounts
}
