package eval

// Effects is the set of things that a call can do, apart from what its
// arguments do. Tools ask it instead of keeping lists of function names.
// The zero value means that nothing has been stated.
type Effects uint16

const (
	// Pure stands alone: the result depends only on the arguments, and nothing else happens.
	Pure Effects = 1 << iota
	// Reads looks at facts, instances, constructs or settings.
	Reads
	// Changes alters what a reset restores: facts, instances, globals, the agenda or the focus.
	Changes
	// Lasts alters what a reset leaves alone, such as a setting, the random seed or an open file.
	Lasts
	// Defines adds or deletes constructs.
	Defines
	// Evaluates runs code that is not written in the call, such as the text given to eval.
	Evaluates
	// Asserts adds facts that are not written in the call, such as those of a file.
	Asserts
	// Resets removes all facts and asserts the initial ones.
	Resets
	// Runs fires rules.
	Runs
	// Asks takes input from a logical name, and so may wait for the user.
	Asks
	// Prints writes to a logical name.
	Prints
	// External uses the world outside: files, the clock or other programs.
	External
)

// Has reports whether e includes any of some.
func (e Effects) Has(some Effects) bool { return e&some != 0 }

// Repeatable reports whether a further call would go unnoticed.
func (e Effects) Repeatable() bool { return e != 0 && e&^(Pure|Reads) == 0 }
