// Package table evaluates rules for each row of a file in CSV or JSON Lines,
// and writes the rows again with the conclusions added.
//
// One goroutine reads rows, a worker for each core evaluates them, and the
// caller's goroutine writes them in order. Only a window of rows is in memory.
package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/text/encoding"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rules/pretty"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// Options say what to evaluate, and how to read and write it.
type Options struct {
	// New makes an environment, in which each of the Rules is then run as a batch.
	New   func(...clp.Option) *clp.Environment
	Rules []*reader.Source
	// Outputs are the templates to be read after each run.
	Outputs []string
	// Workers is the number of rows that are evaluated at once, at least 1.
	Workers int
	// Timeout bounds the time for one row, unless it is 0.
	Timeout time.Duration

	// Name stands for the input in messages. Size is its length, or 0 if unknown.
	Name string
	Size int64
	// Encoding, Delimiter and Decimal are found from the input if they are zero.
	Encoding           encoding.Encoding
	Delimiter, Decimal byte
	// ByteOrderMark starts the output with one.
	ByteOrderMark bool

	// Messages gets the warnings and the errors of rows, and a line that is
	// redrawn in place if Progress is set.
	Messages io.Writer
	Progress bool
}

// A Table is an input whose rows are ready to be evaluated.
type Table struct {
	options Options
	log     *log
	schema  *schema
	words   *vocabulary
	outputs []output
	// volatile is set if each row needs an environment of its own.
	volatile bool
	// first is the worker that has shown that the rules load.
	first *worker
	input countingReader
	file  file
}

// A file is the rows of a table in one format.
type file interface {
	appendHeader(out []byte) []byte
	// read returns the next row, even a faulty one, or [io.EOF].
	read() (row, error)
}

// A row leaves as much of the work as it can to the worker that takes it.
type row interface {
	lineNumber() int
	inputs() ([]input, error)
	// appendWith writes the row, after inputs, with a result for each output.
	appendWith(out []byte, results []result) []byte
}

type countingReader struct {
	io.Reader
	count atomic.Int64
}

func (r *countingReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.count.Add(int64(n))
	return n, err
}

// Open loads the rules, checks the names of the outputs, and reads the header.
func Open(ctx context.Context, in io.Reader, options Options) (*Table, error) {
	t := &Table{options: options, log: &log{name: options.Name, w: options.Messages, seen: make(map[string]bool)}}
	t.first, t.input.Reader = &worker{table: t}, in
	err := t.loadRules(ctx)
	if err == nil {
		if t.file, err = t.openFile(); err != nil {
			err = t.log.locate(disk.Reason(err))
		}
	}
	if err != nil {
		return nil, errors.Join(err, t.first.discard())
	}
	return t, nil
}

func (t *Table) loadRules(ctx context.Context) error {
	err := t.first.load(ctx)
	for _, d := range t.first.take() {
		t.log.print(d.Report())
	}
	if err != nil {
		return err
	}
	var forms []reader.Node
	for _, c := range t.first.env.Constructs() {
		// Only what nobody wrote has no text to read.
		if form, err := pretty.Read(c.Text); err == nil {
			forms = append(forms, form)
		}
	}
	t.schema, t.words = newSchema(t.first.env.Templates()), newVocabulary(forms)
	if t.outputs, err = t.schema.outputs(t.options.Outputs); err == nil {
		t.volatile, err = isVolatile(ctx, t.first.env, forms)
	}
	return err
}

// openFile tells the format by the first line, or by the name of the file.
func (t *Table) openFile() (file, error) {
	lines, err := newLineReader(&t.input, t.options.Encoding, func(line int) {
		t.log.warn(line, "the text is not UTF-8 and was read as Windows-1252; name another with --encoding")
	})
	if err != nil {
		return nil, err
	}
	first, err := lines.readFilled()
	if err == nil {
		lines.putBack(first)
	} else if !errors.Is(err, io.EOF) {
		return nil, err
	}
	start, extension := strings.Join(strings.Fields(first.text), ""), strings.ToLower(filepath.Ext(t.options.Name))
	switch {
	case start == "{", start == "[", strings.HasPrefix(start, "[{"):
		return nil, errors.New("this is JSON, but not JSON Lines; put one whole object on each line, as jq -c '.[]' does with an array")
	case strings.HasPrefix(start, `{"`), start == "{}", extension == ".jsonl", extension == ".ndjson":
		return t.openJSON(lines, first), nil
	}
	return t.openCSV(lines)
}

// review warns of columns that are probably not what the user meant.
func (t *Table) review(line int, columns []column) {
	missing := slices.DeleteFunc(slices.Clone(t.schema.names), func(name string) bool {
		stands := func(template string) bool { return strings.HasSuffix(template, "::"+name) }
		return slices.ContainsFunc(columns, func(c column) bool { return stands(c.template) }) ||
			slices.ContainsFunc(t.outputs, func(o output) bool { return stands(o.template) })
	})
	for _, c := range columns {
		if near := nearest(fold(c.name), missing); !c.known() && near != "" {
			t.log.warn(line, fmt.Sprintf("the rules do not use the column %s; did you mean %s?", quote(c.name), near))
		}
		if slices.ContainsFunc(t.outputs, func(o output) bool { return o.template == c.template }) {
			t.log.warn(line, fmt.Sprintf("the column %s is asserted like any other, and so affects the output of that name", quote(c.name)))
		}
	}
	if !slices.ContainsFunc(columns, column.known) {
		t.log.warn(line, "the rules use none of the columns; "+t.schema.choices())
	}
}

// nearest also sees through a unit after the name, as in "Speed (km/h)".
func nearest(heading string, names []string) string {
	if unit := strings.IndexAny(heading, "(["); unit > 0 {
		heading = strings.TrimSuffix(heading[:unit], "-")
	}
	if i := slices.IndexFunc(names, func(name string) bool { return fold(name) == heading }); i >= 0 {
		return names[i]
	}
	return diag.Nearest(heading, names)
}
