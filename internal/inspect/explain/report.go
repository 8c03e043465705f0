package explain

import (
	"fmt"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/rule"
)

// A report is the answer to one why-not.
type report struct {
	*Explainer
	lines []Line
	// named holds the rules that have been explained, and traced the wants.
	named  map[*rule.Rule]bool
	traced map[string]bool
	// waiting is set if one of the rules is on the agenda.
	waiting bool
}

// How many rules with different obstacles are explained side by side, and how
// long and deep the report gets before it stops going back.
const (
	mostGroups   = 8
	mostLines    = 100
	deepestLevel = 24
)

func (e *Explainer) newReport() *report {
	return &report{Explainer: e, named: make(map[*rule.Rule]bool), traced: make(map[string]bool)}
}

func (r *report) line(level int, format string, args ...any) {
	r.lines = append(r.lines, Line{Level: level, Text: fmt.Sprintf(format, args...)})
}

// A group is the rules that the same obstacles keep from firing.
type group struct {
	rules     []*construct.Header
	first     *rule.Rule
	obstacles []Obstacle
}

// explain says what keeps each of the rules from firing. The lead, if there is
// one, follows their names.
func (r *report) explain(level int, rules []*rule.Rule, lead string) error {
	groups, earlier, err := r.group(rules)
	if err != nil {
		return err
	}
	if earlier != nil {
		r.line(level, "%s explained elsewhere in this answer", withVerb(earlier, joined(lead, true, "is"), joined(lead, true, "are")))
	}
	var rest []*construct.Header
	for i, g := range groups {
		if i >= mostGroups || level > deepestLevel || len(r.lines) > mostLines {
			rest = append(rest, g.rules...)
		} else if err := r.explainGroup(level, g, lead); err != nil {
			return err
		}
	}
	if rest != nil {
		r.line(level, "(why-not RULE) goes on from here, for %s", namesOf(rest))
	}
	return nil
}

func (r *report) group(rules []*rule.Rule) (groups []*group, earlier []*construct.Header, err error) {
	byObstacles := make(map[string]*group)
	for _, candidate := range rules {
		if r.named[candidate] {
			earlier = append(earlier, &candidate.Header)
			continue
		}
		obstacles, err := r.WhyNot(candidate)
		if err != nil {
			return nil, nil, err
		}
		keys := make([]string, len(obstacles))
		for i := range obstacles {
			keys[i] = obstacles[i].key()
		}
		key := strings.Join(keys, "\n")
		if byObstacles[key] == nil {
			byObstacles[key] = &group{first: candidate, obstacles: obstacles}
			groups = append(groups, byObstacles[key])
		}
		r.named[candidate], byObstacles[key].rules = true, append(byObstacles[key].rules, &candidate.Header)
	}
	return groups, earlier, nil
}

func (r *report) explainGroup(level int, g *group, lead string) error {
	if g.obstacles[0].Cause != Unmatched {
		for _, o := range g.obstacles {
			r.line(level, "%s %s", g.first.Title(), joined(lead, o.Cause == OnAgenda, o.Message))
			r.waiting = r.waiting || o.Cause == OnAgenda
		}
		if len(g.rules) > 1 {
			r.line(level+1, "likewise %s", namesOf(g.rules[1:]))
		}
		return nil
	}
	heading, alone := withVerb(g.rules, joined(lead, false, "is"), joined(lead, false, "are"))+" not activated", len(g.rules) == 1
	if alternatives := g.first.Alternatives; alone && len(alternatives) > 1 && alternatives[0].Eithers == nil {
		heading += fmt.Sprintf(" by any of its %d alternatives", len(alternatives))
	}
	r.line(level, "%s", heading)
	for _, o := range g.obstacles {
		if err := r.obstacle(level+1, &o, alone); err != nil {
			return err
		}
	}
	if h := r.journal.historyOf(g.first); h.firings > 0 && alone {
		r.line(level+1, "it has fired %s, last on %s", diag.Count(h.firings, "time"), rete.Labels(h.lastFired))
	}
	return nil
}

// obstacle shows a condition that fails. It has a place only if one rule alone has it.
func (r *report) obstacle(level int, o *Obstacle, alone bool) error {
	switch {
	case alone:
		r.line(level, "%s at %s fails", oneLine(o.Condition), o.Condition)
	case o.isLack:
		level--
	default:
		r.line(level, "%s fails", oneLine(o.Condition))
	}
	r.line(level+1, "%s", o.Message)
	for _, detail := range o.Details {
		r.line(level+2, "%s", detail)
	}
	for _, w := range o.wants {
		inner := level + 2
		if w.isBranch {
			r.line(inner, "there is no fact of %s", w.template.Name)
			inner++
		}
		if err := r.supply(inner, w); err != nil {
			return err
		}
	}
	return nil
}

// joined puts what a rule would do, if that is said, before its state, which may or may not agree.
func joined(lead string, agrees bool, state string) string {
	switch {
	case lead == "":
		return state
	case agrees:
		return lead + ", and " + state
	}
	return lead + ", but " + state
}

// withVerb names rules, followed by a verb in the right number.
func withVerb(rules []*construct.Header, singular, plural string) string {
	if len(rules) == 1 {
		return rules[0].Title() + " " + singular
	}
	return "defrules " + namesOf(rules) + " " + plural
}

func namesOf(rules []*construct.Header) string {
	const mostNamed = 5
	var names []string
	for _, h := range rules[:min(len(rules), mostNamed)] {
		names = append(names, h.Name)
	}
	if len(rules) > mostNamed {
		names = append(names, fmt.Sprintf("%d more", len(rules)-mostNamed))
	}
	return diag.List(names)
}
