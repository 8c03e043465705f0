// Package dryrun reads a program as load and batch would, without running it. It
// defines the constructs in an environment of its own, compiles the commands and
// follows the files that they load. What comes of that is the errors, and an
// index of the program, in which even what is faulty or unfinished has its place.
package dryrun

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// The identifiers of the warnings. The others are in package lint.
const (
	redefinedID   = "FUZZYCHECK1"
	unconfirmedID = "FUZZYCHECK7"
	directiveID   = "FUZZYCHECK15"
	misplacedID   = "FUZZYIO9"
)

// A Scratch is an environment that a dry run may use up. Its network must not
// match new rules against anything, since that would run their tests.
type Scratch struct {
	Machine *eval.Machine
	Facts   *factlang.Language
	// Define is what load does with a form that was read with readErr.
	Define func(source *reader.Source, form *reader.Node, readErr error) error
	// Unsaved holds texts by the [disk.Identity] of their paths. Each is read in place of that file.
	Unsaved map[string]*reader.Source
	// Guess may be nil. It returns the files that are likely to be meant by a call that loads
	// from a computed path, or from one that leads nowhere.
	Guess func(call *index.Call) []*reader.Source
}

// A Program is what has been read since the last clear.
type Program struct {
	*index.Index
	// Sources holds the files that it was read from.
	Sources []*reader.Source
	// Broken holds the names whose definitions failed.
	Broken map[string]bool
	// Unseen is the first command that defines what a dry run cannot see.
	Unseen reader.Pos
	// Garbled is set if some construct could not even be read, or is of no known kind.
	Garbled bool
}

// A Review looks at a whole program, and returns what it finds. Its error is for an interrupt.
type Review func(*Program) ([]*diag.Diagnostic, error)

type dryRun struct {
	Scratch
	review   Review
	findings []*diag.Diagnostic
	reported map[string]bool
	// reading holds the files being read, outermost first.
	reading []string
	// written holds the files that commands would have made by now.
	written map[string]bool
	// silenced and external hold what comments have said of warnings and of relations.
	silenced map[silence]bool
	external map[string]bool
	// answering is set once a command may have asked for input.
	answering bool
	*progress
}

// progress is how far the present program has come.
type progress struct {
	program *Program
	// named holds the files given to Read, and loaded those that commands read.
	named, loaded map[string]bool
	// bound holds the variables that commands have given a value.
	bound map[string]bool
	// effects holds those of all the code so far, and ruleEffects those of the rules.
	effects, ruleEffects eval.Effects
	// runs counts the commands that run the rules, and runsBefore holds that count
	// for the place of each definition.
	runs       int
	runsBefore map[reader.Pos]int
}

func (d *dryRun) startProgram() {
	d.progress = &progress{
		program: &Program{Index: index.New(d.Machine, d.Facts), Broken: make(map[string]bool)},
		named:   make(map[string]bool), loaded: make(map[string]bool), bound: make(map[string]bool),
		runsBefore: make(map[reader.Pos]int),
	}
	d.program.External = d.external
}

// Read takes the sources as one program, or as several if they clear. It has each
// reviewed at its end, while its constructs still exist. It returns the findings
// by file and place, and an error only if it was interrupted.
func Read(scratch Scratch, sources []*reader.Source, review Review) ([]*diag.Diagnostic, error) {
	d := &dryRun{
		Scratch: scratch, review: review, reported: make(map[string]bool), written: make(map[string]bool),
		silenced: make(map[silence]bool), external: make(map[string]bool),
	}
	d.startProgram()
	defer d.Machine.Rehearse(d)()
	for _, source := range sources {
		// One file may load another that is named too, as with *.clp.
		path := disk.Identity(source.Name())
		if d.loaded[path] || d.named[path] {
			continue
		}
		d.named[path] = true
		if err := d.read(source, true); err != nil {
			return nil, err
		}
	}
	if err := d.finishProgram(); err != nil {
		return nil, err
	}
	return inOrder(d.findings), nil
}

// read takes in a file, which may hold commands if it is a script.
func (d *dryRun) read(source *reader.Source, script bool) error {
	d.program.Sources = append(d.program.Sources, source)
	d.reading = append(d.reading, disk.Identity(source.Name()))
	defer func() { d.reading = d.reading[:len(d.reading)-1] }()
	d.readDirectives(source)
	r := reader.New(source, d.Machine.Limits.Reader())
	// After a fault, what follows is passed over up to the next fresh start.
	skipping, answerLine := false, 0
	for d.Machine.Poll() == nil {
		form, err := r.Read()
		isConstruct := syntax.IsKeyword(form.Head())
		isCommand := script && err == nil && !isConstruct && (form.Kind == reader.List || form.IsVariable())
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case form.Kind == reader.Open:
			skipping, d.program.Garbled = true, true
			fault := d.Define(source, &form, err)
			d.defined(new(r.Mend(form.Pos, syntax.IsKeyword)), fault)
		case isConstruct:
			skipping = !d.defined(&form, d.Define(source, &form, nil))
		case skipping && (!isCommand || form.Pos.Column() > 1), form.Pos.Line() == answerLine:
		case isCommand:
			skipping = !d.command(&form)
		case script && d.answering && err == nil:
			answerLine = form.Pos.Line()
		default:
			d.program.Garbled = d.program.Garbled || err != nil
			skipping = !d.defined(&form, d.Define(source, &form, err))
		}
	}
	return d.Machine.Poll()
}

// defined takes in a form that load has been given, and reports whether it was a sound construct.
func (d *dryRun) defined(form *reader.Node, err error) bool {
	written := syntax.ParseConstruct(form)
	if err != nil {
		d.fail(form, err)
		d.standIn(form)
	}
	if written == nil {
		if form.IsUnclosed() {
			d.add(form, nil).Faulty = true
		}
		return false
	}
	d.answering = false
	if err != nil {
		d.add(form, nil).Faulty = true
		return false
	}
	unit := d.add(form, d.headerOf(written))
	if name := written.Head().Name; name != nil && unit.Header != nil && !unit.IsRule() && written.Head().Keyword() != "deffacts" {
		delete(d.program.Broken, unit.Header.Name)
	}
	return true
}

// headerOf returns that of what a construct has just defined. For a method or
// a handler, that is its owner. It is nil for a defglobal without variables.
func (d *dryRun) headerOf(written syntax.Construct) *construct.Header {
	keyword, name := written.Head().Keyword(), written.Head().Name
	switch keyword {
	case "defmodule":
		return d.Machine.Modules.Current.Head()
	case "defmethod":
		keyword = "defgeneric"
	case "defmessage-handler":
		keyword = "defclass"
	}
	if globals, isGlobals := written.(syntax.Globals); isGlobals && len(globals.Variables) > 0 {
		name = globals.Variables[0].Name
	}
	if name == nil {
		return nil
	}
	if defined := d.Machine.Modules.KindOf(keyword).Find(name.Text); defined != nil {
		return defined.Head()
	}
	return nil
}

func (d *dryRun) add(form *reader.Node, defined *construct.Header) *index.Unit {
	unit := d.program.Add(form, defined)
	d.effects |= unit.Effects
	if unit.IsRule() {
		d.ruleEffects |= unit.Effects
	}
	return unit
}

// Diagnose takes a finding, also from the machine.
func (d *dryRun) Diagnose(finding *diag.Diagnostic) {
	// A file may be read twice, on either side of a clear.
	if key := finding.Error(); !d.reported[key] && !d.isSilenced(finding) {
		d.reported[key] = true
		d.findings = append(d.findings, finding)
	}
}

// Announce warns of a definition that silently takes the place of another.
func (d *dryRun) Announce(h *construct.Header, replaced construct.Construct) {
	d.runsBefore[h.Pos] = d.runs
	if replaced == nil {
		return
	}
	old := replaced.Head()
	if old.Text == "" || d.runsBefore[old.Pos] < d.runs || old.Pos.String() == h.Pos.String() {
		return
	}
	if isWorthKeeping(d.program.UnitOf(old)) {
		d.Diagnose(diag.Warn(h.Pos, redefinedID, "this replaces the %s defined at %s", h.Title(), old.Pos).
			WithHint("give one of them another name; only the later one is kept"))
	}
}

// isWorthKeeping is false for what programs replace on purpose, such as the mere
// declaration of a deffunction that mutual recursion needs. The unit may be nil.
func isWorthKeeping(u *index.Unit) bool {
	if u == nil {
		return false
	}
	switch written := u.Node.(type) {
	case syntax.Rule, syntax.Deffacts, syntax.Template:
		return true
	case syntax.Procedure:
		isCall := func(action reader.Node) bool { return action.Head() != "" && action.Head() != "return" }
		return written.Keyword() == "deffunction" && slices.ContainsFunc(written.Actions, isCall)
	}
	return false
}

// finishProgram has the program reviewed, and starts another.
func (d *dryRun) finishProgram() error {
	findings, err := d.review(d.program)
	for _, finding := range findings {
		d.Diagnose(finding)
	}
	d.startProgram()
	return err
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
