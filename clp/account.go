package clp

import (
	"context"

	"fuzzyclips/internal/inspect/explain"
)

// An Account is a part of an explanation in words: a line that why or why-not
// prints, with the lines that are indented under it.
type Account struct {
	Text    string
	Details []Account `json:",omitempty"`
}

// ExplainFact returns what (why FACT) prints, as a tree. The fact may have been
// retracted. [Environment.Why] has the same numbers without the words.
func (e *Environment) ExplainFact(ctx context.Context, f Fact) ([]Account, error) {
	return e.accounts(ctx, func() ([]explain.Line, error) {
		if f.f == nil {
			return nil, hostError("the zero Fact has no explanation")
		}
		if _, err := e.accept(f.Address()); err != nil {
			return nil, err
		}
		return e.explainer.WhyLines(f.f)
	})
}

// ExplainRule returns what (why-not RULE) prints, as a tree.
func (e *Environment) ExplainRule(ctx context.Context, rule string) ([]Account, error) {
	return e.accounts(ctx, func() ([]explain.Line, error) {
		r, err := e.rules.Require(rule)
		if err != nil {
			return nil, err
		}
		return e.explainer.WhyNotLines(r)
	})
}

// ExplainTemplate returns what (why-not TEMPLATE) prints, as a tree: which rules
// would have concluded a fact of the template, and why they did not.
func (e *Environment) ExplainTemplate(ctx context.Context, template string) ([]Account, error) {
	return e.accounts(ctx, func() ([]explain.Line, error) {
		t, err := e.templateAnywhere(template)
		if err != nil {
			return nil, err
		}
		return e.explainer.TemplateLines(t)
	})
}

func (e *Environment) accounts(ctx context.Context, answer func() ([]explain.Line, error)) ([]Account, error) {
	var lines []explain.Line
	err := e.do(ctx, func() (err error) {
		lines, err = answer()
		return err
	})
	return nest(lines), err
}

// nest puts each line under the nearest one before it that has a lower level.
func nest(lines []explain.Line) []Account {
	var accounts []Account
	for len(lines) > 0 {
		end := 1
		for end < len(lines) && lines[end].Level > lines[0].Level {
			end++
		}
		accounts = append(accounts, Account{Text: lines[0].Text, Details: nest(lines[1:end])})
		lines = lines[end:]
	}
	return accounts
}
