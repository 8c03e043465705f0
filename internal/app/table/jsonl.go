package table

import (
	"math"
	"slices"
	"strings"
	"sync"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/cell"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/rowio"
	"fuzzyclips/internal/app/table/spelling"
)

// A jsonFormat is a table in JSON Lines: an object on each line.
type jsonFormat struct {
	table *Table
	in    *rowio.Reader
	// notation is that of numbers in strings.
	notation numeral.Notation
	// added holds the names of the members that are added to each row.
	added []string

	// layouts holds one for each list of names that rows have had.
	mu      sync.Mutex
	layouts map[string]*layout
}

// openJSON looks over the names in the first row, as it would a header.
func (t *Table) openJSON(in *rowio.Reader, firstText string, firstLine int) (format, error) {
	f := &jsonFormat{table: t, in: in, notation: numeral.Presumed(numeral.Point), layouts: make(map[string]*layout)}
	if t.options.Decimal != 0 {
		f.notation = numeral.Declared(t.options.Decimal)
	}
	for _, o := range t.schema.Outputs {
		f.added = append(f.added, o.Heading, o.Heading+heading.CertaintySuffix)
	}
	if t.options.Errors {
		f.added = append(f.added, errorHeading)
	}
	first := Row{record: rowio.Record{Cells: []string{firstText}}}
	if f.split(&first) != nil {
		return f, nil // The row will report it.
	}
	if err := first.layout.CheckOptions(); err != nil {
		t.log.warn(firstLine, err.Error())
	}
	return f, t.announce(firstLine, first.layout)
}

func (f *jsonFormat) read(r *Row) error {
	err := f.in.ReadJSON(&r.record)
	for err == nil && r.record.IsBlank() && !f.table.options.Errors {
		err = f.in.ReadJSON(&r.record)
	}
	r.members, r.skipped = r.members[:0], nil
	if r.record.IsBlank() {
		r.skipped = errBlankLine
	}
	return err
}

func (f *jsonFormat) split(r *Row) (err error) {
	if r.members, err = rowio.AppendMembers(r.members[:0], spelling.Trim(r.record.Cells[0])); err != nil {
		return err
	}
	r.Cells = r.Cells[:0]
	var room [128]byte
	r.layout, err = f.layoutOf(f.addCells(r, room[:0], "", r.members))
	return err
}

// endOfName follows each name in the key of a layout. No UTF-8 has this byte.
const endOfName = "\xff"

// addCells adds the members to the cells of a row, and their names to a key. An
// object that holds slots, or that --map reaches into, gives a cell OBJECT.NAME
// for each of its own.
func (f *jsonFormat) addCells(r *Row, key []byte, prefix string, members []rowio.Member) []byte {
	for _, m := range members {
		name := prefix + m.Name
		if m.Value[0] == '{' && f.table.schema.HasParts(name) {
			parts, _ := rowio.AppendMembers(nil, m.Value) // The whole line is valid.
			key = f.addCells(r, key, name+".", parts)
			continue
		}
		key = append(append(key, name...), endOfName...)
		r.Cells = append(r.Cells, f.cellOf(m.Value, 0))
	}
	return key
}

func (f *jsonFormat) cellOf(text string, depth int) cell.Cell {
	c := cell.Cell{Text: text, Notation: numeral.Declared(numeral.Point)}
	switch text[0] {
	case 'n':
		return cell.Cell{}
	case '"':
		c = cell.Cell{Text: spelling.Trim(rowio.Unquote(text)), Notation: f.notation}
		if c.Text != "" {
			c.Kind = cell.String
		}
	case 't', 'f':
		c.Kind = cell.Truth
	case '{':
		c.Kind = cell.Object
	case '[':
		c.Kind = cell.List
		// Nothing deeper than a list of conclusions, each a list of fields, is of use.
		if depth < 2 {
			for _, element := range rowio.Elements(text) {
				c.Items = append(c.Items, f.cellOf(string(element), depth+1))
			}
		}
	default:
		c.Kind = cell.Number
	}
	return c
}

func (f *jsonFormat) layoutOf(key []byte) (*layout, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if l := f.layouts[string(key)]; l != nil {
		return l, nil
	}
	names := strings.Split(string(key), endOfName)
	headings, err := f.table.schema.Layout(names[:len(names)-1])
	if err != nil {
		return nil, err
	}
	const mostLayouts = 256
	if len(f.layouts) == mostLayouts {
		clear(f.layouts)
	}
	l := f.table.newLayout(headings)
	f.layouts[string(key)] = l
	return l, nil
}

func (*jsonFormat) appendHeader(out []byte) []byte { return out }

func (f *jsonFormat) appendRow(out []byte, r *Row) []byte {
	out = append(out, '{')
	for _, m := range r.members {
		if !slices.Contains(f.added, m.Name) {
			out = append(appendName(out, m.Name), m.Value...)
		}
	}
	for i := range f.table.schema.Outputs {
		out = f.appendResult(appendName(out, f.added[2*i]), r, i, appendFields)
		out = f.appendResult(appendName(out, f.added[2*i+1]), r, i, appendCertainty)
	}
	if f.table.options.Errors {
		out = appendName(out, errorHeading)
		if cause := r.cause(); cause != "" {
			out = rowio.AppendString(out, cause)
		} else {
			out = append(out, "null"...)
		}
	}
	return append(out, "}\n"...)
}

func appendName(out []byte, name string) []byte {
	if out[len(out)-1] != '{' {
		out = append(out, ',')
	}
	return append(rowio.AppendString(out, name), ':')
}

// appendResult writes an array if all conclusions are wanted, unless the output
// is a fuzzy template, which never has more than one.
func (f *jsonFormat) appendResult(out []byte, r *Row, output int, part func([]byte, Conclusion) []byte) []byte {
	o, conclusions := f.table.schema.Outputs[output], r.Results[output].Conclusions
	switch {
	case f.table.options.All && (o.Variable == nil || o.Parent != nil) && r.Err == nil && r.skipped == nil:
		return appendArray(out, conclusions, part)
	case len(conclusions) == 0:
		return append(out, "null"...)
	}
	return part(out, conclusions[0])
}

func appendArray[T any](out []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	out = append(out, '[')
	for i, item := range items {
		if i > 0 {
			out = append(out, ',')
		}
		out = appendItem(out, item)
	}
	return append(out, ']')
}

func appendCertainty(out []byte, c Conclusion) []byte {
	return numeral.Append(out, c.Certainty, numeral.Point)
}

func appendFields(out []byte, c Conclusion) []byte {
	if len(c.Fields) == 1 {
		return appendValue(out, c.Fields[0])
	}
	return appendArray(out, c.Fields, appendValue)
}

func appendValue(out []byte, v clp.Value) []byte {
	switch x := v.Float(); {
	case v.Kind() == clp.KindFloat && !math.IsInf(x, 0) && !math.IsNaN(x):
		return numeral.Append(out, x, numeral.Point)
	case v.Kind() == clp.KindInteger:
		return append(out, v.String()...)
	case v.Equal(clp.Bool(true)), v.Equal(clp.Bool(false)):
		return append(out, strings.ToLower(v.Text())...)
	}
	return rowio.AppendString(out, PlainText(v))
}
