package suite

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/diag"
)

// mostExplained bounds the failures of a table that are explained, since each
// takes a new environment, and a screenful.
const mostExplained = 10

// A tableTest takes each row of a table for a case.
type tableTest struct {
	*suite
	name  string
	table *table.Table
	// deviations has an entry for each output.
	deviations []deviation
	explained  int
	// uncompared holds the headings, in quotes, that the layouts up to the latest have no use for.
	uncompared []string
	latest     *heading.Layout
}

func (s *suite) testTable(ctx context.Context, path string) error {
	options := s.Table
	options.Headings.HasExpected = true
	if s.coverage != nil {
		options.Loaded = s.coverage.watch
	}
	file, err := options.OpenInput(path)
	if err != nil {
		return err
	}
	in := s.Stdin
	if path != "-" {
		defer file.Close()
		in = file
	}
	t := tableTest{suite: s, name: options.Name}
	return t.run(ctx, in, options)
}

func (t *tableTest) run(ctx context.Context, in io.Reader, options table.Options) (err error) {
	if t.table, err = table.Open(ctx, in, options); err != nil {
		return err
	}
	t.deviations = make([]deviation, len(t.table.Outputs()))
	err = t.table.Each(ctx, func(r *table.Row) error {
		t.record(t.name, r.Line(), t.judge(ctx, r))
		return t.writeErr
	})
	if err == nil && t.file.cases == 0 {
		return errors.New(t.name + ": the table has no rows, and so no cases")
	}
	if t.file.cases > 0 {
		t.print(t.summary())
	}
	return err
}

// judge returns nil if the row has the results that it expects.
func (t *tableTest) judge(ctx context.Context, r *table.Row) *failure {
	err := r.Err
	if err == nil {
		err = r.Layout().CheckExpected()
	}
	if err != nil {
		f := new(failure)
		f.add(t.name, r.Line(), describe(err))
		return f
	}
	t.noteUncompared(r.Layout())
	var mismatches []mismatch
	for _, columns := range r.Layout().Expected {
		e := t.expectationOf(r, columns)
		conclusions := r.Results[columns.Output].Conclusions
		if distance, ok := e.distance(conclusions); ok {
			t.deviations[columns.Output].add(r.Line(), distance)
		}
		if message := e.check(conclusions); message != "" {
			mismatches = append(mismatches, mismatch{e, message})
		}
	}
	if mismatches == nil {
		return nil
	}
	return t.explain(ctx, r, mismatches)
}

func (t *tableTest) noteUncompared(l *heading.Layout) {
	const mostHeadings = 100
	if l == t.latest {
		return
	}
	t.latest = l
	for _, text := range l.Uncompared() {
		quoted := spelling.Quote(text)
		if len(t.uncompared) < mostHeadings && !slices.Contains(t.uncompared, quoted) {
			t.uncompared = append(t.uncompared, quoted)
		}
	}
}

// A mismatch is an output that is not as expected.
type mismatch struct {
	expectation
	message string
}

func (t *tableTest) explain(ctx context.Context, r *table.Row, mismatches []mismatch) *failure {
	f := new(failure)
	t.explained++
	if t.explained > mostExplained {
		for _, m := range mismatches {
			f.add(t.name, r.Line(), m.message)
		}
		return f
	}
	var printed strings.Builder
	err := t.table.Reevaluate(ctx, r, &printed, func(env *clp.Environment) error {
		for _, m := range mismatches {
			f.add(t.name, r.Line(), m.message)
			if env == nil {
				continue
			}
			printed.Reset() // What the rules printed is no explanation.
			err := explainOutput(ctx, env, m.output, m.value.Text)
			f.addDetail(printed.String())
			if err != nil {
				f.addDetail(describe(err))
			}
		}
		return nil
	})
	if err != nil {
		f.addDetail(describe(err))
	}
	return f
}

func (t *tableTest) summary() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s, ", t.name, diag.Count(t.file.cases, "case"))
	switch {
	case t.file.failed == 0:
		b.WriteString("all passed\n")
	case t.explained > mostExplained:
		fmt.Fprintf(&b, "%d failed; the first %d are explained, and table --why LINE explains any other\n",
			t.file.failed, mostExplained)
	default:
		fmt.Fprintf(&b, "%d failed\n", t.file.failed)
	}
	if t.Update && t.file.failed > 0 {
		b.WriteString("    --update rewrites only sessions; fuzzyclips table writes a table with the present results\n")
	}
	if t.uncompared != nil {
		fmt.Fprintf(&b, "    not compared: %s\n", diag.List(t.uncompared))
	}
	for i, d := range t.deviations {
		if d.count > 0 {
			fmt.Fprintf(&b, "    %s: largest error %.3g at line %d, root-mean-square error %.3g, over %s\n",
				t.table.Outputs()[i].Heading, d.largest, d.line, d.rootMeanSquare(), diag.Count(d.count, "number"))
		}
	}
	return b.String()
}

// A deviation sums up how far the numbers of an output are from those expected.
type deviation struct {
	count            int
	squares, largest float64
	// line is that of the largest.
	line int
}

func (d *deviation) add(line int, distance float64) {
	if d.count == 0 || distance > d.largest {
		d.largest, d.line = distance, line
	}
	d.count++
	d.squares += distance * distance
}

func (d *deviation) rootMeanSquare() float64 { return math.Sqrt(d.squares / float64(d.count)) }
