package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fuzzyclips/internal/lazy"
)

// A claim says how firmly a heading names its target. Of two columns for one
// target, the firmer is taken.
type claim uint8

const (
	unclaimed claim = iota
	byEarlierPass
	byOtherUnit // the name with a note that is not the target's unit
	byLikeness  // the name with a unit, or in other punctuation
	bySlot      // the name of a slot alone
	byName
	byMap
)

// A match is what a heading could stand for.
type match struct {
	targets []*target
	claim   claim
	// note is what follows the name, which is mostly a unit.
	note string
}

var (
	noted       = lazy.Regexp(`(?s)^(.+?)[\s_,]*[(\[{（]([^()\[\]{}]*)[)\]}）]$`)
	wrapped     = lazy.Regexp(`(?s)^([^\r\n]+)[\r\n]+(.*)$`)
	leadsToUnit = lazy.Regexp(`^[\s_,/.:-]*((?i:in)[\s_]+)?`)
)

// splitNote parts "Heat (°C)" into name and note.
func splitNote(heading string) (name, note string) {
	for _, form := range []*regexp.Regexp{noted(), wrapped()} {
		if parts := form.FindStringSubmatch(heading); parts != nil {
			return trim(parts[1]), trim(leadsToUnit().ReplaceAllString(parts[2], ""))
		}
	}
	return heading, ""
}

// A matcher reads headings. A slot's name alone counts if feeds accepts its template.
type matcher struct {
	*schema
	feeds func(template *target) bool
}

func (m matcher) match(heading string) match {
	if found := m.aliased(heading); found != nil {
		return match{targets: found, claim: byMap}
	}
	if found, bare := m.lookUp(m.folded, heading); bare {
		return match{targets: found, claim: bySlot}
	} else if len(found) > 0 {
		return match{targets: found, claim: byName}
	}
	if name, note := splitNote(heading); note != "" {
		if found := m.alike(name); len(found) > 0 {
			if unit := found[0].unit(); unit != "" && !sameUnit(unit, note) || !isUnit(note) && !noted().MatchString(heading) {
				return match{found, byOtherUnit, note}
			}
			return match{found, byLikeness, note}
		}
	}
	if found := m.alike(heading); len(found) > 0 && !strings.ContainsAny(heading, "%°") {
		return match{targets: found, claim: byLikeness}
	}
	return m.matchUnit(heading)
}

// matchUnit reads "Heat °C", "heat_C" or "heat in °C". Without brackets, only
// the template's unit or a sign such as % is known not to be part of the name.
func (m matcher) matchUnit(heading string) match {
	const longestHeading = 200
	for at, r := range heading[:min(len(heading), longestHeading)] {
		if at == 0 || unicode.IsLetter(r) || unicode.IsDigit(r) {
			continue
		}
		unit := leadsToUnit().ReplaceAllString(heading[at:], "")
		found := only(m.alike(heading[:at]), func(t *target) bool {
			return sameUnit(t.unit(), unit) || t.unit() == "" && isUnit(unit) && strings.ContainsAny(unit, "%°$€£/")
		})
		if len(found) > 0 {
			return match{found, byLikeness, unit}
		}
	}
	return match{}
}

// alike finds no outputs, since "fan (measured)" is there to be compared with one.
func (m matcher) alike(name string) []*target {
	found := m.aliased(name)
	for _, x := range []index{m.folded, m.gists} {
		if len(found) == 0 {
			found, _ = m.lookUp(x, name)
		}
	}
	return only(found, func(t *target) bool { return !t.output })
}

// lookUp goes by full names, and by those of slots alone, in which case bare is
// set. A fuzzy slot is often named after its type, which no rule tests.
func (m matcher) lookUp(x index, name string) (found []*target, bare bool) {
	for _, t := range m.named(x, name) {
		if len(t.slots) <= 1 {
			found = append(found, t.leaves()[0])
		}
	}
	slots := only(x.slots[x.key(name)], func(slot *target) bool { return m.feeds(slot.parent) })
	if len(slots) == 0 || slices.ContainsFunc(found, func(t *target) bool { return t.input }) {
		return found, false
	}
	return prefer(slots, func(slot *target) bool { return slot.slot == name }), true
}
