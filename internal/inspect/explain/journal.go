package explain

import (
	"cmp"
	"maps"
	"slices"

	"fuzzyclips/agenda"
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
)

// How many assertions are remembered, and how many discards of each rule.
const (
	capacity     = 50_000
	keptDiscards = 100
)

// A journal is the record of the latest assertions. Reasons refer to each
// other by serial number, so that one that is dropped keeps nothing alive.
// The methods that only read it treat a nil journal as an empty one.
type journal struct {
	// ring holds the reason with serial n at (n-1) % capacity.
	ring   []*Reason
	serial int64
	// newest holds the serial of each fact's latest reason.
	newest map[*facts.Fact]int64
	// draft is what is about to be asserted, if it is fuzzy or by a rule.
	draft draft
	// revised is the fact that is being modified in place, and former its former self.
	revised, former *facts.Fact

	histories map[*rule.Rule]*history
	// sweepAt is the number of histories at which those of deleted rules go.
	sweepAt int
}

type draft struct {
	firing  *rule.Firing
	written []contribution
	stated  float64
}

// A history says what became of a rule's activations.
type history struct {
	firings   int
	lastFired []*rete.Entity
	// discards holds the latest activations that the threshold held back.
	discards []discard
}

// A discard is an activation as the threshold judged it.
type discard struct {
	basis                  string
	facts, rule, threshold float64
}

func discardOf(a *agenda.Activation, threshold float64) discard {
	return discard{a.Basis.String(), a.Basis.Certainty(), a.Certainty, threshold}
}

func newJournal() *journal {
	return &journal{newest: make(map[*facts.Fact]int64), histories: make(map[*rule.Rule]*history)}
}

func (j *journal) concluding(f *rule.Firing, values []value.Value, stated float64) {
	j.draft = draft{firing: f, stated: stated}
	for _, v := range values {
		if set := v.Fuzzy(); set != nil {
			j.draft.written = append(j.draft.written, contribution{set, implication(f, set.Variable)})
		}
	}
}

func implication(f *rule.Firing, v *fuzzy.Variable) (none fuzzy.Implication) {
	if !f.Active() {
		return none
	}
	return f.Weakening().For(v)
}

func (j *journal) asserted(f, met *facts.Fact, factor float64, from *factlang.Deffacts) *Reason {
	j.serial++
	r := &Reason{Certainty: factor, Strength: 1, fact: f, serial: j.serial}
	if f == j.revised {
		r.former = j.former
		j.revised, j.former = nil, nil
	}
	if f.Template().HasFuzzy() {
		r.written, j.draft.written = j.draft.written, nil
	}
	if met != nil {
		r.previous = cmp.Or(j.newest[met], unrecorded)
	}
	if firing := j.draft.firing; firing != nil && firing.Active() {
		r.Source, r.Strength = &firing.Alternative.Owner.Header, firing.Strength()
		r.stated, r.ruleCertainty = j.draft.stated, firing.Certainty
		r.weight, r.inference = firing.Alternative.Owner.Weight, firing.Inference()
		r.Premises = premisesOf(firing, f.Template().HasFuzzy(), r.serial)
	} else if from != nil {
		r.Source = &from.Header
	}
	if len(j.ring) < capacity {
		j.ring = append(j.ring, r)
	} else {
		place := &j.ring[(r.serial-1)%capacity]
		if dropped := *place; j.newest[dropped.fact] == dropped.serial {
			delete(j.newest, dropped.fact)
		}
		*place = r
	}
	j.newest[f] = r.serial
	return r
}

// at returns the reason with that serial, or nil if it is not remembered.
func (j *journal) at(serial int64) *Reason {
	if serial <= j.serial-int64(len(j.ring)) {
		return nil
	}
	return j.ring[(serial-1)%capacity]
}

// reasons returns those of f whose serial is less than before.
func (j *journal) reasons(f *facts.Fact, before int64) (reasons []*Reason, complete bool) {
	if j == nil {
		return nil, false
	}
	for r := j.at(j.newest[f]); r != nil; r = j.at(r.previous) {
		if r.serial < before {
			j.restore(r)
			reasons, complete = append(reasons, r), r.previous == 0
		}
	}
	slices.Reverse(reasons)
	return reasons, complete
}

// find returns the remembered fact with that index, or nil.
func (j *journal) find(index int64) *facts.Fact {
	for r := j.at(j.serial); r != nil; r = j.at(r.serial - 1) {
		if r.fact.Index() == index {
			return r.fact
		}
	}
	return nil
}

func (j *journal) fired(f *rule.Firing) {
	h := j.keepHistory(f.Alternative.Owner)
	h.firings, h.lastFired = h.firings+1, append(h.lastFired[:0], f.Entities...)
	if len(h.discards) > 0 {
		basis := f.Basis()
		h.discards = slices.DeleteFunc(h.discards, func(d discard) bool { return d.basis == basis })
	}
}

func (j *journal) discarded(a *agenda.Activation, threshold float64) {
	h := j.keepHistory(rule.AlternativeOf(a).Owner)
	if len(h.discards) == keptDiscards {
		h.discards = slices.Delete(h.discards, 0, 1)
	}
	h.discards = append(h.discards, discardOf(a, threshold))
}

func (j *journal) keepHistory(r *rule.Rule) *history {
	h := j.histories[r]
	if h == nil {
		if len(j.histories) >= j.sweepAt {
			maps.DeleteFunc(j.histories, func(r *rule.Rule, _ *history) bool { return r.Removed() })
			j.sweepAt = 2 * len(j.histories)
		}
		h = new(history)
		j.histories[r] = h
	}
	return h
}

func (j *journal) historyOf(r *rule.Rule) history {
	if j == nil || j.histories[r] == nil {
		return history{}
	}
	return *j.histories[r]
}
