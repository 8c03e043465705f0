package textio

import (
	"errors"
	"io"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/router"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func readFunctions(m *eval.Machine) []eval.Function {
	failure := value.String("*** READ ERROR ***")
	end := value.Symbol("EOF")
	noCharacter := value.Int(-1)
	if m.Dialect.ReadFailsWithFalse {
		failure = value.False
	}
	return []eval.Function{
		{
			Name: "read", Params: optionalRouter(), Result: value.Fields, Failure: failure, Effects: eval.Asks,
			Body: notingErrors(reading(answer(readField), end)),
			Help: "Waits for an answer, and gives its first word, number or quoted string. " +
				"The rest of the line is dropped; readline gives it all. Given the name of an open file, " +
				"it reads the next value there, and gives EOF at the end.",
			Example: readingNotes + "(read notes)" + closeNotes,
		},
		{
			Name: "readline", Params: optionalRouter(),
			Result: value.Lexemes, Failure: failure, Effects: eval.Asks, Body: reading(readLine, end),
			Help: "Waits for an answer, and gives the whole line as a string. " +
				"Given the name of an open file, it reads the next line there, and gives EOF at the end.",
			Example: readingNotes + "(readline notes)" + closeNotes,
		},
		{
			Name: "read-number", Params: optionalRouter(),
			Result: value.Numbers | value.Lexemes, Failure: failure, Effects: eval.Asks, Yields: true,
			Body: reading(answer(readNumber), end),
			Help: `Reads a word as a number. It gives ` + failure.String() +
				` for any other word, or the symbol EOF.`,
			Example: readingNotes + "(read notes)\n(read-number notes)" + closeNotes,
		},
		{
			Name: "get-char", Params: optionalRouter(),
			Result: value.Integers, Failure: noCharacter, Effects: eval.Asks, Yields: true,
			Body:    reading(readByte, noCharacter),
			Help:    "Reads one byte and gives its code, or -1 at the end of the input.",
			Example: readingNotes + "(get-char notes)" + closeNotes,
		},
		{
			Name: "unget-char", Syntax: "(unget-char [ROUTER] CODE)", Params: characterParams(),
			ParamFor: characterParamFor, Result: value.Integers, Failure: noCharacter, Effects: eval.Lasts | eval.Asks,
			Yields: true, Body: ungetChar,
			Help:    "Puts a character back to be read next, and gives its code.",
			Example: readingNotes + "(unget-char notes (get-char notes))" + closeNotes,
		},
	}
}

// A readFunc takes a value from an input, or returns [io.EOF].
type readFunc func(eval.Call, *router.Input) (value.Value, error)

// reading returns the body of a function that reads from the logical name it
// is given, and gives end at the end of the input.
func reading(read readFunc, end value.Value) body {
	return func(c eval.Call) (_ value.Value, err error) {
		name := terminal
		if len(c.Args) > 0 {
			if name, err = nameArg(c, 0); err != nil {
				return eval.Fail(err)
			}
		}
		in, err := c.IO.Reader(name)
		if err != nil {
			if _, known := c.IO.Find(name); !known {
				return eval.Fail(c.AtArg(0, err))
			}
			c.Report(wrongDirection(c.Site.Pos, "%s is open only for writing, so there is nothing to read", name).
				WithHint(`to read a file, open it with the mode "r"`))
			return end, nil
		}
		v, err := read(c, in)
		switch {
		case err == nil:
			return v, nil
		case errors.Is(err, io.EOF):
			return end, nil
		}
		return eval.Fail(readFailure(c, name, err))
	}
}

func readFailure(c eval.Call, name string, err error) error {
	if c.Context().Err() != nil {
		return c.Interruption()
	}
	if _, described := errors.AsType[*diag.Diagnostic](err); described {
		return err
	}
	return disk.ReadError("from "+name, err)
}

// answer makes read use up the line if that was typed.
func answer(read readFunc) readFunc {
	return func(c eval.Call, in *router.Input) (value.Value, error) {
		if in.Typed {
			defer in.DropLine()
		}
		return read(c, in)
	}
}

// peek is [router.Input.Peek] for a loop.
func peek(c eval.Call, in *router.Input) (string, error) {
	if err := c.Poll(); err != nil {
		return "", err
	}
	return in.Peek()
}

// firstToken returns the first token of text, and the offset at which it ends.
func firstToken(text string) (token reader.Node, end int, fault reader.Fault) {
	scanner := reader.NewScanner(reader.NewSource("", text, 1), reader.Limits{})
	token, err := scanner.Next()
	if failure, failed := errors.AsType[*reader.Error](err); failed {
		fault = failure.Fault
	}
	return token, scanner.Offset(), fault
}

// notingErrors makes read clear the value of get-error, and note a wrong logical name there.
func notingErrors(read body) body {
	return func(c eval.Call) (value.Value, error) {
		c.NoteError("")
		v, err := read(c)
		if err != nil {
			if id := diag.From(err).ID; id == diag.BadLogicalNameID || id == diag.UnknownRouterID {
				c.NoteError("LOGICAL_NAME_ERROR")
			}
		}
		return v, err
	}
}

func readField(c eval.Call, in *router.Input) (value.Value, error) {
	for {
		line, err := peek(c, in)
		if errors.Is(err, io.EOF) {
			c.NoteError("EOF")
		}
		if err != nil {
			return eval.Fail(err)
		}
		token, end, fault := firstToken(line)
		in.Skip(end)
		if fault == reader.UnclosedString {
			token.Text, err = finishString(c, in, token.Text)
		}
		switch err = diag.Chain(err, checkToken(c, len(token.Text))); {
		case err != nil:
			return eval.Fail(err)
		case fault == reader.BadCharacter:
			return c.Site.Function.Failure, nil
		case token.IsConstant():
			token.Text = textfile.Recode(c.Disk, token.Text)
			return c.Symbols.Constant(&token), nil
		case token.Kind != reader.End:
			return c.Punctuation(&token), nil
		}
	}
}

// finishString reads the further lines of a string, which an answer cannot have.
func finishString(c eval.Call, in *router.Input, start string) (string, error) {
	if in.Typed {
		c.Report(unclosedString("line"))
		return strings.TrimSuffix(start, "\n"), nil
	}
	text := []byte(start)
	for fault := reader.UnclosedString; fault == reader.UnclosedString; {
		line, err := peek(c, in)
		if errors.Is(err, io.EOF) {
			c.Report(unclosedString("input"))
			break
		}
		if err != nil {
			return "", err
		}
		var token reader.Node
		var end int
		token, end, fault = firstToken(`"` + line)
		in.Skip(end - len(`"`))
		text = append(text, token.Text...)
		if err := checkToken(c, len(text)); err != nil {
			return "", err
		}
	}
	return string(text), nil
}

func unclosedString(what string) error {
	return diag.New("SCANNER1", "the %s that was read ends inside a string", what).WithHint(`close the string with "`)
}

func checkToken(c eval.Call, length int) error {
	if limit := c.Limits.TokenLength; limit > 0 && length > limit {
		return diag.Limit("a field of the input is longer than the limit of %d bytes", limit)
	}
	return nil
}

func readNumber(c eval.Call, in *router.Input) (value.Value, error) {
	const blanks = " \t\n\v\f\r"
	for {
		line, err := peek(c, in)
		if err != nil {
			return eval.Fail(err)
		}
		word := strings.TrimLeft(line, blanks)
		in.Skip(len(line) - len(word))
		if word == "" {
			continue
		}
		if end := strings.IndexAny(word, blanks); end >= 0 {
			word = word[:end]
		}
		in.Skip(len(word))
		if token, end, _ := firstToken(word); token.IsNumber() && end == len(word) {
			return c.Symbols.Constant(&token), checkToken(c, end)
		}
		c.NoteError("READ_ERROR")
		return c.Site.Function.Failure, nil
	}
}

// readLine may need several pieces, since unget-char can put back any text.
func readLine(c eval.Call, in *router.Input) (value.Value, error) {
	var line string
	for ended := false; !ended; {
		piece, err := in.Peek()
		if errors.Is(err, io.EOF) && line != "" {
			break
		} else if err != nil {
			return eval.Fail(err)
		}
		end := strings.IndexAny(piece, "\r\n")
		ended = end >= 0
		if !ended {
			end = len(piece)
		}
		line += piece[:end]
		in.Skip(len(piece) - len(strings.TrimPrefix(strings.TrimPrefix(piece[end:], "\r"), "\n")))
	}
	if err := c.Limits.CheckString(len(line)); err != nil {
		return eval.Fail(err)
	}
	return value.String(textfile.Recode(c.Disk, line)), nil
}

func readByte(_ eval.Call, in *router.Input) (value.Value, error) {
	line, err := in.Peek()
	if err != nil {
		return eval.Fail(err)
	}
	in.Skip(1)
	return value.Int(int(line[0])), nil
}

func ungetChar(c eval.Call) (value.Value, error) {
	name, code, err := characterArgs(c)
	if err != nil {
		return eval.Fail(err)
	}
	in, err := c.IO.Reader(name)
	if err != nil {
		return eval.Fail(c.AtArg(0, err))
	}
	if code < 0 { // The end of the input needs no putting back.
		return value.Int(-1), nil
	}
	in.Unread(string(appendCharacter(nil, code)))
	return value.Int(code), nil
}
