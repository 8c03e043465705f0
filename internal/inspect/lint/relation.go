package lint

import (
	"math"
	"slices"

	"fuzzyclips/reader"
)

// A relation sums up the facts of one name that a program asserts, so that a
// pattern is compared with all of them at once.
type relation struct {
	// first is the first fact that is written out, or nil.
	first *reader.Node
	// asText is set if a fact is built as text, so that its fields are not known.
	asText bool
	// notWords is set if a fact is anything but a run of symbols.
	notWords bool

	// lengths holds the numbers of fields, and fields what stands in each place up
	// to computed. There a fact has a variable or a call, which may give any number.
	lengths  map[int]bool
	fields   []*column
	computed int
	slots    columns
}

// relationOf returns the relation of a name that is asserted.
func (s *survey) relationOf(name string) *relation {
	if s.asserted[name] == nil {
		s.asserted[name] = &relation{lengths: make(map[int]bool), computed: math.MaxInt, slots: make(columns)}
	}
	return s.asserted[name]
}

func (r *relation) add(fact *reader.Node) {
	fields := fact.Args()
	if r.first == nil {
		r.first = fact
	}
	r.lengths[len(fields)] = true
	r.notWords = r.notWords || len(fields) == 0 || slices.ContainsFunc(fields, func(n reader.Node) bool { return n.Kind != reader.Symbol })
	for i := range fields {
		if r.slots.add(&fields[i]); !fields[i].IsConstant() {
			r.computed = min(r.computed, i)
		} else if i < r.computed {
			if i == len(r.fields) {
				r.fields = append(r.fields, new(column))
			}
			r.fields[i].add(&fields[i])
		}
	}
}

func (r *relation) hasComputed() bool { return r.computed < math.MaxInt }

// holdsOnlyWords reports whether the facts are all written like linguistic
// values, so that no field can hold the address of a fuzzy fact.
func (r *relation) holdsOnlyWords() bool { return r != nil && !r.asText && !r.notWords }

// A column holds what is written for one field or slot.
type column struct {
	// computed is set if anything else may stand there too.
	computed bool
	// written maps the text of a constant, without quotes, to the ways it is written.
	written map[string][]string
	speller
}

func (c *column) add(v *reader.Node) {
	if c.computed = c.computed || !v.IsConstant(); c.computed || c.has(v) {
		return
	}
	if c.written == nil {
		c.written = make(map[string][]string)
	}
	c.written[v.Text] = append(c.written[v.Text], v.Pos.Text())
	c.speller.add(v.Pos.Text())
}

// has reports whether a constant may stand in the column.
func (c *column) has(v *reader.Node) bool {
	return c != nil && (c.computed || slices.Contains(c.written[v.Text], v.Pos.Text()))
}

// near returns what a constant that the column lacks is a slip for, or "".
func (c *column) near(v *reader.Node) string {
	switch {
	case c == nil:
		return ""
	case c.written[v.Text] != nil:
		return c.written[v.Text][0] // One is a string and the other a symbol.
	}
	return c.slip(v.Pos.Text())
}

// columns holds a column for each name of a slot.
type columns map[string]*column

// add notes the value in form, if that is like (SLOT VALUE).
func (c columns) add(form *reader.Node) {
	if name := form.Head(); name != "" && len(form.Items) > 1 {
		if c[name] == nil {
			c[name] = new(column)
		}
		c[name].add(&form.Items[len(form.Items)-1])
	}
}
