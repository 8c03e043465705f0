package project

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
)

// This file compares two summaries, for what links them and what sets them apart.

// An offer counts what a file has and a program lacks.
type offer struct {
	// constructs counts them all, and certain those that the program cannot do without.
	constructs, certain int
	// types counts the templates, classes and modules among the certain ones.
	types int
	// members counts the slots, terms and handlers.
	members int
	// facts counts the relations that the program waits for.
	facts int
}

func (o offer) isEmpty() bool { return o == offer{} }

func (s *summary) offerTo(program *summary) (o offer) {
	constructs, certain, types := make(set), make(set), make(set)
	for n := range s.defines {
		mayBeOrdered := n.isDoubtful() && s.hasRules && program.hasOwnFacts(n.text)
		if !program.lacks(n) || mayBeOrdered {
			continue
		}
		if n.kind == eval.MessageName {
			// Any exercise may have a handler of that name, for a class of its own.
			if s.needsTypesOf(program) {
				o.members++
			}
			continue
		}
		constructs[n.text] = true
		if n.member != "" {
			o.members++
		}
		if !n.isDoubtful() {
			certain[n.text] = true
		}
		if n.isType() {
			types[n.text] = true
		}
	}
	o.constructs, o.certain, o.types = len(constructs), len(certain), len(types)
	for relation := range s.asserts {
		if program.waitsFor(relation) {
			o.facts++
		}
	}
	return o
}

// lacks reports whether s uses a name, and does not define it or the template that it is a part of.
func (s *summary) lacks(n name) bool {
	whole := name{kind: n.kind, text: n.text}
	if n.kind == fuzzyTemplate {
		whole.kind = slotted
	}
	return s.uses[n] && !s.defines[whole] && (n.kind != function || s.reallyCalls(n.text))
}

func (s *summary) reallyCalls(called string) bool {
	isOrdered := func(relation string) bool { return !s.defines[name{kind: slotted, text: relation}] }
	return slices.ContainsFunc(s.callers[called], isOrdered)
}

func (s *summary) waitsFor(relation string) bool { return s.matches[relation] && !s.asserts[relation] }

func (s *summary) hasOwnFacts(relation string) bool {
	return s.matches[relation] && s.asserts[relation]
}

// needsTypesOf reports whether s cannot do without a template, class or module of another.
func (s *summary) needsTypesOf(other *summary) bool {
	for n := range s.uses {
		if n.isType() && other.defines[n] && s.lacks(n) {
			return true
		}
	}
	return !s.hasRules && other.hasTermsOf(s)
}

// loadsAfter reports whether another defines something that must exist when s is loaded.
func (s *summary) loadsAfter(other *summary) bool {
	for n := range s.usesToLoad {
		if other.defines[n] && s.lacks(n) {
			return true
		}
	}
	return false
}

// hasTermsOf reports whether most of the words in a program's facts are terms of s. Those of crisp
// facts that s has too do not count.
func (s *summary) hasTermsOf(program *summary) bool {
	lead := 0
	for n := range program.uses {
		isWord := n.kind == fuzzyTemplate && n.member != "" && n.member != anyMember
		switch {
		case !isWord || !program.lacks(n):
		case s.defines[n]:
			lead++
		case s.defines[name{kind: fuzzyTemplate, text: n.text}], !s.ordered[n.text]:
			lead--
		}
	}
	return lead > 0
}

// suppliesMostOf reports whether s asserts most of what another waits for.
func (s *summary) suppliesMostOf(other *summary) bool {
	return other.waitsMostlyFor(func(relation string) bool { return s.asserts[relation] })
}

// feeds is [summary.suppliesMostOf] for the facts that s has no use for itself.
// Rules that merely assert the same relations may well be another exercise.
func (s *summary) feeds(other *summary) bool {
	return other.waitsMostlyFor(func(relation string) bool { return s.asserts[relation] && !s.requires[relation] })
}

func (s *summary) waitsMostlyFor(isSupplied func(relation string) bool) bool {
	lead := 0
	for relation := range s.requires {
		switch {
		case !s.waitsFor(relation):
		case isSupplied(relation):
			lead++
		default:
			lead--
		}
	}
	return lead > 0
}

func (s *summary) waitsForAnyOf(other *summary) bool {
	for relation := range other.asserts {
		if s.waitsFor(relation) {
			return true
		}
	}
	return false
}

// starts reports whether s has rules, and the means to set them going.
func (s *summary) starts() bool { return s.hasRules && (s.hasDeffacts || s.hasFirstRule) }

// isIndependentOf reports whether the rules of each start by themselves, and no facts pass between them.
func (s *summary) isIndependentOf(other *summary) bool {
	return s.starts() && other.starts() && !s.waitsForAnyOf(other) && !other.waitsForAnyOf(s)
}

// contradicts reports whether s and a program mean different things by the same names.
// A few such may be slips, if s has many constructs that the program is certain to need.
func (s *summary) contradicts(program *summary, certain int) bool {
	shared := 0
	for n := range s.constructs {
		switch {
		case !program.constructs[n]:
		case n.kind == slotted:
			return true
		default:
			shared++
		}
	}
	if shared > 0 && 2*shared >= certain {
		return true
	}
	if certain == 0 && (program.disagreements(s) > 0 || program.hasOtherSlots(s)) {
		return true
	}
	if s.hasRules {
		return s.disagreements(program) > 0 || s.hasOtherSlots(program)
	}
	return s.disagreements(program) >= max(certain, 1)
}

// hasOtherSlots reports whether another uses slots of the templates of s, and s has none of them.
func (s *summary) hasOtherSlots(other *summary) bool {
	var slots []name
	for n := range other.uses {
		isSlot := n.kind == slotted && n.member != "" && n.member != anyMember
		if isSlot && s.defines[name{slotted, n.text, anyMember}] {
			slots = append(slots, n)
		}
	}
	return len(slots) > 0 && !slices.ContainsFunc(slots, func(slot name) bool { return s.defines[slot] })
}

// disagreements counts the templates of s that have slots, but whose facts another only writes without.
func (s *summary) disagreements(other *summary) (count int) {
	for relation := range other.ordered {
		hasSlots := s.defines[name{slotted, relation, anyMember}]
		if hasSlots && !other.uses[name{kind: slotted, text: relation}] {
			count++
		}
	}
	return count
}
