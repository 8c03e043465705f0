package editor

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"
	"github.com/fatih/color"
	"github.com/rivo/uniseg"
)

// A menu lists the ways to finish the word before the cursor.
type menu struct {
	choices []string
	// start is the offset of the word.
	start int
	// chosen is the choice that stands in the text, or -1.
	chosen int
}

// complete adds what all the ways to finish the word have in common, and lists
// them if there are several.
func (d *draft) complete() {
	if d.inIndent() {
		if progressOf(d.before()).Started() {
			d.block = d.insert(strings.Repeat(" ", indentStep))
		} else {
			d.block = d.insert("(")
		}
		return
	}
	word, choices := d.editor.Language.Complete(d.before())
	if len(choices) == 0 {
		return
	}
	start, common := d.cursor-len(word), commonStart(choices)
	if len(choices) > 1 {
		d.menu = &menu{choices: choices, start: start, chosen: -1}
	} else if ending := common[len(common)-1:]; strings.ContainsAny(ending, ` "`) && strings.HasPrefix(d.after(), ending) {
		d.cursor++ // What must follow the word is there already.
	}
	d.block = d.replace(start, d.cursor, plainText(common))
}

func commonStart(choices []string) string {
	common := choices[0]
	for _, choice := range choices[1:] {
		for !strings.HasPrefix(choice, common) {
			_, size := utf8.DecodeLastRuneInString(common)
			common = common[:len(common)-size]
		}
	}
	return common
}

// menuTakes reports whether a menu is open and has used the key.
func (d *draft) menuTakes(code rune) bool {
	m := d.menu
	switch {
	case m == nil:
		return false
	case code == readline.CharTab, code == keyDown && m.chosen >= 0:
		m.chosen = (m.chosen + 1) % len(m.choices)
	case code == keyBackTab, code == keyUp && m.chosen >= 0:
		m.chosen = (max(m.chosen, 0) + len(m.choices) - 1) % len(m.choices)
	case m.chosen >= 0 || code < ' ' && code != readline.CharCtrlH:
		d.menu = nil
		// Enter takes the choice, and does not run the command yet.
		return m.chosen >= 0 && (code == readline.CharEnter || code == readline.CharCtrlJ)
	default:
		return false
	}
	d.block = d.replace(m.start, d.cursor, plainText(m.choices[m.chosen]))
	return true
}

// narrowMenu has an open menu follow the word as it is typed, and close at its end.
func (d *draft) narrowMenu(code rune) {
	if d.menu == nil || code == readline.CharTab {
		return
	}
	word, choices := d.editor.Language.Complete(d.before())
	d.menu.choices = choices
	if len(choices) == 0 || d.cursor-len(word) != d.menu.start {
		d.menu = nil
	}
}

// rows returns the page of the menu that has the chosen one, in columns.
func (m *menu) rows(window size) (rows []row) {
	const gap, mostRows = 2, 10
	widest := 0
	for _, choice := range m.choices {
		widest = max(widest, uniseg.StringWidth(choice))
	}
	perRow := max((window.columns+gap)/(widest+gap), 1)
	perPage := perRow * max(min(mostRows, window.lines/2-1), 1)
	first := max(m.chosen, 0) / perPage * perPage
	page := m.choices[first:min(first+perPage, len(m.choices))]

	reversed := color.New(color.ReverseVideo)
	reversed.EnableColor() // It is no colour, and nothing else shows the choice.
	height := (len(page) + perRow - 1) / perRow
	rows = make([]row, height)
	for i, choice := range page {
		var shade *color.Color
		if first+i == m.chosen {
			shade = reversed
		}
		r := &rows[i%height]
		*r = append(*r, cellsOf(strings.Repeat(" ", max(i/height*(widest+gap)-r.width(), 0)), nil)...)
		*r = append(*r, cellsOf(choice, shade)...)
	}
	if len(page) < len(m.choices) {
		const note = "(%d-%d of %d: type more, or Tab to step through)"
		rows = append(rows, cellsOf(fmt.Sprintf(note, first+1, first+len(page), len(m.choices)), nil))
	}
	return rows
}
