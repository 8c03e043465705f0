package eval

// A Lifecycle is how a package with state of its own takes part in reset and
// clear, without the core knowing about it. Any of its steps may be nil.
type Lifecycle struct {
	// Empty runs at a reset, just before the facts are retracted.
	Empty func() error
	// Fill runs just before the deffacts are asserted: at a reset, and after Start.
	Fill func() error
	// Leave runs at a clear, while the program is still whole.
	Leave func() error
	// Clear runs at a clear, when the rules and facts have gone but the other
	// constructs are still there. It must print nothing.
	Clear func()
	// Start runs in a new environment and at the end of a clear.
	Start func()
}
