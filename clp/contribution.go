package clp

import "fuzzyclips/fuzzy"

// A Contribution is a fuzzy value as a rule wrote it, before the rule's strength
// weakened it and it was merged. [fuzzy.Variable.Weaken] gives what was left.
type Contribution struct {
	Value       fuzzy.Value
	Implication fuzzy.Implication
}

// Contributions returns the fuzzy values that were asserted, in the order of their slots.
func (r Reason) Contributions() []Contribution {
	if r.recorded == nil {
		return nil
	}
	var contributions []Contribution
	for written, implication := range r.recorded.Contributions() {
		contributions = append(contributions, Contribution{*written, implication})
	}
	return contributions
}

// CertaintyWorking returns the line in which why works out the certainty, such as
// "CF 0.72 = rule 0.9 * facts min(0.8, 1)". It is empty if all was certain.
func (r Reason) CertaintyWorking() string {
	if r.recorded == nil {
		return ""
	}
	return r.recorded.CertaintyWorking()
}
