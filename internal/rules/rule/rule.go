// Package rule owns defrule and the cycle that fires rules, with what a
// firing does to the shape and certainty of the facts that it asserts.
package rule

import (
	"fuzzyclips/agenda"
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/factlang"
)

// A Rule is a defrule.
type Rule struct {
	construct.Header
	Alternatives []*Alternative
	// Salience and Certainty are the latest values of the declarations.
	Salience  int
	Certainty float64
	// Weight scales the strength of the rule's fuzzy conclusions.
	Weight float64
	// And and Or combine the degrees of its conditions. If And is nil, the engine's does.
	And         *fuzzy.TNorm
	Or          fuzzy.SNorm
	Implication fuzzy.Implication
	// Breakpoint stops a run before the rule fires.
	Breakpoint bool

	autoFocus                      bool
	watchFirings, watchActivations bool
	// The declarations that are not constants.
	salience, certainty *eval.Routine
	actions             *eval.Routine
	// conclusions is set if the actions do nothing else, so that it can join a burst.
	conclusions []conclusion
}

// An Alternative is a rule with one choice made in each "or".
type Alternative struct {
	condition.Alternative
	Owner *Rule
	// End is its place in the network.
	End rete.End

	scheduled agenda.Rule
	// loads fills the frame of the actions from a token.
	loads []load
}

// Title implements [agenda.Definition].
func (a *Alternative) Title() string { return a.Owner.Title() }

type load struct {
	slot int
	from rete.Ref
}

// An Evaluation says when a declaration that is not a constant is evaluated.
type Evaluation int

// The evaluations. Only salience can be evaluated in every cycle.
const (
	WhenDefined Evaluation = iota
	WhenActivated
	EveryCycle
)

// An Engine holds the rules of an environment, and runs them.
type Engine struct {
	construct.Table[*Rule]
	Agenda     *agenda.Agenda
	Network    *rete.Network
	Conditions *condition.Parser
	Inference  Inference
	// Ledger is nil under the default model of certainty.
	Ledger Ledger

	SalienceEvaluation, CertaintyEvaluation Evaluation

	m        *eval.Machine
	host     Host
	recorder Recorder
	facts    *factlang.Language
	firing   Firing
	burst    burst
	outputs  map[*facts.Template]*output
	// mainQueue is that of MAIN, which most runs start by focusing.
	mainQueue *agenda.Queue

	running, halted bool

	watchFirings, watchActivations, watchFocus, watchStatistics *watch.Item
}

// NewEngine returns an engine with an empty agenda and network. The language
// of facts is built on that network and [Engine.Firing], and then passed to [Engine.Install].
func NewEngine(m *eval.Machine, host Host, recorder Recorder) *Engine {
	e := &Engine{m: m, host: host, recorder: recorder, Inference: Inference{ScalesCertainty: true}}
	e.firing.engine = e
	e.Agenda = agenda.New(tracer{e})
	e.mainQueue = e.QueueOf(m.Modules.Main())
	e.Network = rete.New(rete.Host{
		Agenda: e.Agenda, Interrupted: m.Interrupted(), Interruption: m.Interruption,
		MaxMatches: &m.Limits.Matches, Plain: m.Plain,
	})
	return e
}

// Firing returns the one value that stands for whichever rule is firing.
func (e *Engine) Firing() *Firing { return &e.firing }

// Install adds the defrule construct.
func (e *Engine) Install(facts *factlang.Language) {
	m := e.m
	e.facts = facts
	e.Conditions = &condition.Parser{Machine: m, Network: e.Network, Facts: facts}
	e.Table = construct.NewTable[*Rule](m.Modules, construct.Kind{
		Keyword: "defrule", Plural: "defrules", Mark: '*', Release: e.release, Held: e.held,
		Parse: construct.Advised(e.parse, e.Conditions.Advise, adviseDeclare, e.adviseVariable),
		Syntax: `(defrule NAME ["comment"] [(declare (salience N) (CF CERTAINTY) (auto-focus TRUE) (weight W))] ` +
			`CONDITION... => ACTION...)`,
		Help: "Defines a rule: the conditions before =>, and the actions to take when facts meet them all. " +
			"The actions wait for (run). Most conditions are patterns, which are written like the facts " +
			"that they match; (help Conditions) lists the others.",
		Example: `(defrule warn (declare (salience 5)) (pressure ?p&:(> ?p 9)) (not (valve open)) ` +
			`=> (printout t "too high" crlf))`,
	})
	e.watchFirings = m.Watches.Add("rules", watch.Constructs(e.Table, func(r *Rule) *bool { return &r.watchFirings }))
	e.watchActivations = m.Watches.Add("activations", watch.Constructs(e.Table, func(r *Rule) *bool {
		e.Network.CatchUp() // What was due before the switch is thrown must not be traced.
		return &r.watchActivations
	}))
	e.watchFocus = m.Watches.Add("focus", nil)
	e.watchStatistics = m.Watches.Add("statistics", nil)
}

// AlternativeOf returns the alternative that an activation is of.
func AlternativeOf(a *agenda.Activation) *Alternative { return a.Rule.Definition.(*Alternative) }

// QueueOf returns the agenda of a module.
func (e *Engine) QueueOf(module *construct.Module) *agenda.Queue { return e.Agenda.Queue(module.Name) }

// ResetFocus leaves only MAIN in focus.
func (e *Engine) ResetFocus() {
	e.Agenda.ClearFocus()
	e.Agenda.Focus(e.mainQueue)
}

func (e *Engine) held(construct.Construct) string {
	if e.Network.Busy() {
		return "the matching of patterns that is going on"
	}
	return ""
}

func (e *Engine) release(c construct.Construct) {
	r := c.(*Rule)
	e.forgetOutputs(r)
	if r.watchActivations {
		// The trace shows them leave in the order of the agenda.
		for _, a := range e.Pending(r) {
			e.Agenda.Remove(a)
		}
	}
	for _, alternative := range r.Alternatives {
		e.Network.Remove(&alternative.End)
	}
}

// Pending returns the activations of a rule that are on the agenda, in firing order.
func (e *Engine) Pending(r *Rule) []*agenda.Activation {
	e.Network.CatchUp()
	var pending []*agenda.Activation
	for _, alternative := range r.Alternatives {
		for _, a := range alternative.End.Activations() {
			if a.Pending() {
				pending = append(pending, a)
			}
		}
	}
	return e.Agenda.Sorted(e.QueueOf(r.Module), pending)
}

// Clear deletes every rule and puts the focus back on MAIN, without a trace.
func (e *Engine) Clear() {
	watched := e.watchFocus.On
	e.watchFocus.On = false
	e.ResetFocus()
	e.watchFocus.On = watched
	for _, r := range e.All() {
		r.watchActivations = false
		e.Discard(r)
	}
}
