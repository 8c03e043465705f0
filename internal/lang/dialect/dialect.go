// Package dialect lists what differs between the versions of the language.
//
// Other packages read one field each, where they install a function or compile a
// construct. None asks which version it is.
package dialect

// A Dialect is a version of the language. Each difference is off in the default.
type Dialect struct {
	// Name is the version, as the user gives it.
	Name string

	// ModifiesInPlace makes modify keep a fact's index and address, and do
	// nothing if no slot changes.
	ModifiesInPlace bool
	// TakesIndexInCode lets modify and duplicate have a literal index in a rule or function.
	TakesIndexInCode bool
	// GivesExistingFact makes the result of asserting a duplicate that fact, and not FALSE.
	GivesExistingFact bool
	// StartsEmpty leaves out the initial fact and object. The first fact is then f-1.
	StartsEmpty bool
	// SharesCatchAll lets rules share an ordered pattern that tests nothing, as in (list $?).
	SharesCatchAll bool
	// SettlesAfterFirstFact keeps what loses its support as a reset begins until
	// the first fact has gone, if there is no instance to go before it.
	SettlesAfterFirstFact bool

	// RoundsAwayFromZero is for a number halfway between two integers, which otherwise goes down.
	RoundsAwayFromZero bool
	// FindsEmptyTextFirst makes str-index find "" at the start of a text, and not at its end.
	FindsEmptyTextFirst bool
	// ReadsPunctuationAsSymbols is for a token that is no value, which is otherwise a string.
	ReadsPunctuationAsSymbols bool
	// ReadFailsWithFalse replaces the string "*** READ ERROR ***".
	ReadFailsWithFalse bool
	// PrintsCRAndLF makes printout take the symbols cr and lf for those characters.
	PrintsCRAndLF bool
	// CountsFactsInFiles makes save-facts and load-facts give a number, and not TRUE or FALSE.
	CountsFactsInFiles bool
	// SaveFailsWithMinusOne is for a file of instances that cannot be written, which otherwise gives 0.
	SaveFailsWithMinusOne bool
	// GivesSystemStatus makes system give the status of its command.
	GivesSystemStatus bool
	// GivesFactText makes ppfact to nil give its text.
	GivesFactText bool
	// RelaxesCounts is for two calls that have the wrong number of arguments in the
	// default: max or min of one constant, and a ppdef command with a logical name that is not open.
	RelaxesCounts bool
	// NotesErrors makes reading and mathematics leave a value for get-error.
	NotesErrors bool
	// FreedNames are built-in functions that a program may define for itself.
	FreedNames []string

	// OmitsFullCertainty prints no CF after a fact that is certain.
	OmitsFullCertainty bool
	// LoadsQuietly leaves compilations unwatched at the start.
	LoadsQuietly bool
}

// Default returns the language of FuzzyCLIPS 6.31.
func Default() Dialect { return Dialect{Name: "6.31"} }

// Clips64 returns the language of CLIPS 6.4.2, with fuzzy sets and certainty.
func Clips64() Dialect {
	return Dialect{
		Name: "6.4",

		ModifiesInPlace: true, TakesIndexInCode: true, GivesExistingFact: true,
		StartsEmpty: true, SharesCatchAll: true, SettlesAfterFirstFact: true,

		RoundsAwayFromZero: true, FindsEmptyTextFirst: true,
		ReadsPunctuationAsSymbols: true, ReadFailsWithFalse: true, PrintsCRAndLF: true,
		CountsFactsInFiles: true, SaveFailsWithMinusOne: true,
		GivesSystemStatus: true, GivesFactText: true, RelaxesCounts: true, NotesErrors: true,
		FreedNames: []string{
			"length", "member", "nth", "subset", "wordp", "sequencep", "str-explode", "str-implode",
			"mv-append", "mv-delete", "mv-replace", "mv-subseq", "mv-slot-delete", "mv-slot-insert", "mv-slot-replace",
			"direct-mv-delete", "direct-mv-insert", "direct-mv-replace",
			"get-incremental-reset", "set-incremental-reset", "get-auto-float-dividend", "set-auto-float-dividend",
			"get-static-constraint-checking", "set-static-constraint-checking",
		},

		OmitsFullCertainty: true, LoadsQuietly: true,
	}
}

// Advice ends a hint about something that would work in the other dialect.
const Advice = "if the program is written for CLIPS 6.4, use --dialect 6.4"
