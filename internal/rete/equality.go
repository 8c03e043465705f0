package rete

import "slices"

// This file hashes a join by the equalities in its test, such as (eq ?x ?y) or
// =(+ ?x 1), where it would otherwise try every token on every match.
//
// Those equalities cannot be added to the join's key. Patterns with different keys
// have different memories, and CLIPS lists tokens by their keys, so both the
// sharing and the firing order would change. Instead the join gets an index of its
// own beside each of its two memories. An index keeps the order of its memory, and
// only passes over pairs that would fail. The others get the whole test, so the
// network behaves alike with an index and without, and may drop one at any time.

// Hashes tell the pairs that cannot pass the test of a join. If a token and a match
// each have a hash and the two differ, then the test is sure to fail without an error
// or any other effect. A value that would cause an error, such as a symbol under =,
// has no hash.
type Hashes interface {
	// OfToken reads its variables with [Network.Left], and OfMatch with [Network.Right].
	OfToken() (hash uint64, ok bool)
	OfMatch() (hash uint64, ok bool)
}

// equalities is the state of a join that has [Hashes].
type equalities struct {
	Hashes
	network *Network
	// Each index is nil while it does not pay.
	tokens  *tokenIndex
	matches *matchIndex
	// These keep the account of each; see [worth].
	tokensWorth, matchesWorth worth
}

type (
	tokenIndex struct{ chains[Token] }
	matchIndex struct{ chains[match] }
)

// A worth is the work that an index saves, less the work of keeping it up, in steps
// of a scan. Without this account, each fact would update an index in every rule
// that shares its pattern, although most of those rules seldom look for it.
type worth int

// upkeep is about how many steps of a scan it takes to add an entry to an index, or
// to remove one. So a shorter list than that is never worth an index.
const upkeep = 16

// earn credits a search among so many entries, and reports whether an index of them
// has been paid for. The credit goes no higher, so that an idle index is soon dropped.
func (w *worth) earn(entries int32) bool {
	price := upkeep * worth(entries)
	*w = min(*w+worth(entries), price)
	return *w == price
}

// spend debits an update. An index is dropped once its worth is below zero.
func (w *worth) spend() { *w -= upkeep }

// hashOfToken joins the hash of the token's equalities to that of its key. A test that
// looks at the agenda can cause a search, so what that test is about is put back.
func (e *equalities) hashOfToken(t *Token, keyHash uint32) (hash uint64, ok bool) {
	running := e.network.left
	e.network.left = t
	hash, ok = e.OfToken()
	e.network.left = running
	return hash ^ uint64(keyHash), ok
}

func (e *equalities) hashOfMatch(m *match) (hash uint64, ok bool) {
	running := e.network.right
	e.network.right = m
	hash, ok = e.OfMatch()
	e.network.right = running
	return hash ^ uint64(m.hash), ok
}

// oldestCandidate is given the first match that the memory lists for a token. It returns
// the first that may fit, and the index that leads on to the others. If that is nil, they
// follow in the list. It is small enough to be inlined, since most joins have no equalities.
func (j *node) oldestCandidate(t *Token, oldest *match) (*match, *matchIndex) {
	if j.equalities == nil {
		return oldest, nil
	}
	return j.lookUpMatches(t, oldest)
}

func (j *node) lookUpMatches(t *Token, oldest *match) (*match, *matchIndex) {
	x, hash := j.indexForToken(t, t.hash, oldest)
	if x == nil {
		return oldest, nil
	}
	return storedFrom(x.byHash[hash].oldest), x
}

// newestCandidate is oldestCandidate for a search from the back.
func (j *node) newestCandidate(t *Token, keyHash uint32) (*match, *matchIndex) {
	list := j.right.candidates(keyHash)
	if j.equalities == nil {
		return list.last(), nil
	}
	x, hash := j.indexForToken(t, keyHash, list.first)
	if x == nil {
		return list.last(), nil
	}
	return storedUpTo(x.byHash[hash].newest), x
}

// candidateAfter is oldestCandidate for the matches that are newer than a departing blocker.
func (j *node) candidateAfter(t *Token, blocker *match) (*match, *matchIndex) {
	if j.equalities == nil {
		return blocker.next, nil
	}
	x, hash := j.indexForToken(t, t.hash, blocker.next)
	// An index that was built after the blocker left the memory does not have it.
	if x == nil || !x.has(blocker, hash) {
		return blocker.next, nil
	}
	return x.after(blocker), x
}

// indexForToken returns the index of the join's matches and the hash to look for, or
// nil if the list that starts with the given match is to be scanned.
func (j *node) indexForToken(t *Token, keyHash uint32, list *match) (*matchIndex, uint64) {
	e := j.equalities
	if j.right.count < upkeep || e.matches == nil && isShort(list, func(m *match) *match { return m.next }) {
		return nil, 0
	}
	if e.matchesWorth.earn(j.right.count) && e.matches == nil {
		j.indexMatches()
	}
	if e.matches == nil || e.matches.unhashed > 0 {
		return nil, 0
	}
	hash, ok := e.hashOfToken(t, keyHash)
	if !ok {
		return nil, 0
	}
	return e.matches, hash
}

// newestPartner is oldestCandidate for the tokens that a match may fit.
func (j *node) newestPartner(m *match, newest *Token) (*Token, *tokenIndex) {
	if j.equalities == nil {
		return newest, nil
	}
	return j.lookUpTokens(m, newest)
}

func (j *node) lookUpTokens(m *match, list *Token) (*Token, *tokenIndex) {
	e := j.equalities
	if j.tokens.count < upkeep {
		return list, nil
	}
	if e.tokens == nil && isShort(list, func(t *Token) *Token { return t.ofNode.next }) {
		return list, nil
	}
	if e.tokensWorth.earn(j.tokens.count) && e.tokens == nil {
		j.indexTokens()
	}
	if e.tokens == nil || e.tokens.unhashed > 0 {
		return list, nil
	}
	hash, ok := e.hashOfMatch(m)
	if !ok {
		return list, nil
	}
	return e.tokens.byHash[hash].newest.itemOrNil(), e.tokens
}

// isShort reports whether a list is too short for an index, as it is if the join has a good key.
func isShort[T any](list *T, next func(*T) *T) bool {
	for range upkeep {
		if list == nil {
			return true
		}
		list = next(list)
	}
	return false
}

// after returns the next newer candidate. Like before, it works on a nil index.
func (x *matchIndex) after(m *match) *match {
	if x == nil {
		return m.next
	}
	return storedFrom(x.byItem[m].newer)
}

func (x *matchIndex) before(m *match) *match {
	if x == nil {
		return m.older()
	}
	return storedUpTo(x.byItem[m].older)
}

func (x *tokenIndex) before(t *Token) *Token {
	if x == nil {
		return t.ofNode.next
	}
	return x.byItem[t].older.itemOrNil()
}

// storedFrom returns the first match of a chain that is in its memory. One that is
// departing, or hidden while a batch catches up, keeps its place in the index.
func storedFrom(l *chainLink[match]) *match {
	for l != nil && !l.item.stored {
		l = l.newer
	}
	return l.itemOrNil()
}

// storedUpTo is storedFrom for a search from the back.
func storedUpTo(l *chainLink[match]) *match {
	for l != nil && !l.item.stored {
		l = l.older
	}
	return l.itemOrNil()
}

func (j *node) indexMatches() {
	e := j.equalities
	e.matches = &matchIndex{newChains[match](int(j.right.count))}
	for _, m := range j.right.listMatches() {
		hash, ok := e.hashOfMatch(m)
		e.matches.add(m, hash, ok)
	}
	j.right.indexes = append(j.right.indexes, e)
}

func (j *node) indexTokens() {
	e := j.equalities
	e.tokens = &tokenIndex{newChains[Token](int(j.tokens.count))}
	for _, t := range slices.Backward(j.listTokens()) {
		hash, ok := e.hashOfToken(t, t.hash)
		e.tokens.add(t, hash, ok)
	}
}

// addToken and removeToken keep up the index of a join's tokens, if it has one.
func (e *equalities) addToken(t *Token) {
	if e.keepsTokens() {
		hash, ok := e.hashOfToken(t, t.hash)
		e.tokens.add(t, hash, ok)
	}
}

func (e *equalities) removeToken(t *Token) {
	if e.keepsTokens() {
		e.tokens.remove(t)
	}
}

func (e *equalities) keepsTokens() bool {
	if e.tokens == nil {
		return false
	}
	e.tokensWorth.spend()
	if e.tokensWorth < 0 {
		e.tokens = nil
	}
	return e.tokens != nil
}

// addToIndexes enters a match in the indexes of its memory, unless it was only hidden.
func (mem *alphaMemory) addToIndexes(m *match) {
	for _, e := range mem.indexes {
		if e.matches.byItem[m] == nil {
			hash, ok := e.hashOfMatch(m)
			e.matches.add(m, hash, ok)
			e.matchesWorth.spend()
		}
	}
	mem.dropIndexes(func(e *equalities) bool { return e.matchesWorth < 0 })
}

func (mem *alphaMemory) removeFromIndexes(m *match) {
	for _, e := range mem.indexes {
		e.matches.remove(m)
		e.matchesWorth.spend()
	}
	mem.dropIndexes(func(e *equalities) bool { return e.matchesWorth < 0 })
}

func (mem *alphaMemory) dropIndexes(isUnwanted func(*equalities) bool) {
	for _, e := range mem.indexes {
		if isUnwanted(e) {
			e.matches = nil
		}
	}
	mem.indexes = slices.DeleteFunc(mem.indexes, func(e *equalities) bool { return e.matches == nil })
}
