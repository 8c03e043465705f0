package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/table/heading"
)

// A Conclusion is one value of an output.
type Conclusion struct {
	Fields    []clp.Value
	Certainty float64
}

// A Result is what the rules concluded about an output for one row.
type Result struct {
	// Conclusions has the most certain first, and no others unless all are wanted.
	Conclusions []Conclusion
	// hasSeveral is set if there were others.
	hasSeveral bool
}

// add uses the memory of an earlier row's conclusion again.
func (r *Result) add(certainty float64, fields ...clp.Value) {
	n := len(r.Conclusions)
	r.Conclusions = slices.Grow(r.Conclusions, 1)[:n+1]
	c := &r.Conclusions[n]
	c.Fields, c.Certainty = c.Fields[:0], certainty
	for _, v := range fields {
		switch v.Kind() {
		case clp.KindFloat, clp.KindInteger, clp.KindString, clp.KindSymbol:
		default:
			v = clp.String(v.String()) // An address means something only to its environment.
		}
		c.Fields = append(c.Fields, v)
	}
}

func (r *Result) addAnswer(a clp.Answer) {
	if a.Concluded {
		r.add(a.Certainty, clp.Float(a.Crisp))
	}
}

// read fills in the result of an output after a run.
func (w *worker) read(r *Result, o *heading.Output, answers clp.Answers) error {
	for _, a := range answers {
		if a.Template == o.Relation && a.Module == o.Module {
			r.addAnswer(a)
			return nil
		}
	}
	w.facts = slices.AppendSeq(w.facts[:0], w.env.FactsOf(o.Template))
	r.hasSeveral = len(w.facts) > 1
	wantsSeveral := r.hasSeveral && w.table.options.All
	if o.Variable != nil && !wantsSeveral {
		c, err := w.env.Output(o.Qualified())
		if errors.Is(err, clp.ErrNoConclusion) {
			return nil
		}
		r.add(c.Certainty, clp.Float(c.Crisp))
		return err
	}
	for _, f := range rank(w.facts, w.table.options.All) {
		r.add(f.Certainty(), fieldsOf(f, o)...)
	}
	return nil
}

// rank takes facts from oldest to newest. It returns all of them, the most
// certain first and equals by their text, or else the newest of the most certain.
func rank(facts []clp.Fact, all bool) []clp.Fact {
	if all {
		slices.SortFunc(facts, func(a, b clp.Fact) int {
			if order := cmp.Compare(b.Certainty(), a.Certainty()); order != 0 {
				return order
			}
			return strings.Compare(a.String(), b.String())
		})
		return facts
	}
	for _, f := range facts {
		if f.Certainty() >= facts[0].Certainty() {
			facts[0] = f
		}
	}
	return facts[:min(len(facts), 1)]
}

func fieldsOf(f clp.Fact, o *heading.Output) []clp.Value {
	switch {
	case o.Variable != nil:
		c := clp.Conclusion{Fact: f}
		c.Value, _ = f.Slot(o.Slot).Fuzzy()
		for _, by := range []fuzzy.Defuzzifier{o.Variable.Defuzzifier(), fuzzy.MeanOfPeaks} {
			if x, ok := c.Defuzzify(by); ok {
				return []clp.Value{clp.Float(x)}
			}
		}
		return nil
	case o.IsMulti:
		return f.Slot(o.Slot).Items()
	case o.Slot != "":
		return []clp.Value{f.Slot(o.Slot)}
	}
	if fields := f.Values(); len(fields) > 0 {
		return fields
	}
	return []clp.Value{clp.Bool(true)}
}

// PlainText returns a value as printout shows it.
func PlainText(v clp.Value) string {
	if v.Kind() == clp.KindString || v.Kind() == clp.KindSymbol {
		return v.Text()
	}
	return v.String()
}
