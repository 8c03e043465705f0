package heading

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/lazy"
)

// A rank says how closely a heading names its target. Of two columns for one
// target, the one of higher rank is taken.
type rank uint8

const (
	unmatched rank = iota
	byEarlierPass
	byOtherUnit // the name with a note that is not the target's unit
	byLikeness  // the name with a unit, or in other punctuation
	bySlot      // the name of a slot alone
	byName
	byMap
)

// A match is what a heading could stand for.
type match struct {
	candidates []*Target
	rank       rank
	// Note is what follows the name, which is mostly a unit.
	Note string
}

var (
	bracketed   = lazy.Regexp(`(?s)^(.+?)[\s_,]*[(\[{（]([^()\[\]{}]*)[)\]}）]$`)
	wrapped     = lazy.Regexp(`(?s)^([^\r\n]+)[\r\n]+(.*)$`)
	leadsToUnit = lazy.Regexp(`^[\s_,/.:-]*((?i:in)[\s_]+)?`)
)

// splitNote parts "Heat (°C)" into name and note.
func splitNote(heading string) (name, note string) {
	for _, form := range []*regexp.Regexp{bracketed(), wrapped()} {
		if parts := form.FindStringSubmatch(heading); parts != nil {
			return spelling.Trim(parts[1]), spelling.Trim(leadsToUnit().ReplaceAllString(parts[2], ""))
		}
	}
	return heading, ""
}

// A matcher reads headings. A slot's name alone counts if accepts is true of its template.
type matcher struct {
	*Schema
	accepts func(template *Target) bool
}

func (m matcher) match(heading string) match {
	if found := m.aliased(heading); found != nil {
		return match{candidates: found, rank: byMap}
	}
	if found, rank := m.lookUp(m.folded, heading); len(found) > 0 {
		return match{candidates: found, rank: rank}
	}
	if name, note := splitNote(heading); note != "" {
		if found := m.alike(name); len(found) > 0 {
			unit := found[0].Unit()
			if unit != "" && !numeral.SameUnit(unit, note) || !numeral.IsUnit(note) && !bracketed().MatchString(heading) {
				return match{found, byOtherUnit, note}
			}
			return match{found, byLikeness, note}
		}
	}
	if found := m.alike(heading); len(found) > 0 && !strings.ContainsAny(heading, "%°") {
		return match{candidates: found, rank: byLikeness}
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
		found := only(m.alike(heading[:at]), func(t *Target) bool {
			if t.Unit() == "" {
				return numeral.IsUnit(unit) && strings.ContainsAny(unit, "%°$€£/")
			}
			return numeral.SameUnit(t.Unit(), unit)
		})
		if len(found) > 0 {
			return match{found, byLikeness, unit}
		}
	}
	return match{}
}

// alike finds no outputs, since "fan (measured)" is there to be compared with one.
func (m matcher) alike(name string) []*Target {
	found := m.aliased(name)
	for _, x := range []index{m.folded, m.letters} {
		if len(found) == 0 {
			found, _ = m.lookUp(x, name)
		}
	}
	return only(found, func(t *Target) bool { return !t.isOutput })
}

// lookUp goes by full names, and by those of slots alone. The slot wins unless
// the other is an input, since a fuzzy slot is often named after its type.
func (m matcher) lookUp(x index, name string) (found []*Target, _ rank) {
	for _, t := range x.named(name) {
		if len(t.Slots) <= 1 {
			found = append(found, t.leaves()[0])
		}
	}
	slots := only(x.slots[x.key(name)], func(slot *Target) bool { return m.accepts(slot.Parent) })
	if len(slots) == 0 || slices.ContainsFunc(found, isInput) {
		return found, byName
	}
	return prefer(slots, func(slot *Target) bool { return slot.Slot == name }), bySlot
}
