package lint

import (
	"maps"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/reader"
)

// This file finds what would work only in the other dialect.

// checkInitialFact warns of a pattern that waits for a fact which no reset asserts.
func (c *checker) checkInitialFact(r *rule) {
	if !c.Machine.Dialect.StartsEmpty || c.asserted[factlang.InitialFact] != nil {
		return
	}
	for _, p := range r.patterns {
		if p.template.Name == factlang.InitialFact && !p.Negated {
			c.report(diag.Warn(p.Form.Pos, otherDialectID, "the 6.4 dialect has no initial fact, so nothing matches this").
				WithHint("leave the pattern out or, if the program is written for FuzzyCLIPS, use --dialect 6.31"))
		}
	}
}

// stale holds, for each variable whose fact has been modified, the place of the modify.
type stale map[string]reader.Pos

// takesFact reports whether a function needs its first argument to be a fact that exists.
func (c *checker) takesFact(name string) bool {
	f := c.Machine.Functions.Find(name)
	if f == nil {
		return false
	}
	first, _ := f.ParamOf(make([]reader.Node, 1), 0)
	return first.Names.Has(eval.FactName) && !first.MayBeMissing
}

// checkStale follows code in the order in which it runs, and warns where it
// uses an address that an earlier modify is sure to have left behind.
func (c *checker) checkStale(node *reader.Node, modified stale) {
	if name, _, readsSlot := strings.Cut(node.Text, ":"); node.Kind == reader.Variable && readsSlot {
		c.checkUse(node, name, modified)
	}
	head, args := node.Head(), node.Args()
	if head == "" && len(node.Items) > 0 && node.Items[0].Kind == reader.Variable {
		delete(modified, node.Items[0].Text) // A loop or query declares it anew.
	}
	if c.mayBeSkipped(head) {
		c.checkStaleInBlock(node, modified)
		return
	}
	for i := range node.Items {
		c.checkStale(&node.Items[i], modified)
	}
	if len(args) == 0 || args[0].Kind != reader.Variable {
		return
	}
	if c.takesFact(head) {
		c.checkUse(&args[0], args[0].Text, modified)
	}
	switch head {
	case "modify":
		modified[args[0].Text] = node.Pos
	case "bind":
		delete(modified, args[0].Text)
	}
}

// mayBeSkipped reports whether some of what a form holds may never run.
func (c *checker) mayBeSkipped(head string) bool {
	switch head {
	case "progn", "bind", "modify":
		return false
	case "case", "default", "and", "or":
		return true
	}
	f := c.Machine.Functions.Find(head)
	return f != nil && f.Parse != nil && !c.takesFact(head)
}

// checkStaleInBlock keeps what each branch modifies to that branch.
func (c *checker) checkStaleInBlock(form *reader.Node, outside stale) {
	inside := maps.Clone(outside)
	if args := form.Args(); form.Head() == "foreach" && len(args) > 0 {
		delete(inside, args[0].Text)
	}
	for i := range form.Items {
		if item := &form.Items[i]; item.IsSymbol("else") || item.IsSymbol("catch") {
			inside = maps.Clone(outside)
		} else {
			c.checkStale(item, inside)
		}
	}
	// A branch may have bound the variable again.
	maps.DeleteFunc(outside, func(name string, at reader.Pos) bool { return inside[name] != at })
}

func (c *checker) checkUse(use *reader.Node, name string, modified stale) {
	if at, isStale := modified[name]; isStale {
		delete(modified, name)
		c.report(diag.Warn(use.Pos, otherDialectID, "?%s stands for a fact that the modify on line %d has retracted", name, at.Line()).
			WithHint("change all its slots in one modify, or write (bind ?%s (modify ?%[1]s ...)); %s", name, dialect.Advice))
	}
}
