package helpfile

import (
	"cmp"
	"slices"
	"strings"
)

// A book is the tree of entries in a help file, with the reader's place in it.
type book struct {
	// root is a menu without text, above the entries of the lowest level.
	root    *entry
	menu    *entry
	entries int
}

type entry struct {
	// name is in lower case.
	name   string
	level  int
	isMenu bool
	text   []byte

	parent   *entry
	children []*entry
}

// follow moves along topics from the current menu, and returns the entry at
// which they end, or nil. The moves before a wrong topic stand.
func (b *book) follow(topics []string) *entry {
	if len(topics) == 0 {
		topics = []string{"^"}
	}
	var reached *entry
	for _, topic := range topics {
		reached = b.menu
		switch topic {
		case "?":
		case "^":
			if reached != b.root {
				reached = reached.parent
			}
		default:
			reached = reached.child(topic)
			if reached == nil {
				return nil
			}
		}
		if reached.isMenu {
			b.menu = reached
		}
	}
	if reached == b.root {
		return nil
	}
	return reached
}

// child returns the subtopic whose name starts with topic: of several, the
// first of those with the lowest level.
func (e *entry) child(topic string) *entry {
	topic = strings.ToLower(topic)
	matches := slices.DeleteFunc(slices.Clone(e.children), func(child *entry) bool {
		return !strings.HasPrefix(child.name, topic)
	})
	if topic == "" || len(matches) == 0 {
		return nil
	}
	return slices.MinFunc(matches, func(a, b *entry) int { return cmp.Compare(a.level, b.level) })
}
