// Package suite is fuzzyclips test. It runs a program on cases, which are the rows
// of tables and recorded sessions, and reports those that do not go as expected.
package suite

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table"
	"fuzzyclips/internal/diag"
)

// Options say what to test, and how.
type Options struct {
	// Table says how rows are read and evaluated. Its environments, timeout,
	// messages and progress serve sessions too. Its rules are those of RulePaths.
	Table     table.Options
	RulePaths []string
	// Stdin is the table whose path is "-".
	Stdin io.Reader
	// Tolerance is how far a number may be from the one expected, and
	// CertaintyTolerance the same for a certainty.
	Tolerance, CertaintyTolerance float64
	// Update rewrites the results in sessions. Cover reports what the rules did.
	Update, Cover bool
	// Out gets the report, and JUnit, if it is set, the same as XML.
	Out, JUnit io.Writer
}

// A suite is one run of the command.
type suite struct {
	Options
	// coverage and junit are nil unless they are wanted.
	coverage *coverage
	junit    *junit
	// total counts the cases of the files that are done, and file those of the one in hand.
	total, file tally
	// writeErr is the first failure to write the report.
	writeErr error
}

// A tally counts cases. A file that cannot be used counts as one of the errors.
type tally struct{ cases, failed, errors int }

// Run tests the cases, and reports whether they all passed.
func Run(ctx context.Context, options Options, cases []File) (passed bool, err error) {
	s := &suite{Options: options}
	if s.Cover {
		s.coverage = newCoverage()
	}
	if s.JUnit != nil {
		if s.junit, err = newJUnit(); err != nil {
			return false, err
		}
		defer func() { err = errors.Join(err, s.junit.finish(s.JUnit, s.total)) }()
	}
	if !s.loadRules(ctx, cases) {
		s.print(s.verdict())
		return false, context.Cause(ctx)
	}
	for i, file := range cases {
		s.Table.Progress.Show(fmt.Sprintf("file %d of %d, %s", i+1, len(cases), file.Path))
		test := s.testTable
		if file.IsSession {
			test = s.testSession
		}
		s.endFile(file.Path, test(ctx, file.Path))
		if ctx.Err() != nil || s.writeErr != nil {
			return false, errors.Join(context.Cause(ctx), s.writeErr)
		}
	}
	s.print(s.coverage.String())
	s.print(s.verdict())
	return s.total.failed+s.total.errors == 0, s.writeErr
}

// loadRules reads them, and shows their errors and warnings once for all the cases.
func (s *suite) loadRules(ctx context.Context, cases []File) (ok bool) {
	tablePath := ""
	for _, file := range cases {
		if !file.IsSession && tablePath == "" {
			tablePath = file.Path
		}
	}
	err := s.Table.ReadRules(s.RulePaths, tablePath)
	if err == nil {
		err = s.tryRules(ctx)
	}
	if err != nil {
		s.endFile(strings.Join(s.RulePaths, " "), err)
	}
	return err == nil
}

func (s *suite) tryRules(ctx context.Context) error {
	var faults strings.Builder
	p := s.newPlayer(clp.WithDiagnostics(func(d *clp.Error) {
		if d.Warning || d.Caught {
			s.warn(d.Report())
		} else {
			faults.WriteString(d.Report())
		}
	}))
	var err error
	for i := 0; i < len(s.Table.Rules) && err == nil; i++ {
		_, err = s.load(ctx, p, s.Table.Rules[i])
	}
	if err == nil && faults.Len() > 0 {
		err = errors.New(faults.String() + "the rules have errors")
	}
	s.coverage.addRules(p.Env)
	return errors.Join(err, p.Env.Close())
}

// record counts a case. It has passed if there is no failure.
func (s *suite) record(path string, line int, f *failure) {
	s.file.cases++
	if f != nil {
		s.file.failed++
		s.print(f.String())
	}
	s.junit.addCase(path, line, f)
}

// endFile takes the reason why a file could not be used, if there is one.
func (s *suite) endFile(path string, err error) {
	if err != nil {
		text := strings.TrimSuffix(describe(err), "\n")
		s.file.errors++
		s.junit.addError(path, text)
		s.warn(text + "\n")
	}
	s.junit.endSuite(path, s.file)
	s.total.cases += s.file.cases
	s.total.failed += s.file.failed
	s.total.errors += s.file.errors
	s.file = tally{}
}

func describe(err error) string {
	if d, ok := errors.AsType[*clp.Error](err); ok {
		return d.Report()
	}
	return err.Error()
}

func (s *suite) verdict() string {
	t := s.total
	text := fmt.Sprintf("%d of %s failed", t.failed, diag.Count(t.cases, "case"))
	switch {
	case t.errors > 0 && t.cases == 0:
		return "FAIL: no case was run\n"
	case t.errors > 0:
		return fmt.Sprintf("FAIL: %s could not be tested, and %s\n", diag.Count(t.errors, "file"), text)
	case t.failed > 0:
		return "FAIL: " + text + "\n"
	}
	return "ok: " + diag.Count(t.cases, "case") + " passed\n"
}

func (s *suite) print(text string) {
	s.Table.Progress.Clear()
	if _, err := io.WriteString(s.Out, text); err != nil && s.writeErr == nil {
		s.writeErr = fmt.Errorf("cannot write the report: %w", err)
	}
}

// warn has nowhere to report its own failure.
func (s *suite) warn(text string) {
	s.Table.Progress.Clear()
	_, _ = io.WriteString(s.Table.Messages, text)
}

// A failure is all that went wrong in one case.
type failure struct {
	// message is the first thing that did, on one line.
	message string
	text    strings.Builder
}

// add starts on something that went wrong at a line.
func (f *failure) add(path string, line int, message string) {
	first, rest, _ := strings.Cut(strings.TrimSuffix(message, "\n"), "\n")
	if f.message == "" {
		f.message = first
	}
	fmt.Fprintf(&f.text, "%s:%d: %s\n", path, line, first)
	f.addDetail(rest)
}

// addDetail adds lines below the last message, though not too many.
func (f *failure) addDetail(text string) {
	const mostLines = 40
	count := 0
	for line := range strings.Lines(text) {
		count++
		if count <= mostLines {
			f.text.WriteString(strings.TrimRight("    "+line, " \n") + "\n")
		}
	}
	if count > mostLines {
		fmt.Fprintf(&f.text, "    and %s\n", diag.Count(count-mostLines, "more line"))
	}
}

func (f *failure) String() string { return f.text.String() }
