package explain

import (
	"fmt"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// A tree is the answer to one why.
type tree struct {
	*eval.Machine
	explainer *Explainer
	// depth is the number of rules to go back through.
	depth int64
	shown map[*Reason]bool
	emit  func(Line)
}

func (e *Explainer) newTree(emit func(Line)) *tree {
	return &tree{Machine: e.m, explainer: e, depth: usualDepth, shown: make(map[*Reason]bool), emit: emit}
}

func (t *tree) line(level int64, format string, args ...any) {
	t.emit(Line{Level: int(level), Text: fmt.Sprintf(format, args...)})
}

func (t *tree) root(f *facts.Fact) error {
	t.line(0, "%s", t.headline(f.Entity(), f.Certainty()))
	reasons, complete := t.explainer.Why(f)
	return t.reasons(1, f, reasons, complete)
}

func (t *tree) headline(entity *rete.Entity, factor float64) string {
	text := describe(entity)
	f := facts.Of(entity.Address())
	if f == nil {
		return text
	}
	text += " CF " + number(factor)
	if f.Template().Variable != nil {
		text += t.result(f.Slot(0))
	}
	switch {
	case !f.Retracted():
	case t.Dialect.ModifiesInPlace && t.explainer.facts.Base.Find(f.Index()) != nil:
		text += ", since modified"
	default:
		text += ", since retracted"
	}
	return text
}

// result gives the number that a fuzzy value stands for, unless its points say it.
func (t *tree) result(v value.Value) (text string) {
	set, language := v.Fuzzy(), t.explainer.facts
	by := set.Variable.Defuzzifier()
	label := by.String()
	if !isSugeno(set.Variable) {
		x, hasArea := language.Defuzzify(v, fuzzy.Centroid)
		text = fmt.Sprintf(", centroid %.6g", x)
		switch {
		case len(set.Set) == 1 && hasArea:
			return text + ", one point and so the same everywhere"
		case set.Name == fuzzy.Unnamed && len(spikesOf(set.Set)) == 1:
			return ""
		case !hasArea:
			text, label = ", no area and so no centroid", "defuzzified"
		case by == fuzzy.Centroid:
			return text
		}
	}
	if x, hasResult := language.Result(v); hasResult {
		text += fmt.Sprintf(", %s %.6g", label, x)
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
		if err := t.reason(level, r, len(reasons) > 1); err != nil {
			return err
		}
	}
	return nil
}

func (t *tree) merge(level int64, f *facts.Fact, reasons []*Reason) {
	what := "asserted " + diag.Count(len(reasons), "time")
	if f.Template().HasFuzzy() {
		what = "the " + aggregate(f.Template()) + " of " + diag.Count(len(reasons), "contribution")
	}
	if total := t.explainer.total(f, reasons); total != "" {
		what += "; " + total
	}
	t.line(level, "%s", what)
}

// aggregate names what the merging of a template's facts gives.
func aggregate(t *facts.Template) string {
	if t.Variable == nil || t.Variable.Method == nil || t.Variable.Method.Aggregation == fuzzy.Maximum {
		return "union"
	}
	return t.Variable.Method.Aggregation.String()
}

// reason shows one assertion, which may have been merged with others.
func (t *tree) reason(level int64, r *Reason, merged bool) error {
	if err := t.Poll(); err != nil {
		return err
	}
	if t.shown[r] {
		t.line(level, "%s; see above", r.title(merged))
		return nil
	}
	t.shown[r] = true
	if note := r.uncounted(); note != "" {
		t.line(level, "%s; %s", r.title(merged), note)
		return nil
	}
	t.line(level, "%s", r.title(merged))
	for _, sum := range append([]string{r.strengthSum(), r.certaintySum()}, t.explainer.lateRise(r)...) {
		if sum != "" {
			t.line(level+1, "%s", sum)
		}
	}
	var err error
	for rest := r.Premises; len(rest) > 0 && err == nil; {
		if c := rest[0].choice; c != nil {
			err, rest = t.choice(level+1, c, rest), rest[len(c.Present):]
		} else {
			err, rest = t.premise(level+1, &rest[0]), rest[1:]
		}
	}
	return err
}

func (t *tree) premise(level int64, p *Premise) (err error) {
	switch {
	case p.Matched == nil:
		t.line(level, "%s held", oneLine(p.Condition))
	case len(p.degrees) > 0:
		t.line(level, "%s matched to degree %s by %s", oneLine(p.Condition), diag.List(numbers(p.degrees)), t.headline(p.Matched, p.Certainty))
	default:
		t.line(level, "%s", t.headline(p.Matched, p.Certainty))
	}
	if f := p.Fact(); p.inCircle {
		t.line(level+1, "it rests on this conclusion in turn, which cannot raise itself; (why %d) goes on from here", f.Index())
	} else if f != nil {
		reasons, complete := t.explainer.Behind(p)
		err = t.reasons(level+1, f, reasons, complete)
	}
	t.tests(level, p)
	return err
}

func (t *tree) tests(level int64, p *Premise) {
	for _, test := range p.tests {
		t.line(level, "(test %s) held", oneLine(test))
	}
}
