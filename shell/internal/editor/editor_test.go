package editor

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/chzyer/readline"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestDecoding(t *testing.T) {
	enter, long := key{code: '\n'}, strings.Repeat("x", 300)
	for burst, want := range map[string][]key{
		"é[\r":                     {{code: 'é'}, {code: '['}, enter},
		"a\t":                      {{code: 'a'}, {code: '\t'}},
		"\x1bOA\x1b[1;5C\x1b\r":    {{code: keyUp}, {code: keyWordOn}, {code: keyNewLine}},
		"\x1b[24;2~\x1b[[Aa":       {{code: keyUnknown}, {code: keyUnknown}, {code: 'a'}},
		"\x1b\x03\x1b":             {{code: readline.CharEsc}, {code: readline.CharInterrupt}, {code: readline.CharEsc}},
		"a\r\n\tb\x03":             {{keyPaste, "a\n\tb"}, {code: readline.CharInterrupt}},
		"\x1b[200~a\x03\x1b[201~b": {{keyPaste, "a"}, {code: 'b'}},
		"\x1b[200~a\xff":           {{keyPaste, "a\ufffd"}},
		"a\r\nb\r\n\x1a":           {{keyPaste, "a\nb\n"}},
		long + "\r":                {{keyPaste, long}, enter},
	} {
		assert.Equal(t, want, decode(burst), "%q", burst)
	}
}

func TestAKeyThatIsCutInTwoIsAwaited(t *testing.T) {
	for _, whole := range []string{"日", "😀", "\x1b[1;5C", "\x1bOA", pasteStart} {
		for cut := 1; cut <= len(whole); cut++ {
			assert.Equal(t, cut < len(whole), endsMidKey("a"+whole[:cut]), "%q", whole[:cut])
		}
	}
}

func TestLastRowOfAQuestion(t *testing.T) {
	for question, want := range map[string]string{
		"Age? ": "Age? ", "a\tb": "a       b", "0123456789Age? ": "Age? ", "0123456789": "", "\x1b[1mAge?": "", "年齢年齢年齢": "齢",
	} {
		assert.Equal(t, want, lastRow(question, 10), question)
	}
}

func TestRowsAreCountedAsANarrowedTerminalWrapsThem(t *testing.T) {
	const text = "0123456789\n日本語です\n0123456789"
	rows := wrap(layOut(text, nil, "", ""), 80)
	for offset, want := range map[int]int{0: 0, 4: 0, 5: 1, 10: 1, 11: 2, len("0123456789\n日本語です"): 4, len(text): 6} {
		assert.Equal(t, want, view{rows: rows, cursor: locate(rows, offset)}.rowsAboveCursor(5), offset)
	}
}

func TestALongHistoryIsCut(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	warn := func(err error) { t.Error(err) }
	h := OpenHistory(path, warn)
	for i := range 2*historyLength + 1 {
		h.add(fmt.Sprint(i))
		h.settle()
	}
	entries := OpenHistory(path, warn).entries
	require.Len(t, entries, historyLength)
	assert.Equal(t, h.entries, entries)
	assert.Equal(t, "2000", entries[historyLength-1])
	kept, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, entries, strings.Fields(string(kept)))
}

// words is a language in which any word can go on in two ways.
type words struct{}

func (words) Highlight(string, int) []Span { return nil }
func (words) Commands(paste string) string { return paste }

func (words) Complete(text string) (word string, choices []string) {
	word = text[strings.LastIndexAny(text, " \n(")+1:]
	return word, []string{word + "é", word + "è"}
}

func TestAnyKeysLeaveADraftThatCanBeDrawnAndUndone(t *testing.T) {
	nowhere, err := os.OpenFile(os.DevNull, os.O_RDWR, 0)
	require.NoError(t, err)
	defer nowhere.Close()
	past := &History{entries: []string{"(a\n b)", "(日"}}
	e, err := New(Config{Keyboard: nowhere, Display: nowhere, Prompt: "> ", More: ". ", Language: words{}, History: past})
	require.NoError(t, err)
	defer e.Close()

	// All the keys but Ctrl-X and Ctrl-Z, which reach outside the process.
	keys := []key{{keyPaste, "(\t\"x\ny"}}
	for _, code := range "\x01\x02\x04\x05\x06\x07\b\t\x0b\x0c\r\x0e\x10\x12\x13\x14\x15\x17\x19\x1e\x1f\x7f (a日\u0301" {
		keys = append(keys, key{code: code})
	}
	for _, code := range slices.Compact(slices.Sorted(maps.Values(sequences))) {
		keys = append(keys, key{code: code})
	}
	rapid.Check(t, func(r *rapid.T) {
		d := &draft{editor: e, prompt: e.Prompt, past: past, isCommand: true}
		window := size{rapid.IntRange(1, 12).Draw(r, "columns"), rapid.IntRange(1, 5).Draw(r, "lines")}
		for _, k := range rapid.SliceOfN(rapid.SampledFrom(keys), 20, 60).Draw(r, "keys") {
			_ = d.press(t.Context(), k) // A draft that has ended can go on.
			require.True(r, utf8.ValidString(d.before()) && utf8.ValidString(d.after()))
			shown := e.display.fit(d.view(window))
			require.LessOrEqual(r, len(shown.rows), window.lines)
			require.Less(r, shown.cursor.row, len(shown.rows))
			e.display.show(d.view(window))
		}
		for len(d.changes.done) > 0 {
			require.NoError(r, d.press(t.Context(), key{code: keyUndo}))
		}
		assert.Empty(r, d.text)
	})
}
