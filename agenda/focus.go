package agenda

import "slices"

// Focus puts a queue on top of the focus stack, unless it is there already.
func (g *Agenda) Focus(q *Queue) {
	below := g.Focused()
	if below != q {
		g.focus = append(g.focus, q)
	}
	g.observer.Focused(q, below)
}

// Focused returns the queue on top of the focus stack, or nil.
func (g *Agenda) Focused() *Queue {
	if len(g.focus) == 0 {
		return nil
	}
	return g.focus[len(g.focus)-1]
}

// FocusStack returns the queues in focus, the top one first.
func (g *Agenda) FocusStack() []*Queue {
	stack := slices.Clone(g.focus)
	slices.Reverse(stack)
	return stack
}

// PopFocus takes the top queue off the stack and returns it, or nil.
func (g *Agenda) PopFocus() *Queue {
	q := g.Focused()
	if q != nil {
		g.focus = g.focus[:len(g.focus)-1]
		g.observer.Unfocused(q, g.Focused())
	}
	return q
}

// Unfocus takes the topmost occurrence of a queue off the stack.
func (g *Agenda) Unfocus(q *Queue) {
	for i, focused := range slices.Backward(g.focus) {
		if focused != q {
			continue
		}
		var below *Queue
		if i > 0 && i == len(g.focus)-1 {
			below = g.focus[i-1]
		}
		g.focus = slices.Delete(g.focus, i, i+1)
		g.observer.Unfocused(q, below)
		return
	}
}

// ClearFocus empties the focus stack.
func (g *Agenda) ClearFocus() {
	for len(g.focus) > 0 {
		g.PopFocus()
	}
}
