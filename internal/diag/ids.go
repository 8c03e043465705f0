package diag

// The identifiers that some code looks for in an error, mostly to add a hint.
// Any other identifier is written out where its error is made.
const (
	SyntaxID            = "PRNTUTIL2" // a form is not written as it must be
	LocalVariableID     = "PRNTUTIL6" // a local variable stands where there are none
	NoFunctionNameID    = "EXPRNPSR1" // a call does not start with a name
	NoExpressionID      = "EXPRNPSR2" // an expression is missing
	UnknownFunctionID   = "EXPRNPSR3" // no function has the name
	ArgumentCountID     = "ARGACCES4" // a call has too few or too many arguments
	ArgumentTypeID      = "ARGACCES5" // an argument is not what the function needs
	UndefinedVariableID = "PRCCODE3"  // nothing gives a variable of the actions a value
	UnboundInPatternID  = "ANALYSIS4" // a condition uses a variable before a pattern binds it
	UnknownSlotID       = "TMPLTDEF1" // a template has no slot of the name
	SingleSlotID        = "TMPLTDEF2" // a slot for one value is given several, or none
	BadLogicalNameID    = "IOFUN1"    // a value cannot be a logical name
	UnknownRouterID     = "ROUTER1"   // nothing is open under a logical name
	CertaintyID         = "FUZZYCF1"  // a certainty factor is not a number from 0 to 1
	FuzzySetID          = "FUZZYSET1" // a set or a number does not suit its fuzzy template
)
