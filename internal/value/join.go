package value

// A Joiner makes multifields as [Flatten] does. Programs build a list by
// joining it to one more field over and over, which would copy it each time.
// So a long list that is extended twice gets room to grow in place. That
// changes no value, since each is a fixed range of the items.
//
// The zero Joiner is ready for use.
type Joiner struct {
	// ends holds the lists that were extended last. The room behind each is unused.
	ends [4]Value
	next int
}

// longList is the length below which copying costs as little as keeping track.
const longList = 16

// Join returns the multifield of parts, which have count fields together.
func (j *Joiner) Join(parts []Value, count int) Value {
	if len(parts) < 2 || !parts[0].IsMultifield() || parts[0].Len() < longList {
		return Flatten(parts)
	}
	front := parts[0]
	for i := range j.ends {
		if end := &j.ends[i]; end.ref == front.ref && end.end() == front.end() {
			*end = extend(front, parts[1:], count)
			return *end
		}
	}
	joined := Flatten(parts)
	j.ends[j.next], j.next = joined, (j.next+1)%len(j.ends)
	return joined
}

// extend appends to front, behind which the items of its cell are unused.
func extend(front Value, rest []Value, count int) Value {
	if front.start()+count > len(front.ref.items) {
		roomy := &cell{items: make([]Value, min(count+count/2, MaxItems))}
		front = multifield(roomy, 0, copy(roomy.items, front.Items()))
	}
	AppendFields(front.ref.items[:front.end()], rest...)
	return multifield(front.ref, front.start(), count)
}

func (v Value) end() int { return v.start() + v.Len() }
