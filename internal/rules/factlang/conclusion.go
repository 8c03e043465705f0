package factlang

import (
	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Conclusion is a fact of a fuzzy template with nothing to compute, as in
// (assert (fan very fast) CF 0.9).
type Conclusion struct {
	Template *facts.Template
	Value    value.Value
	Factor   float64
}

// Conclusions returns what some actions assert if they are all conclusions, and
// otherwise nil. The actions must have compiled.
func (l *Language) Conclusions(actions []reader.Node) (all []Conclusion) {
	for i := range actions {
		if actions[i].Head() != "assert" {
			return nil
		}
		for nodes := actions[i].Args(); len(nodes) > 0; nodes = nodes[1:] {
			t := l.Templates.Find(nodes[0].Head())
			if t == nil || t.Variable == nil {
				return nil
			}
			c := Conclusion{t, l.Sets.Constant(t.Variable, nodes[0].Args()), certainty.Certain}
			if len(nodes) > 2 && IsCF(&nodes[1]) && nodes[2].IsNumber() {
				c.Factor, nodes = nodes[2].Float(), nodes[2:]
			}
			if all = append(all, c); c.Value.IsZero() {
				return nil
			}
		}
	}
	return all
}
