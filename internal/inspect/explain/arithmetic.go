package explain

import (
	"fmt"
	"strings"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
)

// This file words one assertion: what it gave, how strongly and how certainly.

func (r *Reason) isByRule() bool { return r.Source != nil && r.Source.Kind.Keyword == "defrule" }

// title says who asserted what. What was asserted outside a rule is the fact
// itself, and not worth repeating, unless it was merged.
func (r *Reason) title(merged bool) string {
	title := "asserted outside any rule"
	if r.Source != nil {
		title = "by " + r.Source.Title()
		if r.Source.Pos.IsValid() {
			title += " at " + r.Source.Pos.String()
		}
	}
	if r.written == nil || !r.isByRule() && !merged {
		return title
	}
	written := make([]string, len(r.written))
	for i, c := range r.written {
		written[i] = c.String()
	}
	title += ": " + diag.List(written)
	switch first := r.written[0]; {
	case !r.isByRule():
		return title
	case isSugeno(first.Variable):
		return title + ", counted with " + number(r.Strength)
	case r.Strength == 1:
		return title + ", in full"
	case first.implication == fuzzy.Scaling:
		return title + ", scaled to " + number(r.Strength)
	case first.implication == fuzzy.Multiplying:
		return title + ", multiplied by " + number(r.Strength)
	}
	return title + ", cut at " + number(r.Strength)
}

func (c contribution) String() string {
	switch spikes := spikesOf(c.Set); {
	case len(spikes) == 1 && c.Name == fuzzy.Unnamed:
		return "the number " + spikes[0]
	case len(spikes) == 1 && isSugeno(c.Variable):
		return c.Name + " = " + spikes[0]
	}
	if text := spell(c.Value); text != fuzzy.Unnamed {
		return text
	}
	return fmt.Sprintf("a set around %.6g", c.Variable.Defuzzify(c.Set))
}

// strengthSum shows how the t-norm and the weight gave the strength, if they had anything to do.
func (r *Reason) strengthSum() string {
	var degrees []float64
	for i, p := range r.Premises {
		degrees = append(degrees, p.degrees...)
		if p.choice != nil && (i == 0 || r.Premises[i-1].choice != p.choice) {
			degrees = append(degrees, p.choice.degree)
		}
	}
	if r.written == nil || !r.isByRule() || len(degrees) < 2 && r.weight == 1 {
		return ""
	}
	var factors []string
	if r.weight != 1 {
		factors = append(factors, "weight "+number(r.weight))
	}
	if degrees != nil {
		factors = append(factors, combined(r.inference.TNorm.String(), numbers(degrees)))
	}
	return "strength " + number(r.Strength) + " = " + strings.Join(factors, " * ")
}

// certaintySum shows how a rule's conclusion got its certainty, unless all was certain.
func (r *Reason) certaintySum() string {
	var terms, factors []string
	if !r.isByRule() {
		return ""
	}
	if !r.inference.ScalesCertainty {
		return "CF " + number(r.Certainty) + " as stated, since the calculation was disabled"
	}
	if r.Certainty == 1 {
		return ""
	}
	for _, p := range r.Premises {
		if p.similarity != 1 {
			terms = append(terms, number(p.Certainty)+" * similarity "+number(p.similarity))
		} else if p.Matched != nil {
			terms = append(terms, number(p.Certainty))
		}
	}
	if r.stated != 1 {
		factors = append(factors, "stated "+number(r.stated))
	}
	factors = append(factors, "rule "+number(r.ruleCertainty))
	if terms != nil {
		factors = append(factors, "facts "+combined("min", terms))
	}
	return "CF " + number(r.Certainty) + " = " + strings.Join(factors, " * ")
}
