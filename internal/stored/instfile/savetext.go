package instfile

import (
	"math"
	"slices"
	"unicode/utf8"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A textWriter writes instances as CLIPS does. Where no constant stands for a
// value, it writes one of the calls that [textReader.field] understands.
type textWriter struct {
	textReader
	lost *losses
	// instance is the one being written.
	instance *instance.Instance
	// fatal is an exit or interrupt in a hedge that a program defined.
	fatal error
}

func (f commands) text(m *eval.Machine, instances []*instance.Instance, lost *losses) ([]byte, error) {
	w := textWriter{textReader: textReader{f, m}, lost: lost}
	var text []byte
	for _, i := range instances {
		w.instance = i
		text = w.appendInstance(text)
		if w.fatal == nil {
			w.fatal = m.Poll()
		}
		if w.fatal != nil {
			return nil, w.fatal
		}
	}
	if isASCII := utf8.RuneCount(text) == len(text); m.Disk.Encoding != nil && !isASCII {
		// The mark overrides the encoding that the file would be read in.
		return slices.Concat([]byte("\ufeff"), text), nil
	}
	return text, nil
}

func (w *textWriter) appendInstance(b []byte) []byte {
	i := w.instance
	b = append(append(w.appendField(append(b, '('), i.Name()), " of "...), i.Class().Name...)
	for index, slot := range i.Class().Slots {
		fields := value.AppendFields(nil, i.Slot(index))
		// No text stands for the default of a slot that holds addresses.
		if slices.ContainsFunc(fields, value.Value.IsAddress) && slot.Default.Dynamic == nil &&
			value.Multifield(fields).Equal(slot.Default.Value) {
			continue
		}
		b = append(append(b, "\n   ("...), slot.Name...)
		for _, field := range fields {
			b = w.appendField(append(b, ' '), field)
		}
		b = append(b, ')')
	}
	return append(b, ")\n\n"...)
}

// appendField appends the first spelling of v that reads back as v, or else the nearest.
func (w *textWriter) appendField(b []byte, v value.Value) []byte {
	if v.IsNumber() && !math.IsNaN(v.Float()) {
		return v.AppendExact(b)
	}
	if i := instance.Of(v); i != nil {
		v = i.Name()
	}
	if v.IsPlain(w.m.Limits.TokenLength) {
		return v.AppendExact(b)
	}
	candidates := spellings(v)
	if at := slices.IndexFunc(candidates, func(text string) bool { return w.readsBack(text, v) }); at >= 0 {
		return append(b, candidates[at]...)
	}
	w.lost.note(v, w.instance)
	if v.Is(value.FuzzyValues) {
		return append(b, candidates[len(candidates)-1]...)
	}
	return append(b, quoted(string([]rune(string(v.AppendDisplay(nil)))))...)
}

func quoted(text string) string { return string(value.String(text).AppendExact(nil)) }

// spellings returns the ways to write v, plainest first.
func spellings(v value.Value) []string {
	plain := string(v.AppendExact(nil))
	switch v.Kind() {
	case value.KindSymbol:
		return []string{plain, "(" + toSymbol + " " + quoted(v.Text()) + ")"}
	case value.KindInstanceName:
		return []string{plain, "(" + toInstanceName + " (" + toSymbol + " " + quoted(v.Text()) + "))"}
	case value.KindFuzzy:
		call := "(" + toFuzzyValue + " " + v.Fuzzy().Variable.Name
		return []string{call + " " + plain + ")", call + points(v.Fuzzy().Set) + ")"}
	}
	return []string{plain}
}

func points(set fuzzy.Set) string {
	var b []byte
	for _, p := range set {
		b = value.Float(p.X).AppendExact(append(b, " ("...))
		b = append(value.Float(p.Y).AppendExact(append(b, ' ')), ')')
	}
	return string(b)
}

func (w *textWriter) readsBack(text string, v value.Value) bool {
	node, err := reader.New(reader.NewSource("", text, 1), w.m.Limits.Reader()).Read()
	if err != nil || !utf8.ValidString(text) {
		return false
	}
	back, err := w.field(&node)
	if w.m.IsFatal(err) {
		w.fatal = err
	}
	return err == nil && back.Equal(v)
}
