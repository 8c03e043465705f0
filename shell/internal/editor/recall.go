package editor

import (
	"regexp"
	"slices"
	"strings"

	"github.com/chzyer/readline"
)

// distinct returns the entries that are wanted, each at its latest place.
func distinct(entries []string, wanted func(string) bool) (found []string) {
	seen := make(map[string]bool)
	for _, entry := range slices.Backward(entries) {
		if !seen[entry] && wanted(entry) {
			found, seen[entry] = append(found, entry), true
		}
	}
	slices.Reverse(found)
	return found
}

// A walk goes through the entries that start with what had been typed, which
// is its last stop. It keeps any changes to them until the draft ends.
type walk struct {
	stops []string
	at    int
}

// recall steps to an older or a newer entry.
func (d *draft) recall(step int) {
	w := d.walk
	if w == nil || w.at == len(w.stops)-1 {
		continuesText := func(entry string) bool { return entry != d.text && strings.HasPrefix(entry, d.text) }
		found := distinct(d.past.entries, continuesText)
		w = &walk{append(found, d.text), len(found)}
	}
	if to := w.at + step; to >= 0 && to < len(w.stops) {
		w.stops[w.at], w.at = d.text, to
		d.block, d.walk = blockOf(w.stops[to]), w
	}
}

// A search looks through the history for some text, in any letter case.
type search struct {
	entries []string
	// original is what had been typed before.
	original block
	wanted   []rune
	// at is the entry that is shown, and failed is set if it lacks what is wanted.
	at     int
	failed bool
}

func newSearch(entries []string, original block) *search {
	entries = distinct(entries, func(string) bool { return true })
	return &search{entries: entries, original: original, at: len(entries)}
}

func (s *search) status() string {
	if s.failed {
		return "search (no more found): " + string(s.wanted)
	}
	return "search: " + string(s.wanted)
}

// find returns the first entry that has what is wanted, going one way from an
// index, or else shown.
func (s *search) find(from, step int, shown block) block {
	pattern, err := regexp.Compile("(?i)" + regexp.QuoteMeta(string(s.wanted)))
	for i := from; err == nil && i >= 0 && i < len(s.entries); i += step {
		if found := pattern.FindStringIndex(s.entries[i]); found != nil {
			s.at, s.failed = i, false
			return block{s.entries[i], found[0]}
		}
	}
	s.failed = true
	return shown
}

// searchTakes reports whether a search is on and has used the key. Any other
// key ends the search, and acts on what was found.
func (d *draft) searchTakes(k key) bool {
	s := d.search
	if s == nil {
		return false
	}
	newest := len(s.entries) - 1
	switch code := k.code; {
	case code == readline.CharBckSearch:
		d.block = s.find(s.at-1, -1, d.block)
	case code == readline.CharFwdSearch:
		d.block = s.find(s.at+1, +1, d.block)
	case code == readline.CharBackspace, code == readline.CharCtrlH:
		s.wanted = s.wanted[:max(len(s.wanted)-1, 0)]
		d.block = s.find(newest, -1, d.block)
	case code == readline.CharBell:
		d.block, d.search = s.original, nil
	case code >= ' ':
		s.wanted = append(s.wanted, code)
		d.block = s.find(min(s.at, newest), -1, d.block)
	case code == keyPaste && !strings.Contains(k.text, "\n"):
		s.wanted = append(s.wanted, []rune(k.text)...)
		d.block = s.find(min(s.at, newest), -1, d.block)
	default:
		d.search, d.walk = nil, &walk{append(s.entries, s.original.text), s.at}
		return false
	}
	return true
}
