package project

import (
	"cmp"
	"context"
	"maps"
	"path/filepath"
	"slices"

	"fuzzyclips/internal/lang/eval"
)

// A group is the files that have been taken for one program so far.
type group []*File

// withNeighbours returns a file and the neighbours that it needs, in an order in
// which they can be loaded.
func (w *Workspace) withNeighbours(ctx context.Context, f *File, nearby []*File) []*File {
	g := group{f}
	if f.summary().isWhole() {
		return g
	}
	var neighbours []*File
	for _, other := range nearby {
		isNext := distance(f, other) == 0 || distance(f, other) == 1 && w.rootOf(f.Path) != ""
		if isNext && ctx.Err() == nil && !other.summary().runs && !other.summary().isWhole() {
			neighbours = append(neighbours, other)
		}
	}
	// Of two that give as much, the one with a name like the file's is the likelier.
	slices.SortStableFunc(neighbours, func(a, b *File) int {
		return cmp.Or(distance(f, a)-distance(f, b), likeness(f, b)-likeness(f, a))
	})
	for ctx.Err() == nil {
		best := g.bestOf(neighbours)
		if best < 0 {
			break
		}
		g = append(g, neighbours[best])
		neighbours = slices.Delete(neighbours, best, best+1)
	}
	return g.inOrder()
}

// likeness counts the bytes that the names of two files share at their starts and ends.
func likeness(a, b *File) int {
	x, y := filepath.Base(a.Path), filepath.Base(b.Path)
	shorter := min(len(x), len(y))
	front, back := 0, 0
	for front < shorter && x[front] == y[front] {
		front++
	}
	for back < shorter && x[len(x)-1-back] == y[len(y)-1-back] {
		back++
	}
	return front + back
}

// merged returns the summary of all the files as one.
func (g group) merged() *summary {
	all := summarise(nil)
	for _, f := range g {
		s := f.summary()
		maps.Copy(all.defines, s.defines)
		maps.Copy(all.uses, s.uses)
		maps.Copy(all.constructs, s.constructs)
		maps.Copy(all.asserts, s.asserts)
		maps.Copy(all.matches, s.matches)
		maps.Copy(all.ordered, s.ordered)
		all.hasRules = all.hasRules || s.hasRules
		all.hasDeffacts = all.hasDeffacts || s.hasDeffacts
	}
	return all
}

// bestOf returns the index of the neighbour that gives most, or -1 if none belongs to
// the program. Definitions count for more than facts.
func (g group) bestOf(neighbours []*File) int {
	program := g.merged()
	best := -1
	var most gift
	for i, neighbour := range neighbours {
		s := neighbour.summary()
		given := s.giftTo(program)
		isMore := cmp.Or(given.constructs-most.constructs, given.members-most.members, given.facts-most.facts) > 0
		if isMore && !s.isApartFrom(program, given) {
			best, most = i, given
		}
	}
	return best
}

// A gift counts what a file has and a program lacks.
type gift struct {
	// constructs counts them all, and types those that are templates, classes or modules.
	constructs, types int
	// certain counts the constructs that the program could not do without.
	certain int
	// members counts the slots and terms.
	members int
	// facts counts the relations that the program only matches.
	facts int
}

func (s *summary) giftTo(program *summary) (given gift) {
	constructs, certain := make(map[string]eval.Names), make(map[string]bool)
	for n := range s.defines {
		if !program.lacks(n) || s.mayBeOrderedIn(program, n) {
			continue
		}
		constructs[n.text] = n.kind
		if n.member != "" {
			given.members++
		}
		if n.member != anyMember {
			certain[n.text] = true
		}
	}
	given.constructs, given.certain = len(constructs), len(certain)
	for _, kind := range constructs {
		if kind != function && kind != eval.GlobalName {
			given.types++
		}
	}
	// Rules that merely assert the same relations may well be another exercise.
	if !s.hasRules || s.needs(program) {
		for relation := range s.asserts {
			if program.matches[relation] && !program.asserts[relation] {
				given.facts++
			}
		}
	}
	return given
}

// lacks reports whether s uses a name, and does not define it or the template that it is a part of.
func (s *summary) lacks(n name) bool {
	whole := name{kind: n.kind, text: n.text}
	if n.kind == fuzzyTemplate {
		whole.kind = slotted
	}
	return s.uses[n] && !s.defines[whole]
}

// mayBeOrderedIn reports whether a program that seems to use a part of a template of s
// may rather have ordered facts of its own, which it both asserts and matches.
func (s *summary) mayBeOrderedIn(program *summary, n name) bool {
	isDoubtful := n.member == anyMember || n.kind == fuzzyTemplate && n.member != ""
	return isDoubtful && s.hasRules && program.asserts[n.text] && program.matches[n.text]
}

// needs reports whether another defines something that s lacks.
func (s *summary) needs(other *summary) bool {
	for n := range s.uses {
		if other.defines[n] && s.lacks(n) {
			return true
		}
	}
	return false
}

// isApartFrom reports whether s is another exercise, in spite of what it could give.
func (s *summary) isApartFrom(program *summary, given gift) bool {
	// One name in common may be a slip, if there is much else to show that they belong together.
	shared := 0
	for n := range s.constructs {
		if program.constructs[n] && n.kind == slotted {
			return true
		}
		if program.constructs[n] {
			shared++
		}
	}
	if shared > 0 && 2*shared >= given.certain {
		return true
	}
	if !s.hasRules {
		return s.disagreements(program) >= max(given.certain, 1)
	}
	bothStart := s.hasDeffacts && program.hasRules && program.hasDeffacts
	return s.disagreements(program) > 0 || s.hasOtherSlots(program) || bothStart && given.types == 0 && !s.needs(program)
}

// hasOtherSlots reports whether the program uses slots of the templates of s, and s has none of them.
func (s *summary) hasOtherSlots(program *summary) (other bool) {
	for n := range program.uses {
		isSlot := n.kind == slotted && n.member != "" && n.member != anyMember
		if isSlot && s.defines[n] {
			return false
		}
		other = other || isSlot && s.defines[name{slotted, n.text, anyMember}]
	}
	return other
}

// disagreements counts the templates of s that have slots, but whose facts the program only writes without.
func (s *summary) disagreements(program *summary) (count int) {
	for relation := range program.ordered {
		template := name{kind: slotted, text: relation}
		if s.defines[template] && !s.defines[name{kind: fuzzyTemplate, text: relation}] && !program.uses[template] {
			count++
		}
	}
	return count
}

// inOrder puts each file after those that it needs.
func (g group) inOrder() (ordered []*File) {
	seen := make(map[*File]bool)
	var place func(f *File)
	place = func(f *File) {
		if seen[f] {
			return
		}
		seen[f] = true
		for _, other := range g {
			if !seen[other] && f.summary().needs(other.summary()) {
				place(other)
			}
		}
		ordered = append(ordered, f)
	}
	for _, f := range g {
		place(f)
	}
	return ordered
}
