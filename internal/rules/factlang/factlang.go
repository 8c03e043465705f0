// Package factlang is the part of the language that defines and changes
// facts: deftemplate, deffacts, assert, retract, modify and duplicate.
package factlang

import (
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Language holds the templates, deffacts and facts of an environment.
type Language struct {
	Base      *facts.Base
	Templates construct.Table[*facts.Template]
	Deffacts  construct.Table[*Deffacts]
	Sets      *fuzzylang.Parser
	// Digits is the precision with which the points of fuzzy facts are listed.
	Digits int

	firing   Firing
	recorder Recorder
	// asserting is the deffacts whose facts are being asserted, or nil.
	asserting  *Deffacts
	aggregator fuzzy.Aggregator
	revising   revision
	unchanged  unchangedFacts

	m           *eval.Machine
	network     *rete.Network
	constraints *constraint.Parser
	watch       *watch.Item
}

// A Firing is the rule whose actions are running, if there is one.
type Firing interface {
	// Conclude returns how the fuzzy values of a fact that is about to be asserted
	// are weakened, and its certainty given the one stated. Outside a rule it
	// changes neither.
	Conclude(t *facts.Template, values []value.Value, stated float64) (value.Weakening, float64)
	// Pause counts what is asserted as outside any rule, until resume is called.
	Pause() (resume func())
	// Supersede has the rule conclude from former, wherever it has matched f.
	Supersede(f, former *facts.Fact)
}

// A Recorder keeps track of where facts came from.
type Recorder interface {
	// Asserted is [facts.Listener.Record], with the deffacts at work or nil.
	Asserted(result, met *facts.Fact, factor float64, from *Deffacts)
	// Supersede hands all that is known of f to former, as f is about to be modified in place.
	Supersede(f, former *facts.Fact)
}

// InitialFact names the template and the deffacts of f-0.
const InitialFact = "initial-fact"

// Install adds the language of facts to m.
func Install(
	m *eval.Machine, network *rete.Network, constraints *constraint.Parser, firing Firing, recorder Recorder,
) *Language {
	l := &Language{
		Digits: 4, firing: firing, recorder: recorder, m: m, network: network, constraints: constraints,
	}
	l.Sets = &fuzzylang.Parser{Machine: m, Templates: l}
	l.Base = facts.NewBaseFor(baseListener{l}, network, &m.Limits.Facts)
	l.Templates = construct.NewTable[*facts.Template](m.Modules, l.templateKind())
	l.Deffacts = construct.NewTable[*Deffacts](m.Modules, l.deffactsKind())
	l.watch = m.Watches.Add("facts", watch.Constructs(l.Templates, func(t *facts.Template) *bool { return &t.Watched }))
	m.Functions.Add("Facts", l.functions())
	return l
}

// Start defines the initial fact, in a new or cleared environment.
func (l *Language) Start() error {
	if l.m.Dialect.StartsEmpty {
		return l.Reset()
	}
	l.addTemplate(facts.NewTemplate(l.Templates.NewHeader(InitialFact, reader.Pos{}, ""), nil))
	form := reader.Node{Kind: reader.List, Items: []reader.Node{{Kind: reader.Symbol, Text: InitialFact}}}
	routine, err := l.compileDeffacts(syntax.FactList{List: &form, Items: []reader.Node{form}})
	if err != nil {
		return err
	}
	l.addDeffacts(l.Deffacts.NewHeader(InitialFact, reader.Pos{}, ""), routine)
	return nil
}

// Reset retracts every fact, and numbers the next one as the first.
func (l *Language) Reset() error {
	err := l.Base.Reset()
	if l.m.Dialect.StartsEmpty {
		l.Base.StartAt(1)
	}
	return err
}

// Clear retracts every fact without a trace. The rules must have gone.
func (l *Language) Clear() {
	for _, t := range l.Templates.All() {
		t.Watched = false
	}
	// Only a rule's test could make this fail.
	_ = l.Reset()
	l.network.RestartClock()
}

// Assert adds a fact on behalf of the firing rule, if there is one. The result
// is that of the function assert.
func (l *Language) Assert(t *facts.Template, values []value.Value, stated float64) (value.Value, error) {
	return l.resultOf(l.Add(t, values, stated))
}

// resultOf gives the address of a fact that was added or, if the dialect asks
// for that, was there already. Otherwise it gives FALSE.
func (l *Language) resultOf(f *facts.Fact, added bool, err error) (value.Value, error) {
	if !added && (f == nil || !l.m.Dialect.GivesExistingFact) {
		return value.False, err
	}
	return f.Address(), err
}

// Add is Assert with the results of [facts.Base.Assert].
func (l *Language) Add(t *facts.Template, values []value.Value, stated float64) (*facts.Fact, bool, error) {
	w, factor := l.firing.Conclude(t, values, stated)
	f, added, err := l.Base.Conclude(t, values, w, factor)
	if !added {
		return f, false, err
	}
	return f, true, l.checkAdded(f, err)
}

// checkAdded returns err, with whatever is wrong with a new fact.
func (l *Language) checkAdded(f *facts.Fact, err error) error {
	t := f.Template()
	if t.HasFuzzy() {
		err = diag.Chain(err, l.CheckSets(f.Values()))
	}
	if l.m.Settings.DynamicChecking && !t.Ordered {
		err = diag.Chain(checkConstraints(f), err)
	}
	return err
}

// CheckSets returns an error if one of the values is a fuzzy set with too many points.
func (l *Language) CheckSets(values []value.Value) error {
	for _, v := range values {
		if v.Is(value.FuzzyValues) {
			if err := l.Sets.CheckValue(v); err != nil {
				return err
			}
		}
	}
	return nil
}

func checkConstraints(f *facts.Fact) error {
	for i, v := range f.Values() {
		if slot := &f.Template().Slots[i]; slot.Constraint.Check(v, "") != nil {
			return slot.Constraint.Check(v, "slot "+slot.Name+" of "+f.Label())
		}
	}
	return nil
}

// List prints a fact with its index, after a lead such as "==> ".
func (l *Language) List(lead string, f *facts.Fact) { l.list(lead, f, nil) }

func (l *Language) list(lead string, f *facts.Fact, elided []bool) {
	layout := facts.Layout{OmitCertain: l.m.Dialect.OmitsFullCertainty, Elided: elided}
	l.m.IO.Out.Printf("%s%-7s %s\n", lead, f.Label(), f.AppendListing(nil, layout, l.Digits))
}

// baseListener is the language as a [facts.Listener].
type baseListener struct{ *Language }

func (l baseListener) Trace(change facts.Change, f *facts.Fact) {
	var elided []bool
	if f == l.revising.fact {
		elided = l.revising.kept
	}
	l.list([...]string{facts.Asserted: "==> ", facts.Retracted: "<== ", facts.Raised: "~CF "}[change], f, elided)
}

func (l baseListener) Record(result, met *facts.Fact, factor float64) {
	l.recorder.Asserted(result, met, factor, l.asserting)
}
