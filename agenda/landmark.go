package agenda

import "slices"

// A landmark is a place from which a search along a level can start, as an upper
// node of a skip list is: no activation up to it has a lower rank than the one
// noted here. Without them, each new activation would be compared with half the level.
//
// That stays true when an instance changes and gets a later time stamp, which
// raises the rank of its activations without moving them. A level can thus be
// out of order, and a plain search tree would then not find the place that CLIPS does.
type landmark struct {
	activation *Activation
	rank       rank
	// Landmarks form a treap: a search tree by rank that is balanced by being
	// a heap by a random priority.
	priority      uint64
	higher, lower *landmark
}

// landmarks are the index of a level. Searches leave them as they go, so a
// level that only grows at its ends has none.
type landmarks struct {
	root *landmark
	of   map[*Activation]*landmark
}

// landmarkSpacing is how many activations a search passes before it leaves a landmark.
const landmarkSpacing = 6

// successor returns the activation that a new one goes before, or nil for the
// end. As in CLIPS, it goes last if the last outranks it, and otherwise before
// the first that does not.
func (o *order) successor(l *level, a *Activation) *Activation {
	if l.last == nil {
		return nil
	}
	o.sought = o.appendRank(o.sought[:0], a)
	o.met = o.appendRank(o.met[:0], l.last)
	if o.met.above(o.sought) {
		return nil
	}
	next := l.first
	o.lowest = o.lowest[:0]
	if start := l.landmarks.lowestAbove(o.sought); start != nil {
		next = start.activation.next
		o.lowest = append(o.lowest, start.rank...)
	}
	for passed := 1; next != nil; next, passed = next.next, passed+1 {
		o.met = o.appendRank(o.met[:0], next)
		if !o.met.above(o.sought) {
			break
		}
		if len(o.lowest) > 0 && o.met.above(o.lowest) {
			continue
		}
		o.lowest, o.met = o.met, o.lowest
		if passed >= landmarkSpacing && !o.plain {
			l.landmarks.add(next, o.lowest)
			passed = 0
		}
	}
	return next
}

func (ls *landmarks) lowestAbove(r rank) (found *landmark) {
	for at := ls.root; at != nil; {
		if at.rank.above(r) {
			found, at = at, at.lower
		} else {
			at = at.higher
		}
	}
	return found
}

func (ls *landmarks) add(a *Activation, r rank) {
	ls.remove(a)
	if ls.of == nil {
		ls.of = make(map[*Activation]*landmark)
	}
	added := &landmark{activation: a, rank: slices.Clone(r), priority: scramble(^a.serial)}
	ls.of[a] = added
	link := &ls.root
	for *link != nil && (*link).priority > added.priority {
		link = (*link).toward(r)
	}
	added.higher, added.lower = (*link).split(r)
	*link = added
}

func (ls *landmarks) remove(a *Activation) {
	removed := ls.of[a]
	if removed == nil {
		return
	}
	delete(ls.of, a)
	link := &ls.root
	for *link != removed {
		link = (*link).toward(removed.rank)
	}
	*link = merge(removed.higher, removed.lower)
}

// toward returns the branch in which a rank belongs.
func (l *landmark) toward(r rank) **landmark {
	if l.rank.above(r) {
		return &l.lower
	}
	return &l.higher
}

// split divides a treap into what is above a rank and the rest.
func (l *landmark) split(r rank) (higher, lower *landmark) {
	switch {
	case l == nil:
		return nil, nil
	case l.rank.above(r):
		l.lower, lower = l.lower.split(r)
		return l, lower
	}
	higher, l.higher = l.higher.split(r)
	return higher, l
}

// merge undoes split.
func merge(higher, lower *landmark) *landmark {
	switch {
	case higher == nil:
		return lower
	case lower == nil:
		return higher
	case higher.priority > lower.priority:
		higher.lower = merge(higher.lower, lower)
		return higher
	}
	lower.higher = merge(higher, lower.higher)
	return lower
}
