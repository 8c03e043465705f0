package lint

import (
	"maps"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file finds what would work only in the other dialect.

// checkInitialFact warns of a pattern that waits for a fact which no reset asserts.
func (c *checker) checkInitialFact() {
	if !c.Machine.Dialect.StartsEmpty || c.asserted[factlang.InitialFact] != nil {
		return
	}
	for _, r := range c.rules {
		for _, p := range r.patterns {
			if p.Template.Name == factlang.InitialFact && !p.Negated {
				c.report(diag.Warn(p.Form.Pos, otherDialectID, "the 6.4 dialect has no initial fact, so nothing matches this").
					WithHint("leave the pattern out or, if the program is written for FuzzyCLIPS, use --dialect 6.31"))
			}
		}
	}
}

// checkStaleAddresses follows code in the order in which it runs, and warns where
// it uses an address that an earlier modify is sure to have left behind.
func (c *checker) checkStaleAddresses() {
	if c.Machine.Dialect.ModifiesInPlace {
		return
	}
	c.inEachModule(func(u *index.Unit) {
		if len(u.Changes) > 0 {
			staleSearch{c, make(map[string]reader.Pos)}.node(u.Node)
		}
	})
}

// A staleSearch is at one point in the code.
type staleSearch struct {
	*checker
	// modified holds, for each variable whose fact has been modified, the place of the modify.
	modified map[string]reader.Pos
}

func (s staleSearch) node(n syntax.Node) {
	switch n := n.(type) {
	case syntax.Atom:
		if owner, slot := syntax.SplitMember(n.Form.Text); n.Form.Kind == reader.Variable && slot != "" {
			s.use(n.Form, owner)
		}
	case syntax.If:
		s.node(syntax.ParseExpression(n.Test, s.Facts))
		s.branches(n.Then, n.Else)
	case syntax.Switch:
		s.node(syntax.ParseExpression(n.Subject, s.Facts))
		for _, clause := range n.Clauses {
			s.branches(clause.Actions)
		}
	case syntax.Try:
		s.branches(n.Actions, n.Catch)
	case syntax.While, syntax.WithFile:
		s.perhaps(n)
	case syntax.Count:
		s.perhaps(n, n.Variable)
	case syntax.Each:
		s.perhaps(n, n.Variable)
	case syntax.Query:
		var declared []*reader.Node
		for _, variable := range n.Variables {
			declared = append(declared, variable.Name)
		}
		s.perhaps(n, declared...)
	case syntax.Expression:
		s.call(n)
	default:
		syntax.Children(n, s.Facts, s.node)
	}
}

func (s staleSearch) call(call syntax.Expression) {
	form := call.Source()
	if form.Head() == "and" || form.Head() == "or" {
		s.perhaps(call)
		return
	}
	syntax.Children(call, s.Facts, s.node)
	first := form.Item(1)
	if first.Kind != reader.Variable {
		return
	}
	if s.takesFact(form) {
		s.use(first, first.Text)
	}
	switch call := call.(type) {
	case syntax.Change:
		if call.Retracts() {
			s.modified[first.Text] = form.Pos
		}
	case syntax.Bind:
		delete(s.modified, first.Text)
	}
}

// takesFact reports whether a call needs its first argument to be a fact that exists.
func (s staleSearch) takesFact(call *reader.Node) bool {
	f := s.Machine.Functions.Find(call.Head())
	if f == nil {
		return false
	}
	first, _ := f.ParamOf(call.Args(), 0)
	return first.Names.Has(eval.FactName) && !first.MayBeMissing
}

// perhaps searches a form whose parts may never run, and which declares some variables anew.
func (s staleSearch) perhaps(n syntax.Node, declared ...*reader.Node) {
	inside := s.fork()
	for _, variable := range declared {
		if variable != nil {
			delete(inside.modified, variable.Text)
		}
	}
	syntax.Children(n, s.Facts, inside.node)
	s.join(inside)
}

// branches searches rows of actions, of which each runs without the others.
func (s staleSearch) branches(rows ...[]reader.Node) {
	forks := make([]staleSearch, len(rows))
	for i, actions := range rows {
		forks[i] = s.fork()
		for j := range actions {
			forks[i].node(syntax.ParseExpression(&actions[j], s.Facts))
		}
	}
	for _, fork := range forks {
		s.join(fork)
	}
}

func (s staleSearch) fork() staleSearch { return staleSearch{s.checker, maps.Clone(s.modified)} }

// join forgets the variables that a fork may have bound again.
func (s staleSearch) join(fork staleSearch) {
	maps.DeleteFunc(s.modified, func(name string, at reader.Pos) bool { return fork.modified[name] != at })
}

func (s staleSearch) use(use *reader.Node, name string) {
	at, isStale := s.modified[name]
	if !isStale {
		return
	}
	delete(s.modified, name)
	s.report(diag.Warn(use.Pos, otherDialectID, "?%s stands for a fact that the modify on line %d has retracted", name, at.Line()).
		WithHint("change all its slots in one modify, or write (bind ?%s (modify ?%[1]s ...)); %s", name, dialect.Advice))
}
