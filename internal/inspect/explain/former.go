package explain

import "fuzzyclips/facts"

// A fact that is modified in place leaves its reasons to a retracted copy, its
// former self. Its next reason points to that copy, so that an older premise
// can be led back to the fact as it was matched.

// Supersede implements [factlang.Recorder].
func (r *Recorder) Supersede(f, former *facts.Fact) {
	j := r.journal
	if j == nil {
		return
	}
	for reason := j.at(j.newest[f]); reason != nil && reason.fact == f; reason = j.at(reason.previous) {
		reason.fact = former
	}
	if serial, known := j.newest[f]; known {
		j.newest[former] = serial
		delete(j.newest, f)
	}
	j.revised, j.former = f, former
}

// restore points each premise of r to its fact as that was at the time.
func (j *journal) restore(r *Reason) {
	for i := range r.Premises {
		p := &r.Premises[i]
		for f := p.Fact(); f != nil; f = p.Fact() {
			first := j.at(j.newest[f])
			for first != nil && first.former == nil {
				first = j.at(first.previous)
			}
			if first == nil || first.serial < r.serial {
				break
			}
			p.Matched = first.former.Entity()
		}
	}
}
