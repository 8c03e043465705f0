// Package lint finds the errors of a program without running it, and warns of
// mistakes that would pass in silence.
//
// It defines the constructs in an environment of its own, in a dry run, and
// compiles the commands. The warnings come from a survey of the forms.
package lint

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/pretty"
	"fuzzyclips/reader"
)

// The identifiers of the warnings.
const (
	redefinedID   = "FUZZYCHECK1"
	earlyID       = "FUZZYCHECK2"
	notFuzzyID    = "FUZZYCHECK3"
	unassertedID  = "FUZZYCHECK4"
	uncoveredID   = "FUZZYCHECK5"
	lineBreakID   = "FUZZYCHECK6"
	unconfirmedID = "FUZZYCHECK7"
	misreadID     = "FUZZYCHECK8"
	lonePointID   = "FUZZYCHECK9"
	innerCFID     = "FUZZYCHECK10"
	noRouterID    = "FUZZYCHECK11"
	bareNameID    = "FUZZYCHECK12"
	spikesID      = "FUZZYCHECK13"
	infixID       = "FUZZYCHECK14"

	otherDialectID = "FUZZYDIALECT2"
)

// A Scratch is an environment that a check may use up. Its network must not
// match new rules against anything, since that would run their tests.
type Scratch struct {
	Machine *eval.Machine
	Facts   *factlang.Language
	// Define is what load does with a form that was read with readErr.
	Define func(source *reader.Source, form *reader.Node, readErr error) error
}

type checker struct {
	Scratch
	findings []*diag.Diagnostic
	reported map[string]bool
	// reading holds the files being read, outermost first.
	reading []string
	// written holds the files that commands would have made by now.
	written map[string]bool
	// answering is set once a command may have asked for input.
	answering bool
	*program
}

// A program is what has been seen since the last clear.
type program struct {
	survey
	// named holds the files given to Check, and loaded those that commands read.
	named, loaded map[string]bool
	// broken holds the names whose definitions failed.
	broken map[string]bool
	// bound holds the variables that commands have given a value.
	bound map[string]bool
	// warned holds the relations that nothing was said to assert.
	warned map[string]bool
	// unseen is the first command that defines what a check cannot see.
	unseen reader.Pos
	// runs counts the commands that call run, and runsBefore holds that count for
	// the place of each definition.
	runs       int
	runsBefore map[reader.Pos]int
}

func newProgram() *program {
	return &program{
		survey: newSurvey(),
		named:  make(map[string]bool), loaded: make(map[string]bool), broken: make(map[string]bool),
		bound: make(map[string]bool), warned: make(map[string]bool), runsBefore: make(map[reader.Pos]int),
	}
}

// Check takes the sources as one program. It returns the findings by file and
// place, and an error only if it was interrupted.
func Check(scratch Scratch, sources []*reader.Source) ([]*diag.Diagnostic, error) {
	c := &checker{Scratch: scratch, reported: make(map[string]bool), written: make(map[string]bool), program: newProgram()}
	defer c.Machine.Rehearse(c)()
	for _, source := range sources {
		// One file may load another that is named too, as with *.clp.
		if path := identity(source.Name()); !c.loaded[path] && !c.named[path] {
			c.named[path] = true
			if err := c.read(source, true); err != nil {
				return nil, err
			}
		}
	}
	if err := c.finishProgram(); err != nil {
		return nil, err
	}
	return inOrder(c.findings), nil
}

func identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

// read checks a file, which may hold commands if it is a script.
func (c *checker) read(source *reader.Source, script bool) error {
	c.reading = append(c.reading, identity(source.Name()))
	defer func() { c.reading = c.reading[:len(c.reading)-1] }()
	modules := c.Machine.Modules
	r := reader.New(source, c.Machine.Limits.Reader())
	// After a fault, what follows is passed over up to the next fresh start.
	for skipping, answerLine := false, 0; c.Machine.Poll() == nil; {
		form, err := r.Read()
		isConstruct := modules.KindOf(form.Head()) != nil
		isCommand := script && err == nil && !isConstruct && (form.Kind == reader.List || form.IsVariable())
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case isConstruct || form.Kind == reader.Open:
			if skipping = !c.define(source, &form, err); err != nil {
				r.Resume(form.Pos, func(symbol string) bool { return modules.KindOf(symbol) != nil })
			}
		case skipping && (!isCommand || form.Pos.Column() > 1), form.Pos.Line() == answerLine:
		case isCommand:
			skipping = !c.command(&form)
		case script && c.answering && err == nil:
			answerLine = form.Pos.Line()
		default:
			skipping = !c.define(source, &form, err)
		}
	}
	return c.Machine.Poll()
}

// define reports whether form was a sound construct.
func (c *checker) define(source *reader.Source, form *reader.Node, readErr error) bool {
	err := c.Define(source, form, readErr)
	if readErr != nil {
		form = opening(source, form)
		c.open = true // What it asserts is not known.
	}
	if c.Machine.Modules.KindOf(form.Head()) != nil {
		c.answering = false
		c.noteConstruct(form, err == nil)
	}
	if err != nil {
		c.fail(form, err)
		c.standIn(form)
	} else if len(form.Items) > 1 && form.Head() != "defrule" && form.Head() != "deffacts" {
		delete(c.broken, bare(form.Items[1].Text))
	}
	return err == nil
}

func (c *checker) report(d *diag.Diagnostic) {
	// A file may be read twice, on either side of a clear.
	if key := d.Error(); !c.reported[key] {
		c.reported[key], c.findings = true, append(c.findings, d)
	}
}

// Diagnose takes what the machine reports as a finding.
func (c *checker) Diagnose(d *diag.Diagnostic) { c.report(d) }

// Announce warns of a definition that silently takes the place of another.
func (c *checker) Announce(h *construct.Header, replaced construct.Construct) {
	if c.runsBefore[h.Pos] = c.runs; replaced == nil {
		return
	}
	old := replaced.Head()
	if old.Text == "" || c.runsBefore[old.Pos] < c.runs || old.Pos.String() == h.Pos.String() {
		return
	}
	if keyword := h.Kind.Keyword; keyword == "defrule" || keyword == "deffacts" || keyword == "deftemplate" || keyword == "deffunction" && hasCalls(old) {
		c.report(diag.Warn(h.Pos, redefinedID, "this replaces the %s defined at %s", h.Title(), old.Pos).
			WithHint("give one of them another name; only the later one is kept"))
	}
}

// hasCalls tells a deffunction from the mere declaration that mutual recursion needs.
func hasCalls(function *construct.Header) bool {
	form, _ := pretty.Read(function.Text) // It has been read before.
	return slices.ContainsFunc(form.Args(), func(n reader.Node) bool { return n.Head() != "" && n.Head() != "return" })
}

// finishProgram gives the warnings that need the whole program, and starts another.
func (c *checker) finishProgram() error {
	c.rules = slices.DeleteFunc(c.rules, func(r *rule) bool { return r.Removed() })
	fuzzyTemplates := make(map[string]*facts.Template)
	for _, t := range c.Facts.Templates.All() {
		if t.Variable != nil {
			fuzzyTemplates[t.Name] = t
		}
	}
	c.checkCoverage()
	c.checkDefuzzifiedNumbers()
	c.checkReferences(fuzzyTemplates)
	c.checkOddities()
	c.checkLogicalNames()
	relations, order := c.relations(), newOrder(c.rules)
	for _, r := range c.rules {
		if err := c.Machine.Poll(); err != nil {
			return err
		}
		c.checkDefuzzified(order, r, fuzzyTemplates)
		c.checkSums(order, r, fuzzyTemplates)
		c.checkPatterns(r, relations)
		c.checkInitialFact(r)
	}
	c.program = newProgram()
	return nil
}

// inOrder sorts findings by place, with the files in order of their first finding.
func inOrder(findings []*diag.Diagnostic) []*diag.Diagnostic {
	rank := make(map[string]int)
	for _, d := range findings {
		if _, known := rank[d.Pos.File()]; !known {
			rank[d.Pos.File()] = len(rank)
		}
	}
	slices.SortStableFunc(findings, func(a, b *diag.Diagnostic) int {
		from, _ := a.Pos.Origin().Span()
		to, _ := b.Pos.Origin().Span()
		return cmp.Or(rank[a.Pos.File()]-rank[b.Pos.File()], a.Pos.Line()-b.Pos.Line(), from-to)
	})
	return findings
}
