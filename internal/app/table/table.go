// Package table evaluates rules for each row of a file in CSV or JSON Lines,
// and writes the rows again with the conclusions added.
//
// A row goes this way:
//
//	rowio.Record -> cell.Cell -> cell.Inputs -> clp.Environment.Infer -> Result -> text
//
// Package heading says what each column stands for, package numeral how it
// writes numbers, and package cell what fact a cell becomes.
//
// One goroutine reads batches of rows, a worker for each core evaluates them,
// and the caller's goroutine takes them in order. Only a few are in memory.
package table

import (
	"context"
	"errors"
	"io"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/text/encoding"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/controller"
	"fuzzyclips/internal/app/progress"
	"fuzzyclips/internal/app/table/cell"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/rowio"
	"fuzzyclips/internal/app/table/survey"
	"fuzzyclips/reader"
)

// Options say what to evaluate, and how to read and write it.
type Options struct {
	// New makes an environment, in which each of the Rules is then run as a batch.
	New   func(...clp.Option) *clp.Environment
	Rules []*reader.Source
	// Loaded, if set, is given each environment once it has the rules, and every
	// row is then evaluated in one. Several goroutines may call it at once.
	Loaded   func(*clp.Environment)
	Headings heading.Options
	// Strict fails a row that lacks an input. Clamp moves an input that is
	// outside its universe to the limit.
	Strict, Clamp bool
	// All gives every conclusion of an output, and not just the most certain.
	All bool
	// Errors puts the cause of a failure in the row, and answers every line.
	Errors bool
	// Workers is the number of rows that are evaluated at once, at least 1.
	Workers int
	// Timeout bounds the time for one row, unless it is 0.
	Timeout time.Duration

	// Name stands for the input in messages. Size is its length, or 0 for a pipe.
	Name string
	Size int64
	// Encoding, Delimiter and Decimal are found from the input if they are zero.
	Encoding  encoding.Encoding
	Delimiter byte
	Decimal   numeral.Mark
	// ByteOrderMark starts the output with one.
	ByteOrderMark bool

	// Messages gets the warnings, and the errors of rows. Progress may be nil.
	Messages io.Writer
	Progress *progress.Line
}

// A Table is an input whose rows are ready to be evaluated.
type Table struct {
	options    Options
	log        *log
	program    *survey.Program
	schema     *heading.Schema
	vocabulary *cell.Vocabulary
	// controller is set if the rules are so plain that most rows need no engine.
	controller *controller.Controller
	// first is the worker that has shown that the rules load.
	first  *worker
	input  source
	format format

	// summary counts the rows so far, and reviewed is the layout of the last.
	summary  Summary
	reviewed *layout
}

// A format reads and writes the rows of a file. One goroutine calls read, which
// leaves as much of the work as it can to split. Workers call the rest.
type format interface {
	appendHeader(out []byte) []byte
	// read takes the next record, even a faulty one, or returns [io.EOF].
	read(r *Row) error
	// split gives a row its layout and its cells.
	split(r *Row) error
	appendRow(out []byte, r *Row) []byte
}

// A source counts the bytes of the input.
type source struct {
	io.Reader
	count atomic.Int64
	// beforeRead, once it is set, hands on the rows that have been read, since
	// whoever writes to a pipe may be waiting for their answers.
	beforeRead func()
}

func (s *source) Read(p []byte) (int, error) {
	if s.beforeRead != nil {
		s.beforeRead()
	}
	n, err := s.Reader.Read(p)
	s.count.Add(int64(n))
	return n, err
}

// Open loads the rules, checks the names of the outputs, and reads the header.
func Open(ctx context.Context, in io.Reader, options Options) (*Table, error) {
	t := &Table{options: options, log: newLog(&options)}
	t.first = &worker{table: t}
	t.input.Reader = in
	err := t.loadRules(ctx)
	if err == nil {
		t.format, err = t.openFormat()
		err = t.log.locate(err)
	}
	if err != nil {
		return nil, errors.Join(err, t.first.discard())
	}
	return t, nil
}

// Outputs returns what is read after each run.
func (t *Table) Outputs() []heading.Output { return t.schema.Outputs }

func (t *Table) loadRules(ctx context.Context) error {
	err := t.first.load(ctx)
	for _, d := range t.first.takeReports() {
		// Whoever compares a table has loaded the rules already, and shown their warnings.
		if err != nil || !t.options.Headings.HasExpected {
			t.log.print(d.Report())
		}
	}
	if err != nil {
		return err
	}
	env := t.first.env
	t.program = survey.New(env)
	t.vocabulary = cell.NewVocabulary(t.program.Words)
	if t.options.Loaded == nil {
		t.controller = controller.Compile(env, t.options.Rules)
	}
	t.schema, err = heading.NewSchema(env, t.program, t.options.Headings)
	return err
}

func (t *Table) openFormat() (format, error) {
	in, err := rowio.NewReader(&t.input, rowio.Options{
		Encoding:   t.options.Encoding,
		LineByLine: t.options.Errors && t.options.Size == 0,
		Guessed: func(line int) {
			t.log.warn(line, "the text is not UTF-8 and was read as Windows-1252; name another with --encoding")
		},
	})
	if err != nil {
		return nil, err
	}
	text, line, err := in.Peek()
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	isJSON, err := rowio.IsJSONLines(t.options.Name, text)
	if err != nil && !in.LineByLine {
		return nil, err
	}
	startsBlank := in.LineByLine && line > 0 && strings.TrimSpace(text) == ""
	if isJSON || startsBlank {
		return t.openJSON(in, text, line)
	}
	f, err := t.openCSV(in)
	if in.LineByLine && errors.Is(err, heading.ErrNoHeader) {
		// A script's first line deserves an answer as much as any other.
		t.log.warn(line, "the line is taken for JSON Lines, since as CSV "+err.Error())
		return t.openJSON(in, text, line)
	}
	return f, err
}
