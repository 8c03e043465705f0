package textio

import (
	"errors"
	"io"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/router"
	"fuzzyclips/internal/value"
)

var origins = []string{io.SeekStart: "seek-set", io.SeekCurrent: "seek-cur", io.SeekEnd: "seek-end"}

func positionFunctions() []eval.Function {
	return []eval.Function{
		{
			Name: "tell", Params: eval.Params(routerParam()),
			Result: value.Integers | value.Booleans, Effects: eval.External, Yields: true, Body: withFile(tell),
			Help:    "Gives the position in a file, in bytes from its start, or FALSE if it has none.",
			Example: readingNotes + "(read notes)\n(tell notes)" + closeNotes,
		},
		{
			Name: "seek",
			Params: eval.Params(
				routerParam(),
				eval.Arg("offset", value.Integers),
				eval.Arg("origin", value.Symbols).OneOf(origins...),
			),
			Result: value.Booleans, Effects: eval.Lasts | eval.External, Yields: true, Body: withFile(seek),
			Help: "Moves in a file by a number of bytes from its start (seek-set), " +
				"the present position (seek-cur) or its end (seek-end). It is FALSE if it cannot.",
			Example: readingNotes + "(seek notes 5 seek-set)\n(read notes)" + closeNotes,
		},
		{
			Name: "rewind", Params: eval.Params(routerParam()),
			Result: value.Booleans, Effects: eval.Lasts | eval.External, Yields: true,
			Body: withFile(func(_ eval.Call, file *router.File) (value.Value, error) {
				return move(file, 0, io.SeekStart)
			}),
			Help:    "Moves to the start of a file, and is FALSE if it cannot.",
			Example: readingNotes + "(read notes)\n(rewind notes)" + closeNotes,
		},
	}
}

// withFile returns the body of a function that is FALSE for a logical name
// that is not a file's.
func withFile(do func(eval.Call, *router.File) (value.Value, error)) body {
	return func(c eval.Call) (value.Value, error) {
		name, err := nameArg(c, 0)
		if err != nil {
			return eval.Fail(err)
		}
		if file := c.IO.File(name); file != nil {
			return do(c, file)
		}
		if _, known := c.IO.Find(name); known {
			return value.False, nil
		}
		return eval.Fail(c.AtArg(0, diag.New(diag.UnknownRouterID, "no file is open under the logical name %q", name).
			WithHint("use the name that was given to open")))
	}
}

func tell(_ eval.Call, file *router.File) (value.Value, error) {
	position, err := file.Tell()
	if err != nil {
		return value.False, lostOutput(err)
	}
	return value.Int(position), nil
}

func seek(c eval.Call, file *router.File) (value.Value, error) {
	whence := slices.Index(origins, c.Args[2].Text())
	if whence < 0 {
		return eval.Fail(c.BadArg(2, "an origin").Choices(c.Args[2].Text(), "origins", origins))
	}
	return move(file, c.Args[1].Int(), whence)
}

func move(file *router.File, offset int64, whence int) (value.Value, error) {
	_, err := file.Seek(offset, whence)
	return value.Bool(err == nil), lostOutput(err)
}

// lostOutput returns err if it is a failed write. For a position that cannot
// be had, FALSE says enough.
func lostOutput(err error) error {
	if _, described := errors.AsType[*diag.Diagnostic](err); described {
		return err
	}
	return nil
}
