package factfile

import (
	"errors"
	"io"

	"fuzzyclips/certainty"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func (f commands) loadText(c eval.Call) (value.Value, error) {
	source, err := textfile.Read(c.Disk, c.Args[0].Text(), c.Site.Args[0].Pos)
	if err != nil {
		return c.Complain(c.AtArg(0, err))
	}
	r := &textReader{commands: f, forms: reader.New(source, c.Limits.Reader())}
	count := 0
	r.advance()
	for ; r.err == nil && r.next.Kind == reader.List; count++ {
		if err := c.Poll(); err != nil {
			return eval.Fail(err)
		}
		if err := r.assertNext(); err != nil {
			return eval.Fail(diag.Inside(err, "load-facts", c.Site.Pos))
		}
	}
	switch {
	case errors.Is(r.err, io.EOF):
	case r.err == nil || r.next.Kind == reader.Close:
		// CLIPS stops here too, but says nothing.
		c.Report(diag.Warn(r.next.Pos, "FUZZYFACTS2", "%s is not a fact, so the rest of the file is ignored",
			r.next.Pos.Text()).
			WithHint("delete it, or make it a comment with ;"))
	default:
		return eval.Fail(diag.Inside(diag.From(r.err), "load-facts", c.Site.Pos))
	}
	return done(c, count)
}

// A textReader reads one form ahead, since a certainty may follow a fact.
type textReader struct {
	commands
	forms *reader.Reader
	next  reader.Node
	err   error
}

func (r *textReader) advance() {
	r.forms.Recycle()
	r.next, r.err = r.forms.Read()
}

func (r *textReader) assertNext() error {
	pos := r.next.Pos
	t, values, err := r.Literal(&r.next)
	if err != nil {
		return err
	}
	factor := certainty.Certain
	r.advance()
	if r.err == nil && syntax.IsCF(&r.next) {
		if factor, err = r.factor(); err != nil {
			return err
		}
	}
	if _, err := r.Assert(t, values, factor); err != nil {
		return diag.Locate(err, pos)
	}
	return nil
}

// factor reads the word CF and its number.
func (r *textReader) factor() (float64, error) {
	word := r.next.Pos
	r.advance()
	if r.err != nil || !r.next.IsNumber() {
		return 0, syntax.NoCertainty(word)
	}
	number := r.next
	r.advance()
	factor, err := factlang.Factor(value.Float(number.Float()))
	return factor, diag.Locate(err, number.Pos)
}
