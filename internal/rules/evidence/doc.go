// Package evidence keeps certainties right under the models max and mycin, in
// which they do not depend on the order in which rules fire.
//
// # The graph
//
// Each uncertain fact has a node, and each node has pieces of evidence. A piece
// is an assertion outside any rule, or one match of a rule that asserted the
// fact. A piece has one [Derivation], unless several alternatives of an or found
// the same match. A derivation has a term for each matched fact, which points to
// that fact's node:
//
//	derivation = stated CF · rule CF · the least of (certainty · similarity) over its terms
//	piece      = the greatest of its derivations
//	node       = its pieces, combined by the model
//
// A crisp fact that is certain for good needs no node. A fuzzy fact keeps its
// node through merges. A retracted fact keeps its node for as long as a change
// can pass through it (sweep.go).
//
// # Changes
//
// Nothing is computed when a piece comes or goes. Its node is only marked as
// stale, with all that depends on it, and a stale node is computed when its
// certainty is read (settle.go). So a thousand rises of a fact that has a
// thousand conclusions cost two thousand steps, and not a million.
//
// Two things cannot wait for a read: the trace of a watched fact, and an
// activation that the threshold has dropped (threshold.go). Their nodes are
// urgent, and are computed after each assertion.
//
// Facts that rest on each other form a circle, and are computed together (circle.go).
//
// # The engine
//
// The [Ledger] is the only part that knows of rules and the network. Under the
// default model the engine does not hold it, and pays one test for nil.
package evidence
