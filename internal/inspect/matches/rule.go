package matches

import (
	"cmp"
	"fmt"
	"slices"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
)

func (e commands) ruleFunctions() []eval.Function {
	params := eval.Params(eval.Arg("rule", value.Symbols).Naming(eval.RuleName).Strict(), eval.Opt("verbosity", value.Symbols).OneOf(verbosities...))
	const (
		listOrFalse = value.Multifields | value.Booleans
		withRule    = "(defrule draught (door ?room) (window ?room) =>)\n(assert (door hall) (window hall) (window attic))\n"
	)
	return []eval.Function{
		{
			Name: "matches", Effects: eval.Reads | eval.Prints, Params: params, Result: listOrFalse, Body: e.withRule(e.matches),
			Help: "Shows which facts match each pattern of a rule, and which combinations match the " +
				"patterns so far. To learn why a rule does not fire, try why-not first.",
			Example: withRule + "(matches draught)",
		},
		{
			Name: "join-activity", Effects: eval.Reads | eval.Prints, Params: params, Result: listOrFalse,
			Body: e.withRule(activity), Yields: true,
			Help:    "Shows, as its adds, how many partial matches each join of a rule holds now. Compares and deletes are not counted, and show as 0.",
			Example: withRule + "(join-activity draught succinct)",
		},
		{
			Name: "join-activity-reset", Effects: eval.Pure, Result: value.Voids, Body: func(eval.Call) (value.Value, error) { return value.Void, nil }, Yields: true,
			Help: "Does nothing, since joins keep no counters.", Example: "(join-activity-reset)",
		},
	}
}

type verbosity int

const (
	verbose verbosity = iota
	succinct
	terse
)

var verbosities = []string{verbose: "verbose", succinct: "succinct", terse: "terse"}

// A report is the output of one command about a rule.
type report struct {
	eval.Call
	verbosity verbosity
	// totals is the command's result.
	totals [3]int
}

func (e commands) withRule(show func(*report, *rule.Rule) error) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		network := e.rules.Network
		if err := cmp.Or(network.CheckIdle(rete.BusyID, "a rule's matches cannot be shown"), network.Resume()); err != nil {
			return eval.Fail(err)
		}
		subject, err := e.rules.Require(c.Args[0].Text())
		if err != nil {
			return c.Complain(c.AtArg(0, err))
		}
		r := &report{Call: c}
		if len(c.Args) > 1 {
			if r.verbosity = verbosity(slices.Index(verbosities, c.Args[1].Text())); r.verbosity < 0 {
				return c.Complain(c.BadArg(1, "verbose, succinct or terse").Suggest(c.Args[1].Text(), verbosities))
			}
		}
		if err := show(r, subject); err != nil {
			return eval.Fail(err)
		}
		return value.Multifield([]value.Value{value.Int(r.totals[0]), value.Int(r.totals[1]), value.Int(r.totals[2])}), nil
	}
}

// The places in the totals of matches.
const (
	patternMatches = iota
	partialMatches
	activations
)

func (e commands) matches(r *report, subject *rule.Rule) error {
	var sections []section
	for _, alternative := range subject.Alternatives {
		joins := joinsOf(&alternative.End)
		for _, j := range joins {
			if !j.own().group {
				sections = append(sections, patternSection(j))
			}
		}
		for _, j := range joins {
			if len(j.entries) > 1 || j.own().group {
				sections = append(sections, newSection(partialMatches, "Partial matches for ", "CEs "+j.span(), j.Passed, (*rete.Token).String))
			}
		}
	}
	basis := func(a *agenda.Activation) string { return a.Basis.String() }
	for _, s := range append(sections, newSection(activations, "", "Activations", e.rules.Pending(subject), basis)) {
		if err := r.print(s); err != nil {
			return err
		}
	}
	return nil
}

// A section is one heading in the output of matches, with its lines.
type section struct {
	// total is the place in the totals that the lines count towards.
	total int
	// The heading is the title, which follows the lead if the lines are shown.
	lead, title string
	count       int
	line        func(i int) string
}

func newSection[T any](total int, lead, title string, items []T, line func(T) string) section {
	return section{total, lead, title, len(items), func(i int) string { return line(items[i]) }}
}

func patternSection(j join) section {
	const lead = "Matches for "
	title := fmt.Sprint("Pattern ", j.own().first)
	if j.Kind == rete.Test && len(j.entries) == 1 {
		// A rule that starts without a pattern shows a star for as long as it may go on.
		return newSection(patternMatches, lead, title, j.Passed, (*rete.Token).String)
	}
	return newSection(patternMatches, lead, title, j.Entities, label)
}

func label(e *rete.Entity) string { return e.Owner().Label() }

func (r *report) print(s section) error {
	r.totals[s.total] += s.count
	switch out := r.IO.Out; r.verbosity {
	case succinct:
		out.Printf("%s: %d\n", s.title, s.count)
	case verbose:
		out.Print(s.lead + s.title + "\n")
		if s.count == 0 {
			out.Print(" None\n")
		}
		for i := range s.count {
			if err := r.Poll(); err != nil {
				return err
			}
			out.Print(s.line(i) + "\n")
		}
	}
	return nil
}

func activity(r *report, subject *rule.Rule) error {
	const adds = 1
	for _, alternative := range subject.Alternatives {
		for _, j := range joinsOf(&alternative.End) {
			r.totals[adds] += len(j.Passed)
			switch r.verbosity {
			case verbose:
				r.IO.Out.Printf("Activity for CE %s\n   Compares: %10d\n   Adds:     %10d\n   Deletes:  %10d\n", j.label(), 0, len(j.Passed), 0)
			case succinct:
				r.IO.Out.Printf("CE %s: %d\n", j.label(), len(j.Passed))
			}
		}
		if err := r.Poll(); err != nil {
			return err
		}
	}
	return nil
}
