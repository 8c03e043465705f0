package project

import (
	"cmp"
	"context"
	"slices"
)

// A search takes the neighbours of a file that has no loader, one at a time.
type search struct {
	file *File
	// taken holds the program so far, and left the other neighbours.
	taken, left []*File
	// program is the summary of all that is taken.
	program *summary
}

// withNeighbours returns a file and the neighbours that it needs, in an order in
// which they can be loaded.
func (w *Workspace) withNeighbours(ctx context.Context, f *File, nearby []*File) []*File {
	if f.summary().isWhole() && !f.summary().opensProgram() {
		return []*File{f}
	}
	s := search{file: f, program: newSummary()}
	s.take(f)
	for _, other := range nearby {
		if !f.summary().clears() && w.isNext(f, other) && ctx.Err() == nil && other.summary().mayBePart() {
			s.left = append(s.left, other)
		}
	}
	for best := s.best(); best != nil && ctx.Err() == nil; best = s.best() {
		s.take(best)
	}
	if w.takesSpares && !f.summary().hasTemplates {
		s.takeSpares()
	}
	if w.takesUsers && !s.program.hasRules {
		s.taken = append(s.taken, w.usersOf(ctx, f, nearby)...)
	}
	return inOrder(s.taken)
}

func (w *Workspace) isNext(f, other *File) bool {
	return distance(f, other) == 0 || distance(f, other) == 1 && w.rootOf(f.Path) != ""
}

// usersOf returns the files of the programs that take their fuzzy terms from a file.
// Only their rules tell which of its templates are inputs.
func (w *Workspace) usersOf(ctx context.Context, f *File, nearby []*File) (files []*File) {
	for i, other := range nearby {
		if ctx.Err() != nil || !w.isNext(f, other) {
			continue
		}
		if !other.summary().hasRules || !f.summary().hasTermsOf(other.summary()) {
			continue
		}
		around := slices.Clone(nearby)
		around[i] = f
		if program := w.withNeighbours(ctx, other, around); slices.Contains(program, f) {
			files = append(files, program...)
		}
	}
	return files
}

// wouldClear reports whether a neighbour clears, and cannot come before all that is taken.
func (s *search) wouldClear(neighbour *File) bool {
	comesEarlier := func(f *File) bool { return f.summary().clears() || neighbour.summary().loadsAfter(f.summary()) }
	return neighbour.summary().clears() && slices.ContainsFunc(s.taken, comesEarlier)
}

func (s *search) take(f *File) {
	s.taken = append(s.taken, f)
	s.left = slices.DeleteFunc(s.left, func(other *File) bool { return other == f })
	s.program.add(f.summary())
}

// A candidate is a neighbour, with what it would give to the program.
type candidate struct {
	*File
	offer
}

// best returns the likeliest neighbour of those that belong to the program, or nil.
func (s *search) best() *File {
	var candidates []candidate
	for _, neighbour := range s.left {
		c := candidate{neighbour, neighbour.summary().offerTo(s.program)}
		if !c.isEmpty() && !s.wouldClear(neighbour) && s.belongs(c) {
			candidates = append(candidates, c)
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	return slices.MaxFunc(candidates, s.compare).File
}

// compare ranks two candidates. A name counts first only for a file without rules,
// since one with rules and a like name may be an older version of the whole.
func (s *search) compare(a, b candidate) int {
	likenessOfPart := func(c candidate) int {
		if c.summary().hasRules {
			return 0
		}
		return likeness(s.file, c.File)
	}
	return cmp.Or(
		distance(s.file, b.File)-distance(s.file, a.File),
		likenessOfPart(a)-likenessOfPart(b),
		a.types-b.types,
		a.constructs-b.constructs,
		a.members-b.members,
		a.facts-b.facts,
		likeness(s.file, a.File)-likeness(s.file, b.File),
	)
}

// belongs tells a part of the program from another exercise that has the same words.
func (s *search) belongs(c candidate) bool {
	other, program := c.summary(), s.program
	if other.contradicts(program, c.certain) {
		return false
	}
	isNumbered := differOnlyInNumber(s.file, c.File)
	isIndependent := other.isIndependentOf(program)
	switch {
	case c.certain > 0:
		hasOnlyCodeInCommon := c.types == 0 && !other.needsTypesOf(program)
		return !isIndependent || !isNumbered && !hasOnlyCodeInCommon
	// From here on the program can be loaded without the neighbour, so it takes more to join them.
	case s.isPartOfAnother(c.File):
		return false
	case other.needsTypesOf(program):
		return !isNumbered || !other.starts() || !program.starts()
	case isNumbered:
		return false
	case !other.hasRules:
		return true
	case other.hasDeffacts && program.hasDeffacts && program.hasRules:
		return false
	}
	isMutual := other.suppliesMostOf(program) && program.suppliesMostOf(other)
	return isMutual || other.hasTermsOf(program) || other.feeds(program) && !program.hasDeffacts
}

// isPartOfAnother reports whether a neighbour serves other rules that are nearer to it than
// the program is, by their folder or their name.
func (s *search) isPartOfAnother(neighbour *File) bool {
	nearness := func(a, b *File) int {
		return cmp.Or(distance(neighbour, b)-distance(neighbour, a), likeness(neighbour, a)-likeness(neighbour, b))
	}
	nearest := s.file
	for _, f := range s.taken {
		if f.summary().hasRules && nearness(f, nearest) > 0 {
			nearest = f
		}
	}
	return slices.ContainsFunc(s.left, func(rival *File) bool {
		isNearer := rival != neighbour && rival.summary().hasRules && nearness(rival, nearest) > 0
		return isNearer && !neighbour.summary().offerTo(rival.summary()).isEmpty()
	})
}

// takeSpares takes the neighbours that only define things, which the file may be about to use.
func (s *search) takeSpares() {
	spares := slices.Clone(s.left)
	slices.SortStableFunc(spares, func(a, b *File) int {
		return s.compare(candidate{File: b}, candidate{File: a})
	})
	for _, spare := range spares {
		other := spare.summary()
		isExercise := other.hasRules || other.hasDeffacts && s.program.hasDeffacts || differOnlyInNumber(s.file, spare)
		isBelow := !isWithin(s.file.Path, spare.folder())
		if isExercise || isBelow || s.wouldClear(spare) {
			continue
		}
		if !s.isPartOfAnother(spare) && !other.contradicts(s.program, 0) {
			s.take(spare)
		}
	}
}

// inOrder puts each file after those that it cannot be loaded without. Otherwise one that clears
// comes first, and then those that stay in the module MAIN, lest their constructs land in another.
func inOrder(files []*File) (ordered []*File) {
	seen := make(map[*File]bool)
	var place func(f *File)
	place = func(f *File) {
		if seen[f] {
			return
		}
		seen[f] = true
		for _, other := range files {
			if !seen[other] && f.summary().loadsAfter(other.summary()) {
				place(other)
			}
		}
		ordered = append(ordered, f)
	}
	for _, f := range files {
		if f.summary().clears() {
			place(f)
		}
	}
	for _, f := range files {
		if f.summary().module == mainModule {
			place(f)
		}
	}
	for _, f := range files {
		place(f)
	}
	return ordered
}
