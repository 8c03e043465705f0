package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/heading"
)

// Explain evaluates only the row at a line. It writes to out what the rules
// print, and then each output with the rules and facts behind it.
func (t *Table) Explain(ctx context.Context, line int, out io.Writer) (Summary, error) {
	if err := t.first.discard(); err != nil {
		return t.summary, err
	}
	r, err := t.rowAt(ctx, line)
	if err != nil {
		return t.summary, t.log.locate(err)
	}
	err = t.Reevaluate(ctx, r, out, func(env *clp.Environment) error {
		t.review(r)
		t.reportFailure(r)
		for i := 0; i < len(r.Results) && r.Err == nil; i++ {
			if err := explainResult(ctx, env, &t.schema.Outputs[i], r.Results[i], out); err != nil {
				return err
			}
		}
		return nil
	})
	return t.summary, err
}

// Reevaluate evaluates a row in a new environment that records explanations and
// prints to out, and then passes that to inspect. It may be nil if the row has failed.
func (t *Table) Reevaluate(ctx context.Context, r *Row, out io.Writer, inspect func(*clp.Environment) error) error {
	w := &worker{table: t, extra: []clp.Option{clp.WithExplanations(), clp.WithTimelyOutput(out)}}
	w.prepare(ctx)
	defer w.deadline.stop()
	w.evaluate(ctx, r)
	return errors.Join(inspect(w.env), w.discard())
}

func (t *Table) rowAt(ctx context.Context, line int) (*Row, error) {
	r, last := new(Row), 0
	for ctx.Err() == nil {
		notes := r.notes
		err := t.format.read(r)
		r.notes = append(notes, r.notes...)
		switch {
		case errors.Is(err, io.EOF) && last == 0:
			return nil, errors.New("the table has no rows")
		case errors.Is(err, io.EOF):
			return nil, fmt.Errorf("there is no row at line %d; the last is at line %d", line, last)
		case err != nil:
			return nil, err
		case r.skipped != nil:
			continue
		case r.Line() > line:
			return nil, fmt.Errorf("there is no row at line %d; the next is at line %d", line, r.Line())
		case r.record.LastLine >= line:
			return r, nil
		}
		last = r.record.LastLine
	}
	return nil, context.Cause(ctx)
}

func explainResult(ctx context.Context, env *clp.Environment, o *heading.Output, r Result, out io.Writer) error {
	var text strings.Builder
	for _, c := range r.Conclusions {
		fields := strings.Trim(clp.Multifield(c.Fields...).String(), "()")
		fmt.Fprintf(&text, "%s = %s  CF %.2f\n", o.Heading, fields, c.Certainty)
	}
	if len(r.Conclusions) == 0 {
		fmt.Fprintf(&text, "nothing was concluded about %s\n", o.Heading)
	}
	if _, err := io.WriteString(out, text.String()); err != nil {
		return err
	}
	return ExplainTemplate(ctx, env, o.Template)
}

// ExplainTemplate has the environment print why a template has its facts, or why it has none.
func ExplainTemplate(ctx context.Context, env *clp.Environment, template string) error {
	question := "why-not"
	if len(slices.Collect(env.FactsOf(template))) > 0 {
		question = "why"
	}
	_, err := env.Call(ctx, question, clp.Symbol(template))
	return err
}
