// Package runaway says what has filled the memory of a program that was stopped
// for it, and so what its author should look for.
package runaway

import (
	"errors"
	"fmt"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/budget"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
)

// A Program is the parts of an environment that can grow.
type Program struct {
	Machine   *eval.Machine
	Facts     *facts.Base
	Rules     *rule.Engine
	Instances *instance.Store
}

// Is reports whether err is for too much memory or too many matches.
func Is(err error) bool {
	return errors.Is(err, budget.ErrExceeded) || errors.Is(err, rete.ErrTooManyMatches)
}

// Explain gives a hint to an error for which [Is] holds, and the place of the rule
// if its conditions are at fault. It drops the errors that only follow from the stop.
func (p Program) Explain(d *diag.Diagnostic) {
	d.Next = nil
	if errors.Is(d, rete.ErrTooManyMatches) {
		heaviest(p.facts(), p.instances(), p.join()).blame(d, "(reset) starts afresh")
		return
	}
	s := heaviest(p.facts(), p.instances(), p.join(), p.global())
	// The weights are rough, but a suspect this light is not the cause.
	if int64(s.bytes) < p.Machine.Limits.Memory/8 {
		s = unnamed(d.Stack)
	}
	s.blame(d, "(reset) frees the memory, and --max-memory allows more")
}

// A suspect is something that may have filled the memory.
type suspect struct {
	bytes int
	hint  string
	// rule is set if its conditions are at fault.
	rule *rule.Rule
}

func (s suspect) blame(d *diag.Diagnostic, wayOn string) {
	d.Hint = s.hint + " " + wayOn
	if s.rule != nil {
		d.Pos = s.rule.Pos
	}
}

func heaviest(suspects ...suspect) (worst suspect) {
	for _, s := range suspects {
		if s.bytes > worst.bytes {
			worst = s
		}
	}
	return worst
}

// These are about what one takes, without its values.
const entityBytes, matchBytes, fieldBytes = 200, 150, 16

// A heap is the facts of a template or the instances of a class. The newest
// stands for all, since a runaway makes one much like the last.
type heap struct {
	count  int
	newest []value.Value
}

func (h heap) suspect(noun, name, verb string) suspect {
	const long = 1000
	each := weigh(h.newest...)
	s := suspect{bytes: h.count * (entityBytes + each), hint: fmt.Sprintf("%s holds %s", name, diag.Count(h.count, noun))}
	if each < long {
		s.hint += fmt.Sprintf("; does a rule or loop %s them without end?", verb)
	} else {
		s.hint += fmt.Sprintf(", the newest with %s; does each lead to a longer one, as in a search that goes round a cycle?", describe(h.newest...))
	}
	return s
}

func (p Program) facts() (worst suspect) {
	newest := make(map[*facts.Template]*facts.Fact)
	for f := range p.Facts.All() {
		newest[f.Template()] = f
	}
	for t, f := range newest {
		worst = heaviest(worst, heap{t.Len(), f.Values()}.suspect("fact", "the template "+t.Name, "assert"))
	}
	return worst
}

func (p Program) instances() (worst suspect) {
	counts, newest := make(map[*class.Class]int), make(map[*class.Class]*instance.Instance)
	for i := range p.Instances.All() {
		counts[i.Class()]++
		newest[i.Class()] = i
	}
	for c, i := range newest {
		h := heap{count: counts[c]}
		for slot := range c.Slots {
			h.newest = append(h.newest, i.Slot(slot))
		}
		worst = heaviest(worst, h.suspect("instance", "the class "+c.Name, "make"))
	}
	return worst
}

// join suspects the rule with the most matches, unless it has so many only
// because there is so much to match.
func (p Program) join() (worst suspect) {
	entities := p.Facts.Len() + p.Instances.Len()
	for _, r := range p.Rules.All() {
		for _, a := range r.Alternatives {
			size := a.End.Size()
			if size <= 2*(len(a.Outline)+1)*entities || size*matchBytes <= worst.bytes {
				continue
			}
			worst = suspect{bytes: size * matchBytes, rule: r, hint: fmt.Sprintf(
				"%s has %d partial matches; does it have patterns that share no variable, or several $? in one?", r.Title(), size)}
		}
	}
	return worst
}

func (p Program) global() (worst suspect) {
	for _, g := range p.Machine.Globals.All() {
		worst = heaviest(worst, suspect{
			bytes: weigh(g.Value),
			hint:  fmt.Sprintf("?*%s* holds %s; does a rule or loop add to it without end?", g.Name, describe(g.Value)),
		})
	}
	return worst
}

// unnamed is for memory that only the variables of calls hold.
func unnamed(stack []diag.Frame) suspect {
	seen := make(map[string]bool)
	for _, frame := range stack {
		if seen[frame.Name] {
			return suspect{hint: frame.Name + " keeps calling itself; does the recursion lack its base case?"}
		}
		seen[frame.Name] = true
	}
	return suspect{hint: "does a loop make ever more data, or ever longer strings or multifields?"}
}

// weigh returns about how many bytes the values take if they share nothing.
func weigh(values ...value.Value) (bytes int) {
	for _, v := range values {
		bytes += fieldBytes
		switch {
		case v.IsZero():
		case v.IsMultifield():
			bytes += weigh(v.Items()...)
		case v.Kind() == value.KindFuzzy:
			bytes += fieldBytes * len(v.Fuzzy().Set)
		case v.Is(value.Texts):
			bytes += len(v.Text())
		}
	}
	return bytes
}

// describe gives the size of the largest of some values.
func describe(values ...value.Value) string {
	var largest value.Value
	for _, v := range values {
		if weigh(v) >= weigh(largest) {
			largest = v
		}
	}
	switch fields := value.CountFields(values); {
	case 2*fields*fieldBytes > weigh(values...):
		return diag.Count(fields, "field")
	case largest.Kind() == value.KindFuzzy:
		return "a set of " + diag.Count(len(largest.Fuzzy().Set), "point")
	}
	return diag.Count(weigh(values...)-fieldBytes*len(values), "byte")
}
