package facts

import (
	"strconv"

	"fuzzyclips/certainty"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/value"
)

// String returns the fact without its certainty, as in (point (x 1) (y 2)).
func (f *Fact) String() string { return string(f.AppendForm(nil, Layout{})) }

// A Layout says how a fact is written.
type Layout struct {
	// SlotPerLine puts each slot on a line of its own.
	SlotPerLine bool
	// OmitDefaults leaves out the slots that hold their static default.
	OmitDefaults bool
	// OmitCertain leaves out a certainty of 1.
	OmitCertain bool
	// Elided, if set, marks the slots that are not shown. Each run of them is written "...".
	Elided []bool
	// Field, if set, writes each field in place of the usual form.
	Field func(value.Value, []byte) []byte
}

func (l *Layout) elides(slot int) bool { return l.Elided != nil && l.Elided[slot] }

// AppendForm appends the fact without its certainty.
func (f *Fact) AppendForm(b []byte, layout Layout) []byte {
	t, field := f.template, layout.Field
	if field == nil {
		field = value.Value.Append
	}
	b = append(append(b, '('), t.Name...)
	if t.Ordered || t.Variable != nil {
		return append(appendFields(b, f.Values(), field), ')')
	}
	for i, v := range f.Values() {
		slot := &t.Slots[i]
		if layout.OmitDefaults && slot.Default.Dynamic == nil && v.Equal(slot.Default.Value) {
			continue
		}
		if layout.elides(i) {
			if i == 0 || !layout.elides(i-1) {
				b = append(b, " ..."...)
			}
			continue
		}
		b = append(b, ' ')
		if layout.SlotPerLine {
			b = append(b, "\n   "...)
		}
		fields := f.Values()[i : i+1]
		if v.IsMultifield() {
			fields = v.Items()
		}
		b = append(appendFields(append(append(b, '('), slot.Name...), fields, field), ')')
	}
	return append(b, ')')
}

func appendFields(b []byte, fields []value.Value, field func(value.Value, []byte) []byte) []byte {
	for _, v := range fields {
		b = field(v, append(b, ' '))
	}
	return b
}

// AppendListing appends the fact as the facts command shows it: with its
// certainty, and the points of its fuzzy values to so many digits.
func (f *Fact) AppendListing(b []byte, layout Layout, digits int) []byte {
	b = f.AppendForm(b, layout)
	if !layout.OmitCertain || f.Certainty() != certainty.Certain {
		b = append(strconv.AppendFloat(append(b, " CF "...), f.Certainty(), 'f', 2, 64), ' ')
	}
	if !f.template.hasFuzzy {
		return b
	}
	for i, v := range f.Values() {
		if set := v.Fuzzy(); set != nil && !layout.elides(i) {
			b = append(b, "\n\t( "...)
			b = AppendPoints(b, set.Set, func(b []byte, x float64) []byte { return value.AppendFloat(b, x, digits) })
			b = append(b, " )"...)
		}
	}
	if f.template.Variable != nil {
		b = append(b, '\n')
	}
	return b
}

// AppendPoints appends the points of a set, five to a line, each followed by a blank.
func AppendPoints(b []byte, set fuzzy.Set, number func([]byte, float64) []byte) []byte {
	for i, p := range set {
		if i > 0 && i%5 == 0 {
			b = append(b, "\n\t  "...)
		}
		b = append(number(append(number(append(b, '('), p.X), ' '), p.Y), ") "...)
	}
	return b
}
