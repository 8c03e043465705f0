package evidence

import (
	"hash/maphash"

	"fuzzyclips/agenda"
	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/reader"
)

// A Ledger keeps the evidence of one environment.
type Ledger struct {
	m     *eval.Machine
	facts *factlang.Language
	rules *rule.Engine
	seed  maphash.Seed

	// graph is nil under the default model.
	graph *graph
	turn  turn
	// latest stands for the last assertion.
	latest *Derivation
	// unsupported holds the pieces that have lost their support in the present change.
	unsupported []*piece
	restoring   bool
	warned      bool
}

// New returns a ledger. Under the default model it does nothing.
func New(m *eval.Machine, language *factlang.Language, rules *rule.Engine, model certainty.Model) *Ledger {
	l := &Ledger{m: m, facts: language, rules: rules, seed: maphash.MakeSeed()}
	l.start(model)
	return l
}

// Model returns the one in force.
func (l *Ledger) Model() certainty.Model {
	if l.graph == nil {
		return certainty.FuzzyCLIPS
	}
	return l.graph.model
}

// SetModel changes the model. The facts keep their certainties, and from
// then on each counts as one piece of evidence.
func (l *Ledger) SetModel(model certainty.Model) error {
	err := l.rules.Network.CheckIdle(rete.BusyID, "the model of certainty cannot be changed")
	if err == nil && model != l.Model() {
		l.start(model)
	}
	return err
}

// forget drops all evidence, as the facts are about to go.
func (l *Ledger) forget() {
	if l.graph != nil {
		l.start(l.graph.model)
	}
}

func (l *Ledger) start(model certainty.Model) {
	l.Settle()
	l.turn = turn{}
	l.latest = nil
	l.unsupported = nil
	if model == certainty.FuzzyCLIPS {
		l.graph = nil
		l.facts.Base.Ledger = nil
		l.rules.Ledger = nil
		l.rules.Network.Settled = nil
		return
	}
	l.graph = newGraph(model)
	l.facts.Base.Ledger = l
	l.rules.Ledger = l
	l.rules.Network.Settled = l.withdrawUnsupported
}

// Settle brings all certainties up to date, for whoever reads them otherwise
// than through [facts.Fact.Certainty].
func (l *Ledger) Settle() {
	if l.graph != nil {
		l.graph.settleAll()
		l.warnOfLargeCircle()
	}
}

// Latest returns what stands for the assertion that is being recorded. It is nil
// under the default model, and for a fact that is certain for good.
func (l *Ledger) Latest() *Derivation { return l.latest }

// Restoring implements [facts.Ledger].
func (l *Ledger) Restoring() (done func()) {
	outer := l.restoring
	l.restoring = true
	return func() { l.restoring = outer }
}

// Update implements [facts.Ledger].
func (l *Ledger) Update(f *facts.Fact) {
	if n := l.graph.byFact[f]; n != nil {
		l.graph.settle(n)
		l.warnOfLargeCircle()
	}
}

// Supersede implements [facts.Ledger].
func (l *Ledger) Supersede(f, former *facts.Fact) {
	if n := l.graph.byFact[f]; n != nil {
		l.graph.move(n, former)
	}
}

// Enter implements [facts.Ledger].
func (l *Ledger) Enter(f, met *facts.Fact, factor float64) {
	g, firing := l.graph, l.rules.Firing()
	l.latest = nil
	if !l.rules.Network.CanSupport() {
		return
	}
	l.beforeChange(f)
	d := stated(factor)
	byRule := firing.Active() && firing.Alternative == l.turn.alternative && !l.restoring
	if byRule {
		d = l.turn.derivation(firing, f.Template().HasFuzzy())
	}
	isLogical := byRule && l.rules.Network.Supporting()
	n := l.nodeFor(f, met, factor == certainty.Certain && d.isConstant() && !isLogical)
	switch {
	case n == nil:
		return
	case l.restoring:
		n.restored = max(n.restored, factor)
		g.markStale(n)
	case byRule:
		d = l.conclude(n, d, isLogical)
	default:
		g.derive(g.addPiece(n), d)
		// Unlike a rule that fires again, this cannot be a part of a total that was loaded before.
		if n.restored > 0 {
			n.restored = g.modelOf(n).Combine(n.restored, factor)
		}
	}
	l.latest = d
}

// nodeFor returns the node for an assertion of f, or nil if that needs none.
func (l *Ledger) nodeFor(f, met *facts.Fact, certainForGood bool) *node {
	g := l.graph
	if met == nil {
		if certainForGood && !f.Template().HasFuzzy() {
			return nil
		}
		return g.addNode(f)
	}
	n := g.nodeOf(met.Entity())
	if met != f {
		g.move(n, f)
		// The base has given the merged fact a certainty of its own.
		g.markStale(n)
	}
	return n
}

func (l *Ledger) conclude(n *node, d *Derivation, isLogical bool) *Derivation {
	d, isNewPiece := l.graph.conclude(n, &l.turn.match, d)
	switch p := d.piece; {
	case isNewPiece && isLogical:
		l.support(p)
	case p.support != nil:
		l.rules.Network.SupportAgain(&p.support.entity)
	}
	return d
}

// beforeChange sees to it that the trace shows all that follows from a change, and nothing older.
func (l *Ledger) beforeChange(f *facts.Fact) {
	if f.Template().Watched {
		l.graph.settleAll()
	}
}

// Spread implements [facts.Ledger].
func (l *Ledger) Spread() error {
	err := l.settleUrgent()
	if !l.rules.Running() {
		l.sweepIfDue()
	}
	return err
}

// settleUrgent traces the watched facts that have changed, and wakes what has waited for a rise.
func (l *Ledger) settleUrgent() error {
	g := l.graph
	var woken []agenda.Dropped
	for _, before := range g.urgent {
		n, f := before.node, before.node.fact
		g.settle(n)
		if f == before.fact && !f.Retracted() && f.Template().Watched && n.certainty != before.certainty {
			l.facts.List("~CF ", f)
		}
		woken = l.appendWoken(woken, n)
	}
	g.urgent = nil
	return l.restore(woken)
}

// sweepIfDue must not be called during a firing, whose facts may have been retracted and still count.
func (l *Ledger) sweepIfDue() {
	if g := l.graph; g != nil && g.size >= g.sweepAt && l.rules.Network.AtRest() {
		g.sweep()
	}
}

func (l *Ledger) warnOfLargeCircle() {
	f := l.graph.largeCircle
	if f == nil || l.warned {
		return
	}
	l.warned = true
	l.m.Report(diag.Warn(reader.Pos{}, "FUZZYCF2",
		"%s is in a large circle of facts that rest on each other, so among them only the strongest chain of rules counts", f).
		WithHint("evidence from outside the circle still adds up; for it all to, let the rules conclude in one direction"))
}
