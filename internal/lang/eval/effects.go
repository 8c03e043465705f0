package eval

import "fuzzyclips/reader"

// Effects is the set of things that a call can do. Tools ask it instead of
// keeping lists of function names. The zero value means that nothing is stated.
//
// It leaves out what is true of any call: what its arguments do, the errors
// that it reports, the lines that watch prints, and the tests and defaults that
// run when a fact or an instance changes.
type Effects uint32

const (
	// Pure stands alone: the result depends only on the arguments and the
	// rules of the language, and nothing else happens.
	Pure Effects = 1 << iota
	// Reads looks at facts, instances, constructs or settings.
	Reads
	// ListsFacts goes with Reads, if the facts are not only those of templates that the call names.
	ListsFacts
	// Changes alters what a reset restores: facts, instances, variables, the agenda or the focus.
	Changes
	// Lasts alters what a reset leaves alone, such as a setting, the random seed or an open
	// file, or it gives a result that depends on calls from before the last reset.
	Lasts
	// Defines adds constructs.
	Defines
	// Deletes removes constructs.
	Deletes
	// Declares changes how later forms are read, and leaves no trace outside the environment.
	// So a tool that reads a program without running it makes such calls all the same.
	Declares
	// Calls runs functions, methods or message handlers that are not written in
	// the call. Their effects come on top.
	Calls
	// Evaluates runs text as code, and that can do anything.
	Evaluates
	// Asserts adds facts that are not written in the call as facts, such as those of a file.
	Asserts
	// Retracts removes the facts that it is given.
	Retracts
	// Resets removes all facts and asserts the initial ones.
	Resets
	// Runs fires rules. Their effects come on top.
	Runs
	// Asks takes input from a logical name, and so may wait for the user.
	Asks
	// Prints writes to a logical name.
	Prints
	// External uses the world outside: files, the clock, the process or other programs.
	External

	// AnyEffect is what must be assumed of a host's function.
	AnyEffect = (External<<1 - 1) &^ (Pure | Declares)
)

// Has reports whether e includes any of some.
func (e Effects) Has(some Effects) bool { return e&some != 0 }

// Repeatable reports whether a further call would go unnoticed.
func (e Effects) Repeatable() bool { return e != 0 && e&^(Pure|Reads|ListsFacts) == 0 }

// EffectsOf returns the effects of a call of f with the arguments as written.
// They can be fewer than those of the record: (format nil ...) prints nothing.
func (f *Function) EffectsOf(args []reader.Node) Effects {
	if f.EffectsFor != nil {
		return f.EffectsFor(args)
	}
	return f.Effects
}

// Defuzzification says how a function turns its first argument into a number.
type Defuzzification uint8

const (
	// ByTemplate uses the method that the fuzzy template declares.
	ByTemplate Defuzzification = iota + 1
	// ByArea weighs the area under the set, so a spike counts for nothing.
	ByArea
	// ByPeaks looks only at where the set is highest.
	ByPeaks
)

// Handling says what a function does with its arguments, for a tool that follows values.
type Handling uint8

const (
	// Compares looks for the first argument among the others, or for them in it.
	Compares Handling = iota + 1
	// Joins gives a text that starts with the first argument.
	Joins
	// Formats gives a text that is the second argument, with the later ones filled in.
	Formats
	// Recases gives its argument, of the same type, with other capitals.
	Recases
)
