package table

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"fuzzyclips/clp"
)

// A jsonFile is a table in JSON Lines: an object on each line.
type jsonFile struct {
	lines    *lineReader
	schema   *schema
	outputs  []output
	notation notation
}

// openJSON looks over the names in the first row, as it would a header.
func (t *Table) openJSON(lines *lineReader, first line) *jsonFile {
	f := &jsonFile{lines, t.schema, t.outputs, notation{'.', false}}
	if t.options.Decimal != 0 {
		f.notation = notation{t.options.Decimal, true}
	}
	if names, _, err := parseObject(first.text); err == nil {
		if columns, err := t.schema.columns(names); err == nil {
			t.review(first.number, columns)
		}
	}
	return f
}

func (*jsonFile) appendHeader(out []byte) []byte { return out }

func (f *jsonFile) read() (row, error) {
	l, err := f.lines.readFilled()
	if err != nil {
		return nil, err
	}
	return &jsonRow{line: l, file: f}, nil
}

type jsonRow struct {
	line
	file *jsonFile
	// names and values are the members in order, once inputs has parsed them.
	names  []string
	values []json.RawMessage
}

func (r *jsonRow) lineNumber() int { return r.number }

func parseObject(text string) (names []string, values []json.RawMessage, err error) {
	var whole json.RawMessage
	if err := json.Unmarshal([]byte(trim(text)), &whole); err != nil {
		return nil, nil, fmt.Errorf("the line is not one whole JSON object: %w", err)
	}
	if whole[0] != '{' {
		return nil, nil, errors.New("the line is JSON, but not an object")
	}
	// A map would lose the order. The text is valid, so decoding cannot fail.
	d := json.NewDecoder(bytes.NewReader(whole))
	for _, _ = d.Token(); d.More(); {
		name, _ := d.Token()
		var value json.RawMessage
		_ = d.Decode(&value)
		names, values = append(names, name.(string)), append(values, value)
	}
	return names, values, nil
}

func (r *jsonRow) inputs() (inputs []input, err error) {
	if r.err != nil {
		return nil, r.err
	}
	if r.names, r.values, err = parseObject(r.text); err != nil {
		return nil, err
	}
	columns, err := r.file.schema.columns(r.names)
	if err != nil {
		return nil, err
	}
	for i, c := range columns {
		values, err := r.file.fields(c, r.values[i])
		if err != nil && c.known() {
			return nil, err
		}
		if values != nil {
			inputs = append(inputs, input{c, values})
		}
	}
	return inputs, nil
}

// fields returns the fields of the fact for a member, or nil for no fact.
func (f *jsonFile) fields(c column, raw json.RawMessage) ([]clp.Value, error) {
	if raw[0] != '[' || c.fuzzy {
		v, err := f.scalar(c, raw)
		if err != nil || v.Kind() == clp.KindVoid {
			return nil, err
		}
		return []clp.Value{v}, nil
	}
	var items []json.RawMessage
	_ = json.Unmarshal(raw, &items) // It is a valid array.
	values := make([]clp.Value, len(items))
	for i, item := range items {
		v, err := f.scalar(c, item)
		if err != nil {
			return nil, err
		}
		if values[i] = v; v.Kind() == clp.KindVoid {
			values[i] = clp.Symbol("nil")
		}
	}
	return values, nil
}

// scalar returns void for null and for an empty string.
func (f *jsonFile) scalar(c column, raw json.RawMessage) (clp.Value, error) {
	switch raw[0] {
	case 'n':
		return clp.Value{}, nil
	case '"':
		var text string
		_ = json.Unmarshal(raw, &text) // It is a valid string.
		if text = trim(text); text == "" {
			return clp.Value{}, nil
		}
		return c.value(text, f.notation)
	case 't', 'f':
		if !c.fuzzy {
			return clp.Bool(raw[0] == 't'), nil
		}
	case '{', '[':
		if !c.fuzzy {
			return clp.Value{}, fmt.Errorf("%s: %s cannot be a field of a fact", c.name, quote(string(raw)))
		}
	}
	return c.value(string(raw), notation{mark: '.'})
}

func (r *jsonRow) appendWith(out []byte, results []result) []byte {
	out = append(out, '{')
	add := func(name string, value []byte) {
		out = append(append(append(appendString(out, name), ':'), value...), ',')
	}
	for i, name := range r.names {
		if !slices.ContainsFunc(r.file.outputs, func(o output) bool { return name == o.name || name == o.name+certaintySuffix }) {
			add(name, r.values[i])
		}
	}
	for i, o := range r.file.outputs {
		value, certainty := []byte("null"), []byte("null")
		if result := results[i]; result.concluded {
			value, certainty = appendValues(nil, result.values), appendValue(nil, clp.Float(result.certainty))
		}
		add(o.name, value)
		add(o.name+certaintySuffix, certainty)
	}
	return append(out[:len(out)-1], "}\n"...)
}

func appendValues(out []byte, values []clp.Value) []byte {
	if len(values) == 1 {
		return appendValue(out, values[0])
	}
	out = append(out, '[')
	for i, v := range values {
		if i > 0 {
			out = append(out, ',')
		}
		out = appendValue(out, v)
	}
	return append(out, ']')
}

func appendValue(out []byte, v clp.Value) []byte {
	switch x := v.Float(); {
	case v.Kind() == clp.KindInteger, v.Kind() == clp.KindFloat && !math.IsInf(x, 0) && !math.IsNaN(x):
		return append(out, v.String()...)
	case v.Equal(clp.Bool(true)), v.Equal(clp.Bool(false)):
		return append(out, strings.ToLower(v.Text())...)
	}
	return appendString(out, plainText(v))
}

func appendString(out []byte, text string) []byte {
	buffer := bytes.NewBuffer(out)
	e := json.NewEncoder(buffer)
	e.SetEscapeHTML(false)
	_ = e.Encode(text) // A buffer takes any string.
	return bytes.TrimSuffix(buffer.Bytes(), []byte("\n"))
}
