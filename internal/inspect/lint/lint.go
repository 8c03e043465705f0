// Package lint warns of mistakes that would pass in silence. Each check looks at
// the index of a whole program, as a dry run has made it.
package lint

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/dryrun"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
)

// The identifiers of the warnings. Numbers 1, 7 and 15 are in package dryrun.
const (
	earlyID         = "FUZZYCHECK2"
	notFuzzyID      = "FUZZYCHECK3"
	unassertedID    = "FUZZYCHECK4"
	uncoveredID     = "FUZZYCHECK5"
	lineBreakID     = "FUZZYCHECK6"
	misreadID       = "FUZZYCHECK8"
	lonePointID     = "FUZZYCHECK9"
	innerCFID       = "FUZZYCHECK10"
	noRouterID      = "FUZZYCHECK11"
	bareNameID      = "FUZZYCHECK12"
	spikesID        = "FUZZYCHECK13"
	infixID         = "FUZZYCHECK14"
	risingID        = "FUZZYCHECK16"
	noFocusID       = "FUZZYCHECK17"
	noResetID       = "FUZZYCHECK18"
	resetGlobalID   = "FUZZYCHECK19"
	unequalID       = "FUZZYCHECK20"
	failingID       = "FUZZYCHECK21"
	contradictionID = "FUZZYCHECK22"
	missingRuleID   = "FUZZYCHECK23"
	crispNotID      = "FUZZYCHECK24"
	noValueID       = "FUZZYCHECK25"

	otherDialectID = "FUZZYDIALECT2"
)

// checks lists them all. One that finds a cause comes before one that would find its symptom.
var checks = [...]func(*checker){
	(*checker).checkActions,
	(*checker).checkCalls,
	(*checker).checkStaleAddresses,
	(*checker).checkSets,
	(*checker).checkCoverage,
	(*checker).checkDefuzzifiedNumbers,
	(*checker).checkReferences,
	(*checker).checkOddFields,
	(*checker).checkDefuzzifying,
	(*checker).checkPatterns,
	(*checker).checkInitialFact,
	(*checker).checkComparisons,
	(*checker).checkConstantArguments,
	(*checker).checkRisingCertainty,
	(*checker).checkFocus,
	(*checker).checkUndoneFocus,
	(*checker).checkRunWithoutReset,
	(*checker).checkResetGlobals,
	(*checker).checkFuzzyNots,
	(*checker).checkContradictions,
	(*checker).checkMissingRules,
}

// A checker holds what the checks of one program share.
type checker struct {
	*dryrun.Program
	findings []*diag.Diagnostic

	rules []*rule
	plan  *plan
	// asserted holds the assertions by the name of their relation, and fuzzy the fuzzy
	// templates by theirs. That goes across modules, and so errs towards silence.
	asserted map[string][]*index.Assertion
	fuzzy    map[string]*facts.Template
	// excused holds the relations whose facts have been blamed, so that their patterns are not.
	excused map[string]bool
	// open is set if facts of any relation may come from text or files.
	open bool
	// runs is set if a command runs the rules, and late holds the relations that commands assert after that.
	runs bool
	late map[string]bool
	// spiky is set for a fuzzy template if it is given values, and all are spikes.
	spiky map[*facts.Template]bool
}

// Review is a [dryrun.Review] that gives the warnings.
func Review(program *dryrun.Program) ([]*diag.Diagnostic, error) {
	c := newChecker(program)
	for _, check := range checks {
		if c.isInterrupted() {
			break
		}
		check(c)
	}
	return c.findings, c.Machine.Poll()
}

func newChecker(program *dryrun.Program) *checker {
	c := &checker{
		Program: program, asserted: make(map[string][]*index.Assertion), fuzzy: make(map[string]*facts.Template),
		excused: make(map[string]bool), late: make(map[string]bool), spiky: make(map[*facts.Template]bool),
		open: program.Garbled || program.Unseen.IsValid() || len(program.Hidden()) > 0,
	}
	for _, t := range c.Facts.Templates.All() {
		if t.Variable != nil {
			c.fuzzy[t.Name] = t
		}
	}
	for _, u := range c.Units {
		c.noteUnit(u)
	}
	for _, u := range c.Rules() {
		c.rules = append(c.rules, c.newRule(u))
	}
	c.plan = newPlan(c.Index)
	return c
}

func (c *checker) noteUnit(u *index.Unit) {
	for _, a := range u.Assertions {
		name := syntax.Unqualified(a.Relation)
		c.asserted[name] = append(c.asserted[name], a)
		c.late[name] = c.late[name] || c.runs && u.IsCommand()
	}
	for _, call := range u.Calls {
		// What resets before it runs, as infer does, brings its own facts.
		c.runs = c.runs || u.IsCommand() && call.Effects.Has(eval.Runs) && !call.Effects.Has(eval.Resets)
	}
}

func (c *checker) report(d *diag.Diagnostic) { c.findings = append(c.findings, d) }

func (c *checker) isInterrupted() bool { return c.Machine.Poll() != nil }

// calls yields those of all the units.
func (c *checker) calls(yield func(*index.Call) bool) {
	for _, u := range c.Units {
		for _, call := range u.Calls {
			if !yield(call) {
				return
			}
		}
	}
}

// changesSetting reports whether the program may call a built-in function with another word than the usual one.
func (c *checker) changesSetting(setter, usual string) bool {
	for call := range c.calls {
		if call.Is(setter) && !call.Source().Item(1).IsSymbol(usual) {
			return true
		}
	}
	return false
}

// evaluatesText reports whether code can run that the index has not seen.
func (c *checker) evaluatesText() bool {
	isCode := func(call *index.Call) bool { return !call.Effects.Has(eval.Asserts) }
	return c.Garbled || c.Unseen.IsValid() || slices.ContainsFunc(c.Hidden(), isCode)
}

// inEachModule calls visit for each unit, while its module is the current one.
func (c *checker) inEachModule(visit func(*index.Unit)) {
	for _, u := range c.Units {
		leave := c.Machine.Modules.Visit(u.Module)
		visit(u)
		leave()
	}
}
