// Package helpfile holds the text-processing functions, which read entries from help files.
package helpfile

import (
	"io"

	"fuzzyclips/internal/builtin/textio"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/router"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/value"
)

// A shelf holds the fetched files, under the names that fetch was given.
type shelf map[string]*book

// Install adds the functions to m.
func Install(m *eval.Machine) {
	s := shelf{}
	file := eval.Arg("file", value.Lexemes).MaybeNaming(eval.InputFile)
	topics := eval.Rest("topic", value.Anything)
	const fetched = `(open "guide.txt" guide "w")
(printout guide "0IBEGIN-ENTRY-VALVES" crlf "Close them slowly." crlf "END-ENTRY" crlf)
(close guide)
(fetch "guide.txt")`
	m.Functions.Add("Help files", []eval.Function{
		{
			Name: "fetch", Params: eval.Params(file.Naming(eval.InputFile)),
			Result: value.Integers | value.Booleans, Effects: eval.Lasts | eval.External, Body: s.fetch,
			Help: "Reads a help file and gives the number of its entries, or FALSE. " +
				"An entry runs from a line such as 0MBEGIN-ENTRY-NAME, with its level and M for a menu or I for " +
				"information, to the line END-ENTRY.",
			Example: fetched,
		},
		{
			Name:   "print-region",
			Params: eval.Params(eval.Arg("router", value.Anything).Naming(eval.LogicalName), file, topics),
			Result: value.Booleans, Effects: eval.Lasts | eval.Prints, Body: s.printRegion,
			Help: "Writes an entry of a fetched file, and is FALSE if there is none. " +
				"The topics lead down from the last menu shown " +
				`and may be cut short; ^ or no topic goes up, and "?" shows the menu again.`,
			Example: fetched + "\n" + `(print-region t "guide.txt" valves)`,
		},
		{
			Name: "get-region", Params: eval.Params(file, topics),
			Result: value.Strings, Effects: eval.Lasts, Yields: true, Body: s.getRegion,
			Help:    "Gives as a string the entry that print-region would write, or an empty string.",
			Example: fetched + "\n" + `(get-region "guide.txt" valves)`,
		},
		{
			Name: "toss", Params: eval.Params(file), Result: value.Booleans, Effects: eval.Lasts, Body: s.toss,
			Help:    "Forgets a fetched file, and is FALSE if it was not fetched.",
			Example: fetched + "\n" + `(toss "guide.txt")`,
		},
	})
}

func (s shelf) fetch(c eval.Call) (value.Value, error) {
	name := c.Args[0].Text()
	if s[name] != nil {
		return c.Complain(diag.New("TEXTPRO2", "%s has been fetched already", name).
			WithHint("toss it first to read it again"))
	}
	data, path, err := c.Disk.ReadFile(name, c.Site.Args[0].Pos)
	if err != nil {
		d := diag.From(err)
		if d.ID != disk.ForbiddenID {
			d.ID = "TEXTPRO1"
		}
		return c.Complain(c.AtArg(0, d))
	}
	text, err := textfile.DecodeProse(c.Disk, path, data)
	if err != nil {
		return c.Complain(err)
	}
	b, err := parse(path, text, c.Poll)
	if err != nil {
		return c.Complain(err)
	}
	s[name] = b
	return value.Int(b.entries), nil
}

func (s shelf) toss(c eval.Call) (value.Value, error) {
	name := c.Args[0].Text()
	fetched := s[name] != nil
	delete(s, name)
	return value.Bool(fetched), nil
}

// lookUp returns the entry that a file's name and topics lead to, or nil.
func (s shelf) lookUp(args []value.Value) *entry {
	b := s[args[0].Text()]
	if b == nil {
		return nil
	}
	topics := make([]string, len(args)-1)
	for i, topic := range args[1:] {
		topics[i] = string(topic.AppendDisplay(nil))
	}
	return b.follow(topics)
}

func (s shelf) getRegion(c eval.Call) (value.Value, error) {
	e := s.lookUp(c.Args)
	if e == nil {
		return value.String(""), nil
	}
	if err := c.Limits.CheckString(len(e.text)); err != nil {
		return eval.Fail(err)
	}
	return value.String(string(e.text)), nil
}

func (s shelf) printRegion(c eval.Call) (value.Value, error) {
	e := s.lookUp(c.Args[1:])
	if e == nil {
		return value.False, nil
	}
	w, err := textio.Writer(c.Machine, c.Args[0], c.Site.Args[0].Pos)
	if w == nil {
		return value.Bool(err == nil), err
	}
	_, err = io.WriteString(w, "\n"+string(e.text))
	return value.Bool(err == nil), router.WriteError(c.Args[0].String(), err)
}
