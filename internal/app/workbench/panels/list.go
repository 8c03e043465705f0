package panels

import (
	"strings"
	"unicode/utf8"
)

const (
	pageSize = 100
	// longestText is the most of a fact or an instance that is shown, in bytes.
	longestText = 400
)

// A Window says which rows of a list the user wants to see.
type Window struct {
	// Filter keeps the rows that contain it, whatever the case of their letters.
	Filter string `json:"filter"`
	// Page counts from 0.
	Page int `json:"page"`
}

// A List is as much of a panel as its window shows.
type List[Row any] struct {
	Window Window `json:"window"`
	Rows   []Row  `json:"rows"`
	// Total counts what there is now, and Pages how many the filter leaves.
	Total int `json:"total"`
	Pages int `json:"pages"`
	// Unlisted counts what lies beyond those, and is neither shown nor searched.
	Unlisted int `json:"unlisted"`
	// Changes counts the rows with each mark, shown or not.
	Changes map[Change]int `json:"changes"`
}

// A Change is what the last step did to a row.
type Change string

// The changes.
const (
	Unchanged Change = ""
	Added     Change = "new"
	Changed   Change = "changed"
	Removed   Change = "gone"
	// Fired is for rules.
	Fired Change = "fired"
)

// A marked is an item of a panel, before it is put into words.
type marked[Item any] struct {
	item   Item
	change Change
}

// A layout says how the items of one panel become rows.
type layout[Item, Row any] struct {
	// text is what the filter searches.
	text func(Item) string
	row  func(Item, Change) Row
	// newestFirst counts the pages from the end.
	newestFirst bool
}

// list makes rows only of the items on the page, since there may be millions.
func (l layout[Item, Row]) list(items []marked[Item], window Window) List[Row] {
	list := List[Row]{Rows: []Row{}, Changes: make(map[Change]int)}
	for _, m := range items {
		if m.change != Unchanged {
			list.Changes[m.change]++
		}
	}
	list.Total = len(items) - list.Changes[Removed]

	items = l.filter(items, window.Filter)
	list.Pages = max(1, (len(items)+pageSize-1)/pageSize)
	window.Page = min(max(window.Page, 0), list.Pages-1)
	list.Window = window

	start := window.Page * pageSize
	end := min(start+pageSize, len(items))
	if l.newestFirst {
		start, end = len(items)-end, len(items)-start
	}
	for _, m := range items[start:end] {
		list.Rows = append(list.Rows, l.row(m.item, m.change))
	}
	return list
}

// filter also takes the word for a change, so that "new" finds what is marked so.
func (l layout[Item, Row]) filter(items []marked[Item], filter string) []marked[Item] {
	filter = strings.ToLower(strings.TrimSpace(filter))
	if filter == "" {
		return items
	}
	var kept []marked[Item]
	for _, m := range items {
		if string(m.change) == filter || strings.Contains(strings.ToLower(l.text(m.item)), filter) {
			kept = append(kept, m)
		}
	}
	return kept
}

func abridge(text string) string {
	if len(text) <= longestText {
		return text
	}
	end := longestText
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "…"
}
