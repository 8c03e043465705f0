// Package table evaluates rules for each row of a file in CSV or JSON Lines,
// and writes the rows again with the conclusions added.
//
// A row goes this way:
//
//	lines -> record -> codec -> inputs -> clp.Environment.Infer -> results -> codec
//
// The schema knows the templates of the rules, and a layout says which of them
// each heading stands for. What a cell means depends on how its column writes
// numbers (notation.go) and on what the rules do with the value (usage.go).
//
// One goroutine reads batches of rows, a worker for each core evaluates them,
// and the caller's goroutine writes them in order. Only a few are in memory.
package table

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/text/encoding"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/controller"
	"fuzzyclips/internal/lazy"
	"fuzzyclips/internal/rules/pretty"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// An Alias gives a heading to a template, or to a slot named as TEMPLATE.SLOT.
type Alias struct{ Heading, Name string }

// Options say what to evaluate, and how to read and write it.
type Options struct {
	// New makes an environment, in which each of the Rules is then run as a batch.
	New   func(...clp.Option) *clp.Environment
	Rules []*reader.Source
	// Aliases are further names for templates. They must be spelt exactly, win
	// over the templates' own, and may stand for a Name in Map and Outputs.
	Aliases []Alias
	// Map says what columns of the input stand for. An empty Name leaves one out,
	// and one that the rules only conclude gives that output its heading.
	Map []Alias
	// Outputs are read after each run; an empty Heading is the Name. If there
	// are none, they are what the rules conclude.
	Outputs []Alias
	// Strict fails a row that lacks an input. Clamp moves an input that is
	// outside its universe to the limit.
	Strict, Clamp bool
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
	mapped  []binding
	outputs []output
	// volatile is set if each row needs an environment of its own.
	volatile   bool
	hasObjects bool
	// controller is set if the rules are so plain that most rows need no engine.
	controller *controller.Controller
	// first is the worker that has shown that the rules load.
	first *worker
	input source
	file  file
}

// A file is the rows of a table in one format.
type file interface {
	appendHeader(out []byte) []byte
	// read takes the next row, even a faulty one, or returns [io.EOF]. It leaves
	// as much of the work as it can to a codec.
	read(r *record) error
	newCodec() codec
}

// A codec is a worker's means to read and write the rows of a file.
type codec interface {
	decode(r *record, in *inputs) error
	// appendRow writes the row that was last decoded, with a result for each output.
	appendRow(out []byte, r *record, results []result) []byte
}

// A source counts the bytes of the input.
type source struct {
	io.Reader
	count atomic.Int64
	// feeder, once there is one, hands on the rows that it has before each read,
	// since whoever writes to a pipe may be waiting for their answers.
	feeder *feeder
}

func (s *source) Read(p []byte) (int, error) {
	if s.feeder != nil {
		s.feeder.send()
	}
	n, err := s.Reader.Read(p)
	s.count.Add(int64(n))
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
	env := t.first.env
	var forms []reader.Node
	for _, c := range env.Constructs() {
		// Only what nobody wrote has no text to read.
		if form, err := pretty.Read(c.Text); err == nil {
			forms = append(forms, form)
		}
	}
	t.words = newVocabulary(forms)
	t.hasObjects = t.words.mentionsObjects()
	if t.schema, err = newSchema(env, newUsages(env.Templates(), forms), t.options.Aliases); err != nil {
		return err
	}
	if t.mapped, err = t.schema.bind(t.options.Map); err != nil {
		return err
	}
	if t.outputs, err = t.schema.outputs(t.options.Outputs); err != nil {
		return err
	}
	t.mapped = headOutputs(t.outputs, t.mapped)
	t.controller = controller.Compile(env, t.options.Rules)
	t.volatile, err = isVolatile(ctx, env, forms)
	return err
}

// dataFrame matches the start of the other layouts in which pandas writes JSON.
var dataFrame = lazy.Regexp(`^\{("[^"]*":\{"0":|"0":\{|"columns":\[.*"data":\[|"schema":\{"fields":)`)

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
	switch isNamed := extension == ".jsonl" || extension == ".ndjson"; {
	case start == "{" && !isNamed, start == "[", strings.HasPrefix(start, "[{"):
		return nil, errors.New("this is JSON, but not JSON Lines; put one whole object on each line, as jq -c '.[]' does with an array")
	case dataFrame().MatchString(start) && !isNamed:
		return nil, errors.New(`this is JSON, but not JSON Lines; in pandas, write it with to_json(orient="records", lines=True)`)
	case strings.HasPrefix(start, `{"`), start == "{}", isNamed:
		return t.openJSON(lines, first), nil
	}
	return t.openCSV(lines)
}
