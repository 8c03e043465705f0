// Package agenda decides which rule fires next. It owns activations, their
// order by salience and strategy, the focus stack, and the certainty
// threshold. It does not know how rules are matched or run.
//
// It is a part of the engine. A Go program sees the agenda and sets the
// strategy through package clp.
package agenda

import "fuzzyclips/fuzzy"

// A Rule is what the agenda knows of a rule, or of one alternative of a rule
// that has an "or".
type Rule struct {
	Name  string
	Queue *Queue
	// Salience and Certainty are copied to each new activation.
	Salience  int
	Certainty float64
	// Complexity ranks the rule under the strategies that use it.
	Complexity int
	// AutoFocus puts the rule's queue in focus whenever the rule is activated.
	AutoFocus bool
	// Update, if set, is called before each activation, to bring Salience and
	// Certainty up to date.
	Update func()
	// Traced points to the switch that makes the [Observer] hear of the
	// rule's activations. It may be nil.
	Traced *bool
	// Definition leads the caller from an activation back to what it knows of the rule.
	Definition Definition

	// level is where its last activation went.
	level *level
}

// A Definition is the caller's side of a [Rule].
type Definition interface {
	// Title names the rule for a message.
	Title() string
}

func (r *Rule) traced() bool { return r.Traced != nil && *r.Traced }

// A Basis is the match that activates a rule.
type Basis interface {
	// AppendStamps appends the time stamp of what matched each condition, in
	// the order of the conditions. It is 0 for a condition that is met by
	// the absence of a fact.
	AppendStamps(stamps []uint64) []uint64
	// Certainty returns the least certainty of the matched facts.
	Certainty() float64
	// String lists the matched facts, as in "f-1,*,f-3".
	String() string
}

// An Activation is a rule that is ready to fire on a basis. Its memory belongs
// to the caller, who may use it again once it is off the agenda.
type Activation struct {
	Rule  *Rule
	Basis Basis
	// Certainty is that of the rule when it was activated.
	Certainty float64

	serial     uint64
	level      *level
	prev, next *Activation
}

// Pending reports whether a is on an agenda.
func (a *Activation) Pending() bool { return a.level != nil }

// Salience returns the salience of a pending activation.
func (a *Activation) Salience() int { return a.level.salience }

// Following returns what comes after a pending activation at the same salience, or nil.
func (a *Activation) Following() *Activation { return a.next }

// An Observer hears of changes to an agenda.
type Observer interface {
	// Activated and Deactivated are called for traced rules, while the
	// activation is pending. Firing is not a deactivation.
	Activated(*Activation)
	Deactivated(*Activation)
	// Focused is called when q goes on top of below, which may be nil, or is
	// focused while on top already; then below is q itself.
	Focused(q, below *Queue)
	// Unfocused is called when q leaves the stack; below was under it, and may be nil.
	Unfocused(q, below *Queue)
	// Inspected is called before activations are listed, counted or sorted.
	// It must fill or remove each place that it has reserved.
	Inspected()
}

// An Agenda holds a [Queue] of activations for each module, and the stack of
// queues that are in focus.
type Agenda struct {
	// Threshold is the certainty below which an activation is discarded when
	// its turn comes.
	Threshold float64

	observer Observer
	order    order
	queues   []*Queue
	byModule map[string]*Queue
	focus    []*Queue
	serial   uint64
	count    int
	drops    uint64
	// draws is where the random strategy goes on in its sequence when it is next chosen.
	draws  uint64
	sorter sorter
}

// New returns an empty agenda with the depth strategy.
func New(observer Observer) *Agenda {
	g := &Agenda{observer: observer, byModule: make(map[string]*Queue)}
	if o, ok := observer.(plainObserver); ok {
		g.order.plain = o.Plain()
	}
	return g
}

// A plainObserver can turn off the special paths of its agenda, for tests that
// compare the two ways. The engine's observer is one.
type plainObserver interface{ Plain() bool }

// Queue returns the queue of a module, making it if need be.
func (g *Agenda) Queue(module string) *Queue {
	q := g.byModule[module]
	if q == nil {
		q = &Queue{module: module, observer: g.observer, levels: make(map[int]*level)}
		g.queues = append(g.queues, q)
		g.byModule[module] = q
	}
	return q
}

// Len returns the number of activations in all the queues.
func (g *Agenda) Len() int {
	g.observer.Inspected()
	return g.count
}

// Add puts an activation, whose Rule and Basis are set, on the agenda.
func (g *Agenda) Add(a *Activation) {
	rule := a.Rule
	if rule.AutoFocus {
		g.Focus(rule.Queue)
	}
	if rule.Update != nil {
		rule.Update()
	}
	g.serial++
	g.count++
	a.serial, a.Certainty = g.serial, rule.Certainty
	l := rule.level
	if l == nil || l.salience != rule.Salience || !l.stacked {
		l = rule.Queue.level(rule, rule.Salience)
	}
	switch g.order.strategy {
	case Depth:
		l.insertBefore(l.first, a)
	case Breadth:
		l.insertBefore(nil, a)
	default:
		l.insertBefore(g.order.successor(l, a), a)
	}
	if rule.traced() {
		g.observer.Activated(a)
	}
}

// Remove takes an activation off the agenda, if it is pending.
func (g *Agenda) Remove(a *Activation) {
	if !a.Pending() {
		a.serial = 0 // This ends any [Dropped] reference to it.
		return
	}
	if a.Rule.traced() {
		g.observer.Deactivated(a)
	}
	g.take(a)
}

func (g *Agenda) take(a *Activation) {
	a.level.unlink(a)
	g.count--
}

// Peek returns the activation or reserved place whose turn it is, or nil.
// Queues in focus that are empty leave the stack.
func (g *Agenda) Peek() *Activation {
	for len(g.focus) > 0 {
		if a := g.focus[len(g.focus)-1].first(); a != nil {
			return a
		}
		g.PopFocus()
	}
	return nil
}

// Take takes the activation that Peek returned off the agenda. It reports
// whether the activation is certain enough to fire.
func (g *Agenda) Take(a *Activation) bool {
	g.take(a)
	return g.Threshold == 0 || g.Admits(a.Basis.Certainty()*a.Certainty)
}

// Admits reports whether a rule may fire, given its certainty times that of its facts.
func (g *Agenda) Admits(certainty float64) bool { return fuzzy.Reaches(certainty, g.Threshold) }

// Strategy returns the strategy in force.
func (g *Agenda) Strategy() Strategy { return g.order.strategy }

// SetStrategy changes the strategy and sorts every queue by it.
func (g *Agenda) SetStrategy(strategy Strategy) {
	if strategy == g.order.strategy {
		return
	}
	// Serial numbers also count activations that came and went unseen, and how many
	// did depends on what work was saved. So the random sequence stands still
	// under other strategies, and what is waiting draws anew when it goes on.
	if g.order.strategy == Random {
		g.draws = g.serial + g.order.salt
	}
	g.order.salt = g.draws - g.serial
	if g.order.strategy == Depth || strategy == Random {
		for _, q := range g.queues {
			g.renumber(q)
		}
	}
	g.order.strategy = strategy
	for _, q := range g.queues {
		g.Reorder(q, (*Activation).Salience)
	}
}

// Seed sets the order that the random strategy gives to later activations.
func (g *Agenda) Seed(seed uint64) {
	g.draws = seed
	g.order.salt = seed - g.serial
	if g.order.strategy != Random {
		return
	}
	// The waiting activations have new ranks, which may be lower.
	for _, q := range g.queues {
		q.forgetLandmarks()
	}
}
