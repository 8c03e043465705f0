package explain

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/rules/evidence"
)

// This file says how the assertions of a fact give its certainty. Under the models
// max and mycin the numbers change after a rule has fired, so they are read from
// the ledger when a question is asked.

// update gives the reasons of one fact the numbers that hold now.
func (r *Recorder) update(reasons []*Reason) {
	r.Ledger.Settle()
	seen := make(map[*evidence.Derivation]bool)
	for _, reason := range reasons {
		d := reason.derivation
		if d == nil {
			continue
		}
		reason.Standing = d.Standing()
		if seen[d] && reason.Standing == evidence.Counted {
			reason.Standing = evidence.Repeated
		}
		seen[d] = true
		if reason.Standing == evidence.Counted {
			reason.Certainty = d.Certainty()
		}
		for i := range reason.Premises {
			p := &reason.Premises[i]
			now, followed := d.Premise(p.entry)
			p.isCurrent = followed && reason.Standing == evidence.Counted
			p.inCircle = p.isCurrent && now.InCircle
			if p.isCurrent {
				p.Certainty = now.Certainty
			}
		}
	}
}

// total words how the reasons of a fact combine, or is "" if there is nothing to say.
func (e *Explainer) total(f *facts.Fact, reasons []*Reason) string {
	model := e.Ledger.Model()
	if f.Template().HasFuzzy() {
		model = certainty.Max
	}
	var factors []float64
	var restored float64
	var inCircle, addedSince bool
	for _, r := range reasons {
		switch r.Standing {
		case evidence.Counted:
			factors = append(factors, r.Certainty)
			inCircle = inCircle || slices.ContainsFunc(r.Premises, func(p Premise) bool { return p.inCircle })
			if restored > 0 && !r.isByRule() {
				addedSince = addedSince || model == certainty.Mycin
				restored = model.Combine(restored, r.Certainty)
			}
		case evidence.Restored:
			restored = max(restored, r.Certainty)
		}
	}
	total := model.Combine(factors...)
	switch {
	case !fuzzy.Reaches(total, restored) && addedSince:
		return "CF " + number(restored) + " from the loaded total and what was asserted after it"
	case !fuzzy.Reaches(total, restored):
		return "CF " + number(restored) + " as loaded, since the evidence gives no more"
	case inCircle && !fuzzy.Reaches(f.Certainty(), total):
		return "CF " + number(f.Certainty()) + ", since within a large circle only the strongest chain counts"
	case len(factors) < 2:
		return ""
	case model == certainty.Mycin:
		doubts := make([]float64, len(factors))
		for i, factor := range factors {
			doubts[i] = certainty.Certain - factor
		}
		return fmt.Sprintf("CF %s = %s = 1 - %s", number(total), combined("mycin", numbers(factors)), strings.Join(numbers(doubts), " * "))
	case total == slices.Min(factors):
		return ""
	}
	return "CF " + number(total) + " = " + combined("max", numbers(factors))
}

// uncounted says why a reason adds nothing to the certainty of its fact, or is "".
func (r *Reason) uncounted() string {
	switch {
	case r.Standing == evidence.Withdrawn:
		return "withdrawn, since its logical conditions no longer hold"
	case r.Standing == evidence.Restored:
		return "loaded with a total of CF " + number(r.Certainty)
	case r.Standing == evidence.Repeated && r.written == nil:
		return "the same match again, which counts only once"
	}
	return ""
}

// lateRise returns the lines that warn of a conclusion which is less certain than
// it would be had its rule fired now. That happens only under the default model.
func (e *Explainer) lateRise(r *Reason) []string {
	if e.Ledger.Model() != certainty.FuzzyCLIPS || !r.isByRule() || !r.inference.ScalesCertainty {
		return nil
	}
	var now certainty.Premise
	var risen *Premise
	for i := range r.Premises {
		p := &r.Premises[i]
		if p.Matched == nil {
			continue
		}
		now = now.And(p.Matched.Certainty, p.similarity)
		if p.Matched.Certainty > p.Certainty && (risen == nil || p.Certainty < risen.Certainty) {
			risen = p
		}
	}
	deserved := now.Conclude(r.ruleCertainty, r.stated)
	if risen == nil || fuzzy.Reaches(r.fact.Certainty(), deserved) {
		return nil
	}
	return []string{
		fmt.Sprintf("%s rose to CF %s after this rule had fired, which would now give CF %s",
			risen.Matched.Owner().Label(), number(risen.Matched.Certainty), number(deserved)),
		"hint: give this rule a lower salience, or let every rise reach its conclusions with (set-cf-model max)",
	}
}
