package explain

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
)

// A tree is the output of one call of why.
type tree struct {
	eval.Call
	explainer *Explainer
	// depth is the number of rules to go back through.
	depth int64
	shown map[*Reason]bool
}

func (t *tree) line(level int64, format string, args ...any) {
	t.IO.Out.Print(strings.Repeat("  ", int(level)) + fmt.Sprintf(format, args...) + "\n")
}

func (t *tree) root(f *facts.Fact) error {
	t.line(0, "%s", headline(f.Entity(), f.Certainty()))
	reasons, complete := t.explainer.Why(f)
	return t.reasons(1, f, reasons, complete)
}

func headline(entity *rete.Entity, factor float64) string {
	text := describe(entity)
	f := facts.Of(entity.Address())
	if f == nil {
		return text
	}
	text += " CF " + number(factor)
	if v := f.Fuzzy(); v != nil && v.Name == fuzzy.Unnamed {
		if x, hasArea := v.Variable.Centroid(v.Set); hasArea {
			text += fmt.Sprintf(", centroid %.6g", x)
		}
	}
	if f.Retracted() {
		text += ", since retracted"
	}
	return text
}

// reasons shows each assertion once, however many conclusions rest on it.
func (t *tree) reasons(level int64, f *facts.Fact, reasons []*Reason, complete bool) error {
	switch {
	case len(reasons) == 0:
		t.line(level, "how it came about is not on record")
		return nil
	case t.shown[reasons[len(reasons)-1]]:
		t.line(level, "see above")
		return nil
	case level > 2*t.depth && len(reasons[len(reasons)-1].Premises) > 0:
		t.line(level, "(why %d) goes on from here", f.Index())
		return nil
	case !complete:
		t.line(level, "its earlier assertions are not on record")
	case len(reasons) > 1:
		t.merge(level, f, reasons)
	}
	for _, r := range reasons {
		if err := t.reason(level, r); err != nil {
			return err
		}
	}
	return nil
}

func (t *tree) merge(level int64, f *facts.Fact, reasons []*Reason) {
	factors := make([]float64, len(reasons))
	for i, r := range reasons {
		factors[i] = r.Certainty
	}
	what := "asserted " + diag.Count(len(reasons), "time")
	if f.Template().HasFuzzy() {
		what = "the union of " + diag.Count(len(reasons), "contribution")
	}
	if highest := slices.Max(factors); highest != slices.Min(factors) {
		what += "; CF " + number(highest) + " = " + combined("max", numbers(factors))
	}
	t.line(level, "%s", what)
}

func (t *tree) reason(level int64, r *Reason) error {
	if err := t.Poll(); err != nil {
		return err
	}
	if t.shown[r] {
		t.line(level, "%s; see above", r.title())
		return nil
	}
	t.shown[r] = true
	t.line(level, "%s", r.title())
	for _, sum := range []string{r.strengthSum(), r.certaintySum()} {
		if sum != "" {
			t.line(level+1, "%s", sum)
		}
	}
	for i := range r.Premises {
		if err := t.premise(level+1, &r.Premises[i]); err != nil {
			return err
		}
	}
	return nil
}

func (t *tree) premise(level int64, p *Premise) (err error) {
	switch {
	case p.Matched == nil:
		t.line(level, "%s held", oneLine(p.Condition))
	case len(p.degrees) > 0:
		t.line(level, "%s matched to degree %s by %s", oneLine(p.Condition), diag.List(numbers(p.degrees)), headline(p.Matched, p.Certainty))
	default:
		t.line(level, "%s", headline(p.Matched, p.Certainty))
	}
	if f := p.Fact(); f != nil {
		reasons, complete := t.explainer.Behind(p)
		err = t.reasons(level+1, f, reasons, complete)
	}
	for _, test := range p.tests {
		t.line(level, "(test %s) held", oneLine(test))
	}
	return err
}

func (r *Reason) title() string {
	if r.Source == nil {
		return "asserted outside any rule"
	}
	title := "by " + r.Source.Title()
	if r.Source.Pos.IsValid() {
		title += " at " + r.Source.Pos.String()
	}
	if r.written == nil {
		return title
	}
	title += ": " + diag.List(r.written)
	switch {
	case r.Strength == 1:
		return title + ", in full"
	case r.inference.MaxProd:
		return title + ", scaled to " + number(r.Strength)
	}
	return title + ", cut at " + number(r.Strength)
}

// strengthSum shows how the t-norm gave the strength, if it had anything to do.
func (r *Reason) strengthSum() string {
	var degrees []float64
	for i := range r.Premises {
		degrees = append(degrees, r.Premises[i].degrees...)
	}
	if r.written == nil || len(degrees) < 2 {
		return ""
	}
	return "strength " + number(r.Strength) + " = " + combined(r.inference.TNorm.String(), numbers(degrees))
}

// certaintySum shows how a rule's conclusion got its certainty, unless all was certain.
func (r *Reason) certaintySum() string {
	var terms, factors []string
	if r.Source == nil || r.Source.Kind.Keyword != "defrule" {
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
