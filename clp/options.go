package clp

import (
	"cmp"
	"context"
	"io"

	"golang.org/x/text/encoding"

	"fuzzyclips/certainty"
	"fuzzyclips/internal/inspect/explain"
	"fuzzyclips/internal/stream/router"
)

// An Option configures a new [Environment].
type Option func(*config)

type config struct {
	in            router.LineReader
	out, errOut   io.Writer
	report        func(*Error)
	encoding      encoding.Encoding
	limits        Limits
	dialect       Dialect
	model         certainty.Model
	paint         func(int, string) string
	buffering     router.Buffering
	fit           func(line string) string
	explain       explain.Mode
	quiet         bool
	files, system bool
	// plain is set only by tests. See [eval.Machine.Plain].
	plain bool
}

// WithOutput sends what programs print to w. Output is buffered, and written
// out before any input is read and before each call returns.
func WithOutput(w io.Writer) Option {
	return func(c *config) { c.out, c.buffering = w, router.Buffered }
}

// WithTimelyOutput is [WithOutput] for a pipe or a log. What is printed also
// reaches w within a tenth of a second while the program runs on. For that, w
// may be called from another goroutine, though never from two at once.
func WithTimelyOutput(w io.Writer) Option {
	return func(c *config) { c.out, c.buffering = w, router.Timely }
}

// WithUnbufferedOutput is [WithOutput] without the buffer, for a terminal.
func WithUnbufferedOutput(w io.Writer) Option {
	return func(c *config) { c.out, c.buffering = w, router.Unbuffered }
}

// WithErrorOutput sends to w what programs print to stderr, and also the
// diagnostics that no call returns, unless [WithDiagnostics] takes those.
func WithErrorOutput(w io.Writer) Option { return func(c *config) { c.errOut = w } }

// WithDiagnostics passes to report the diagnostics that no call returns: all
// warnings, and the errors of commands run as at the prompt.
func WithDiagnostics(report func(*Error)) Option { return func(c *config) { c.report = report } }

// A LineReader supplies the answers to read and readline.
type LineReader interface {
	// ReadLine returns the next line without its ending, or [io.EOF]. It
	// returns early, with an error, if ctx ends.
	ReadLine(ctx context.Context) (string, error)
}

// Lines returns the [LineReader] of a plain stream.
func Lines(r io.Reader) LineReader { return router.Lines(r) }

// WithInput makes in the standard input of programs.
func WithInput(in LineReader) Option { return func(c *config) { c.in = in } }

// WithExplanations records from the start how facts come about, as
// (set-explain TRUE) does.
func WithExplanations() Option { return func(c *config) { c.explain = explain.Full } }

// WithSparingExplanations is [WithExplanations] for a prompt. It gives up in a
// command that makes more than 50,000 assertions, which then runs at full speed.
func WithSparingExplanations() Option { return func(c *config) { c.explain = explain.Sparing } }

// Quiet keeps load from naming what it defines, and batch from showing
// commands and their results.
func Quiet() Option { return func(c *config) { c.quiet = true } }

// AllowFiles lets programs read and write any file that the process may.
func AllowFiles() Option { return func(c *config) { c.files = true } }

// AllowSystem lets programs run commands of the operating system.
func AllowSystem() Option { return func(c *config) { c.system = true } }

// WithEncoding declares the encoding of program files that have no byte order
// mark. Without it they are UTF-8, or failing that Windows-1252.
func WithEncoding(enc encoding.Encoding) Option { return func(c *config) { c.encoding = enc } }

// WithPlotColors makes the plots on standard output pass the marks of each
// curve, counted from 0, through paint.
func WithPlotColors(paint func(curve int, text string) string) Option {
	return func(c *config) { c.paint = paint }
}

// WithLineFitting passes each line of an explanation through fit before it is
// printed, so that it can be broken to the width of a terminal.
func WithLineFitting(fit func(line string) string) Option { return func(c *config) { c.fit = fit } }

// WithLimits changes the limits that are not zero. The others stay as they
// were, which at first is as in [DefaultLimits].
func WithLimits(l Limits) Option {
	return func(c *config) {
		old := c.limits
		c.limits = Limits{
			Nesting:      cmp.Or(l.Nesting, old.Nesting),
			TokenLength:  cmp.Or(l.TokenLength, old.TokenLength),
			CallDepth:    cmp.Or(l.CallDepth, old.CallDepth),
			Alternatives: cmp.Or(l.Alternatives, old.Alternatives),
			FuzzyPoints:  cmp.Or(l.FuzzyPoints, old.FuzzyPoints),
			FormatWidth:  cmp.Or(l.FormatWidth, old.FormatWidth),
			StringLength: cmp.Or(l.StringLength, old.StringLength),
			Fields:       cmp.Or(l.Fields, old.Fields),
			Matches:      cmp.Or(l.Matches, old.Matches),
			Facts:        cmp.Or(l.Facts, old.Facts),
			Firings:      cmp.Or(l.Firings, old.Firings),
			Memory:       cmp.Or(l.Memory, old.Memory),
		}
	}
}

// Limits bound what a program may use. Passing one is an [Error] with the ID
// FUZZYLIMIT1, after which the environment is still usable.
type Limits struct {
	Nesting      int // forms within forms
	TokenLength  int // bytes in one token of a program
	CallDepth    int // calls within calls; deeply nested actions count as several
	Alternatives int // what the uses of "or" in one rule expand to
	FuzzyPoints  int // points in one fuzzy set
	FormatWidth  int // a width or precision in format
	StringLength int // bytes in a computed string or symbol
	Fields       int // fields in one multifield
	Matches      int // matches and partial matches in the network at once
	Facts        int // facts at once; by default any number
	Firings      int // firings in one run; by default any number

	// Memory bounds the live heap of the whole process, in bytes; by default
	// nothing does. Passing it stops the call that is running, in every
	// environment that has this limit. Leave half as much again to spare.
	Memory int64
}

// DefaultLimits returns limits that are well above real use.
func DefaultLimits() Limits {
	return Limits{
		Nesting:      1000,
		TokenLength:  1 << 20,
		CallDepth:    50_000,
		Alternatives: 4096,
		FuzzyPoints:  100_000,
		FormatWidth:  100_000,
		StringLength: 1 << 26,
		Fields:       1 << 23,
		Matches:      20_000_000,
	}
}
