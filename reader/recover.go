package reader

// This file gets past a form that cannot be read.

// Resume goes back to just behind the first token of a faulty form and then
// on to the next list whose first symbol starts accepts. A missing
// parenthesis thus costs one form rather than the rest of the source.
func (r *Reader) Resume(faulty Pos, starts func(symbol string) bool) {
	s := &r.scanner
	s.offset = int(faulty.start)
	_, _ = s.Next() // The fault has been reported.
	var previous Node
	for {
		token, _ := s.Next()
		if token.Kind == End {
			return
		}
		if previous.Kind == Open && token.Kind == Symbol && starts(token.Text) {
			s.offset = int(previous.Pos.start)
			return
		}
		previous = token
	}
}

// Mend is [Reader.Resume], but also returns as much of the faulty form as stands
// before the place where reading goes on. Lists that are still open there end
// there, and what is nested too deeply is left out.
func (r *Reader) Mend(faulty Pos, starts func(symbol string) bool) Node {
	r.Resume(faulty, starts)
	end := int32(r.scanner.offset)
	s := r.scanner
	s.text, s.offset = s.text[:end], int(faulty.start)
	r.pending, r.opens = r.pending[:0], r.opens[:0]
	for {
		token, _ := s.Next() // A faulty token is kept as far as it was read.
		if token.Kind == End {
			break
		}
		r.pending = append(r.pending, token)
		if err := r.nest(&r.pending[len(r.pending)-1]); err != nil {
			r.pending = r.pending[:len(r.pending)-1]
			break
		}
		if len(r.opens) == 0 {
			break
		}
	}
	for len(r.opens) > 0 {
		r.closeList(end).number = unclosed
	}
	if len(r.pending) == 0 {
		return Node{Pos: faulty}
	}
	return r.pending[0]
}
