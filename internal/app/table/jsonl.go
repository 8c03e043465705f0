package table

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"fuzzyclips/clp"
)

// A jsonFile is a table in JSON Lines: an object on each line.
type jsonFile struct {
	table    *Table
	lines    *lineReader
	notation notation
	// names holds the two members that each output adds.
	names []string
}

// openJSON looks over the names in the first row, as it would a header.
func (t *Table) openJSON(lines *lineReader, first line) *jsonFile {
	f := &jsonFile{table: t, lines: lines, notation: notation{mark: point, trusted: true}}
	if t.options.Decimal != 0 {
		f.notation = notation{mark: markOf(t.options.Decimal), declared: true}
	}
	for _, o := range t.outputs {
		f.names = append(f.names, o.heading, o.heading+certaintySuffix)
	}
	c := jsonCodec{jsonFile: f, shapes: make(map[string]*shape)}
	if l, err := c.parse(first.text); err == nil {
		if err := l.checkMap(t.mapped); err != nil {
			t.log.warn(first.number, err.Error())
		}
		t.announce(first.number, l)
	}
	return f
}

func (*jsonFile) appendHeader(out []byte) []byte { return out }

// read takes a CR alone for a blank, where that closes an object.
func (f *jsonFile) read(r *record) error {
	first, err := f.lines.readFilled()
	if err != nil {
		return err
	}
	r.begin(first)
	var further []line
	const mostBreaks = 100
	text := first.text
	for len(further) < mostBreaks && len(text) < longestRow && f.lines.endsInCR() && isUnclosed(text) {
		next, err := f.lines.read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if further = append(further, next); next.before != "\r" {
			break
		}
		text += " " + next.text
	}
	if further != nil && isUnclosed(text) {
		f.lines.putBack(further...)
		text, further = first.text, nil
	}
	r.cells, r.lastLine = append(r.cells, text), r.line+len(further)
	return nil
}

func (f *jsonFile) newCodec() codec { return &jsonCodec{jsonFile: f, shapes: make(map[string]*shape)} }

// A jsonCodec keeps the members of the row in hand, and what their names stand for.
type jsonCodec struct {
	*jsonFile
	// members are as they were written, and cells those with nested objects opened.
	members, cells []member
	shapes         map[string]*shape
	room           []byte
}

// A shape is the layout for a list of names, or the reason why it has none.
type shape struct {
	*layout
	err error
}

func (c *jsonCodec) parse(text string) (*layout, error) {
	text = trim(text)
	if err := checkObject(text, &c.room); err != nil {
		return nil, err
	}
	c.members, c.cells = appendMembers(c.members, text), c.cells[:0]
	c.open("", c.members)
	c.room = c.room[:0]
	for _, cell := range c.cells {
		c.room = append(append(c.room, cell.name...), '\xff') // No UTF-8 has this byte.
	}
	s := c.shapes[string(c.room)]
	if s == nil {
		const mostShapes = 256
		if len(c.shapes) == mostShapes {
			clear(c.shapes)
		}
		key := string(c.room)
		s = new(shape)
		s.layout, s.err = c.table.newLayout(strings.Split(key, "\xff")[:len(c.cells)])
		c.shapes[key] = s
	}
	return s.layout, s.err
}

// open adds members to the cells. An object that holds slots, or that --map
// reaches into, gives a cell OBJECT.NAME for each of its own.
func (c *jsonCodec) open(prefix string, members []member) {
	for _, m := range members {
		if m.name = prefix + m.name; m.raw[0] == '{' && c.holdsInputs(m.name) {
			c.open(m.name+".", appendMembers(nil, m.raw))
		} else {
			c.cells = append(c.cells, m)
		}
	}
}

func (c *jsonCodec) holdsInputs(name string) bool {
	return slices.ContainsFunc(c.table.schema.folded.names[fold(name)], func(t *target) bool { return len(t.slots) > 0 }) ||
		slices.ContainsFunc(c.table.mapped, func(b binding) bool { return strings.HasPrefix(b.heading, name+".") })
}

func (c *jsonCodec) decode(r *record, in *inputs) error {
	if c.members = c.members[:0]; r.err != nil {
		return r.err
	}
	l, err := c.parse(r.cells[0])
	if err != nil {
		return err
	}
	in.doubts = slices.Clip(l.doubts)
	for i := range l.columns {
		if column := &l.columns[i]; in.wants(column) {
			if err := c.add(in, column, c.cells[i].raw); err != nil && column.known() {
				return err
			}
		}
	}
	return nil
}

// add states a member, unless it is null or an empty string.
func (c *jsonCodec) add(in *inputs, column *column, raw string) error {
	if raw[0] != '[' || column.known() && column.target.variable != nil {
		v, err := c.scalar(in, column, raw)
		if err == nil && v.Kind() != clp.KindVoid {
			in.add(column, v)
		}
		return err
	}
	var fields []clp.Value
	for item := range elements(raw) {
		v, err := c.scalar(in, column, item)
		if err != nil {
			return err
		} else if v.Kind() == clp.KindVoid {
			v = clp.Symbol("nil")
		}
		fields = append(fields, v)
	}
	in.add(column, fields...)
	return nil
}

// scalar returns void for null and for an empty string.
func (c *jsonCodec) scalar(in *inputs, column *column, raw string) (clp.Value, error) {
	isCrisp := !column.known() || column.target.variable == nil
	switch first := raw[0]; {
	case first == 'n':
		return clp.Value{}, nil
	case first == '"':
		if text := trim(unquote(raw)); text != "" {
			return in.value(column, cell{text, c.notation, true})
		}
		return clp.Value{}, nil
	case isCrisp && (first == 't' || first == 'f'):
		return clp.Bool(first == 't'), nil
	case isCrisp && (first == '{' || first == '['):
		return clp.Value{}, fmt.Errorf("%s: %s cannot be a field of a fact", column.heading, quote(raw))
	}
	return in.value(column, cell{text: raw, notation: notation{mark: point, declared: true}})
}

func (c *jsonCodec) appendRow(out []byte, _ *record, results []result) []byte {
	out = append(out, '{')
	for _, m := range c.members {
		if !slices.Contains(c.names, m.name) {
			out = append(append(append(appendString(out, m.name), ':'), m.raw...), ',')
		}
	}
	for i, name := range c.names {
		out = append(appendString(out, name), ':')
		switch r := &results[i/2]; {
		case !r.concluded:
			out = append(out, "null"...)
		case i%2 == 0:
			out = appendValues(out, r.values)
		default:
			out = appendNumber(out, r.certainty, point)
		}
		out = append(out, ',')
	}
	return append(out[:len(out)-1], "}\n"...)
}
