package condition

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// This file finds the equalities in the test of a join, so that the network can hash
// by them (see [rete.Hashes]).
//
// The test is a row of conjuncts that run until one is false. A pair of a token and a
// match that fails an equality can be passed over only if nothing would have shown on
// the way there: no conjunct up to the equality may have an effect or an error. That
// can be told without trying the pair if each conjunct falls into pure expressions
// that read only the token or only the match. Those are its keys. The hash of a token
// or a match is found by computing its own keys in order, and it has none if one of
// them fails or has the wrong type. A conjunct that does not fall apart so is a
// barrier, and the equalities behind it are not used.

// A key is an expression that reads just one side of a join.
type key struct {
	role role
	side side
	// code computes it. If that is nil, it is a variable, which is found at position.
	code     eval.Code
	position rete.Position
	// types are those for which its conjunct has no error.
	types value.Types
}

// A side is a set of the inputs of a join.
type side uint8

const (
	tokenSide side = 1 << iota
	matchSide
	// inseparable reads both, or is not pure.
	inseparable = tokenSide | matchSide
)

// A role is what a key is to its conjunct.
type role uint8

const (
	barrier      role = iota // stands for a conjunct that has no keys
	wholeTest                // is the conjunct
	compared                 // is compared with the other side, but not for equality
	sameValue                // must be eq to a key of the other side
	sameNumber               // must be = to one
	sameSpelling             // must have the same text as one, by str-compare
)

func (k key) isEquality() bool { return k.role >= sameValue }

func sideAt(position rete.Position, entry int) side {
	if position.Entry == entry {
		return matchSide
	}
	return tokenSide
}

// sideOf returns what an expression reads. That is nothing for a constant.
func (a *analysis) sideOf(e *eval.Expr, entry int) side {
	switch {
	case e.IsConstant():
		return 0
	case e.Variable != nil:
		if b, bound := a.result.Bindings[e.Variable.Name]; bound {
			return sideAt(b.Position, entry)
		}
	case e.Call != nil && e.Call.Function.Effects == eval.Pure:
		if a.isCallOf(e.Call, "/") {
			a.keys = append(a.keys, floatDividend(e.Call))
		}
		var read side
		for i := range e.Call.Args {
			read |= a.sideOf(&e.Call.Args[i], entry)
		}
		return read
	}
	return inseparable
}

// floatDividend returns the key that goes with a call of /, which is pure but for the
// setting auto-float-dividend. It leaves both sides without a hash while that is
// off, so that no hash can go out of date.
func floatDividend(call *eval.Site) key {
	divide, pos := call.Function, call.Pos
	code := func(m *eval.Machine) (value.Value, error) { return divide.Apply(m, pos, value.Int(1), value.Int(1)) }
	return key{role: compared, code: code, types: value.Floats}
}

func (a *analysis) keyOf(e *eval.Expr, entry int, types value.Types) key {
	if o, ok := a.operand(e, entry); ok && e.Variable != nil {
		return key{side: sideAt(o.position, entry), position: o.position, types: types}
	}
	return key{side: a.sideOf(e, entry), code: e.Code, types: types}
}

func variableKey(position rete.Position, entry int) key {
	return key{side: sideAt(position, entry), position: position, types: value.Anything}
}

// noteTest notes the keys of a conjunct that holds if an expression is not FALSE.
func (a *analysis) noteTest(e *eval.Expr, entry int) {
	if whole := a.keyOf(e, entry, value.Anything); whole.side != inseparable {
		whole.role = wholeTest
		a.keys = append(a.keys, whole)
		return
	}
	call := e.Call
	negated := false
	for call != nil && a.isCallOf(call, "not") {
		call = call.Args[0].Call
		negated = !negated
	}
	if call == nil || len(call.Args) != 2 {
		a.noteBarrier()
		return
	}
	role, types := a.roleIn(call, negated)
	if texts := a.textsCompared(call); texts != nil && role >= sameValue {
		call = texts
		role, types = sameSpelling, texts.Function.Param(0).Types
	}
	a.notePair(role, a.keyOf(&call.Args[0], entry, types), a.keyOf(&call.Args[1], entry, types))
}

// roleIn returns the role of the two arguments of a call, and the types that they may have.
func (a *analysis) roleIn(call *eval.Site, negated bool) (role, value.Types) {
	const different = value.Less | value.Greater | value.Unordered
	switch order := call.Function.Order; {
	case a.isCallOf(call, "eq") && !negated, a.isCallOf(call, "neq") && negated:
		return sameValue, value.Anything
	case a.isCallOf(call, "eq"), a.isCallOf(call, "neq"):
		return compared, value.Anything
	case order == value.Same && !negated, order == different && negated:
		return sameNumber, value.Numbers
	case order != 0:
		return compared, value.Numbers
	}
	return barrier, 0
}

// textsCompared returns the call of str-compare in (= (str-compare A B) 0), or nil.
func (a *analysis) textsCompared(comparison *eval.Site) *eval.Site {
	for i := range 2 {
		inner, other := comparison.Args[i].Call, comparison.Args[1-i].Const
		if inner != nil && a.isCallOf(inner, "str-compare") && len(inner.Args) == 2 && other == value.Int(0) {
			return inner
		}
	}
	return nil
}

// noteField notes the keys of a constraint that a field is the same as something or, if
// want is false, that it is not.
func (j *joining) noteField(at rete.Field, other key, want bool) {
	role := compared
	if want {
		role = sameValue
	}
	j.notePair(role, variableKey(rete.Position{Entry: j.entry, Field: at}, j.entry), other)
}

// notePair notes the two keys of a comparison.
func (a *analysis) notePair(role role, first, second key) {
	if role == barrier || first.side == inseparable || second.side == inseparable {
		a.noteBarrier()
		return
	}
	if first.side|second.side != tokenSide|matchSide {
		role = compared
	}
	for _, k := range [...]key{first, second} {
		k.role = role
		// A variable that may be anything can cause no error.
		if k.isEquality() || k.code != nil || k.types != value.Anything {
			a.keys = append(a.keys, k)
		}
	}
}

func (a *analysis) noteBarrier() { a.keys = append(a.keys, key{role: barrier}) }

// hashes returns those for the keys that have been noted, if there is an equality to use.
func (j *joining) hashes() rete.Hashes {
	keys := j.keys
	if i := slices.IndexFunc(keys, func(k key) bool { return k.role == barrier }); i >= 0 {
		keys = keys[:i]
	}
	// A pair that gets past the last equality is given the whole test anyway.
	for len(keys) > 0 && !keys[len(keys)-1].isEquality() {
		keys = keys[:len(keys)-1]
	}
	if len(keys) == 0 {
		return nil
	}
	return &hasher{machine: j.Machine, network: j.Network, entry: j.entry, keys: slices.Clone(keys)}
}

// A hasher computes the hashes for one join.
type hasher struct {
	machine *eval.Machine
	network *rete.Network
	entry   int
	keys    []key
}

// OfToken implements [rete.Hashes].
func (h *hasher) OfToken() (uint64, bool) { return h.hash(tokenSide) }

// OfMatch implements [rete.Hashes].
func (h *hasher) OfMatch() (uint64, bool) { return h.hash(matchSide) }

func (h *hasher) hash(own side) (hash uint64, ok bool) {
	for i := range h.keys {
		k := &h.keys[i]
		if k.side&^own != 0 {
			continue
		}
		v, ok := h.compute(k)
		switch {
		case !ok || !v.Is(k.types):
			return 0, false
		case k.role == wholeTest && !v.Truth():
			// It fits nothing, and the later keys would never be computed: they may well
			// fail, as they do behind (numberp ?x). The two sides get different hashes.
			return uint64(own), true
		case k.isEquality():
			hash = k.role.canonical(v).Mix(hash)
		}
	}
	return hash, true
}

func (h *hasher) compute(k *key) (v value.Value, ok bool) {
	switch {
	case k.code != nil:
		return h.machine.Silently(k.code)
	case k.side == matchSide:
		return h.network.Right(&k.position.Field), true
	}
	ref := k.position.In(h.entry)
	return h.network.Left(&ref), true
}

// canonical returns one value for all those that an equality takes to be the same.
func (r role) canonical(v value.Value) value.Value {
	switch {
	case r == sameSpelling:
		return v.As(value.KindString)
	case r != sameNumber:
		return v
	case v.Float() == 0:
		return value.Float(0) // It may be -0.0.
	}
	// An integer is compared with a float as a float. So large integers that
	// differ can share a hash, and the test tells them apart.
	return value.Float(v.Float())
}
