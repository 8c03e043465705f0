package reader

// A Fault says why text could not be read.
type Fault uint8

// The faults.
const (
	UnclosedList Fault = iota + 1
	UnclosedString
	UnopenedList
	BadCharacter
	TooDeep
	TooLong
)

// An Error is a fault in the text. For an unclosed list or string, Pos is
// where it began.
type Error struct {
	Fault   Fault
	Pos     Pos
	Message string
}

// Error returns the place and the message.
func (e *Error) Error() string { return e.Pos.String() + ": " + e.Message }
