package construct

import (
	"slices"

	"fuzzyclips/reader"
)

// SetMemberUses records what the members of owner refer to, so that it cannot
// be deleted. The record is a header on the shelf of k, the members' kind.
func (k *Kind) SetMemberUses(owner *Header, uses []*Header) {
	if old := k.Local(owner.Module, owner.Name); old != nil {
		k.Discard(old)
	}
	if uses = slices.DeleteFunc(uses, func(h *Header) bool { return h == owner }); len(uses) > 0 {
		record := k.NewHeader(owner.Name, reader.Pos{}, "")
		record.Module = owner.Module
		record.SetUses(uses)
		k.Add(&record)
	}
}

// RemoveOwners is [Kind.Remove] for constructs with members, which hold on to
// what they use until their owner has gone.
func (t Table[T]) RemoveOwners(owners []T) error {
	left := make([]Construct, len(owners))
	for i, owner := range owners {
		left[i] = owner
	}
	for {
		count, err := len(left), t.Remove(left...)
		if left = slices.DeleteFunc(left, func(c Construct) bool { return c.Head().removed }); err == nil || len(left) == count {
			return err
		}
	}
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
