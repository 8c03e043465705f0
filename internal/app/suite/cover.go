package suite

import (
	"fmt"
	"strings"
	"sync"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/access"
)

// A coverage notes which rules fire, in any number of environments at once. A
// nil one notes nothing.
type coverage struct {
	mu sync.Mutex
	// rules has them in the order in which they were first seen.
	rules  []*coveredRule
	byName map[ruleName]*coveredRule
}

type ruleName struct{ module, name string }

func nameOf(r clp.Rule) ruleName { return ruleName{r.Module, r.Name} }

func (n ruleName) qualified() string { return n.module + "::" + n.name }

type coveredRule struct {
	ruleName
	place             string
	hasFired, isFuzzy bool
	// strength is the greatest that it has reached.
	strength float64
}

func newCoverage() *coverage { return &coverage{byName: make(map[ruleName]*coveredRule)} }

// rule must be called with the lock held.
func (c *coverage) rule(name ruleName) *coveredRule {
	r := c.byName[name]
	if r == nil {
		r = &coveredRule{ruleName: name, place: "<built>"}
		c.byName[name] = r
		c.rules = append(c.rules, r)
	}
	return r
}

func (c *coverage) addRules(env *clp.Environment) {
	if c == nil {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, r := range env.Rules() {
		c.rule(nameOf(r)).place = r.Pos.String()
	}
}

func (c *coverage) watch(env *clp.Environment) {
	if c == nil {
		return
	}
	firing := access.Of(env).Rules().Firing()
	env.OnFiring(0, func(f clp.Firing) error {
		c.mu.Lock()
		defer c.mu.Unlock()
		r := c.rule(ruleName{f.Module, f.Rule})
		r.hasFired = true
		if firing.IsFuzzy() {
			r.isFuzzy, r.strength = true, max(r.strength, firing.Strength())
		}
		return nil
	})
}

// String gives the report.
func (c *coverage) String() string {
	if c == nil {
		return ""
	}
	var unfired, strengths strings.Builder
	fired := 0
	for _, r := range c.rules {
		name := strings.TrimPrefix(r.qualified(), "MAIN::")
		if r.hasFired {
			fired++
		} else {
			fmt.Fprintf(&unfired, "    %s: %s\n", r.place, name)
		}
		if r.isFuzzy {
			fmt.Fprintf(&strengths, "    %s: %s %.2f\n", r.place, name, r.strength)
		}
	}
	text := fmt.Sprintf("the cases fired %d of %s", fired, diag.Count(len(c.rules), "rule"))
	if unfired.Len() > 0 {
		text += ", and not these:"
	}
	text += "\n" + unfired.String()
	if strengths.Len() > 0 {
		text += "the greatest strength that each fuzzy rule reached:\n" + strengths.String()
	}
	return text
}
