package editor

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/chzyer/readline"

	"fuzzyclips/internal/lazy"
)

// A key is a character, a control character, or one of the codes below.
type key struct {
	code rune
	// text is that of a paste, with \n between its lines.
	text string
}

// The keys that have no character.
const (
	keyUnknown rune = -1 - iota
	keyPaste
	keyResize
	keyUp
	keyDown
	keyDelete
	keyWordBack
	keyWordOn
	keyCutWordOn
	keyFormStart
	keyFormEnd
	keyBackTab
)

// The control characters that the library has no name for.
const (
	keyNewLine = 'O' - '@'
	keyPrefix  = 'X' - '@'
	keyRedo    = '^' - '@'
	keyUndo    = '_' - '@'
)

const (
	escape               = "\x1b"
	pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"
)

// sequences holds what terminals send after an escape.
var sequences = map[string]rune{
	"":   readline.CharEsc,
	"[A": keyUp, "OA": keyUp, "[B": keyDown, "OB": keyDown,
	"[C": readline.CharForward, "OC": readline.CharForward, "[D": readline.CharBackward, "OD": readline.CharBackward,
	"[H": readline.CharLineStart, "OH": readline.CharLineStart,
	"[1~": readline.CharLineStart, "[7~": readline.CharLineStart,
	"[F": readline.CharLineEnd, "OF": readline.CharLineEnd, "[4~": readline.CharLineEnd, "[8~": readline.CharLineEnd,
	"[1;5H": keyFormStart, "<": keyFormStart, "[1;5F": keyFormEnd, ">": keyFormEnd,
	"[1;5D": keyWordBack, "[1;3D": keyWordBack, "Od": keyWordBack, "b": keyWordBack,
	"[1;5C": keyWordOn, "[1;3C": keyWordOn, "Oc": keyWordOn, "f": keyWordOn,
	"[3~": keyDelete, "[3;5~": keyCutWordOn, "d": keyCutWordOn, "\x7f": readline.CharCtrlW, "\b": readline.CharCtrlW,
	"[5~": readline.CharPrev, "[6~": readline.CharNext, "[Z": keyBackTab, "OM": readline.CharEnter,
	// Alt-Enter, and Shift-Enter where a terminal tells it from Enter.
	"\r": keyNewLine, "\n": keyNewLine, "[13;2u": keyNewLine, "[27;2;13~": keyNewLine,
}

var (
	// sequence matches at any escape. Before a control key, an escape stands alone.
	sequence = lazy.Regexp(`^\x1b(\[\[?[0-?]*[ -/]*[@-~]?|O[@-~]?|[^\x00-\x07\t\v\f\x0e-\x1f])?`)
	// cutSequence matches the start of a sequence whose end may yet come.
	cutSequence = lazy.Regexp(`^\x1b(\[[0-?]*|O)?$`)
)

// decode returns the keys in what has come from the terminal at one time.
func decode(burst string) (keys []key) {
	for burst != "" {
		if pasted, marked := strings.CutPrefix(burst, pasteStart); marked {
			pasted, burst, _ = strings.Cut(pasted, pasteEnd)
			keys = append(keys, key{keyPaste, plainText(pasted)})
			continue
		}
		size := strings.IndexFunc(burst, isCommandKey)
		switch {
		case size < 0:
			keys, size = appendText(keys, burst), len(burst)
		case size > 0:
			keys = appendText(keys, burst[:size])
		case strings.HasPrefix(burst, escape):
			size = len(sequence().FindString(burst))
			code, known := sequences[burst[1:size]]
			if !known {
				code = keyUnknown
			}
			keys = append(keys, key{code: code})
		case burst[0] == readline.CharCtrlZ && len(keys) > 0 && keys[len(keys)-1].code == keyPaste:
			size = 1 // It ends a DOS file.
		default:
			keys, size = append(keys, key{code: rune(burst[0])}), 1
		}
		burst = burst[size:]
	}
	return keys
}

// isCommandKey reports whether r is a key that is not found in text.
func isCommandKey(r rune) bool {
	return r < ' ' && r != '\t' && r != '\r' && r != '\n' || r == readline.CharBackspace
}

// appendText adds the keys of text that no marks say was pasted.
func appendText(keys []key, text string) []key {
	pasted := looksPasted(text)
	text = plainText(text)
	if pasted {
		return append(keys, key{keyPaste, text})
	}
	// The library would take a time that grows with the square of the length.
	const longestTyped = 200
	if line := strings.TrimRight(text, "\t\n"); len(line) > longestTyped {
		keys, text = append(keys, key{keyPaste, line}), text[len(line):]
	}
	for _, r := range text {
		keys = append(keys, key{code: r})
	}
	return keys
}

// looksPasted reports whether text goes on after a tab or a line break. If that
// had been typed, it would be the last thing to arrive.
func looksPasted(text string) bool {
	return strings.ContainsAny(strings.TrimRight(text, "\t\r\n"), "\t\r\n")
}

var lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// plainText returns text with \n for line breaks, and no control characters but those and tabs.
func plainText(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\t' && r != '\n' || r == '\ufeff' {
			return -1
		}
		return r
	}, lineBreaks.Replace(text))
}

// endsMidKey reports whether burst ends within a character or a sequence.
func endsMidKey(burst string) bool {
	const longestKey = 16
	tail := burst[max(len(burst)-longestKey, 0):]
	if start := strings.LastIndex(tail, escape); start >= 0 && cutSequence().MatchString(tail[start:]) {
		return true
	}
	start := len(tail) - 1
	for start > 0 && !utf8.RuneStart(tail[start]) {
		start--
	}
	return !utf8.FullRuneInString(tail[start:])
}
