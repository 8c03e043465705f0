package rule

import (
	"fmt"
	"time"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/value"
)

// A tracer is the engine as the agenda's observer. It prints what is watched,
// and keeps the current module in step with the focus.
type tracer struct{ *Engine }

// Describe returns the line by which the agenda lists an activation.
func Describe(a *agenda.Activation) string {
	return fmt.Sprintf("%-6d %s: %s", a.Salience(), a.Rule.Name, a.Basis)
}

func (t tracer) Activated(a *agenda.Activation) {
	t.m.IO.Out.Printf("==> Activation %s\n", Describe(a))
}

func (t tracer) Deactivated(a *agenda.Activation) {
	t.m.IO.Out.Printf("<== Activation %s\n", Describe(a))
}

func (t tracer) Focused(q, below *agenda.Queue) {
	t.enter(q)
	if q != below {
		t.traceFocus("==>", q, "from", below)
	}
}

func (t tracer) Unfocused(q, below *agenda.Queue) {
	t.traceFocus("<==", q, "to", below)
	if below != nil && below == t.Agenda.Focused() {
		t.enter(below)
	}
}

func (t tracer) Inspected() { t.Network.CatchUp() }

// Plain passes the switch for tests on to the agenda.
func (t tracer) Plain() bool { return t.m.Plain }

func (t tracer) enter(q *agenda.Queue) {
	if t.m.Modules.Current.Name == q.Module() {
		return
	}
	if module := t.m.Modules.Find(q.Module()); module != nil {
		t.m.Modules.Current = module
	}
}

func (t tracer) traceFocus(arrow string, q *agenda.Queue, preposition string, below *agenda.Queue) {
	switch {
	case !t.watchFocus.On:
	case below == nil:
		t.m.IO.Out.Printf("%s Focus %s\n", arrow, q.Module())
	default:
		t.m.IO.Out.Printf("%s Focus %s %s %s\n", arrow, q.Module(), preposition, below.Module())
	}
}

// statistics gathers what (watch statistics) prints after a run.
type statistics struct {
	engine  *Engine
	start   time.Time
	samples int
	// The sums and maxima of the numbers of facts, instances and activations.
	sums, maxima [3]int
}

func (e *Engine) newStatistics() *statistics {
	s := &statistics{engine: e, start: time.Now()}
	s.sample()
	return s
}

func (s *statistics) sample() {
	e := s.engine
	counts := [3]int{e.facts.Base.Len(), e.host.Instances(), e.Agenda.Len()}
	s.samples++
	for i, count := range counts {
		s.sums[i] += count
		s.maxima[i] = max(s.maxima[i], count)
	}
}

func (s *statistics) print(fired int64) {
	out := s.engine.m.IO.Out
	out.Printf("%d rules fired", fired)
	if seconds := time.Since(s.start).Seconds(); fired > 0 && seconds > 0 {
		out.Printf("        Run time is %s seconds.\n", value.Float(seconds))
		out.Printf("%s rules per second.", value.Float(float64(fired)/seconds))
	}
	out.Print("\n")
	for i, what := range [...]string{"facts", "instances", "activations"} {
		out.Printf("%d mean number of %s (%d maximum).\n", (2*s.sums[i]+s.samples)/(2*s.samples), what, s.maxima[i])
	}
}
