package lint

import (
	"slices"
	"strings"

	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file tells rules that are meant for different cases from those that can both fire.

// areAlternatives reports whether two patterns of the rules exclude each other, in the sense given.
func areAlternatives(a, b *rule, exclude func(p, q *index.Pattern) bool) bool {
	for _, p := range a.patterns {
		for _, q := range b.patterns {
			if p.Template == q.Template && !p.Template.HasFuzzy() && exclude(p, q) {
				return true
			}
		}
	}
	return false
}

// exclude is for two patterns of one template. Facts that merely differ, as
// (symptom cough) and (symptom fever) do, often hold together. So it looks at where they come from.
func (ss *supports) exclude(p, q *index.Pattern) bool {
	return excludeAsWritten(p, q) || !p.Negated && !q.Negated && p.Contradicts(q) && ss.haveOneSource(p, q)
}

func excludeAsWritten(p, q *index.Pattern) bool {
	switch {
	case p.Negated || q.Negated:
		return p.Negated != q.Negated && !p.Contradicts(q)
	case p.Contradicts(q):
		return isOtherAnswer(p.Form, q.Form)
	}
	return divideOneField(p, q)
}

// isOtherAnswer reports whether two patterns differ in just a yes and a no.
func isOtherAnswer(a, b *reader.Node) bool {
	return asYes.Replace(a.Pos.OneLine()) == asYes.Replace(b.Pos.OneLine())
}

var asYes = strings.NewReplacer(" no)", " yes)", " FALSE)", " TRUE)", " false)", " true)")

// divideOneField reports whether two patterns share out the values of a field: by
// comparing its size, as rules for ranges do, or by asking for a word and for any other.
func divideOneField(p, q *index.Pattern) bool {
	for _, own := range p.Slots {
		theirs := q.Slot(own.Name)
		for i := 0; theirs != nil && i < min(len(own.Fields), len(theirs.Fields)); i++ {
			a, b := &own.Fields[i], &theirs.Fields[i]
			if comparesSize(p.Unit, a.Variable) && comparesSize(q.Unit, b.Variable) || refuses(a, b) || refuses(b, a) {
				return true
			}
		}
	}
	return false
}

// refuses reports whether f has a ~ before the constant that the other asks for.
func refuses(f, other *syntax.Field) bool {
	wanted := other.Constant()
	return wanted != nil && slices.ContainsFunc(f.Terms(), func(t syntax.Term) bool {
		return t.Negated && t.Kind == syntax.Constant && t.Node.Text == wanted.Text
	})
}

// comparesSize may be given nil as the variable.
func comparesSize(rule *index.Unit, variable *reader.Node) bool {
	isIt := func(n *reader.Node) bool { return n.Kind == variable.Kind && n.Text == variable.Text }
	return variable != nil && slices.ContainsFunc(rule.Calls, func(call *index.Call) bool {
		return call.IsBuiltIn() && call.Function.Order != 0 && !rule.IsAction(call.Pos()) && holdsNode(call.Args(), isIt)
	})
}

// haveOneSource reports whether the program supplies the template, but never a fact for each of two patterns.
func (ss *supports) haveOneSource(p, q *index.Pattern) bool {
	for _, a := range ss.matching[p] {
		for _, b := range ss.matching[q] {
			if a == b && firesForEach(a, p, q) || a != b && !areForOtherCases(a, b) {
				return false
			}
		}
	}
	return ss.matching[p] != nil || ss.matching[q] != nil
}

// firesForEach reports whether a support can give the facts for both patterns. It
// can if they differ in what its rule has matched or a loop goes through, such as
// the name of a question, and not only in what the actions compute, such as the answer.
func firesForEach(s *support, p, q *index.Pattern) bool {
	for _, slot := range s.Slots {
		for i, v := range slot.Values {
			a, b := constantAt(p, slot.Name, i), constantAt(q, slot.Name, i)
			if a == nil || b == nil || a.Text == b.Text || v.Kind != reader.Variable {
				continue
			}
			if s.isInLoop() || s.rule != nil && s.rule.binds(v.Text) {
				return true
			}
		}
	}
	return false
}

func (s *support) isInLoop() bool {
	return slices.ContainsFunc(s.Unit.Calls, func(call *index.Call) bool {
		return isLoop(call.Expression) && call.Pos().Contains(s.Form.Pos)
	})
}

func (r *rule) binds(variable string) bool {
	p, _ := r.source(variable)
	return p != nil
}

func constantAt(p *index.Pattern, slotName string, i int) *reader.Node {
	slot := p.Slot(slotName)
	if slot == nil || i >= len(slot.Fields) {
		return nil
	}
	return slot.Fields[i].Constant()
}

// areForOtherCases reports whether two supports stand in rules that are alternatives,
// or in different branches of one if or switch.
func areForOtherCases(a, b *support) bool {
	if a.rule != nil && b.rule != nil && a.rule != b.rule {
		return areAlternatives(a.rule, b.rule, excludeAsWritten)
	}
	if a.rule != b.rule || a.Unit != b.Unit {
		return false
	}
	branchOf := func(s *support, branches [][]reader.Node) int {
		holdsIt := func(action reader.Node) bool { return action.Pos.Contains(s.Form.Pos) }
		return slices.IndexFunc(branches, func(actions []reader.Node) bool { return slices.ContainsFunc(actions, holdsIt) })
	}
	return slices.ContainsFunc(a.Unit.Calls, func(call *index.Call) bool {
		branches := branchesOf(call)
		i, j := branchOf(a, branches), branchOf(b, branches)
		return i >= 0 && j >= 0 && i != j
	})
}

func branchesOf(call *index.Call) (branches [][]reader.Node) {
	switch e := call.Expression.(type) {
	case syntax.If:
		return [][]reader.Node{e.Then, e.Else}
	case syntax.Switch:
		for _, clause := range e.Clauses {
			branches = append(branches, clause.Actions)
		}
	}
	return branches
}
