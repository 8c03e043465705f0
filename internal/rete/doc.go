// Package rete is the match network. It finds the ways in which facts and
// instances satisfy the conditions of rules, keeps them up to date as those come
// and go, and creates and removes activations in exactly the order that CLIPS does.
//
// The algorithm is Forgy's Rete, and the words are mostly those of Doorenbos's
// thesis, "Production Matching for Large Learning Systems".
//
// # Words
//
// An entity is a fact or an instance: a working memory element. The patterns of
// one template, or of all classes, make up a tree, in which each step tests one
// field and each pattern is a path. The trees are the alpha network. An entity
// walks down its tree. Where it reaches the end of a pattern it leaves a match in
// that pattern's alpha memory. One entity can match a pattern with multifields in
// several ways, and each match has marks that say where its multifields end.
//
// A token is a partial match of a rule. It has an entry for each condition so
// far: a match, or a star for a condition that is met without one, as a not is.
// It holds only its last entry and points to its parent for the others.
//
// A rule is a chain of nodes: a join for each condition, and an end, whose tokens
// are the activations. These are the beta network. A join keeps the tokens that
// have reached it in its own beta memory, which is its left input, and reads one
// alpha memory, which is its right input. It emits to its successors: each
// receives a new token, one entry longer. The first join has a single empty
// token, its root. Rules that start alike share their first joins. The key of a
// join is the variables that a match must repeat, and both its inputs are hashed by it.
//
// A positive join emits a token with each match that fits it. In a negative or
// exists join the oldest match that fits becomes the token's blocker. A negative
// join emits while the token has no blocker, and an exists join while it has one.
// A group is several conditions inside a not or exists. They are a chain of their
// own, whose complete tokens are the matches of the group's join.
//
// # One rule
//
//	(defrule ship (order ?n) (not (hold ?n)) =>)
//
// This has the alpha memories O and H for its two patterns, the positive join J1, which
// reads O, the negative join J2, which reads H with the key ?n, and an end.
//
//  1. (assert (order 7)) makes f-1, which walks to O and leaves a match. That is
//     offered to the root of J1, and J1 emits. J2 receives the token "f-1", finds
//     no blocker in H, and emits. The end receives "f-1,*" and puts it on the agenda.
//  2. (assert (hold 7)) leaves a match in H, which is offered to the tokens of J2
//     whose key is 7. It becomes the blocker of "f-1", whose child "f-1,*" is
//     deleted and leaves the agenda.
//  3. Retracting (hold 7) releases "f-1". No later match in H takes over as its
//     blocker, so J2 emits again.
//  4. Retracting (order 7) deletes the tokens that end with its match, and all
//     their descendants. No test is run.
//
// # Order
//
// Everything runs depth first, so the firing order comes from the order in which
// lists are visited:
//
//	steps of a branch, joins of a memory, successors of a join    newest first
//	matches in a memory                                           oldest first
//	tokens of a join, children, tokens held by a blocker          newest first
//
// Hashing never changes it, since entries that can fit each other share a bucket
// and keep their order there. The one exception is in listing.go.
//
// # Beyond the plain case
//
//   - A match is stale while its entity is being retracted, and is passed over (retract.go).
//   - A root is silent during a reset, and emits nothing (reset.go).
//   - A new rule is primed with copies of the tokens of the joins that it shares
//     (prime.go). Then the entities are replayed down its new paths (replay.go).
//   - A selection is the paths of just some patterns, such as those that mention a
//     slot that has changed (selection.go).
//   - A support ties an entity to the token of the logical conditions that asserted it (support.go).
//   - A join without tokens is unlinked from its alpha memory (unlink.go).
//   - A join whose test holds an equality has further indexes by that (equality.go).
//   - An optional join lets a token pass with its match or without one (optional.go).
//   - A batch is matching that is put off because it may never be needed. It starts when
//     the lone token of a join meets a whole memory. One activation is drawn from it, and
//     it catches up if more are wanted (lazy.go).
//   - Work is postponed when an interrupt or a limit cuts it short, and is resumed
//     before the agenda is next used (interrupt.go).
package rete
