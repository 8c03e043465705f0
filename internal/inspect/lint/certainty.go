package lint

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file warns of a rule that can use a certainty before it has risen. Unless
// a program chooses another model, a rise does not reach what was concluded before.
// Under no model does it make a test among the conditions run again.

// A riseCheck looks at the certainties of one program.
type riseCheck struct {
	*checker
	*supports
	order *order
	// passesOn is set if the model may pass a rise on, and addsUp if equal evidence may give one.
	passesOn, addsUp bool
}

func (c *checker) checkRisingCertainty() {
	if c.changesSetting("disable-rule-cf-calculation", "") || c.changesSetting("set-fact-duplication", "FALSE") {
		return
	}
	ss := c.newSupports()
	if ss == nil {
		return
	}
	rc := riseCheck{checker: c, supports: ss, order: newOrder(c.rules)}
	rc.passesOn = c.changesSetting("set-cf-model", "fuzzyclips")
	rc.addsUp = rc.passesOn && c.changesSetting("set-cf-model", "max")
	for _, r := range c.rules {
		if c.isInterrupted() {
			return
		}
		rc.checkRule(r)
	}
}

// checkRule gives one warning at most.
func (c *riseCheck) checkRule(r *rule) {
	for _, p := range r.patterns {
		if p.Quantified || !c.doubtful[p] {
			continue
		}
		reading := c.readingOf(r, p)
		if reading != nil && !r.IsAction(reading.Pos()) && c.checkTest(r, p, reading) {
			return
		}
		isUsed := reading != nil || !c.passesOn && c.concludes(r)
		if isUsed && r.salience != nil && !isConsumed(r, p) && c.checkUse(r, p) {
			return
		}
	}
}

// readingOf returns the first call that reads the certainty of what p has matched, or nil.
func (c *riseCheck) readingOf(r *rule, p *index.Pattern) *index.Call {
	isIt := func(arg reader.Node) bool { return arg.Kind == reader.Variable && arg.Text == p.Address }
	isReading := func(call *index.Call) bool { return call.Is("get-cf") }
	hasReading := func(u *index.Unit) bool { return slices.ContainsFunc(u.Calls, isReading) }
	for _, call := range r.Calls {
		if !slices.ContainsFunc(call.Args(), isIt) {
			continue
		}
		if isReading(call) || slices.ContainsFunc(index.Reach(c.Bodies(call)...), hasReading) {
			return call
		}
	}
	return nil
}

// concludes reports whether a rule passes the certainty of its facts on.
func (c *riseCheck) concludes(r *rule) bool {
	return c.AssertedBy(r.Unit) != nil || slices.ContainsFunc(r.Changes, func(c *index.Change) bool { return c.Copies })
}

// isConsumed reports whether r retracts what p matched, so that the next assertion makes a new fact.
func isConsumed(r *rule, p *index.Pattern) bool {
	retracts := func(c *index.Change) bool { return c.Template == p.Template && c.Retracts }
	return p.Address != "" && slices.ContainsFunc(r.Changes, retracts)
}

// A rise is a support that can make a fact more certain than another has made it.
type rise struct{ earlier, later *support }

// rises returns those of the facts that p can match.
func (c *riseCheck) rises(p *index.Pattern) (found []rise) {
	for _, later := range c.matching[p] {
		if later.conclusion == "" || later.rule == nil || later.rule.Unit == p.Unit || isGuarded(later) {
			continue
		}
		for _, earlier := range c.matching[p] {
			if earlier.conclusion == later.conclusion && earlier.Unit != p.Unit && c.canRaise(earlier, later) {
				found = append(found, rise{earlier, later})
				break
			}
		}
	}
	return found
}

// isGuarded reports whether a rule asserts its fact only where there is none.
func isGuarded(s *support) bool {
	return slices.ContainsFunc(s.rule.patterns, func(p *index.Pattern) bool {
		return p.Negated && p.Template == s.Template && !p.Rejects(s.Slots)
	})
}

func (c *riseCheck) canRaise(earlier, later *support) bool {
	a, b := earlier.rule, later.rule
	switch {
	case earlier == later:
		return c.hasDoubtfulChoice(b) || c.looksUpCertainty(later)
	case a == b || !c.addsUp && !c.mayBeWeaker(earlier, later):
		return false
	case a == nil:
		return earlier.IsStated() || earlier.Unit.IsCommand() && !c.late[earlier.Template.Name]
	}
	comesAfter := a.Module == b.Module && a.salience != nil && a.least() < b.least()
	return (!comesAfter || c.addsUp) && !areAlternatives(a, b, c.exclude)
}

// hasDoubtfulChoice reports whether a rule can fire for two choices of an or, of which one is uncertain.
func (c *riseCheck) hasDoubtfulChoice(r *rule) bool {
	return slices.ContainsFunc(r.groups, func(group syntax.Condition) bool {
		if group.Kind != syntax.Or || len(group.Operands) < 2 {
			return false
		}
		p, q := r.PatternAt(group.Operands[0].Form.Pos), r.PatternAt(group.Operands[1].Form.Pos)
		isDoubtful := p != nil && q != nil && (c.doubtful[p] || c.doubtful[q])
		return isDoubtful && (p.Template != q.Template || !c.exclude(p, q))
	})
}

// looksUpCertainty reports whether a rule takes the CF of its conclusion from a fact,
// and the program has two such facts that give one conclusion different ones.
func (c *riseCheck) looksUpCertainty(s *support) bool {
	if s.Certainty == nil || s.Certainty.Kind != reader.Variable {
		return false
	}
	p, _ := s.rule.source(s.Certainty.Text)
	factors := make(map[string]string)
	for _, row := range c.matching[p] {
		values := valuesFor(p, row)
		var fields []string
		for _, slot := range s.Slots {
			for _, v := range slot.Values {
				fields = append(fields, values[v.Text])
			}
		}
		conclusion := strings.Join(fields, " ")
		factor := values[s.Certainty.Text]
		if earlier, isKnown := factors[conclusion]; isKnown && earlier != factor {
			return true
		}
		factors[conclusion] = factor
	}
	return false
}

// valuesFor spells what a fact gives each variable of a pattern.
func valuesFor(p *index.Pattern, fact *support) map[string]string {
	values := make(map[string]string)
	for _, given := range fact.Slots {
		slot := p.Slot(given.Name)
		for i := 0; slot != nil && i < min(len(slot.Fields), len(given.Values)); i++ {
			if v := slot.Fields[i].Variable; v != nil {
				values[v.Text] = given.Values[i].Pos.Text()
			}
		}
	}
	return values
}

// checkTest reports whether it has warned of a certainty that is tested among the
// conditions. No salience delays that, but a control fact that stands before it does.
func (c *riseCheck) checkTest(r *rule, p *index.Pattern, reading *index.Call) bool {
	var late []string
	for _, up := range c.rises(p) {
		b := up.later.rule
		delays := func(gate *index.Pattern) bool {
			return gate != p && startOf(gate.Form.Pos) < startOf(reading.Pos()) && c.mayComeLast(gate, b)
		}
		if !slices.ContainsFunc(r.patterns, delays) && !slices.Contains(late, b.Header.Name) {
			late = append(late, b.Header.Name)
		}
	}
	if late != nil {
		c.report(diag.Warn(reading.Pos(), risingID,
			"%s can test this certainty before %s raised it, and does not test it again", r.Header.Name, has(late)).
			WithHint("give the rule the lowest salience, and test the certainty with an if among its actions"))
	}
	return late != nil
}

func startOf(pos reader.Pos) int {
	start, _ := pos.Span()
	return start
}

// mayComeLast reports whether a condition may come to hold only after rule b has fired.
func (c *riseCheck) mayComeLast(gate *index.Pattern, b *rule) bool {
	isElsewhere := func(s *support) bool { return s.rule != nil && s.rule.Module != b.Module }
	return b.salience == nil || c.holdsBack(gate, b) || slices.ContainsFunc(c.matching[gate], isElsewhere)
}

// checkUse reports whether it has warned that a fact which p matches can rise after r has fired on it.
func (c *riseCheck) checkUse(r *rule, p *index.Pattern) bool {
	var late []string
	lowest := *r.salience
	for _, up := range c.rises(p) {
		last := c.lastToFire(r, p, up)
		if last == nil || *last.salience > *r.salience {
			continue
		}
		delays := func(gate *index.Pattern) bool {
			return gate != p && (c.holdsBack(gate, up.later.rule) || c.holdsBack(gate, last))
		}
		if name := up.later.rule.Header.Name; !slices.ContainsFunc(r.patterns, delays) && !slices.Contains(late, name) {
			late = append(late, name)
			lowest = min(lowest, *last.salience)
		}
	}
	if late == nil {
		return false
	}
	hint := waitHint
	if c.readingOf(r, p) == nil {
		hint += ", or have a rise passed on, with (set-cf-model max)"
	}
	c.report(diag.Warn(p.Form.Pos, risingID, "%s can use the certainty of this fact before %s raised it", r.Header.Name, has(late)).
		WithHint(hint, lowest-1))
	return true
}

// lastToFire returns the rule of the lowest salience that a rise has to wait for,
// while r need not. It is nil if the rise is not on r's agenda, or its salience is computed.
func (c *riseCheck) lastToFire(r *rule, p *index.Pattern, up rise) *rule {
	last := up.later.rule
	if last.Module != r.Module || last.salience == nil {
		return nil
	}
	needed := slices.DeleteFunc(slices.Clone(r.patterns), func(own *index.Pattern) bool { return own == p })
	if up.earlier.rule != nil {
		needed = append(needed, up.earlier.rule.patterns...)
	}
	fired := append(c.feeders(needed, r), up.earlier.rule)
	for _, feeder := range c.feeders(last.patterns, r) {
		isLower := feeder.Module == r.Module && feeder.salience != nil && *feeder.salience < *last.salience
		if isLower && !slices.Contains(fired, feeder) {
			last = feeder
		}
	}
	return last
}

// holdsBack reports whether a condition may be a control fact that keeps its rule waiting until b has fired.
func (c *riseCheck) holdsBack(gate *index.Pattern, b *rule) bool {
	isShared := func(own *index.Pattern) bool {
		return own.Negated == gate.Negated && patternText(own) == patternText(gate)
	}
	if slices.ContainsFunc(b.patterns, isShared) && !slices.Contains(b.writes, gate.Template.Name) {
		return false
	}
	comesAndGoes := slices.ContainsFunc(c.Relation(gate.Template).Changes, func(c *index.Change) bool { return c.Retracts })
	if comesAndGoes || c.late[gate.Template.Name] {
		return c.isGate(c.order, c.ruleOf[gate.Unit], gate, b)
	}
	isOpposite := func(own *index.Pattern) bool { return own.Template == gate.Template && c.exclude(own, gate) }
	comesAfter := func(s *support) bool {
		return s.rule != nil && s.rule.Unit != gate.Unit && (s.rule == b || s.rule.least() < *b.salience)
	}
	return slices.ContainsFunc(b.patterns, isOpposite) || slices.ContainsFunc(c.matching[gate], comesAfter)
}
