package evidence

import (
	"hash/maphash"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/rule"
)

// A match is what a rule fired on. It counts once for each fact that it asserts,
// however often it fires: after a refresh, for another alternative of an or, when
// a fuzzy fact of it has merged, or when the rule has been defined anew.
type match struct {
	rule *rule.Rule
	// identity is a hash of the rule's name and its facts, which is the same whenever
	// the match fires. Two matches for one fact have one chance in 2^64 of sharing it.
	identity uint64
	// version is a hash that changes when a fuzzy fact of the match merges, comes or goes.
	version uint64
	// witnesses holds the facts and instances that make up the identity.
	witnesses []witness
}

type matchKey struct {
	node     *node
	identity uint64
}

// A witness is a fact or instance as it was matched.
type witness struct {
	entity *rete.Entity
	stamp  uint64
	// node is set for a fuzzy fact, which lives on in its merges.
	node *node
}

// A turn is the activation that is firing. Its actions may retract or modify
// what it matched, so that is noted before they start.
type turn struct {
	alternative *rule.Alternative
	match       match
	// nodes holds that of each entry, or nil.
	nodes []*node

	entities []*rete.Entity
	hashes   []uint64
}

func (t *turn) begin(g *graph, seed maphash.Seed, alternative *rule.Alternative, token *rete.Token) {
	r := alternative.Owner
	t.alternative = alternative
	t.entities = token.AppendEntities(t.entities[:0])
	t.match = match{rule: r, witnesses: t.match.witnesses[:0]}
	t.nodes = t.nodes[:0]
	t.hashes = t.hashes[:0]
	var chosen, fuzzyStamps []uint64
	for entry, e := range t.entities {
		if e == nil {
			t.nodes = append(t.nodes, nil)
			continue
		}
		n := g.nodeOf(e)
		t.nodes = append(t.nodes, n)
		w, id := witness{entity: e, stamp: e.Stamp}, e.Stamp
		if n != nil && n.fact.Template().HasFuzzy() {
			w.node, id = n, n.id
			fuzzyStamps = append(fuzzyStamps, e.Stamp)
		}
		// A fuzzy-or is one condition, whichever of its facts are there.
		if slices.ContainsFunc(alternative.Eithers, func(either condition.Either) bool { return either.Owns(entry) }) {
			continue
		}
		t.match.witnesses = append(t.match.witnesses, w)
		hash := maphash.Comparable(seed, [2]uint64{id, token.Split(entry)})
		if alternative.Outline[entry].InChoice {
			chosen = append(chosen, hash)
		} else {
			t.hashes = append(t.hashes, hash)
		}
	}
	// Of the choices of an or, only the facts that they add count, and not their order.
	chosen = slices.DeleteFunc(asSet(chosen), func(hash uint64) bool { return slices.Contains(t.hashes, hash) })
	t.hashes = append(t.hashes, chosen...)
	t.match.identity = hashOf(seed, maphash.Comparable(seed, [2]string{r.Module.Name, r.Name}), t.hashes)
	t.match.version = hashOf(seed, 0, asSet(fuzzyStamps))
}

func asSet(numbers []uint64) []uint64 {
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

func hashOf(seed maphash.Seed, hash uint64, numbers []uint64) uint64 {
	for _, number := range numbers {
		hash = maphash.Comparable(seed, [2]uint64{hash, number})
	}
	return hash
}

// derivation returns that of a fact which the turn asserts.
func (t *turn) derivation(f *rule.Firing, isFuzzy bool) *Derivation {
	d := stated(f.Stated)
	d.alternative = slices.Index(t.match.rule.Alternatives, t.alternative)
	if !f.Inference().ScalesCertainty {
		return d
	}
	d.rule = f.Certainty
	for entry, e := range f.Entities {
		if e == nil {
			continue
		}
		similarity := 1.0
		if !isFuzzy && f.IsFuzzy() {
			similarity = f.Similarity(entry)
		}
		d.terms = append(d.terms, term{node: t.nodes[entry], certainty: e.Certainty, similarity: similarity, entry: entry})
	}
	return d
}

// canRecur is false once one of the facts or instances has gone or changed.
func (m *match) canRecur() bool {
	return !slices.ContainsFunc(m.witnesses, witness.isGone)
}

func (w witness) isGone() bool {
	if w.node != nil {
		return w.node.fact.Retracted()
	}
	if f := facts.Of(w.entity.Address()); f != nil && f.Retracted() {
		return true
	}
	instance, isInstance := w.entity.Owner().(interface{ Deleted() bool })
	return w.entity.Stamp != w.stamp || isInstance && instance.Deleted()
}

// conclude adds what a match gives a node. It returns the derivation that stands
// for that, which is an earlier one if the match has given as much before.
func (g *graph) conclude(n *node, m *match, d *Derivation) (_ *Derivation, isNewPiece bool) {
	key := matchKey{n, m.identity}
	p := g.matches[key]
	isNewPiece = p == nil
	if isNewPiece {
		p = g.addPiece(n)
		g.matches[key] = p
	}
	if isNewPiece || p.match.rule != m.rule || p.match.version != m.version {
		// The rule or a fuzzy fact has changed, and what came of it before is out of date.
		g.fallen = g.fallen || !isNewPiece
		p.derivations = nil
		p.match = new(*m)
		p.match.witnesses = slices.Clone(m.witnesses)
	}
	if i := slices.IndexFunc(p.derivations, d.hasSameTerms); i >= 0 {
		earlier := p.derivations[i]
		if d.rule*d.stated <= earlier.rule*earlier.stated {
			return earlier, false
		}
		p.derivations = slices.Delete(p.derivations, i, i+1)
	}
	g.derive(p, d)
	return d, isNewPiece
}

func (d *Derivation) hasSameTerms(other *Derivation) bool {
	return d.alternative == other.alternative && len(d.terms) == len(other.terms)
}
