package shell

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"sync"
	"unicode"

	"github.com/chzyer/readline"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// errCancelled is the editor's answer to Ctrl-C, which raises no signal there.
var errCancelled = readline.ErrInterrupt

// An editor reads lines at a terminal. It is the only user of the readline
// library, which calls its exported methods from a goroutine of its own.
type editor struct {
	lines       *readline.Instance
	keys        *keyboard
	in, out     *os.File
	leaveRaw    func() error
	resize      func()
	tookCtrlC   bool
	highlighter highlighter
	completer   completer

	history   history
	lastEntry string
	warn      func(*clp.Error)

	mu sync.Mutex
	// form is what the line continues, or nil if it is an answer.
	form        *form
	promptWidth int
	// line and cursor are as they were last drawn.
	line   []rune
	cursor int
}

func newEditor(in, out *os.File, env *clp.Environment, colors *palette, past history, warn func(*clp.Error)) (*editor, error) {
	e := &editor{
		in: in, out: out, history: past, warn: warn,
		highlighter: highlighter{colors, keywords(env.Topics())}, completer: completer{env},
	}
	e.keys = &keyboard{terminal: in, suspend: e.suspend}
	leaveMode := func() error { return nil }
	config := &readline.Config{
		Stdin: e.keys, Stdout: newCanvas(out, colors != nil), ForceUseInteractive: true, EOFPrompt: "\n",
		DisableAutoSaveHistory: true, HistoryLimit: historyLength, HistorySearchFold: true,
		Painter: e, AutoComplete: e, FuncFilterInputRune: e.filter,
		FuncMakeRaw: leaveMode, FuncExitRaw: leaveMode,
		FuncGetWidth: e.width, FuncOnWidthChanged: func(resize func()) { e.resize = resize },
	}
	var err error
	if e.lines, err = readline.NewEx(config); err != nil {
		return nil, err
	}
	entries, err := past.load()
	for _, entry := range entries {
		e.recall(entry)
	}
	e.recall("") // The library panics in a search of a history that it has never touched.
	e.checkHistory(err)
	return e, nil
}

// readCommandLine reads the next line of f.
func (e *editor) readCommandLine(ctx context.Context, f *form) (string, error) {
	prompt := f.prompt()
	// A pasted line brings its own indentation, and in a string it would mislead.
	if e.keys.pending == "" && !f.progress.InString() {
		const step = 2
		prompt += strings.Repeat(" ", min(step*f.progress.Depth(), columns(e.out)/4))
	}
	line, pasted := e.keys.takeLine()
	if !pasted {
		return e.edit(ctx, prompt, new(*f))
	}
	// The editor would draw the line once for each character.
	_, err := io.WriteString(e.out, prompt+e.highlight(f, line, noCursor)+"\n")
	return line, err
}

// readAnswer reads a line for a program, which has left question before the cursor.
func (e *editor) readAnswer(ctx context.Context, question string) (string, error) {
	if line, pasted := e.keys.takeLine(); pasted {
		_, err := io.WriteString(e.out, line+"\n")
		return line, err
	}
	// The editor erases the cursor's row, so it has to draw that again.
	prompt := lastRow(question, columns(e.out))
	if prompt == "" && question != "" {
		if _, err := io.WriteString(e.out, "\n"); err != nil {
			return "", err
		}
	}
	return e.edit(ctx, prompt, nil)
}

// lastRow returns the part of a line that is on its last row, or "" if that is
// full or cannot be told.
func lastRow(line string, width int) string {
	const tabStop = 8
	if len(line) >= longestRow {
		return ""
	}
	var row []rune
	for _, r := range line {
		next := []rune{r}
		if r == '\t' {
			used := displayWidth(row)
			next = []rune(strings.Repeat(" ", max(min(tabStop-used%tabStop, width-used-1), 0)))
		} else if unicode.IsControl(r) {
			return ""
		}
		if row = append(row, next...); displayWidth(row) > width {
			row = next
		}
	}
	if displayWidth(row) >= width {
		return ""
	}
	return string(row)
}

func (e *editor) edit(ctx context.Context, prompt string, f *form) (string, error) {
	e.mu.Lock()
	e.form, e.promptWidth = f, displayWidth([]rune(prompt))
	e.mu.Unlock()
	e.keys.ctx = ctx
	e.lines.SetPrompt(prompt)
	line, err := e.lines.Readline()
	switch {
	case !errors.Is(err, errCancelled):
	case ctx.Err() != nil:
		return "", context.Cause(ctx)
	case e.keys.ended:
		return "", errHungUp
	default:
		e.tookCtrlC = true
	}
	e.recall("") // Back to the end of the history.
	return strings.Map(fromStandIn, line), err
}

// dropPending forgets what is left of a paste that Ctrl-C has interrupted. If
// that came as a key rather than a signal, the rest was typed after it, and stays.
func (e *editor) dropPending() {
	if !e.tookCtrlC {
		e.keys.pending = ""
	}
	e.tookCtrlC = false
}

// remember adds a command to the history.
func (e *editor) remember(command string) {
	if entry := oneLine(command); entry != "" && entry != e.lastEntry {
		e.recall(entry)
		e.checkHistory(e.history.add(entry))
	}
}

// recall puts an entry within reach of the arrow keys.
func (e *editor) recall(entry string) {
	_ = e.lines.SaveHistory(entry) // It fails only in writing a file, and has none.
	if entry != "" {
		e.lastEntry = entry
	}
}

func (e *editor) checkHistory(err error) {
	if err != nil {
		e.warn(diag.Warn(reader.Pos{}, "FUZZYIO1", "the history is not kept in %s: %v", e.history.path, disk.Reason(err)))
		e.history = history{}
	}
}

func (e *editor) close() {
	_ = e.lines.Close() // It fails only in setting the mode, which it is not given to do.
}

// makeRaw has the terminal pass on each key unseen, until restore. These two
// fail only if the terminal has ended, which the next read finds.
func (e *editor) makeRaw() {
	var err error
	if e.leaveRaw, err = makeRaw(e.in); err != nil {
		e.leaveRaw = nil
	}
}

func (e *editor) restore() {
	if e.leaveRaw != nil {
		_ = e.leaveRaw()
	}
}

// suspend replaces the library's own Ctrl-Z, which hangs without job control.
func (e *editor) suspend() {
	e.restore()
	suspend()
	e.makeRaw()
	e.lines.Refresh()
}

// width never lets the prompt fill a row, on which the library loops for ever.
func (e *editor) width() int {
	e.mu.Lock()
	defer e.mu.Unlock()
	return max(columns(e.out), e.promptWidth+1)
}

// filter sees each key before the library does.
func (e *editor) filter(key rune) (rune, bool) {
	if key == 0 { // The library is closing.
		return key, true
	}
	// The library's own way to follow the width races with its editing.
	e.resize()
	e.mu.Lock()
	defer e.mu.Unlock()
	const unbound = "\x0f\x11\x16\x18\x1c\x1d\x1e\x1f"
	switch {
	case strings.ContainsRune(unbound, key):
		return readline.CharBell, true
	case key == readline.CharTranspose && len(e.line) < 2:
		// The library would put the cursor outside the line, and panic later.
		return readline.CharBell, true
	case (key == readline.CharCtrlW || key == readline.MetaBackspace) && inFirstWord(e.line[:e.cursor]):
		// It would erase what follows the cursor too.
		return readline.CharCtrlU, true
	case key == readline.CharDelete && e.keys.last != readline.CharDelete && len(e.line) == 0:
		// It takes Delete for Ctrl-D, which would end the session.
		return key, false
	}
	return key, true
}

// inFirstWord reports whether no word starts after the first character of text.
func inFirstWord(text []rune) bool {
	for i := 1; i < len(text); i++ {
		if readline.IsWordBreak(text[i-1]) && !readline.IsWordBreak(text[i]) {
			return false
		}
	}
	return true
}

// Paint implements [readline.Painter].
func (e *editor) Paint(line []rune, cursor int) []rune {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.line, e.cursor = append(e.line[:0], line...), cursor
	show := func(text []rune) string {
		return strings.ReplaceAll(strings.ReplaceAll(string(text), string(tabStandIn), " "), string(breakStandIn), "␤")
	}
	return []rune(e.highlight(e.form, show(line), len(show(line[:cursor]))))
}

func (e *editor) highlight(f *form, line string, cursor int) string {
	if f == nil || e.highlighter.colors == nil {
		return line
	}
	return e.highlighter.highlight(f.progress, line, cursor)
}

// Do implements [readline.AutoCompleter].
func (e *editor) Do(line []rune, cursor int) (endings [][]rune, typed int) {
	e.mu.Lock()
	f := e.form
	e.mu.Unlock()
	before := strings.Map(fromStandIn, string(line[:cursor]))
	switch {
	case f == nil:
		return nil, 0
	case strings.TrimSpace(before) == "" && !f.progress.Started():
		return [][]rune{[]rune("(")}, 0
	case strings.TrimSpace(before) == "":
		return [][]rune{[]rune("  ")}, 0
	}
	word, choices := e.completer.complete(f.text() + "\n" + before)
	for _, choice := range fit(choices, len([]rune(word)), columns(e.out)) {
		endings = append(endings, []rune(choice[len(word):]))
	}
	return endings, len([]rune(word))
}
