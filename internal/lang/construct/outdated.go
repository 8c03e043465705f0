package construct

// CLIPS deletes a construct before it reads a new definition of it, and so
// loses it if that has an error. Here the old one stays, but it is outdated:
// it gives way when something that it refers to is redefined, as if it had gone.

// markOutdated notes that a new definition of name has failed.
func (k *Kind) markOutdated(name string) {
	if old := k.Find(name); old != nil && !k.InPlace && old.Head().Module == k.modules.Current {
		old.Head().outdated = true
	}
}

// outdatedUsers returns the outdated constructs that refer to h, and that nothing needs.
func outdatedUsers(h *Header) (users []Construct) {
	for _, other := range h.usersWhere(func(user *Header) bool { return user.outdated }) {
		if user := other.Kind.Local(other.Module, other.Name); other.Kind.whyInUse(user, nil) == "" {
			users = append(users, user)
		}
	}
	return users
}
