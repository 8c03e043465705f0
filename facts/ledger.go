package facts

// A Ledger decides how certain the facts of a base are, in place of the rule
// that a fact keeps the highest certainty with which it was asserted.
type Ledger interface {
	// Enter is told of each assertion, as [Listener.Record] is, but before anything else.
	Enter(result, met *Fact, factor float64)
	// Spread is called when an assertion is complete.
	Spread() error
	// Restoring takes the certainties that are asserted until done is called for
	// totals, which hold evidence that rules and deffacts will give again.
	Restoring() (done func())
	// Update brings the certainty of a fact up to date.
	Update(*Fact)
	// Supersede hands all that is known of f to its former self. See [Fact.Former].
	Supersede(f, former *Fact)
}
