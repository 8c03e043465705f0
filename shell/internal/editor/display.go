package editor

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"golang.org/x/term"
)

const (
	newRow      = "\r\n"
	eraseRow    = "\r\x1b[2K"
	eraseScreen = "\x1b[H\x1b[2J"
	// eraseBelow starts in the second column. From the corner of the screen, tmux
	// and Windows Terminal would copy what it erases into their scrollback.
	eraseBelow = "\r\x1b[C\x1b[J" + eraseRow

	markPastes, leavePastes = "\x1b[?2004h", "\x1b[?2004l"
	// While rows are drawn the cursor is hidden, and a row does not wrap even if
	// the terminal takes it to be wider than it is.
	beginDrawing, endDrawing = "\x1b[?25l\x1b[?7l", "\x1b[?7h\x1b[?25h"
)

// A size is that of the window.
type size struct{ columns, lines int }

// A view is what is to be shown in a window.
type view struct {
	size
	rows   []row
	cursor point
	// footer stands under the rows.
	footer []row
}

// A display keeps a view on the screen, from the row where the cursor was at
// open. It moves only relative to the cursor, and asks the terminal nothing.
type display struct {
	terminal *os.File
	// rewraps is set if the terminal breaks rows that a narrower window cannot
	// hold. All the common ones do but xterm, which cuts them.
	rewraps bool
	// shown has the rows that are on the screen, with the footer among them.
	shown view
	// top is the first row in sight, of a view taller than the window.
	top int
	// err is the first failure to write.
	err error
}

func newDisplay(terminal *os.File) *display {
	return &display{terminal: terminal, rewraps: os.Getenv("XTERM_VERSION") == "" || os.Getenv("TMUX") != ""}
}

// size returns the size of the window, or a guess if the terminal does not say.
func (d *display) size() size {
	if columns, lines, err := term.GetSize(int(d.terminal.Fd())); err == nil && columns > 0 && lines > 0 {
		return size{columns, lines}
	}
	return size{80, 24}
}

func (d *display) write(text string) {
	if _, err := io.WriteString(d.terminal, text); d.err == nil {
		d.err = err
	}
}

func (d *display) open() { d.write(markPastes) }

// close replaces the view by lines that stay. The terminal wraps those itself,
// so that they can be copied and resized like any other output.
func (d *display) close(lines []row) {
	var b strings.Builder
	b.WriteString(leavePastes + d.erase(d.size().columns))
	for _, line := range lines {
		b.WriteString(line.String() + newRow)
	}
	d.write(b.String())
	d.top = 0
}

// clear empties the screen, so that the view is next drawn at its top.
func (d *display) clear() {
	d.write(eraseScreen)
	d.shown = view{}
}

// erase returns what takes the view off a screen that is now that wide.
func (d *display) erase(columns int) string {
	above := d.shown.cursor.row
	if d.rewraps && columns < d.shown.columns {
		above = d.shown.rowsAboveCursor(columns)
	}
	d.shown = view{}
	return travel(above, 0) + eraseBelow
}

// rowsAboveCursor returns how many there are once the terminal has wrapped each
// row to fewer columns.
func (v view) rowsAboveCursor(columns int) int {
	var drawn []row
	for _, r := range v.rows[:v.cursor.row+1] {
		drawn = append(drawn, slices.DeleteFunc(slices.Clone(r), func(c cell) bool { return c.width == 0 }))
	}
	last := &drawn[v.cursor.row]
	for i, x := 0, 0; i < len(*last); i++ {
		x += (*last)[i].width
		if x > v.cursor.column {
			*last = (*last)[:i+1]
		}
	}
	return len(wrap(drawn, columns)) - 1
}

// show draws the rows of v that differ from those on the screen.
func (d *display) show(v view) {
	v = d.fit(v)
	var b strings.Builder
	if v.size != d.shown.size {
		b.WriteString(d.erase(v.columns))
	}
	old, y := d.shown.rows, d.shown.cursor.row
	for i, r := range v.rows {
		if text := r.String(); i >= len(old) || text != old[i].String() {
			b.WriteString(travel(y, i) + eraseRow + text)
			y = i
		}
	}
	if len(old) > len(v.rows) {
		b.WriteString(travel(y, len(v.rows)) + eraseBelow)
		y = len(v.rows)
	}
	if b.Len() == 0 && v.cursor == d.shown.cursor {
		return
	}
	b.WriteString(travel(y, v.cursor.row) + "\r")
	if v.cursor.column > 0 {
		fmt.Fprintf(&b, "\x1b[%dC", v.cursor.column)
	}
	d.write(beginDrawing + b.String() + endDrawing)
	d.shown = v
}

// fit returns the part of v that the window has room for, which has the cursor in it.
func (d *display) fit(v view) view {
	footer := v.footer[:min(len(v.footer), v.lines-1)]
	room := v.lines - len(footer)
	counted := len(v.rows) > room && len(footer) == 0 && room > 1
	if counted {
		room--
	}
	d.top = max(min(d.top, v.cursor.row, len(v.rows)-room), v.cursor.row-room+1, 0)
	end := min(d.top+room, len(v.rows))
	if counted {
		footer = []row{cellsOf(fmt.Sprintf("(rows %d-%d of %d)", d.top+1, end, len(v.rows)), nil)}
	}
	rows := slices.Clone(v.rows[d.top:end])
	for _, r := range footer {
		rows = append(rows, wrap([]row{r}, v.columns)[0])
	}
	return view{size: v.size, rows: rows, cursor: point{v.cursor.row - d.top, v.cursor.column}}
}

// travel returns what moves the cursor from one row to another. Downward, it
// scrolls the screen if it has to.
func travel(from, to int) string {
	if to < from {
		return fmt.Sprintf("\x1b[%dA", from-to)
	}
	return strings.Repeat(newRow, to-from)
}
