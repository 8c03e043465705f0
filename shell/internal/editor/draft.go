package editor

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/chzyer/readline"

	"fuzzyclips/reader"
)

// A draft is a command or an answer that is being typed.
type draft struct {
	block
	editor    *Editor
	prompt    string
	past      *History
	isCommand bool

	changes changes
	// These are nil unless the user is at them.
	walk   *walk
	search *search
	menu   *menu
	// last is the key before the one in hand.
	last rune
	// column is where Up and Down aim.
	column int
	// note is shown under the text until the next key.
	note string
}

// errEntered ends a draft that is ready.
var errEntered = errors.New("entered")

// edit takes keys until the draft is entered or given up.
func (d *draft) edit(ctx context.Context) (string, error) {
	d.editor.display.open()
	var err error
	for err == nil {
		if len(d.editor.keys.queue) == 0 {
			d.editor.display.show(d.view(d.editor.display.size()))
		}
		var k key
		k, err = d.editor.keys.next(ctx)
		if err == nil && k.code != keyResize {
			err = d.press(ctx, k)
		}
	}
	mark := ""
	if errors.Is(err, ErrInterrupt) {
		mark = "^C"
	}
	d.leave(mark)
	if errors.Is(err, errEntered) {
		return d.text, d.editor.display.err
	}
	return d.text, err
}

// leave draws the text for the last time, with a mark after it.
func (d *draft) leave(mark string) {
	lines := d.lines(NoCursor)
	lines[len(lines)-1] = append(lines[len(lines)-1], cellsOf(mark, nil)...)
	d.editor.display.close(lines)
}

// press acts on a key. An error ends the draft.
func (d *draft) press(ctx context.Context, k key) (err error) {
	if k.code != keyPaste {
		d.past.settle()
	}
	before := d.block
	d.note = ""
	switch {
	case k.code == keyUndo, d.last == keyPrefix && k.code == readline.CharCtrlU:
		d.restore(d.changes.undo(before))
	case k.code == keyRedo:
		d.restore(d.changes.redo(before))
	default:
		if !d.searchTakes(k) && !d.menuTakes(k.code) {
			err = d.act(ctx, k)
			d.narrowMenu(k.code)
		}
		d.changes.note(before, d.block, k.code)
	}
	d.last = k.code
	if d.text == "" {
		d.walk = nil
	}
	return err
}

func (d *draft) restore(b block) { d.block, d.search, d.menu = b, nil, nil }

// act does what a key means outside a search and a menu.
func (d *draft) act(ctx context.Context, k key) error {
	switch code := k.code; {
	case code == readline.CharInterrupt:
		d.editor.tookCtrlC = true
		return ErrInterrupt
	case code == readline.CharDelete && d.endsInput():
		return io.EOF
	case code == readline.CharEnter, code == readline.CharCtrlJ:
		if !d.isCommand || !isOpen(progressOf(d.text)) {
			return errEntered
		}
		d.newLine()
	case code == keyPaste:
		return d.paste(k.text)
	case code == keyNewLine && d.isCommand:
		d.newLine()
	case code == ')' && d.isCommand && d.inIndent():
		d.block = d.insert(")").indented(d.deepestIndent())
	case code == readline.CharTab && d.isCommand:
		d.complete()
	case code == readline.CharLineEnd && d.last == keyPrefix && d.isCommand:
		d.stepAside(func() { d.editElsewhere(ctx) })
	case code == readline.CharCtrlZ:
		d.stepAside(suspend)
	case code == readline.CharCtrlL:
		d.editor.display.clear()
	default:
		d.move(code)
	}
	return nil
}

// move acts on a key that moves through the text or the history, or that edits a line.
func (d *draft) move(code rune) {
	switch code {
	case keyUp:
		d.moveRows(-1)
	case keyDown:
		d.moveRows(+1)
	case readline.CharPrev:
		d.recall(-1)
	case readline.CharNext:
		d.recall(+1)
	case readline.CharBckSearch:
		d.search = newSearch(d.past.entries, d.block)
	case keyWordBack:
		d.cursor = d.wordStart()
	case keyWordOn:
		d.cursor = d.wordEnd()
	case keyFormStart:
		d.cursor = 0
	case keyFormEnd:
		d.cursor = len(d.text)
	default:
		d.block = d.editor.line.press(d.block, code)
	}
}

// endsInput reports whether Ctrl-D is the end of input, as it is on a last line
// that is empty. Elsewhere it deletes. A form that is whole is not run by it.
func (d *draft) endsInput() bool {
	return d.text == "" || d.after() == "" && d.inIndent() && isOpen(progressOf(d.text))
}

func (d *draft) newLine() { d.block = d.openLine(d.deepestIndent()) }

// deepestIndent leaves most of a narrow window for the text.
func (d *draft) deepestIndent() int { return d.editor.display.size().columns / 4 }

// moveRows moves the cursor a row up or down, or from the last one that way into the history.
func (d *draft) moveRows(step int) {
	rows := wrap(d.lines(NoCursor), d.editor.display.size().columns)
	at := locate(rows, d.cursor)
	if d.last != keyUp && d.last != keyDown || d.column < 0 {
		d.column = at.column
	}
	for y := at.row + step; y >= 0 && y < len(rows); y += step {
		// In a narrow window, a row may hold nothing but prompt.
		if offset := rows[y].offsetAt(d.column); offset != inPrompt {
			d.cursor = offset
			return
		}
	}
	d.recall(step)
	d.column = -1
}

// paste inserts text. At the end of the draft, it stops after the first line
// that leaves nothing open, and enters the draft as Enter would.
func (d *draft) paste(text string) error {
	if d.isCommand && d.text == "" {
		text = d.editor.Language.Commands(text)
	}
	var taken strings.Builder
	var progress reader.Progress
	for unread, atEnd := d.text, d.after() == ""; ; unread = "" {
		line, rest, broken := strings.Cut(text, "\n")
		// What is copied from the screen has the prompts in it.
		line, text = strings.TrimPrefix(line, d.editor.More), rest
		taken.WriteString(line)
		progress.Add(unread + line)
		entered := broken && (!d.isCommand || atEnd && !isOpen(&progress))
		if broken && !entered {
			taken.WriteByte('\n')
			continue
		}
		d.block = d.insert(taken.String())
		if !entered {
			return nil
		}
		d.editor.keys.putBack(text)
		return errEntered
	}
}

// stepAside leaves the terminal to another program while work goes on.
func (d *draft) stepAside(work func()) {
	d.editor.display.close(nil)
	d.editor.Release()
	work()
	d.editor.Acquire()
	d.editor.display.open()
}

// lines returns the text with its prompts and colours.
func (d *draft) lines(cursor int) []row {
	var spans []Span
	if d.isCommand {
		spans = d.editor.Language.Highlight(d.text, cursor)
	}
	return layOut(d.text, spans, d.prompt, d.editor.More)
}

func (d *draft) view(window size) view {
	v := view{size: window}
	v.rows = wrap(d.lines(d.cursor), v.columns)
	v.cursor = locate(v.rows, d.cursor)
	switch {
	case d.menu != nil:
		v.footer = d.menu.rows(v.size)
	case d.search != nil:
		v.footer = wrap([]row{cellsOf(d.search.status(), nil)}, v.columns)
	case d.note != "":
		v.footer = wrap([]row{cellsOf(d.note, nil)}, v.columns)
	}
	return v
}
