package construct

import (
	"cmp"
	"slices"

	"fuzzyclips/internal/diag"
)

// Uses returns the constructs that h refers to.
func (h *Header) Uses() []*Header { return h.uses }

// SetUses records the constructs that h refers to, in place of any earlier
// ones. They cannot be deleted before h is.
func (h *Header) SetUses(uses []*Header) {
	for _, used := range h.uses {
		delete(used.users, h)
	}
	h.uses = slices.Grow([]*Header(nil), len(uses))
	for _, used := range uses {
		if _, known := used.users[h]; known || used == h {
			continue
		}
		if used.users == nil {
			used.users = make(map[*Header]struct{})
		}
		h.uses, used.users[h] = append(h.uses, used), struct{}{}
	}
}

// SetMemberUses is SetUses for the header of a [Member], which is in no namespace.
// It leaves out the constructs that the member cannot outlast, such as its
// owner. It does not keep the others if they are deleted together with that
// owner, unless none is given. Whoever deletes the member must call SetUses(nil).
func (h *Header) SetMemberUses(owner *Header, uses []*Header, outlasts func(*Header) bool) {
	h.owner, h.added = owner, h.Kind.modules.revise()
	h.SetUses(slices.DeleteFunc(slices.Clone(uses), outlasts))
}

// whole returns the construct that h is, or is a member of.
func (h *Header) whole() *Header { return cmp.Or(h.owner, h) }

// usersWhere returns those users of h that pass a test, in the order of [Modules.Constructs].
func (h *Header) usersWhere(test func(*Header) bool) (users []*Header) {
	for user := range h.users {
		if test(user) {
			users = append(users, user)
		}
	}
	slices.SortFunc(users, func(a, b *Header) int {
		kinds := h.Kind.modules.kinds
		return cmp.Or(slices.Index(kinds, a.Kind)-slices.Index(kinds, b.Kind), a.Module.place-b.Module.place,
			a.added-b.added)
	})
	return users
}

// whyInUse says what needs c, apart from the constructs that are leaving too.
func (k *Kind) whyInUse(c Construct, leaving map[*Header]bool) string {
	h := c.Head()
	var holders []string
	if k.Held != nil {
		if holder := k.Held(c); holder != "" {
			holders = append(holders, holder)
		}
	}
	// The members of one owner have the same title.
	named := make(map[string]bool)
	for _, user := range h.usersWhere(func(user *Header) bool { return !leaving[user.whole()] }) {
		if title := user.Title(); user.Kind.Members == nil || !named[title] {
			holders, named[title] = append(holders, title), true
		}
	}
	switch {
	case len(holders) > 0:
		return "it is in use by " + diag.Few(holders)
	case h.Busy > 0:
		return "it is in use by what is running now"
	}
	return ""
}

// Remove deletes those of the constructs that nothing else needs. They may
// refer to each other. The error is about those that had to stay.
func (k *Kind) Remove(constructs ...Construct) error {
	leaving := headerSet(constructs)
	// One that has to stay has those looked at again that it needs.
	needs := make(map[*Header][]Construct)
	for _, c := range constructs {
		for user := range c.Head().users {
			if whole := user.whole(); leaving[whole] {
				needs[whole] = append(needs[whole], c)
			}
		}
	}
	var err error
	for queue := slices.Clone(constructs); len(queue) > 0; queue = queue[1:] {
		h := queue[0].Head()
		if !leaving[h] {
			continue
		}
		if reason := k.whyInUse(queue[0], leaving); reason != "" {
			delete(leaving, h)
			queue = append(queue, needs[h]...)
			err = diag.Chain(err, diag.New("PRNTUTIL4", "cannot delete %s: %s", h.Title(), reason))
		}
	}
	for _, c := range constructs {
		if leaving[c.Head()] {
			k.Discard(c)
		}
	}
	return err
}

func headerSet[T Construct](constructs []T) map[*Header]bool {
	set := make(map[*Header]bool, len(constructs))
	for _, c := range constructs {
		set[c.Head()] = true
	}
	return set
}

// RemoveAll is [Kind.Remove] for a list of T.
func (t Table[T]) RemoveAll(constructs []T) error {
	all := make([]Construct, len(constructs))
	for i, c := range constructs {
		all[i] = c
	}
	return t.Remove(all...)
}

// WhyInUse says what keeps the constructs from being deleted all together, or
// returns "" if nothing does.
func (t Table[T]) WhyInUse(constructs []T) string {
	leaving := headerSet(constructs)
	for _, c := range constructs {
		if reason := t.whyInUse(c, leaving); reason != "" {
			return reason
		}
	}
	return ""
}
