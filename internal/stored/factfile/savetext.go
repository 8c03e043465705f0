package factfile

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func (f commands) saveText(c eval.Call) (value.Value, error) {
	chosen, err := f.choose(c)
	if err != nil {
		return c.Complain(diag.Chain(err, touch(c)))
	}
	w := &textWriter{commands: f, m: c.Machine}
	const usualLine = 512
	var text []byte
	for _, fact := range chosen {
		// Left to itself, append grows a long text by a quarter, and so copies it many times.
		if cap(text)-len(text) < usualLine {
			text = slices.Grow(text, len(text)+usualLine)
		}
		text = w.appendFact(text, fact)
		if err := diag.Chain(w.fatal, c.Poll()); err != nil {
			return eval.Fail(err)
		}
	}
	if c.Disk.Encoding != nil && slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf }) {
		// The mark overrides the encoding that the file would be read in.
		text = append([]byte("\ufeff"), text...)
	}
	if err := c.Disk.Save(c.Args[0].Text(), text); err != nil {
		return c.Complain(c.AtArg(0, err))
	}
	w.warn(c, "bsave-facts keeps every symbol, string and number, and the addresses of saved facts")
	return done(c, len(chosen))
}

// touch leaves a file behind when save-facts refuses its other arguments, as
// CLIPS does. Unlike CLIPS, it does not empty one that exists.
func touch(c eval.Call) error { return c.Disk.Touch(c.Args[0].Text()) }

// A textWriter writes facts in the form that FuzzyCLIPS saves, wherever that
// reads back the same.
type textWriter struct {
	commands
	losses
	m *eval.Machine
	// fatal is an exit or interrupt in a hedge that a program defined.
	fatal error
}

func (w *textWriter) appendFact(b []byte, fact *facts.Fact) []byte {
	w.begin(fact)
	t, layout := fact.Template(), facts.Layout{Field: w.appendField}
	for i := range t.Slots {
		slot, v := &t.Slots[i], fact.Slot(i)
		err := w.CheckConstant(t, slot, v)
		if (err != nil || v.Is(value.Addresses)) && slot.Default.Dynamic == nil && v.Equal(slot.Default.Value) {
			// A derived default that cannot be written comes back if it is left out.
			layout.OmitDefaults = true
		} else if err != nil {
			w.note("%s", diag.From(err).Message)
		}
	}
	b = fact.AppendForm(b, layout)
	if w.m.Dialect.OmitsFullCertainty && fact.Certainty() == certainty.Certain {
		return append(b, '\n')
	}
	if endsInPoints := string(b[len(b)-2:]) == " )"; endsInPoints {
		b = append(b, '\n')
	}
	return append(appendFactor(append(b, " CF "...), fact.Certainty()), " \n"...)
}

func appendFactor(b []byte, factor float64) []byte {
	const usualDigits = 2
	if factor == certainty.Certain {
		return append(b, "1.00"...) // Nearly all are, and the test below is slow.
	}
	usual := strconv.FormatFloat(factor, 'f', usualDigits, 64)
	if back, _ := strconv.ParseFloat(usual, 64); back == factor {
		return append(b, usual...)
	}
	return value.AppendExactFloat(b, factor, usualDigits)
}

func (w *textWriter) appendField(v value.Value, b []byte) []byte {
	if v.Is(value.FuzzyValues) && !w.fact.Template().Ordered {
		return w.appendSet(b, v.Fuzzy())
	}
	if !w.readsBack(v) {
		v = w.replaced(v, w.nearest(v))
	}
	return v.AppendExact(b)
}

// readsBack reports whether the text of a crisp field is read as that field.
func (w *textWriter) readsBack(v value.Value) bool {
	if v.IsNumber() {
		return !math.IsNaN(v.Float())
	}
	if v.IsPlain(w.m.Limits.TokenLength) {
		return true
	}
	if !v.Is(value.Texts) || !utf8.ValidString(v.Text()) {
		return false
	}
	node, err := w.read(string(v.AppendExact(nil)))
	return err == nil && node.IsConstant() && w.m.Symbols.Constant(&node).Equal(v)
}

// nearest returns the field to save for one that does not read back.
func (w *textWriter) nearest(v value.Value) value.Value {
	if name, ok := instanceName(v); ok && w.readsBack(name) {
		return name
	}
	return value.String(strings.ToValidUTF8(string(v.AppendDisplay(nil)), string(utf8.RuneError)))
}

func (w *textWriter) read(text string) (reader.Node, error) {
	return reader.New(reader.NewSource("", text, 1), w.m.Limits.Reader()).Read()
}

// appendSet appends the name of a fuzzy value if that gives its points, and
// otherwise the points.
func (w *textWriter) appendSet(b []byte, v *fuzzy.Value) []byte {
	if v.Name != fuzzy.Unnamed && utf8.ValidString(v.Name) {
		if named, err := w.readSet(v.Variable, v.Name); err == nil && slices.Equal(named, v.Set) {
			return append(b, v.Name...)
		}
	}
	start := len(b)
	b = facts.AppendPoints(b, v.Set, func(b []byte, x float64) []byte { return value.AppendExactFloat(b, x, w.Digits) })
	if _, err := w.readSet(v.Variable, string(b[start:])); err != nil {
		w.note("%s", diag.From(err).Message)
	}
	return append(b, ' ')
}

// readSet returns the set that load-facts would make of text.
func (w *textWriter) readSet(variable *fuzzy.Variable, text string) (fuzzy.Set, error) {
	form, err := w.read("(set " + text + ")")
	if err != nil {
		return nil, err
	}
	v, err := w.LiteralSet(variable, &form)
	if err != nil {
		if w.m.IsFatal(err) {
			w.fatal = err
		}
		return nil, err
	}
	return v.Fuzzy().Set, nil
}
